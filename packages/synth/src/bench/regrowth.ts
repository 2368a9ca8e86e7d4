import { type Band, lowerBound, type Requirement, type ResolvedLimits, reachOf, toDb } from '@imt/core';
import type { Density, NoiseBand } from './emissions';
import { NOISE_CREST_DB, trueLimit } from './truth';

// How fast regrowth falls outward, in dB for each channel width: at the least, and at the most.
const DROOP_DB = 5;
const STEEPEST_DB = 60;
const TOP_HZ = 30e9;

/** The band that a filter must stop for a limit to be met. No real one has its edge where the limit starts. */
function stopBandOf(requirement: Requirement): Band {
  const { lowHz, highHz } = reachOf(requirement);
  const guardHz = 3 * Math.min(requirement.filter.bandwidthHz, 1e6);
  return { lowHz: lowHz - guardHz, highHz: highHz + guardHz };
}

/** Steps of frequency that are fine beside each carrier, and that break wherever a limit starts or ends. */
function gridHz({ requirements }: ResolvedLimits, occupied: readonly Band[], widthHz: number): Float64Array {
  const edges = new Set([0, TOP_HZ]);
  for (const { lowHz, highHz } of [...requirements.map(reachOf), ...requirements.map(stopBandOf)])
    edges.add(lowHz).add(highHz);
  for (const { lowHz, highHz } of occupied)
    for (let outHz = 0; outHz < 16 * widthHz; outHz += widthHz / 80 + outHz / 30)
      edges.add(lowHz - outHz).add(highHz + outHz);
  return Float64Array.from(edges)
    .filter((hz) => hz >= 0)
    .sort();
}

/** For each step, the highest density in dBm/Hz that meets every limit whose `bandOf` holds it. */
function ceilingOf(
  limits: ResolvedLimits,
  carrier: Density,
  edgesHz: Float64Array,
  bandOf: (requirement: Requirement) => Band,
): Float64Array {
  const ceiling = new Float64Array(edgesHz.length - 1).fill(Infinity);
  for (const requirement of limits.requirements) {
    const { lowHz, highHz } = bandOf(requirement);
    const halfHz = highHz - requirement.centres.highHz;
    const limitAt = trueLimit(limits, requirement, carrier);
    const spreadDb = toDb(requirement.filter.bandwidthHz) + (requirement.power === 'peak' ? NOISE_CREST_DB[0] : 0);
    for (let i = lowerBound(edgesHz, lowHz); edgesHz[i] < highHz; i++)
      ceiling[i] = Math.min(
        ceiling[i],
        limitAt(edgesHz[i] - halfHz) - spreadDb,
        limitAt(edgesHz[i + 1] + halfHz) - spreadDb,
      );
  }
  return ceiling;
}

/**
 * Noise that just fits under the limits. `skirts` fall steadily from the carriers, as an amplifier's regrowth does.
 * `floor` gives broadband noise of a density in dBm/Hz, filtered to stay `underDb` below every limit.
 */
export function noiseUnder(
  limits: ResolvedLimits,
  carrier: Density,
  occupied: readonly Band[],
): { skirts: NoiseBand[]; floor(dbmPerHz: number, underDb: number): NoiseBand[] } {
  const widthHz = Math.max(...limits.carriers.map(({ channel }) => channel.spacingHz));
  const edgesHz = gridHz(limits, occupied, widthHz);
  const ceiling = ceilingOf(limits, carrier, edgesHz, reachOf);
  const middles = Array.from(ceiling, (_, i) => (edgesHz[i] + edgesHz[i + 1]) / 2);
  const out = middles.map((hz) => Math.min(...occupied.map((band) => Math.max(0, band.lowHz - hz, hz - band.highHz))));
  const shoulderDb = limits.point.powerDbm - toDb(widthHz * occupied.length) - 22;
  const skirt = ceiling.map((db) => Math.min(db, shoulderDb));
  const follow = (i: number, from: number): void => {
    const widths = (out[i] - out[from]) / widthHz;
    if (out[i] > 0) skirt[i] = Math.min(skirt[i], skirt[from] - widths * (widths > 0 ? DROOP_DB : STEEPEST_DB));
  };
  for (let i = 1; i < skirt.length; i++) follow(i, i - 1);
  for (let i = skirt.length - 2; i >= 0; i--) follow(i, i + 1);

  const bandsOf = (dbmPerHz: Float64Array): NoiseBand[] => {
    const bands: NoiseBand[] = [];
    for (let i = 0, end = 1; i < dbmPerHz.length; i = end++) {
      while (dbmPerHz[end] === dbmPerHz[i]) end++;
      const [lowHz, highHz] = [edgesHz[i], edgesHz[end]];
      if (dbmPerHz[i] > -200) bands.push({ lowHz, highHz, powerDbm: dbmPerHz[i] + toDb(highHz - lowHz) });
    }
    return bands;
  };
  // Beyond a few channels only products of high order are left, and they die away quickly.
  const faded = skirt.map((db, i) => db - 15 * Math.max(0, out[i] / widthHz - 4));
  return {
    skirts: occupied.length ? bandsOf(faded) : [],
    floor: (dbmPerHz, underDb) =>
      bandsOf(ceilingOf(limits, carrier, edgesHz, stopBandOf).map((db) => Math.min(dbmPerHz, db - underDb))),
  };
}
