import { type Band, fromDb, type ResolvedLimits, toDb } from '@imt/core';
import type { CheckResult, Reading, Result } from '@imt/measure';
import { median } from '@imt/measure';
import { carrierBand } from './input-level';
import { CLOSE_DB, pointsIn, powerIn, wideningDb } from './readings';
import type { TakenSweep } from './types';

// With 10 dB more attenuation the transmitter's emissions read the same. What the analyzer's mixer makes reads lower,
// and the analyzer's noise reads 10 dB higher.

/** A reading that falls by 1 dB or more is partly the analyzer's. */
export const FALL = fromDb(-1);
/** How far a reading of noise scatters, as a share of it. */
const SCATTER = 0.15;
/** The fewest points from which the noise is estimated. */
const NOISE_POINTS = 21;
/** The highest order of the mixer's products: beside the carrier, and where the carrier explains none. */
const ORDER = { regrowth: 5, other: 3 };
/** How much further than its order allows a product may seem to fall. */
const FALL_TOLERANCE = fromDb(3);

/** A filter position that reads over its limit. */
export interface Place {
  row: Result;
  band: Band;
  centreHz: number;
  limitMw: number;
}

/** The worst position of each row that does not pass, and each listed spur in such a row. */
export function placesOverLimit({ results, spurs }: CheckResult): Place[] {
  const readings = results.flatMap((row) => {
    const apart = ({ frequencyHz }: Reading): boolean =>
      Math.abs((frequencyHz ?? 0) - (row.frequencyHz ?? 0)) > row.bandwidthHz;
    const others = spurs.filter((spur) => spur.resultId === row.id && apart(spur));
    return [row, ...others].map((reading) => ({ row, reading }));
  });
  return readings.flatMap(({ row, reading }) => {
    const { frequencyHz: centreHz, limitDbm, marginDb, bandwidthHz } = reading;
    if (row.status === 'pass' || centreHz === null || limitDbm === null || !(marginDb !== null && marginDb < 0))
      return [];
    const band = { lowHz: centreHz - bandwidthHz / 2, highHz: centreHz + bandwidthHz / 2 };
    return { row, band, centreHz, limitMw: fromDb(limitDbm) };
  });
}

/** The order of the product that the carrier makes in a mixer at a place, if it makes one there. */
export function productOrder({ row, band, centreHz }: Place, limits: ResolvedLimits): number | undefined {
  if (limits.point.state !== 'on') return undefined;
  if (row.kind !== 'spurious') return ORDER.regrowth;
  const { lowHz, highHz } = carrierBand(limits);
  const order = Math.round((2 * centreHz) / (lowHz + highHz));
  // Regrowth of the third order reaches one width beyond the carriers.
  if (order === 1)
    return band.highHz > 2 * lowHz - highHz && band.lowHz < 2 * highHz - lowHz ? ORDER.regrowth : undefined;
  return order > 1 && band.highHz > order * lowHz && band.lowHz < order * highHz ? order : undefined;
}

function medianRead(values: Float64Array): number {
  return median(values.filter((value) => !Number.isNaN(value))) || 0;
}

/** The analyzer's noise in each point of `first`, in mW: at a place, and where it is highest. */
function noiseOf(first: TakenSweep, second: TakenSweep, band: Band): { hereMw: number; mostMw: number } {
  const gain = fromDb(second.setup.attenuationDb - first.setup.attenuationDb);
  const [before, after] = [first, second].map(({ trace }) => trace.levels.map(fromDb));
  const estimates = before.map((mw, i) => (after[i] - mw) / (gain - 1));
  // Only where the reading rises clearly is the estimate more than scatter.
  const shown: number[] = [];
  const width = Math.max(NOISE_POINTS, Math.ceil(before.length / 50));
  for (let i = 0; i + width <= before.length; i += width) {
    const mw = medianRead(estimates.subarray(i, i + width));
    if (mw > 0.1 * medianRead(before.subarray(i, i + width))) shown.push(mw);
  }
  const [start, end] = pointsIn(first, band);
  const more = Math.max(Math.ceil((NOISE_POINTS - (end - start)) / 2), 0);
  const [nearby, level] = [estimates, before].map((all) =>
    medianRead(all.subarray(Math.max(start - more, 0), end + more)),
  );
  // A falling product hides the noise under it, which is then no less than it is elsewhere.
  const hereMw = Math.min(Math.max(nearby, shown.length ? Math.min(...shown) : 0), level);
  return { hereMw, mostMw: Math.max(hereMw, 0.02 * level, ...shown) };
}

/** The points around a place for as far as they come close to its limit, from the first to just past the last. */
export function pointsAround(sweep: TakenSweep, { band, limitMw, row }: Place): [start: number, end: number] {
  const { levels } = sweep.trace;
  const closeDbm = toDb(limitMw) - CLOSE_DB - wideningDb(sweep, row.bandwidthHz);
  let [start, end] = pointsIn(sweep, band);
  while (levels[start - 1] > closeDbm) start--;
  while (levels[end] > closeDbm) end++;
  return [start, end];
}

/** What a sweep and its repeat with more attenuation say of a place. */
export interface Comparison {
  hasFallen: boolean;
  /** True where a product of the mixer could fall so. One of order n reads n − 1 dB lower for each dB. */
  fitsMixer: boolean;
  /** True where the reading may be under the limit without the analyzer's noise. */
  isNoise: boolean;
  /** The analyzer's noise in a point of the first sweep, in mW: at the place, and where it is highest. */
  noiseMw: number;
  mostNoiseMw: number;
  /** Halfway between the two readings without their noise, in mW. */
  halfwayMw: number;
}

/** Compares a sweep with its repeat. `order` is that of the carrier's product at the place, if it has one. */
export function compare(first: TakenSweep, second: TakenSweep, { band, limitMw }: Place, order?: number): Comparison {
  const { hereMw, mostMw } = noiseOf(first, second, band);
  const gain = fromDb(second.setup.attenuationDb - first.setup.attenuationDb);
  const raisedMw = hereMw * gain;
  const [beforeMw, afterMw] = [powerIn(first, band, hereMw), powerIn(second, band, raisedMw)];
  const scatterMw = SCATTER * (powerIn(second, band) - afterMw);
  const leastMw = beforeMw / gain ** ((order ?? ORDER.other) - 1) / FALL_TOLERANCE;
  return {
    hasFallen: afterMw + scatterMw < FALL * beforeMw,
    // What is lost in the noise shows no rate of fall, so it fits only where a product is to be expected.
    fitsMixer: afterMw + scatterMw >= leastMw && (order !== undefined || afterMw > scatterMw),
    isNoise: beforeMw < limitMw + scatterMw / 3,
    noiseMw: hereMw,
    mostNoiseMw: mostMw,
    halfwayMw: (beforeMw + afterMw) / 2,
  };
}
