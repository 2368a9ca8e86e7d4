// In plain JavaScript a profile and its limits are easily mixed up, so each exported function checks which it was given.
import { InputError } from './errors';
import type { Limits, ResolvedLimits } from './limits';
import type { Profile } from './profile';

/** Throws an `InputError` unless it is given a `Profile`. */
export function assertProfile(profile: Profile): void {
  if (!profile?.stations) throw new InputError('give a Profile, not Limits');
}

export function assertLimits(limits: Pick<Limits, 'requirements'>): void {
  if (!limits?.requirements) throw new InputError('give Limits, from resolveLimits');
}

/** The limits, with the fields that release 0.1.0 did not store. Throws an `InputError` for a `Profile`. */
export function completeLimits(limits: Limits): ResolvedLimits {
  assertLimits(limits);
  const carriers = [{ centreHz: limits.point.carrierHz, channel: limits.channel }];
  return { carriers, measurementPeriodS: 1e-3, occupiedBandwidths: [], remarks: [], ...limits };
}
