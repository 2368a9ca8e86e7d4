import {
  type Band,
  completeLimits,
  type Dbm,
  emissionDensity,
  type Filter,
  filterGain,
  filterReachHz,
  fromDb,
  InputError,
  type Limits,
  levelAt,
  type ResolvedLimits,
  subtractBands,
  toDb,
} from '@imt/core';
import { type ChannelLimit, channelLimitsOf, mostPowerThrough, overlapping, reachOfFilter } from '../limits/bound';
import { limitCurve, tidy } from '../limits/curves';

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
  /** The bound, in dBm, that ACLR limits set on all or part of the victim's filter, the rest being on the limit; null where they set none. */
  aclrLimitDbm: Dbm | null;
  /** The most that noise within every limit, ACLR included, can put in, in dBm; null where nothing bounds it. */
  worstDbm?: Dbm | null;
  /** The carrier power over `powerDbm`, in dB: the ACLR that the mask implies. */
  impliedAclrDb: number | null;
  /** The parts of the filter that have no limit. */
  noLimit: Band[];
  /** True where the filter reaches into the transmitter's own channel, whose power is taken as evenly spread. */
  overlapsChannel: boolean;
}

export function validate({ bandwidthHz, rollOff = 0 }: Filter): void {
  if (!(bandwidthHz > 0 && rollOff >= 0 && rollOff <= 1))
    throw new InputError("the victim's bandwidth must be above 0 Hz, and its {{rollOff}} from 0 to 1", {
      option: 'victim',
    });
}

function dbmOrNull(milliwatts: number): Dbm | null {
  return Number.isFinite(milliwatts) ? toDb(milliwatts) : null;
}

/** Whether a channel's filter passes at least as much as the victim's does, at every frequency. */
function holdsWhole(channel: ChannelLimit, victim: Victim): boolean {
  const same =
    channel.centreHz === victim.centreHz &&
    channel.bandwidthHz === victim.bandwidthHz &&
    channel.rollOff === (victim.rollOff || undefined);
  return same || Object.values(reachOfFilter(victim)).every((hz) => filterGain(channel, hz - channel.centreHz) === 1);
}

function strongestToneDbm(limits: ResolvedLimits, channels: ChannelLimit[], victim: Victim): Dbm {
  const band = reachOfFilter(victim);
  const levels = limitCurve(limits, 'tone').flatMap((piece) => {
    const ends = [Math.max(piece.lowHz, band.lowHz), Math.min(piece.highHz, band.highHz)];
    if (ends[0] >= ends[1]) return [];
    // On an RRC skirt the best place for a tone is no corner, so each piece is searched.
    return Array.from({ length: 201 }, (_, i) => ends[0] + ((ends[1] - ends[0]) * i) / 200).map((hz) => {
      const allowed = channels.map((each) => toDb(each.milliwatts / filterGain(each, hz - each.centreHz)));
      return Math.min(levelAt(piece, hz), ...allowed) + toDb(filterGain(victim, hz - victim.centreHz));
    });
  });
  return levels.reduce((a, b) => Math.max(a, b));
}

/** The worst-case power that a compliant transmitter puts into a victim band, by integration of its limits. */
export function coexistence(given: Limits, victim: Victim): Coexistence {
  const limits = completeLimits(given);
  validate(victim);
  const { powerDbm: carrierDbm, state } = limits.point;
  const density = emissionDensity(limits);
  const channels = overlapping(channelLimitsOf(limits), victim);
  const powerDbm = dbmOrNull(mostPowerThrough(density, [], victim));
  const boundDbm = dbmOrNull(mostPowerThrough(density, channels, victim));
  const overlapsChannel =
    state === 'on' &&
    limits.carriers.some(
      ({ centreHz, channel }) => Math.abs(victim.centreHz - centreHz) < filterReachHz(victim) + channel.spacingHz / 2,
    );
  const caps = channels
    .filter((channel) => holdsWhole(channel, victim))
    .map(({ milliwatts }) => tidy(toDb(milliwatts)));
  const isTighter = boundDbm !== null && boundDbm < (powerDbm ?? Infinity) - 1e-6;
  return {
    powerDbm,
    toneDbm: powerDbm === null || overlapsChannel ? null : strongestToneDbm(limits, channels, victim),
    aclrLimitDbm: caps.length ? Math.min(...caps) : isTighter ? tidy(boundDbm) : null,
    worstDbm: boundDbm && tidy(Math.min(boundDbm, ...caps)),
    impliedAclrDb: powerDbm === null ? null : carrierDbm - powerDbm,
    noLimit: subtractBands(reachOfFilter(victim), density),
    overlapsChannel,
  };
}

/** The adjacent-channel interference ratio in dB, from a transmitter's ACLR and a receiver's selectivity (ACS) in dB. */
export function acirDb(aclrDb: number, acsDb: number): number {
  return -toDb(fromDb(-aclrDb) + fromDb(-acsDb));
}
