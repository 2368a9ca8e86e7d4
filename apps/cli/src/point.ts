import { statSync } from 'node:fs';
import {
  formatFrequency,
  formatLevel,
  InputError,
  type OperatingPoint,
  type Profile,
  type ResolvedLimits,
  resolveLimits,
} from '@imt/core';
import { findProfile, typicalCarrierHz } from '@imt/profiles';
import { describePoint } from '@imt/report';
import type { Inputs } from './files';
import type { PointFlags } from './flags';

/** A built-in profile by its name, or a profile file by its path. */
export async function loadProfile(inputs: Inputs, name: string): Promise<Profile> {
  try {
    return findProfile(name);
  } catch (error) {
    if (!/\.json$|[/\\]/i.test(name) && !statSync(name, { throwIfNoEntry: false })) throw error;
  }
  const { readProfile } = await import('./readers');
  return readProfile(await inputs.open(name));
}

/** All of the operating point but the carrier and its power. */
export function pointOf(flags: PointFlags): Omit<OperatingPoint, 'carrierHz' | 'powerDbm'> {
  const { carriers, state, station, bandwidth, txBand, reference, reading, setting } = flags;
  return {
    carriers,
    state,
    station,
    bandwidthHz: bandwidth,
    txBand,
    referenceDbm: reference,
    readings: reading,
    settings: setting,
  };
}

/** The profile and the point that the flags name. Where `--carrier` is optional, so are the power and the bandwidth. */
export async function loadLimits(
  inputs: Inputs,
  flags: PointFlags,
  fallback: 'none' | 'typical',
): Promise<{ profile: Profile; point: OperatingPoint; limits: ResolvedLimits }> {
  const profile = await loadProfile(inputs, flags.profile);
  const { typical } = profile;
  if (fallback === 'none' && flags.power === undefined && (flags.state ?? 'on') === 'on')
    throw new InputError('give the carrier power with --power, as in --power 24dBm');
  const bandwidthHz = flags.bandwidth ?? (fallback === 'typical' ? typical.bandwidthHz : undefined);
  const point = {
    ...pointOf(flags),
    bandwidthHz,
    carrierHz: flags.carrier ?? typicalCarrierHz(profile, flags.setting),
    powerDbm: flags.power ?? typical.powerDbm,
  };
  return { profile, point, limits: resolveLimits(profile, point) };
}

/** The first line of a command's output: which profile, at which operating point. */
export function heading({ profile, point, carriers }: ResolvedLimits): string {
  const widths = carriers.map(({ channel }) => formatFrequency(channel.spacingHz));
  const channels = `${widths.join(' + ')} channel${widths.length > 1 ? 's' : ''}`;
  return `${profile.id} at ${describePoint(point)}, ${channels}${point.state === 'on' ? `, ${formatLevel(point.powerDbm)}` : ''}`;
}
