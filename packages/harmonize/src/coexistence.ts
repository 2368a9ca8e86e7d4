import {
  type Band,
  type Dbm,
  emissionDensity,
  type Filter,
  filterGain,
  filterReachHz,
  fromDb,
  InputError,
  type Limits,
  levelAt,
  limitDbmAt,
  type Piece,
  type Side,
  subtractBands,
  toDb,
} from '@imt/core';
import { limitCurve } from './curves';
import { powerThrough } from './integrate';

/** A receiver that the transmitter may disturb: its filter, and that filter's centre in Hz. */
export interface Victim extends Filter {
  centreHz: number;
}

/** The most that a transmitter within its limits puts into a victim's filter. */
export interface Coexistence {
  /** The power, in dBm, of noise that sits on the limit everywhere; null where part of the filter has no limit. */
  powerDbm: Dbm | null;
  /** The strongest single tone allowed inside the filter, in dBm; null likewise. */
  toneDbm: Dbm | null;
  /** The tighter bound that an ACLR limit may set, in dBm, where one holds the victim's whole filter. */
  aclrLimitDbm: Dbm | null;
  /** The carrier power over `powerDbm`, in dB: the ACLR that the mask implies. */
  impliedAclrDb: number | null;
  /** The parts of the filter that have no limit. */
  noLimit: Band[];
  /** True where the filter reaches into the transmitter's own channel, whose power is taken as evenly spread. */
  overlapsChannel: boolean;
}

function validate({ bandwidthHz, rollOff = 0 }: Filter): void {
  if (!(bandwidthHz > 0 && rollOff >= 0 && rollOff <= 1))
    throw new InputError("the victim's bandwidth must be above 0 Hz, and its --roll-off from 0 to 1", {
      option: 'victim',
    });
}

function bandOf(victim: Victim): Band {
  return { lowHz: victim.centreHz - filterReachHz(victim), highHz: victim.centreHz + filterReachHz(victim) };
}

function noisePowerDbm(density: Piece[], victim: Victim): Dbm | null {
  return subtractBands(bandOf(victim), density).length ? null : toDb(powerThrough(density, victim, victim.centreHz));
}

/** The ACLR limits whose filter passes at least as much as the victim's does, at every frequency. */
function aclrLimitsDbm({ requirements }: Limits, victim: Victim): number[] {
  const flatHz = victim.bandwidthHz - filterReachHz(victim);
  const edges = [-filterReachHz(victim), -flatHz, flatHz, filterReachHz(victim)];
  return requirements
    .filter(({ kind, centres }) => kind === 'aclr' && centres.lowHz === centres.highHz)
    .filter(({ filter, centres }) => {
      const same =
        centres.lowHz === victim.centreHz &&
        filter.bandwidthHz === victim.bandwidthHz &&
        filter.rollOff === (victim.rollOff || undefined);
      return same || edges.every((hz) => filterGain(filter, victim.centreHz + hz - centres.lowHz) === 1);
    })
    .map((requirement) => limitDbmAt(requirement, requirement.centres.lowHz));
}

/** The worst-case power that a compliant transmitter puts into a victim band, by exact integration of its limits. */
export function coexistence(limits: Limits, victim: Victim): Coexistence {
  validate(victim);
  const { carrierHz, powerDbm: carrierDbm, state } = limits.point;
  const density = emissionDensity(limits);
  const band = bandOf(victim);
  const powerDbm = noisePowerDbm(density, victim);
  const overlapsChannel =
    state === 'on' && Math.abs(victim.centreHz - carrierHz) < filterReachHz(victim) + limits.channel.spacingHz / 2;
  const tones = limitCurve(limits, 'tone').flatMap((piece) => {
    const ends = [Math.max(piece.lowHz, band.lowHz), Math.min(piece.highHz, band.highHz)];
    if (ends[0] >= ends[1]) return [];
    // On an RRC skirt the best place for a tone is no corner, so each piece is searched.
    return Array.from({ length: 201 }, (_, i) => ends[0] + ((ends[1] - ends[0]) * i) / 200).map(
      (hz) => levelAt(piece, hz) + toDb(filterGain(victim, hz - victim.centreHz)),
    );
  });
  const caps = aclrLimitsDbm(limits, victim);
  return {
    powerDbm,
    toneDbm: powerDbm === null || overlapsChannel ? null : tones.reduce((a, b) => Math.max(a, b)),
    aclrLimitDbm: caps.length ? Math.min(...caps) : null,
    impliedAclrDb: powerDbm === null ? null : carrierDbm - powerDbm,
    noLimit: subtractBands(band, density),
    overlapsChannel,
  };
}

/** The adjacent-channel interference ratio in dB, from a transmitter's ACLR and a receiver's selectivity (ACS) in dB. */
export function acirDb(aclrDb: number, acsDb: number): number {
  return -toDb(fromDb(-aclrDb) + fromDb(-acsDb));
}

/**
 * The narrowest guard band, in Hz from the channel's edge to the nominal edge of the victim's filter, at which noise on
 * the limit puts at most `targetDbm` into that filter. Null where no guard band is enough.
 */
export function guardBandHz(limits: Limits, filter: Filter, targetDbm: Dbm, side: Side = 'upper'): number | null {
  validate(filter);
  const density = emissionDensity(limits);
  const sign = side === 'upper' ? 1 : -1;
  const touchingHz = limits.point.carrierHz + (sign * (limits.channel.spacingHz + filter.bandwidthHz)) / 2;
  const meets = (guardHz: number): boolean =>
    (noisePowerDbm(density, { ...filter, centreHz: touchingHz + sign * guardHz }) ?? Infinity) <= targetDbm + 1e-9;
  // The power changes course only where an edge of the filter meets a corner of the limit.
  const corners = density
    .flatMap(({ lowHz, highHz }) => [lowHz, highHz])
    .flatMap((hz) => [-1, 1].map((edge) => sign * (hz + edge * filterReachHz(filter) - touchingHz)));
  const knots = [...new Set([0, ...corners.filter((hz) => hz > 0)])].sort((a, b) => a - b);
  const trials = knots.flatMap((hz, i) =>
    i ? [1, 2, 3, 4].map((part) => knots[i - 1] + ((hz - knots[i - 1]) * part) / 4) : [hz],
  );
  const index = trials.findIndex(meets);
  if (index <= 0) return index ? null : 0;
  let [low, high] = [trials[index - 1], trials[index]];
  while (high - low > 0.01) {
    if (meets((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return Math.ceil(high - 0.01);
}
