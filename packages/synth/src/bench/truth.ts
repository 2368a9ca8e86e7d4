import {
  completeLimits,
  type Filter,
  fromDb,
  type Limits,
  type Requirement,
  type ResolvedLimits,
  toDb,
} from '@imt/core';
import {
  clickPeakMw,
  type Density,
  densityOf,
  GAUSSIAN_ENBW,
  gaussianGain,
  stepAt,
  type Transmitter,
} from './emissions';
import { widthMarginDb } from './width';

/** How a simulated transmitter truly stands against its limits. Margins are in dB, and negative is over. */
export interface Truth {
  /** The smallest margin, in the ideal filters that the tables name. Infinite where nothing is limited. */
  marginDb: number;
  /**
   * The least and the most that a faultless measurement could find. They differ where the tables leave room: for a tone
   * at the edge of a filter, which may be Gaussian, and for the peak of noise, which grows with the time of watching.
   */
  rangeDb: [least: number, most: number];
  /** Where the margin is smallest. Absent where that is the occupied bandwidth's. */
  worst?: { requirement: Requirement; frequencyHz: number };
}

/** How far the peaks of noise stand over its mean, in dB: nominally, at the most and at the least. */
export const NOISE_CREST_DB = [10, 13, 5] as const;

/** The nominal, the least and the most margin of one filter position, and how much higher an exception may go. */
interface Position {
  requirement: Requirement;
  frequencyHz: number;
  marginsDb: number[];
  exceptionDb: number;
}

function reachHz({ bandwidthHz, rollOff = 0 }: Filter): number {
  return (bandwidthHz * (1 + rollOff)) / 2;
}

/** The area of a rectangular or raised-cosine power response, from its centre out to an offset, in Hz. */
export function areaTo({ bandwidthHz, rollOff = 0 }: Filter, offsetHz: number): number {
  const flatHz = (bandwidthHz * (1 - rollOff)) / 2;
  const slopeHz = bandwidthHz * rollOff;
  const intoHz = Math.min(Math.abs(offsetHz) - flatHz, slopeHz);
  if (Math.abs(offsetHz) <= flatHz) return offsetHz;
  const curved = slopeHz && intoHz / 2 + (slopeHz / (2 * Math.PI)) * Math.sin((Math.PI * intoHz) / slopeHz);
  return Math.sign(offsetHz) * (flatHz + curved);
}

function gain(filter: Filter, offsetHz: number): number {
  return areaTo(filter, Math.abs(offsetHz)) - areaTo(filter, Math.abs(offsetHz) - 1);
}

function noiseMw(density: Density, filter: Filter, hz: number): number {
  const { edgesHz, mwPerHz } = density;
  const endHz = hz + reachHz(filter);
  let sum = 0;
  for (let i = stepAt(density, hz - reachHz(filter)); edgesHz[i] < endHz; i++)
    sum += mwPerHz[i] * (areaTo(filter, edgesHz[i + 1] - hz) - areaTo(filter, edgesHz[i] - hz));
  return sum;
}

/** A requirement's limit in dBm at each filter position, for a transmitter whose dBc reference is measured exactly. */
export function trueLimit(
  { point }: ResolvedLimits,
  { centres, relative, referenceFilters, absoluteDbm }: Requirement,
  carrier: Density,
): (hz: number) => number {
  const filters = relative ? (referenceFilters ?? [{ centreHz: point.carrierHz, filter: relative.reference }]) : [];
  const measuredDbm = toDb(filters.reduce((sum, { centreHz, filter }) => sum + noiseMw(carrier, filter, centreHz), 0));
  const referenceDbm = point.state === 'on' ? measuredDbm : (relative?.referenceDbm ?? 0);
  return (hz) => {
    const share = Math.min(1, Math.max(0, (hz - centres.lowHz) / (centres.highHz - centres.lowHz || 1)));
    const along = (line?: number[]): number => (line ? line[0] + share * (line[1] - line[0]) : -Infinity);
    return Math.max(referenceDbm + along(relative?.limitDbc), along(absoluteDbm));
  };
}

/** Every raster position; or, for a sliding filter, the places between which its power changes evenly. */
function positionsHz({ centres, stepHz, filter }: Requirement, { tones, clicks }: Transmitter, density: Density) {
  const { lowHz, highHz } = centres;
  if (stepHz) return Array.from({ length: Math.round((highHz - lowHz) / stepHz) + 1 }, (_, i) => lowHz + i * stepHz);
  if (lowHz === highHz) return [lowHz];
  const halfHz = filter.bandwidthHz / 2;
  const found = [lowHz, highHz];
  const add = (hz: number): unknown => hz > lowHz && hz < highHz && found.push(hz);
  for (let i = stepAt(density, lowHz - halfHz); density.edgesHz[i] < highHz + halfHz; i++) {
    add(density.edgesHz[i] - halfHz);
    add(density.edgesHz[i] + halfHz);
  }
  for (const { frequencyHz } of tones) for (const side of [-1, 0, 1]) add(frequencyHz + side * (halfHz - 1));
  for (const click of clicks) for (let i = 0; i <= 8; i++) add(click.lowHz + (i / 8) * (click.highHz - click.lowHz));
  return found;
}

/** The power of the tones in a filter, in mW: nominally, at the most and at the least. */
function tonesMw({ tones }: Transmitter, { filter, kind }: Requirement, hz: number): number[] {
  const sums = [0, 0, 0];
  for (const { frequencyHz, powerDbm } of tones) {
    const offsetHz = Math.abs(frequencyHz - hz);
    if (offsetHz > 4 * filter.bandwidthHz) continue;
    const ideal = gain(filter, offsetHz);
    // A channel's power is summed from narrow filters, which blur only its edges. Elsewhere the filter may be the RBW.
    const blurHz = 0.03 * filter.bandwidthHz;
    const real =
      kind === 'aclr' || filter.rollOff
        ? [gain(filter, Math.max(0, offsetHz - blurHz)), gain(filter, offsetHz + blurHz)]
        : [gaussianGain(offsetHz, filter.bandwidthHz)];
    [ideal, Math.max(ideal, ...real), Math.min(ideal, ...real)].forEach((each, i) => {
      sums[i] += each * fromDb(powerDbm);
    });
  }
  return sums;
}

function levelsMw(transmitter: Transmitter, density: Density, requirement: Requirement, hz: number): number[] {
  const { filter, power, peakRbwHz } = requirement;
  const noise = noiseMw(density, filter, hz);
  const tones = tonesMw(transmitter, requirement, hz);
  if (power === 'mean') return tones.map((tone) => tone + noise);
  let click = clickPeakMw(transmitter.clicks, hz, filter.bandwidthHz);
  if (peakRbwHz) {
    const count = Math.ceil((2 * filter.bandwidthHz) / peakRbwHz);
    const stepHz = filter.bandwidthHz / count;
    click = 0;
    for (let i = 0.5; i < count; i++)
      click += clickPeakMw(transmitter.clicks, hz + (i - count / 2) * stepHz, peakRbwHz) * stepHz;
    click /= GAUSSIAN_ENBW * peakRbwHz;
  }
  const peaks = (i: number): number[] => [tones[i], noise * fromDb(NOISE_CREST_DB[i]), click];
  // At the most the peaks coincide and add in voltage. At the least the highest stands alone.
  return [
    peaks(0).reduce((sum, each) => sum + each),
    peaks(1).reduce((sum, each) => sum + Math.sqrt(each), 0) ** 2,
    Math.max(...peaks(2)),
  ];
}

/** The worst of a table's positions, once its exceptions have gone to those that gain most from one. */
function worstOfTable(positions: Position[], which: number): { position: Position; marginDb: number } {
  const excepted: Position[] = [];
  let worst = { position: positions[0], marginDb: Infinity };
  for (const position of positions.toSorted((a, b) => a.marginsDb[which] - b.marginsDb[which])) {
    const { exceptions, stepHz, filter } = position.requirement;
    const sameEmission = (other: Position): boolean =>
      Math.abs(other.frequencyHz - position.frequencyHz) <= (stepHz ? 0 : filter.bandwidthHz);
    const allowed =
      exceptions && (excepted.some(sameEmission) || (excepted.length < exceptions.count && excepted.push(position)));
    const marginDb = position.marginsDb[which] + (allowed ? position.exceptionDb : 0);
    if (marginDb < worst.marginDb) worst = { position, marginDb };
    if (!allowed) break;
  }
  return worst;
}

/** As `trueMargin`, with the dBc references taken from `carrier`. */
export function marginAgainst(transmitter: Transmitter, limits: ResolvedLimits, carrier?: Density): Truth {
  const density = densityOf(transmitter.noise);
  const tables = new Map<number, Position[]>();
  for (const requirement of limits.requirements) {
    const limitAt = trueLimit(limits, requirement, carrier ?? density);
    const positions = tables.get(requirement.tableIndex) ?? [];
    tables.set(requirement.tableIndex, positions);
    for (const frequencyHz of positionsHz(requirement, transmitter, density)) {
      const limitDbm = limitAt(frequencyHz);
      const marginsDb = levelsMw(transmitter, density, requirement, frequencyHz).map(
        (mw) => limitDbm - toDb(mw + 1e-40),
      );
      const exceptionDb = Math.max(0, (requirement.exceptions?.limitDbm ?? limitDbm) - limitDbm);
      positions.push({ requirement, frequencyHz, marginsDb, exceptionDb });
    }
  }
  const truth: Truth = { marginDb: Infinity, rangeDb: [Infinity, Infinity] };
  for (const positions of tables.values()) {
    const [nominal, least, most] = [0, 1, 2].map((which) => worstOfTable(positions, which));
    truth.rangeDb = [Math.min(truth.rangeDb[0], least.marginDb), Math.min(truth.rangeDb[1], most.marginDb)];
    if (nominal.marginDb >= truth.marginDb) continue;
    truth.marginDb = nominal.marginDb;
    truth.worst = { requirement: nominal.position.requirement, frequencyHz: nominal.position.frequencyHz };
  }
  return truth;
}

/** A simulated transmitter's true margin while it is on. It is worked out from the emissions, with no code of `check`. */
export function trueMargin(transmitter: Transmitter, given: Limits): Truth {
  const limits = completeLimits(given);
  const { marginDb, rangeDb, worst } = marginAgainst(transmitter, limits);
  const widthDb = Math.min(...limits.occupiedBandwidths.map((limit) => widthMarginDb(transmitter, limit)));
  return {
    marginDb: Math.min(marginDb, widthDb),
    rangeDb: [Math.min(rangeDb[0], widthDb), Math.min(rangeDb[1], widthDb)],
    worst: marginDb <= widthDb ? worst : undefined,
  };
}
