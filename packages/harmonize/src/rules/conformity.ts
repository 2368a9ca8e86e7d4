import {
  assertProfile,
  type Band,
  bandAround,
  completeLimits,
  InputError,
  type Limits,
  mergeBands,
  type Profile,
  type ResolvedLimits,
  resolveLimits,
  type Source,
  subtractBands,
} from '@imt/core';
import type { Basis } from '../limits/curves';
import { limitsInBand } from '../limits/transmitters';
import type { Excess } from './excess';
import { noiseExcesses } from './noise-excess';
import { ALTERNATIVES, RULE_IDS, RULES, type RuleId } from './rules';
import { toneCurve, toneExcesses } from './tone-excess';

/** A range of offsets from the carrier, in Hz: negative below it, and `fromOffsetHz` the lower. */
export interface OffsetRange {
  fromOffsetHz: number;
  toOffsetHz: number;
}

/** A range in which a profile allows more than a rule does. */
export interface Exceedance extends OffsetRange {
  /** The most by which it does, in dB. Noise is integrated over the rule's own filter. */
  excessDb: number;
  basis: Basis;
  /** What allows it, such as `Table 2.1`. */
  citation: string;
  /** Where the rule's filter, or the tone, lies when the excess is largest. */
  worst?: OffsetRange;
}

/** How a profile's limits stand against a rule. */
export interface Conformity<Id extends string = RuleId> {
  /** `bands` are those whose transmitters it governs, where it does not govern all. */
  rule: { id: Id; title: string; source: Source; remark: string; bands?: Band[] };
  /**
   * `not-applicable` if the carrier is outside the rule's bands. Else `exceeds` if any limit does; else `silent` if the
   * profile lacks a limit where the rule has one; else `conforms`.
   */
  outcome: 'conforms' | 'silent' | 'exceeds' | 'not-applicable';
  /** The channel spacing that was used, in Hz. */
  spacingHz: number;
  exceedances: Exceedance[];
  /** Where the rule has a limit and the profile has none. */
  noLimit: OffsetRange[];
  /** The answer under another way of taking the same rule: for Category B, with Annex 7. */
  alternative?: Conformity;
}

/** Where a rule starts. */
export interface ConformityOptions {
  /** The channel spacing in Hz, where it is not the profile's. */
  spacingHz?: number;
  /** The licensed block, for the FCC rules; the channel by default. */
  block?: Band;
}

/** A rule, and its limits for one transmitter if it governs that one. */
interface Applied {
  rule: Conformity<string>['rule'];
  limits: ResolvedLimits | undefined;
}

export function asOffsets({ lowHz, highHz }: Band, carrierHz: number): OffsetRange {
  return { fromOffsetHz: lowHz - carrierHz, toOffsetHz: highHz - carrierHz };
}

function applyRule(id: RuleId, { point }: ResolvedLimits, spacingHz: number, block: Band | undefined): Applied {
  const { rows, ...described } = RULES[id];
  const { carrierHz, powerDbm, station } = point;
  const rule = { id, ...described };
  if (rule.bands?.every(({ lowHz, highHz }) => carrierHz < lowHz || carrierHz >= highHz))
    return { rule, limits: undefined };
  const channel = bandAround(carrierHz, spacingHz);
  const situation = { carrierHz, spacingHz, station, band: point.txBand ?? channel };
  const profile: Profile = {
    id,
    name: rule.title,
    source: rule.source,
    stations: [station],
    channels: [{ spacingHz, reference: { bandwidthHz: spacingHz } }],
    typical: { carrierHz, powerDbm },
    tables: [{ table: null, title: rule.title, clause: rule.title, kind: 'spurious', rows: rows(situation) }],
  };
  return { rule, limits: resolveLimits(profile, { carrierHz, powerDbm, txBand: block ?? channel }) };
}

function applyProfile(profile: Profile, { point }: ResolvedLimits, spacingHz: number): Applied {
  const { carrierHz, powerDbm, state } = point;
  // Of several channels, the narrowest that holds the transmitter's.
  const spacings = profile.channels.map((channel) => channel.spacingHz).sort((a, b) => a - b);
  const bandwidthHz = spacings.find((hz) => hz >= spacingHz) ?? spacings[spacings.length - 1];
  const station = profile.stations.includes(point.station) ? point.station : undefined;
  const limits = limitsInBand(profile, { carrierHz, powerDbm, state, station, bandwidthHz });
  const chosen = Object.entries({ ...limits?.point.readings, ...limits?.point.settings }).map(
    (each) => ` ${each.join('=')}`,
  );
  const remark = `Its limits are taken on the same carrier and at the same power, for its ${bandwidthHz / 1e6} MHz channel${chosen.length ? ` and with${chosen}` : ''}.`;
  const bands = profile.txBands && mergeBands(profile.txBands);
  const rule = { id: profile.id, title: profile.name, source: profile.source, remark, bands };
  return { rule, limits: limits?.requirements.length ? limits : undefined };
}

/**
 * Holds a profile's limits against a regional rule, or against another profile, for noise and for a tone. Peak limits
 * are compared as printed.
 */
export function conformity<R extends RuleId | Profile>(
  given: Limits,
  ruleOrProfile: R,
  options: ConformityOptions = {},
): Conformity<R extends Profile ? string : RuleId> {
  const limits = completeLimits(given);
  if (typeof ruleOrProfile === 'object') assertProfile(ruleOrProfile);
  const { spacingHz = limits.channel.spacingHz, block } = options;
  const { carrierHz } = limits.point;
  const wanted: RuleId | Profile = ruleOrProfile;
  if (typeof wanted !== 'object' && !RULE_IDS.includes(wanted))
    throw new InputError(
      `there is no rule "${wanted}": give {{rule}} as one of ${RULE_IDS.join(', ')}, or as a profile`,
      { option: 'rule' },
    );
  if (!(spacingHz > 0)) throw new InputError('{{spacingHz}} must be above 0 Hz', { option: 'spacingHz' });
  if (block && !(block.lowHz < carrierHz && carrierHz < block.highHz))
    throw new InputError('the carrier is outside {{block}}', { option: 'block' });
  const applied =
    typeof wanted === 'object' ? applyProfile(wanted, limits, spacingHz) : applyRule(wanted, limits, spacingHz, block);
  const rule = applied.rule as Conformity['rule'];
  if (!applied.limits) return { rule, outcome: 'not-applicable', spacingHz, exceedances: [], noLimit: [] };

  const listed = (basis: Basis, found: Excess[]): Exceedance[] =>
    found.map(({ excessDb, citation, worst, ...band }) => ({
      ...asOffsets(band, carrierHz),
      excessDb,
      basis,
      citation,
      worst: asOffsets(worst, carrierHz),
    }));
  const exceedances = [
    ...listed('noise', noiseExcesses(limits, applied.limits)),
    ...listed('tone', toneExcesses(limits, applied.limits)),
  ];
  const own = toneCurve(limits);
  const noLimit = mergeBands(toneCurve(applied.limits))
    .flatMap((band) => subtractBands(band, own))
    .map((band) => asOffsets(band, carrierHz));
  const outcome = exceedances.length ? 'exceeds' : noLimit.length ? 'silent' : 'conforms';
  const other = typeof wanted === 'object' ? undefined : ALTERNATIVES[wanted];
  return {
    rule,
    outcome,
    spacingHz,
    exceedances,
    noLimit,
    ...(other && { alternative: conformity(limits, other, { spacingHz, block }) }),
  };
}
