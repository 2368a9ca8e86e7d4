import {
  type Band,
  formatCitation,
  InputError,
  type Limits,
  mergeBands,
  overlay,
  type Profile,
  resolveLimits,
  type Source,
} from '@imt/core';
import { BASES, type Basis, excessAtEnds, limitCurve, tidy } from './curves';
import { RULE_IDS, RULES, type RuleId } from './rules';

/** A range of offsets from the carrier, in Hz: negative below it, and `fromOffsetHz` the lower. */
export interface OffsetRange {
  fromOffsetHz: number;
  toOffsetHz: number;
}

/** A range in which a profile allows more than a rule does. */
export interface Exceedance extends OffsetRange {
  /** The most by which it does, in dB. */
  excessDb: number;
  basis: Basis;
  /** What allows it, such as `Table 2.1`. */
  citation: string;
}

/** How a profile's limits stand against a regional rule. */
export interface Conformity {
  rule: { id: RuleId; title: string; source: Source; remark: string };
  /** `exceeds` if any limit does; else `silent` if the profile lacks a limit where the rule has one; else `conforms`. */
  outcome: 'conforms' | 'silent' | 'exceeds';
  /** The channel spacing that was used, in Hz. */
  spacingHz: number;
  exceedances: Exceedance[];
  /** Where the rule has a limit and the profile has none. */
  noLimit: OffsetRange[];
}

/** Where a rule starts. */
export interface ConformityOptions {
  /** The channel spacing in Hz, where it is not the profile's. */
  spacingHz?: number;
  /** The licensed block, for the FCC rules; the channel by default. */
  block?: Band;
}

export function asOffsets({ lowHz, highHz }: Band, carrierHz: number): OffsetRange {
  return { fromOffsetHz: lowHz - carrierHz, toOffsetHz: highHz - carrierHz };
}

function ruleLimits(
  id: RuleId,
  { point: { carrierHz, powerDbm } }: Limits,
  spacingHz: number,
  block: Band | undefined,
): Limits {
  const { title, source, rows } = RULES[id];
  const profile: Profile = {
    id,
    name: title,
    source,
    stations: ['terminal'],
    channels: [{ spacingHz, reference: { bandwidthHz: spacingHz } }],
    typical: { carrierHz, powerDbm },
    tables: [{ table: null, title, clause: title, kind: 'spurious', rows: rows(spacingHz) }],
  };
  return resolveLimits(profile, {
    carrierHz,
    powerDbm,
    txBand: block ?? { lowHz: carrierHz - spacingHz / 2, highHz: carrierHz + spacingHz / 2 },
  });
}

/** Holds a profile's limits against a regional rule, for noise and for a tone. Peak limits are compared as printed. */
export function conformity(
  limits: Limits,
  ruleId: RuleId,
  { spacingHz = limits.channel.spacingHz, block }: ConformityOptions = {},
): Conformity {
  const { carrierHz } = limits.point;
  if (!RULE_IDS.includes(ruleId))
    throw new InputError(`there is no rule "${ruleId}": give --rule as one of ${RULE_IDS.join(', ')}`, {
      option: 'rule',
    });
  if (!(spacingHz > 0)) throw new InputError('--spacing must be above 0 Hz', { option: 'spacingHz' });
  if (block && !(block.lowHz < carrierHz && carrierHz < block.highHz))
    throw new InputError('the carrier is outside --block', { option: 'block' });
  const rule = ruleLimits(ruleId, limits, spacingHz, block);
  const exceedances: Exceedance[] = [];
  const silent: Band[] = [];
  for (const basis of BASES) {
    const own = limitCurve(limits, basis);
    let lastKey = '';
    for (const band of overlay([...own, ...limitCurve(rule, basis)])) {
      const [mine, theirs] = [true, false].map((isOwn) => band.pieces.find((piece) => own.includes(piece) === isOwn));
      if (theirs && !mine) silent.push(band);
      const excessDb = mine && theirs ? tidy(Math.max(...excessAtEnds(mine, theirs, band.lowHz, band.highHz))) : 0;
      if (!mine || !theirs || excessDb <= 0) continue;
      const range = asOffsets(band, carrierHz);
      const last = exceedances.at(-1);
      const key = `${mine.requirement.id} ${theirs.requirement.id}`;
      const citation = formatCitation(mine.requirement.citation);
      const carriesOn =
        last?.basis === basis &&
        last.toOffsetHz === range.fromOffsetHz &&
        (key === lastKey || (last.excessDb === excessDb && last.citation === citation));
      if (carriesOn) Object.assign(last, { toOffsetHz: range.toOffsetHz, excessDb: Math.max(last.excessDb, excessDb) });
      else exceedances.push({ ...range, excessDb, basis, citation });
      lastKey = key;
    }
  }
  const { title, source, remark } = RULES[ruleId];
  const noLimit = mergeBands(silent).map((band) => asOffsets(band, carrierHz));
  const outcome = exceedances.length ? 'exceeds' : noLimit.length ? 'silent' : 'conforms';
  return { rule: { id: ruleId, title, source, remark }, outcome, spacingHz, exceedances, noLimit };
}
