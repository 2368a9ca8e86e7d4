import {
  type Band,
  type Carrier,
  InputError,
  type Kind,
  type OperatingPoint,
  type Profile,
  type Requirement,
  type ResolvedLimits,
  reachOf,
  resolveLimits,
} from '@imt/core';
import type { Dice } from './dice';

/** What the operator has been asked to check. */
export interface Job {
  profile: Profile;
  point: OperatingPoint;
  /** Absent for every kind of limit. */
  only?: Kind[];
  /** With the requirements that were asked for, and no others. */
  limits: ResolvedLimits;
  /** Every limit at that point: the transmitter is built to these. */
  all: ResolvedLimits;
}

/** Whether a requirement is one of those beside the carrier, which one sweep or one capture can cover. */
export function isNear({ kind }: Requirement): boolean {
  return kind === 'mask' || kind === 'aclr';
}

/** The least band that holds all of some bands. */
export function hull(bands: readonly Band[]): Band {
  return {
    lowHz: Math.min(...bands.map(({ lowHz }) => lowHz)),
    highHz: Math.max(...bands.map(({ highHz }) => highHz)),
  };
}

/** The band from the lower edge of the lowest channel to the upper edge of the highest. */
export function channelsOf({ carriers }: ResolvedLimits): Band {
  return hull(
    carriers.map(({ centreHz, channel }) => ({
      lowHz: centreHz - channel.spacingHz / 2,
      highHz: centreHz + channel.spacingHz / 2,
    })),
  );
}

/** Whether the carriers are made of resource blocks. Such a channel's reference is all that it occupies. */
export function hasBlocks({ carriers }: ResolvedLimits): boolean {
  return carriers.every(({ channel }) => channel.occupiedHz === channel.reference.bandwidthHz);
}

/** The width of the narrowest channel, in Hz. */
export function narrowestHz({ carriers }: ResolvedLimits): number {
  return Math.min(...carriers.map(({ channel }) => channel.spacingHz));
}

/** The band that holds the channels, the spans of occupied bandwidth, and the filters of the masks and adjacent channels. */
export function nearBand(limits: ResolvedLimits): Band {
  return hull([
    channelsOf(limits),
    ...limits.occupiedBandwidths.map(({ span }) => span),
    ...limits.requirements.filter(isNear).map(reachOf),
  ]);
}

/** Two to four carriers from `first` upward or downward: mostly alike, side by side or with a gap. */
function drawCarriers(first: Required<Omit<Carrier, 'powerDbm'>>, widthsHz: number[], dice: Dice): Carrier[] {
  const carriers = [first];
  const direction = dice.pick([-1, 1]);
  for (let count = dice.pick([1, 1, 2, 3]); count > 0; count--) {
    const last = carriers[carriers.length - 1];
    const bandwidthHz = dice.chance(0.3) ? dice.pick(widthsHz) : first.bandwidthHz;
    const gapHz = dice.chance(0.4) ? dice.whole(1, 5) * Math.min(first.bandwidthHz, 5e6) : 0;
    carriers.push({
      centreHz: last.centreHz + direction * (gapHz + (last.bandwidthHz + bandwidthHz) / 2),
      bandwidthHz,
    });
  }
  return carriers;
}

function drawPoint(profile: Profile, dice: Dice, forIq: boolean): OperatingPoint {
  const { typical, txBands = [], options = [], tables } = profile;
  const channels = profile.channels.filter(({ spacingHz }) => !forIq || spacingHz <= 20e6);
  const widthsHz = (channels.length ? channels : profile.channels).map(({ spacingHz }) => spacingHz);
  const spacingHz = dice.pick(widthsHz);
  const choices: Record<string, string> = {};
  for (const { id, choices: offered } of options) if (dice.chance(0.25)) choices[id] = dice.pick(offered).id;

  let { carrierHz } = typical;
  if (txBands.length && dice.chance(0.6)) {
    const { lowHz, highHz, when } = dice.pick(txBands);
    const steps = (hz: number): number => (hz - typical.carrierHz) / spacingHz;
    carrierHz += spacingHz * dice.whole(Math.ceil(steps(lowHz) + 0.5), Math.floor(steps(highHz) - 0.5));
    if (carrierHz + spacingHz / 2 > highHz) throw new InputError('the band is narrower than the channel');
    for (const [id, allowed] of Object.entries(when?.options ?? {})) choices[id] = dice.pick(allowed);
  }
  const chosen = (kind: string): Record<string, string> =>
    Object.fromEntries(
      options.flatMap((each) => (each.kind === kind && choices[each.id] ? [[each.id, choices[each.id]]] : [])),
    );
  const point: OperatingPoint = {
    carrierHz,
    // Half a dB from the whole numbers at which rows change, so that the truth does not hang on a rounding.
    powerDbm: Math.round(typical.powerDbm) - 0.5 - (dice.chance(0.4) ? dice.whole(1, 15) : 0),
    bandwidthHz: spacingHz,
    station: dice.pick(profile.stations),
    state: !forIq && dice.chance(0.25) ? (dice.pick(tables).state ?? 'on') : 'on',
    readings: chosen('reading'),
    settings: chosen('setting'),
  };
  const several = dice.chance(profile.severalCarriers ? 0.5 : profile.severalCarriers === false ? 0 : 0.04);
  if (!several) return point;
  return { ...point, carriers: drawCarriers({ centreHz: carrierHz, bandwidthHz: spacingHz }, widthsHz, dice) };
}

/** Some masks fill the transmit band, which would take a long capture. The operator then has a narrow licence. */
function narrowed(profile: Profile, point: OperatingPoint): OperatingPoint {
  const limits = resolveLimits(profile, point);
  const [near, own] = [nearBand(limits), channelsOf(limits)];
  const spareHz = Math.max(2.5e6, 2 * narrowestHz(limits));
  if (near.highHz - near.lowHz < own.highHz - own.lowHz + 4 * spareHz + 15e6) return point;
  return { ...point, txBand: { lowHz: own.lowHz - spareHz, highHz: own.highHz + spareHz } };
}

/** The same job at another power. */
export function atPower(job: Pick<Job, 'profile' | 'point' | 'only'>, powerDbm: number): Job {
  const point = { ...job.point, powerDbm };
  const all = resolveLimits(job.profile, point);
  const asked = ({ kind }: { kind: Kind }): boolean => job.only?.includes(kind) ?? true;
  const limits = {
    ...all,
    requirements: all.requirements.filter(asked),
    unstated: all.unstated.filter(asked),
    occupiedBandwidths: asked({ kind: 'obw' }) ? all.occupiedBandwidths : [],
  };
  return { ...job, point, all, limits };
}

function tryJob(profile: Profile, dice: Dice, forIq: boolean): Job | undefined {
  const drawn = drawPoint(profile, dice, forIq);
  const point = forIq ? narrowed(profile, drawn) : drawn;
  const { requirements, occupiedBandwidths, notes } = resolveLimits(profile, point);
  const kindsOf = (list: Requirement[]): Kind[] => [...new Set(list.map(({ kind }) => kind))];
  const kinds = kindsOf(requirements);
  let only: Kind[] | undefined = kinds;
  if (forIq || (point.state === 'on' && dice.chance(0.3))) only = kindsOf(requirements.filter(isNear));
  if (only.length === 0) return undefined;
  if (dice.chance(0.15)) only = [dice.pick(only)];
  const whole = only.length === kinds.length;
  const widths: Kind[] = occupiedBandwidths.length ? ['obw'] : [];
  const lacksKind = notes.some(({ unverified = [] }) =>
    unverified.some((kind) => ![...kinds, ...widths].includes(kind)),
  );
  if (!forIq && whole && !lacksKind) only = undefined;
  else if (dice.chance(0.4)) only = [...only, ...widths];
  return atPower({ profile, point, only }, point.powerDbm);
}

/** A profile with random settings, at a random operating point that it accepts and at which it has limits. */
export function drawJob(profile: Profile, dice: Dice, forIq: boolean): Job {
  let refusal = 'it has no limits';
  for (let attempt = 0; attempt < 500; attempt++) {
    try {
      const job = tryJob(profile, dice, forIq);
      if (job) return job;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal = error.message;
    }
  }
  throw new InputError(`no bench can be set up for ${profile.id}: ${refusal}`);
}
