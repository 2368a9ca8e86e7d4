import {
  type Dbm,
  formatBand,
  formatFrequency,
  InputError,
  type Limits,
  type OperatingPoint,
  type Profile,
  resolveLimits,
} from '@imt/core';

/** The operating point at which profiles are compared. Each reading, setting or bandwidth goes to the profiles that have it. */
export interface ComparisonPoint extends Pick<OperatingPoint, 'readings' | 'settings' | 'bandwidthHz'> {
  /** The carrier power of every profile, in dBm; by default the first profile's typical power. */
  powerDbm?: Dbm;
  /** The carrier of every profile, in Hz; by default a typical carrier that suits them all. */
  carrierHz?: number;
}

/** A profile at the common operating point. */
export interface Subject {
  profile: Profile;
  point: OperatingPoint;
  limits: Limits;
}

/** The operating point that was used, and what was assumed to reach it. */
export interface CommonPoint {
  carrierHz: number;
  powerDbm: Dbm;
  assumptions: string[];
}

function ownPoint(profile: Profile, given: ComparisonPoint, powerDbm: Dbm): OperatingPoint {
  const own = (choices: Record<string, string> = {}): Record<string, string> =>
    Object.fromEntries(
      Object.entries(choices).filter(([id]) =>
        profile.options?.some((option) => option.id.toLowerCase() === id.toLowerCase()),
      ),
    );
  const bandwidthHz =
    profile.channels.length > 1
      ? (given.bandwidthHz ?? profile.typical.bandwidthHz ?? profile.channels[0].spacingHz)
      : undefined;
  return {
    carrierHz: profile.typical.carrierHz,
    powerDbm,
    bandwidthHz,
    readings: own(given.readings),
    settings: own(given.settings),
  };
}

/** The profile on another carrier, if it can be resolved there with its whole channel inside its band. */
function moved(profile: Profile, point: OperatingPoint, carrierHz: number): Subject | undefined {
  try {
    const limits = resolveLimits(profile, { ...point, carrierHz });
    const { lowHz = 0, highHz = Infinity } = limits.point.txBand ?? {};
    const fits = Math.min(carrierHz - lowHz, highHz - carrierHz) >= limits.channel.spacingHz / 2;
    return fits ? { profile, point: { ...point, carrierHz }, limits } : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The profile on a carrier that it does not know, with its usual settings, and its usual band moved along. */
function transplanted(profile: Profile, usual: OperatingPoint, carrierHz: number, assumptions: string[]): Subject {
  const { txBand, settings } = resolveLimits(profile, usual).point;
  const byHz = carrierHz - usual.carrierHz;
  const point = {
    ...usual,
    carrierHz,
    settings,
    txBand: txBand && { lowHz: txBand.lowHz + byHz, highHz: txBand.highHz + byHz },
  };
  const band = point.txBand ? `, with its transmit band moved to ${formatBand(point.txBand)}` : '';
  if (byHz)
    assumptions.push(
      `${profile.id} has no band at ${formatFrequency(carrierHz)}, so it keeps its settings for ${formatFrequency(usual.carrierHz)}${band}.`,
    );
  return { profile, point, limits: resolveLimits(profile, point) };
}

/** Puts profiles on one carrier at one power, so that an offset and a frequency mean the same for all of them. */
export function atCommonPoint(
  profiles: readonly Profile[],
  given: ComparisonPoint,
): { subjects: Subject[]; point: CommonPoint } {
  if (profiles.length === 0) throw new InputError('give at least one profile', { option: 'profile' });
  const twice = profiles.find(({ id }, i) => profiles.findIndex((other) => other.id === id) < i);
  if (twice)
    throw new InputError(
      `two profiles have the id ${twice.id}: give each once, and give an edited copy an id of its own`,
      { option: 'profile' },
    );
  const powerDbm = given.powerDbm ?? profiles[0].typical.powerDbm;
  const points = profiles.map((profile) => ownPoint(profile, given, powerDbm));
  const unknown = Object.keys({ ...given.readings, ...given.settings }).find((id) =>
    points.every((each) => !(id in { ...each.readings, ...each.settings })),
  );
  if (unknown)
    throw new InputError(`none of these profiles has a reading or setting "${unknown}"`, { option: 'readings' });

  const suitsAll = (hz: number): boolean => profiles.every((profile, i) => moved(profile, points[i], hz));
  const carrierHz =
    given.carrierHz ?? [...new Set(points.map((each) => each.carrierHz))].find(suitsAll) ?? points[0].carrierHz;
  const assumptions: string[] = [];
  const subjects = profiles.map(
    (profile, i) => moved(profile, points[i], carrierHz) ?? transplanted(profile, points[i], carrierHz, assumptions),
  );
  for (const { profile, limits } of subjects) {
    if (profile.channels.length > 1)
      assumptions.push(`${profile.id} has a ${formatFrequency(limits.channel.spacingHz)} channel.`);
    if (limits.unstated.length)
      assumptions.push(`${profile.id} has a table that states no limit at this operating point.`);
    assumptions.push(...limits.assumptions.map((assumption) => `${profile.id}: ${assumption.replace(/; --.*/, '.')}`));
  }
  return { subjects, point: { carrierHz, powerDbm, assumptions } };
}
