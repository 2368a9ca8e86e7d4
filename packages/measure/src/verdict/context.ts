import { type Kind, type Profile, type ResolvedLimits, resolveLimits, toDb } from '@imt/core';
import type { CheckOptions } from '../options';
import type { Context } from '../what-it-proves/evidence';
import type { Measured } from '../what-was-measured/measured';

/** The limits of the kinds that were asked for. An unknown power is only a placeholder, by which nothing passes or fails. */
export function selectedLimits(profile: Profile, options: CheckOptions): ResolvedLimits {
  const limits = resolveLimits(profile, { ...options, powerDbm: options.powerDbm ?? profile.typical.powerDbm });
  const selected = ({ kind }: { kind: Kind }): boolean => options.only?.includes(kind) ?? true;
  return {
    ...limits,
    requirements: limits.requirements.filter(selected),
    unstated: limits.unstated.filter(selected),
    occupiedBandwidths: selected({ kind: 'obw' }) ? limits.occupiedBandwidths : [],
  };
}

/**
 * The limits at the power that governs them: the rated one where the profile says so, and else the measured one. Several
 * carriers share it as they were measured, unless each one's rating is stated.
 */
export function contextOf(
  profile: Profile,
  asStated: ResolvedLimits,
  measured: Measured,
  options: CheckOptions,
): Context {
  const ratedDbm = profile.ratedPower ? options.powerDbm : undefined;
  const measuredDbm = toDb(measured.total.estimate);
  const powerDbm = ratedDbm ?? (measured.powerInDoubt ? NaN : measuredDbm);
  if (Number.isNaN(powerDbm))
    return {
      limits: asStated,
      measured,
      options,
      powerKnown: options.powerDbm !== undefined && !measured.powerInDoubt,
    };
  const isEachRated = ratedDbm !== undefined && options.carriers?.some((carrier) => carrier.powerDbm !== undefined);
  const shared = asStated.point.carriers?.map((carrier, i) => ({
    ...carrier,
    powerDbm: powerDbm + toDb(measured.carriersMw[i]) - measuredDbm,
  }));
  const carriers = isEachRated || Number.isNaN(measuredDbm) ? options.carriers : (shared ?? options.carriers);
  return { limits: selectedLimits(profile, { ...options, carriers, powerDbm }), measured, options, powerKnown: true };
}
