import { type Band, mergeBands, type Requirement, type ResolvedLimits, reachOf, subtractBands, toDb } from '@imt/core';
import type { SweepSettings } from '../analyzer';
import { densityOf, type Transmitter } from '../emissions';
import { NOISE_CREST_DB, trueLimit } from '../truth';
import type { Dice } from './dice';
import { channelsOf, hull, isNear, narrowestHz, nearBand } from './job';

/** A sweep as the operator plans it. */
export interface Planned extends SweepSettings {
  /** `near` shows the carrier. `dedicated` is for another service's band, and `general` for the other limits. */
  role: 'near' | 'general' | 'dedicated' | 'quick look';
  /** The highest noise, in dBm/Hz at the transmitter's connector, that would just reach a limit in this sweep. */
  limitDbmPerHz: number;
}

const RBWS_HZ = [1e3, 3e3, 10e3, 30e3, 100e3, 300e3, 1e6, 3e6];
// The longest sweep that is still made with two points to an RBW.
const MOST_POINTS = 40_001;

function overlaps(a: Band, b: Band): boolean {
  return a.lowHz < b.highHz && b.lowHz < a.highHz;
}

/** The lowest density of noise, in dBm/Hz, that would reach one of these limits. */
export function tightestDbmPerHz(
  limits: ResolvedLimits,
  requirements: readonly Requirement[],
  { noise }: Transmitter,
): number {
  const carrier = densityOf(noise);
  const each = requirements.map((requirement) => {
    const { centres, filter, power } = requirement;
    const lowestDbm = Math.min(...[centres.lowHz, centres.highHz].map(trueLimit(limits, requirement, carrier)));
    return lowestDbm - toDb(filter.bandwidthHz) - (power === 'peak' ? NOISE_CREST_DB[1] : 0);
  });
  return Math.min(...each, -80);
}

function grid({ lowHz, highHz }: Band, stepHz: number): Pick<SweepSettings, 'startHz' | 'stopHz' | 'points'> {
  const points = Math.max(11, Math.ceil((highHz - lowHz) / stepHz - 1e-6) + 1);
  return { startHz: Math.max(0, lowHz), stopHz: highHz, points };
}

/** The band of the sweep over the carrier: the masks, and any filter too close to the carrier to be the RBW itself. */
function closeBand(limits: ResolvedLimits, inOwnRbw: (requirement: Requirement) => boolean): Band {
  const own = channelsOf(limits);
  const bands = limits.requirements.flatMap((requirement): Band[] => {
    const reach = reachOf(requirement);
    const clearHz = (inOwnRbw(requirement) && isNear(requirement) ? 0 : 4) * requirement.filter.bandwidthHz;
    if (!inOwnRbw(requirement)) return [reach];
    const close = { lowHz: own.lowHz - clearHz, highHz: own.highHz + clearHz };
    if (requirement.power === 'peak' || !overlaps(reach, close)) return [];
    return [{ lowHz: Math.max(reach.lowHz, close.lowHz), highHz: Math.min(reach.highHz, close.highHz) }];
  });
  const spareHz = 0.15 * narrowestHz(limits) + 100e3;
  return hull([
    { lowHz: own.lowHz - spareHz, highHz: own.highHz + spareHz },
    ...limits.occupiedBandwidths.map(({ span }) => span),
    ...bands,
  ]);
}

/** One sweep for each run of rows that share a bandwidth and a detector, with that bandwidth as its RBW. */
function sweepsOfRows(rows: readonly Requirement[], isDedicated: (row: Requirement) => boolean, dice: Dice) {
  const groups = new Map<string, Requirement[]>();
  for (const row of rows) {
    const key = [row.peakRbwHz ?? row.filter.bandwidthHz, row.power, isDedicated(row), row.stepHz].join();
    groups.set(key, [...(groups.get(key) ?? []), row]);
  }
  const [perRbw, printedRange] = [dice.pick([1, 2, 2, 3]), dice.chance(0.5)];
  return [...groups.values()].flatMap((group) => {
    const [{ filter, peakRbwHz, power, stepHz, kind }] = group;
    // A channel's power is summed from narrower filters, as is any bandwidth that an analyzer does not offer.
    const summed =
      power === 'mean' && (kind === 'aclr' || kind === 'off-power' || filter.rollOff || filter.bandwidthHz > 3e6);
    const rbwHz =
      peakRbwHz ?? (summed ? (RBWS_HZ.findLast((hz) => hz <= filter.bandwidthHz / 30) ?? 1e3) : filter.bandwidthHz);
    const bandOf = (row: Requirement): Band => {
      if (!stepHz) return printedRange && !summed ? row.span : reachOf(row);
      return { lowHz: row.centres.lowHz - stepHz, highHz: row.centres.highHz + stepHz };
    };
    return mergeBands(group.map(bandOf)).map((band) => {
      const fine = grid(band, rbwHz / (stepHz && !summed ? 2 : perRbw));
      return {
        role: isDedicated(group[0]) ? ('dedicated' as const) : ('general' as const),
        ...(fine.points > MOST_POINTS ? grid(band, rbwHz) : fine),
        rbwHz,
        detector: power === 'peak' ? ('peak' as const) : ('rms' as const),
        rows: group.filter((row) => overlaps(bandOf(row), band)),
      };
    });
  });
}

/** A sweep that starts in the analyzer's response at 0 Hz has its first stretch made apart, with a narrow RBW. */
function clearOfZero(sweep: Planned): Planned[] {
  const { startHz, stopHz, points, rbwHz, detector } = sweep;
  if (detector === 'peak' || startHz >= 4 * rbwHz || stopHz < 20 * rbwHz) return [sweep];
  return [
    { ...sweep, ...grid({ lowHz: Math.max(startHz, 9e3), highHz: 10 * rbwHz }, 500), rbwHz: 1e3 },
    { ...sweep, ...grid({ lowHz: 5 * rbwHz, highHz: stopHz }, (stopHz - startHz) / (points - 1)) },
  ];
}

/** The ordinary procedure: a narrow RBW over the carrier and its masks, and each other limit in its own bandwidth. */
export function planSweeps(
  limits: ResolvedLimits,
  transmitter: Transmitter,
  isDedicated: (row: Requirement) => boolean,
  dice: Dice,
): Planned[] {
  const { requirements, point } = limits;
  const tablesRbw = dice.chance(0.25);
  const inOwnRbw = (row: Requirement): boolean =>
    !isNear(row) || row.power === 'peak' || (tablesRbw && row.kind === 'mask' && row.filter.bandwidthHz >= 1e6);
  const planned = sweepsOfRows(requirements.filter(inOwnRbw), isDedicated, dice)
    .map(({ rows, ...sweep }): Planned => ({ ...sweep, limitDbmPerHz: tightestDbmPerHz(limits, rows, transmitter) }))
    .flatMap(clearOfZero);
  if (point.state !== 'on') return planned;
  const band = closeBand(limits, inOwnRbw);
  const rows = requirements.filter((row) => row.power === 'mean' && overlaps(reachOf(row), band));
  const widestHz = Math.min(Math.max(narrowestHz(limits) / 40, 30e3), ...rows.map(({ filter }) => filter.bandwidthHz));
  const offered = RBWS_HZ.filter((hz, i) => hz <= widestHz || i === 0);
  const roomy = offered.slice(-2).filter((hz) => (band.highHz - band.lowHz) / hz < MOST_POINTS / 4);
  const rbwHz = dice.pick(roomy.length ? roomy : offered.slice(-1));
  const near = { ...grid(band, rbwHz / dice.pick([1, 2, 3])), rbwHz, detector: 'rms' as const };
  return [{ role: 'near', ...near, limitDbmPerHz: tightestDbmPerHz(limits, rows, transmitter) }, ...planned];
}

/** A wide sweep with few points, made to see what is there. */
export function planQuickLook(limits: ResolvedLimits, dice: Dice): Planned {
  const { lowHz, highHz } = nearBand(limits);
  const aroundHz = dice.between(10e6, 200e6);
  const [startHz, stopHz] = dice.pick([
    [dice.pick([0, 9e3, 30e6]), Math.max(dice.pick([3e9, 6e9, 12.75e9]), 1.5 * highHz)],
    [lowHz / 2, 12.75e9],
    [Math.max(0, lowHz - aroundHz), highHz + aroundHz],
  ]);
  return {
    role: 'quick look',
    startHz,
    stopHz,
    points: dice.pick([401, 601, 1001, 2001]),
    rbwHz: dice.pick([100e3, 300e3, 1e6, 1e6, 3e6]),
    detector: dice.pick(['peak', 'peak', 'peak', 'sample'] as const),
    limitDbmPerHz: Infinity,
  };
}

/** Whether some limit has a stretch of at least two bandwidths, or else all of itself, far from every one of the sweeps. */
export function leavesUnseen({ requirements }: ResolvedLimits, sweeps: readonly SweepSettings[]): boolean {
  const seen = sweeps.map(({ startHz, stopHz, points, rbwHz }) => {
    const spareHz = Math.max(rbwHz, (stopHz - startHz) / points) / 2;
    return { lowHz: startHz - spareHz, highHz: stopHz + spareHz };
  });
  return requirements.some(({ span, filter }) =>
    subtractBands(span, seen).some(
      ({ lowHz, highHz }) => highHz - lowHz >= Math.min(2 * filter.bandwidthHz, span.highHz - span.lowHz),
    ),
  );
}
