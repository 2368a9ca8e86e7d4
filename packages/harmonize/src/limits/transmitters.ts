import {
  type Band,
  type Dbm,
  formatFrequency,
  InputError,
  inTerms,
  type OperatingPoint,
  type Profile,
  type ResolvedLimits,
  resolveLimits,
} from '@imt/core';
import { choiceIn, optionIn } from './choices';
import { type Naming, namingOf } from './names';

/** The operating point at which profiles are compared. Each reading, setting or bandwidth goes to the profiles that have that choice. */
export interface ComparisonPoint extends Pick<OperatingPoint, 'readings' | 'settings' | 'bandwidthHz'> {
  /** The carrier power of every profile, in dBm; by default the first profile's typical power. */
  powerDbm?: Dbm;
  /** The carrier, in Hz, of each profile that has a band there. By default each has its typical one. */
  carrierHz?: number;
}

/** A profile at an operating point. */
export interface Transmitter extends Naming {
  profile: Profile;
  point: OperatingPoint;
  limits: ResolvedLimits;
}

/** The one carrier and power on which several profiles were put, and what was assumed to reach it. */
export interface CommonPoint {
  carrierHz: number;
  powerDbm: Dbm;
  assumptions: string[];
}

/** How a result names a transmitter. */
export function identityOf({
  profile,
  label,
  part,
  name,
  limits,
}: Transmitter): Naming & { id: string; carrierHz: number } {
  return { id: profile.id, label, part, name, carrierHz: limits.point.carrierHz };
}

function ownPoint(profile: Profile, given: ComparisonPoint, powerDbm: Dbm): OperatingPoint {
  const own = (choices: Record<string, string> = {}): Record<string, string> =>
    Object.fromEntries(Object.entries(choices).filter(([name, value]) => choiceIn(optionIn(profile, name), value)));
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

/** A profile's limits, if its whole channel lies in a band of its own there. One that knows no band goes anywhere. */
export function limitsInBand(profile: Profile, point: OperatingPoint): ResolvedLimits | undefined {
  const { txBands = [], channelAsBand } = profile;
  const isOutside = ({ lowHz, highHz }: Band): boolean => point.carrierHz < lowHz || point.carrierHz > highHz;
  if (txBands.length > 0 && !channelAsBand && !point.txBand && txBands.every(isOutside)) return undefined;
  try {
    const limits = resolveLimits(profile, point);
    const { txBand, carrierHz, bandwidthHz } = limits.point;
    if (!txBand) return txBands.length > 0 ? undefined : limits;
    return Math.min(carrierHz - txBand.lowHz, txBand.highHz - carrierHz) >= bandwidthHz / 2 ? limits : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The profile on the first of these carriers that is in its band, else in the middle of a band that its settings allow. */
function inOwnBand(
  profile: Profile,
  point: OperatingPoint,
  carriersHz: number[],
): Pick<Transmitter, 'point' | 'limits'> {
  const middlesHz = (profile.txBands ?? []).map(({ lowHz, highHz }) => (lowHz + highHz) / 2);
  for (const carrierHz of [...carriersHz, ...middlesHz]) {
    const limits = limitsInBand(profile, { ...point, carrierHz });
    if (limits) return { point: { ...point, carrierHz }, limits };
  }
  return { point, limits: resolveLimits(profile, point) };
}

function checkChoices(profiles: readonly Profile[], given: ComparisonPoint): void {
  if (profiles.length === 0) throw new InputError('give at least one profile', { option: 'profile' });
  const twice = profiles.find(({ id }, i) => profiles.findIndex((other) => other.id === id) < i);
  if (twice)
    throw new InputError(
      `two profiles have the id ${twice.id}: give each once, and give an edited copy an id of its own`,
      { option: 'profile' },
    );
  for (const [name, value] of Object.entries({ ...given.readings, ...given.settings })) {
    const options = profiles.flatMap((profile) => optionIn(profile, name) ?? []);
    if (options.length === 0)
      throw new InputError(`none of these profiles has a reading or setting "${name}"`, { option: 'readings' });
    if (options.some((option) => choiceIn(option, value))) continue;
    const [{ id, kind }] = options;
    const offered = new Set(options.flatMap(({ choices }) => choices.map((choice) => choice.id)));
    throw new InputError(`${id} has no choice "${value}": give {{${kind}s=${id}=${[...offered].join('|')}}}`, {
      option: `${kind}s`,
    });
  }
}

/** Puts each profile on a carrier of its own band, all at one power. */
export function onOwnCarriers(profiles: readonly Profile[], given: ComparisonPoint): Transmitter[] {
  checkChoices(profiles, given);
  const powerDbm = given.powerDbm ?? profiles[0].typical.powerDbm;
  return profiles.map((profile) => {
    const point = ownPoint(profile, given, powerDbm);
    const carriersHz = given.carrierHz === undefined ? [point.carrierHz] : [given.carrierHz, point.carrierHz];
    return { ...namingOf(profile), profile, ...inOwnBand(profile, point, carriersHz) };
  });
}

/** What was assumed for each transmitter, as sentences. `wantedHz` is the carrier that was asked for. */
export function assumptionsOf(transmitters: Transmitter[], wantedHz?: number): string[] {
  return transmitters.flatMap(({ profile, label, limits: { point, channel, unstated, remarks } }) => {
    const settings = Object.entries(point.settings).map(([name, choice]) => `${name}=${choice}`);
    const readings = Object.entries(point.readings).map(([name, choice]) => `${name}=${choice}`);
    const choices = [
      ...(profile.channels.length > 1 ? [`a ${formatFrequency(channel.spacingHz)} channel`] : []),
      ...readings,
      ...settings,
    ];
    return [
      wantedHz !== undefined &&
        wantedHz !== point.carrierHz &&
        `${label} has no band that holds a channel at ${formatFrequency(wantedHz)}, so it stays on ${formatFrequency(point.carrierHz)}.`,
      choices.length > 0 && `${label} is taken with ${choices.join(', ')}.`,
      unstated.length > 0 && `${label} has a table that states no limit at this operating point.`,
      // A remark that asks for a choice is answered by the list of choices above.
      ...remarks.filter(({ option }) => !option).map(({ template }) => `${label}: ${inTerms(template)}`),
    ].filter((sentence) => sentence !== false);
  });
}
