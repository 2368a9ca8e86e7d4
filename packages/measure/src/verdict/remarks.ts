import { InputError, type Kind, type PowerClass, type Profile, type ResolvedLimits, toDb } from '@imt/core';
import type { CheckOptions } from '../options';
import type { Remarks } from '../remarks/remarks';
import type { Result } from '../result';
import type { Context } from '../what-it-proves/evidence';
import type { Assessment } from './assessment';

export function namedPowerClass(
  { id, powerClasses = [], options }: Profile,
  name: string | undefined,
): PowerClass | undefined {
  const powerClass = powerClasses.find((each) => each.id === name);
  if (name === undefined || powerClass) return powerClass;
  let offered = powerClasses.length ? `give one of ${powerClasses.map((each) => each.id).join(', ')}` : 'it lists none';
  if (options?.some((option) => option.id === 'power-class')) offered = `give {{settings=power-class=${name}}}`;
  throw new InputError(`${id} has no {{powerClass=${name}}}: ${offered}`, { option: 'powerClass' });
}

/** Whether a kind of limit can apply in a state. */
function appliesIn(kind: Kind, state: ResolvedLimits['point']['state']): boolean {
  return state === 'off' ? kind === 'off-power' : state === 'on' ? kind !== 'off-power' : kind === 'spurious';
}

/** What the profile cannot judge does not pass. */
export function remarkOnGaps(results: Result[], { limits, options }: Context, remarks: Remarks): void {
  const { profile, point, notes } = limits;
  const others = [...new Set(results.map(({ kind }) => kind))];
  const unverified = [...new Set(notes.flatMap((note) => note.unverified ?? []))].filter(
    (kind) => appliesIn(kind, point.state) && (options.only?.includes(kind) ?? true),
  );
  const [partly, wholly] = [true, false].map((judged) => unverified.filter((kind) => others.includes(kind) === judged));
  const missing = options.only?.filter((kind) => !others.includes(kind) && !wholly.includes(kind)) ?? [];
  const why = notes.filter((note) => note.unverified?.some((kind) => wholly.includes(kind))).map(({ text }) => text);
  if (wholly.length > 0) remarks.add('kind-unverified', { profile: profile.id, kinds: wholly, why, others });
  if (missing.length > 0 || (results.length === 0 && wholly.length === 0))
    remarks.add('kind-without-limits', {
      profile: profile.id,
      kinds: missing,
      station: point.station,
      state: point.state,
      others,
    });
  if (partly.length > 0) remarks.add('kind-partly-unverified', { kinds: partly });
}

export function remarkOnReferences(
  assessments: Assessment[],
  { limits, options, measured, powerKnown }: Context,
  powerClass: PowerClass | undefined,
  remarks: Remarks,
): void {
  const references = assessments.flatMap(({ levels }) => levels.evidence.flatMap(({ reference }) => reference ?? []));
  const isStated = references.some(({ measured: isMeasured }) => !isMeasured);
  if (isStated) remarks.add('reference-stated', {});
  else if (references.length > 0 && options.referenceDbm !== undefined) remarks.add('reference-unused', {});
  // A note that holds only at some powers says nothing while the power is a placeholder.
  const moot = limits.notes.filter(({ when }) => when?.powerDbm && !powerKnown).map(({ id }) => id);
  if (!isStated) moot.push('reference-assumed');
  for (const each of limits.remarks) if (!moot.includes(each.code)) remarks.include(each);
  const carrierDbm = toDb(measured.total.estimate);
  if (powerClass && carrierDbm > powerClass.powerDbm + (powerClass.toleranceDb?.above ?? 0))
    remarks.add('above-power-class', { carrierDbm, powerClass });
}

export function remarkOnResults(results: Result[], { notes, requirements }: ResolvedLimits, remarks: Remarks): void {
  const failed = results.filter(({ status }) => status === 'fail');
  for (const { id, onFail } of notes)
    if (onFail && failed.some((result) => result.notes.includes(id))) remarks.add('note-on-fail', { text: onFail });
  for (const { code, figures } of failed.flatMap(({ reasons = [] }) => reasons))
    if (code === 'files-differ')
      remarks.add(code, { failsIn: String(figures?.failsIn), passesIn: String(figures?.passesIn) });
  if (requirements.some(({ transients }) => transients) && !results.some(({ transients }) => transients))
    remarks.add('transients-unchecked', {});
}

export function remarkOnCorrections(options: CheckOptions, remarks: Remarks): void {
  const { pathLossDb, uncertaintyDb, noiseFloorDbm, noiseFloorDbmPerHz, duty, gated } = options;
  if (pathLossDb)
    remarks.add('path-loss', typeof pathLossDb === 'number' ? { lossDb: pathLossDb } : { points: pathLossDb.length });
  if (typeof pathLossDb === 'number' && pathLossDb < 0) remarks.add('path-loss-negative', {});
  if (uncertaintyDb) remarks.add('uncertainty', { uncertaintyDb });
  if (noiseFloorDbmPerHz !== undefined) remarks.add('noise-floor', { level: noiseFloorDbmPerHz, unit: 'dBm/Hz' });
  else if (noiseFloorDbm !== undefined) remarks.add('noise-floor', { level: noiseFloorDbm, unit: 'dBm' });
  if (duty) remarks.add('duty', { duty });
  if (gated) remarks.add('gated', {});
}
