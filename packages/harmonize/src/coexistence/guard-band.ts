import {
  completeLimits,
  type Dbm,
  emissionDensity,
  type Filter,
  filterReachHz,
  type Limits,
  type ResolvedLimits,
  type Side,
  toDb,
} from '@imt/core';
import { channelLimitsOf, mostPowerThrough, reachOfFilter } from '../limits/bound';
import { type Victim, validate } from './victim';

/** The widest guard band, in Hz, that a safe one answers for. Every set of limits ends somewhere. */
export const WIDEST_GUARD_HZ = 100e6;

/** How far victims must move outward, in Hz, for the worst-case noise in each to fall to a target; null where that never happens. */
interface Moves {
  /** The least move that does it. A gap in the limits, or a looser one, can undo it further out. */
  narrowestHz(): number | null;
  /** The least move from which every greater one does it too, up to `WIDEST_GUARD_HZ`. */
  safeHz(): number | null;
}

export function movesOut(limits: ResolvedLimits, victims: Victim[], targetDbm: Dbm, resolutionHz = 0.01): Moves {
  const density = emissionDensity(limits);
  const channels = channelLimitsOf(limits);
  const signOf = ({ centreHz }: Victim): number => Math.sign(centreHz - limits.point.carrierHz);
  const meets = (byHz: number): boolean =>
    victims.every(
      (victim) =>
        toDb(mostPowerThrough(density, channels, { ...victim, centreHz: victim.centreHz + signOf(victim) * byHz })) <=
        targetDbm + 1e-9,
    );
  // The power changes course only where a filter, or one of its edges, meets a corner of a limit.
  const corners = [...density, ...channels.map(reachOfFilter)]
    .flatMap(({ lowHz, highHz }) => [lowHz, highHz])
    .flatMap((hz) =>
      victims.flatMap((victim) =>
        [-1, 1].map((edge) => signOf(victim) * (hz + edge * filterReachHz(victim) - victim.centreHz)),
      ),
    );
  const knots = [...new Set([0, WIDEST_GUARD_HZ, ...corners.filter((hz) => hz > 0)])].sort((a, b) => a - b);
  const trials = knots.flatMap((hz, i) =>
    i ? [1, 2, 3].map((part) => knots[i - 1] + ((hz - knots[i - 1]) * part) / 4).concat(hz) : [hz],
  );
  /** Where the target is first met, between a trial that meets it and the one before, which does not. */
  const before = (index: number): number => {
    if (index === 0) return 0;
    let [low, high] = [trials[index - 1], trials[index]];
    while (high - low > resolutionHz) {
      if (meets((low + high) / 2)) high = (low + high) / 2;
      else low = (low + high) / 2;
    }
    return Math.ceil(high - 0.01);
  };
  return {
    narrowestHz: () => {
      const first = trials.findIndex(meets);
      return first < 0 ? null : before(first);
    },
    safeHz: () => {
      const last = trials.findLastIndex((hz) => hz <= WIDEST_GUARD_HZ && !meets(hz));
      return trials[last] === WIDEST_GUARD_HZ ? null : before(last + 1);
    },
  };
}

function movesOnSide(limits: ResolvedLimits, filter: Filter, targetDbm: Dbm, side: Side): Moves {
  validate(filter);
  const touchingHz = ((side === 'upper' ? 1 : -1) * (limits.channel.spacingHz + filter.bandwidthHz)) / 2;
  return movesOut(limits, [{ ...filter, centreHz: limits.point.carrierHz + touchingHz }], targetDbm);
}

/**
 * The narrowest guard band, in Hz from the channel's edge to the nominal edge of the victim's filter, at which noise
 * within every limit puts at most `targetDbm` into that filter. Null where no guard band is enough. A wider one need
 * not be enough: see `safeGuardBandHz`.
 */
export function guardBandHz(given: Limits, filter: Filter, targetDbm: Dbm, side: Side = 'upper'): number | null {
  const limits = completeLimits(given);
  return movesOnSide(limits, filter, targetDbm, side).narrowestHz();
}

/** The same, but such that every wider guard band up to `WIDEST_GUARD_HZ` is enough too. Null where there is none. */
export function safeGuardBandHz(given: Limits, filter: Filter, targetDbm: Dbm, side: Side = 'upper'): number | null {
  const limits = completeLimits(given);
  return movesOnSide(limits, filter, targetDbm, side).safeHz();
}
