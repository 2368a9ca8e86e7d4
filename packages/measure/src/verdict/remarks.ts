import { formatCitation, formatLevel, InputError, type Limits, type PowerClass, type Profile, toDb } from '@imt/core';
import { pathLoss } from '../inputs';
import type { CheckOptions } from '../options';
import type { Result } from '../result';
import type { Remarks } from '../spectrum';

// Analyzers without a preamplifier have about this much noise of their own.
const ANALYZER_NOISE_DBM_PER_HZ = -140;

export function namedPowerClass(
  { id, powerClasses = [], options }: Profile,
  name: string | undefined,
): PowerClass | undefined {
  const powerClass = powerClasses.find((each) => each.id === name);
  if (name === undefined || powerClass) return powerClass;
  let offered = powerClasses.length ? `give one of ${powerClasses.map((each) => each.id).join(', ')}` : 'it lists none';
  if (options?.some((option) => option.id === 'power-class')) offered = `give --setting power-class=${name}`;
  throw new InputError(`${id} has no --power-class ${name}: ${offered}`, { option: 'powerClass' });
}

export function powerClassWarning({ id, powerDbm, toleranceDb }: PowerClass, measuredDbm: number): string | undefined {
  const above = toleranceDb?.above ?? 0;
  if (measuredDbm <= powerDbm + above) return undefined;
  return `The measured carrier power, ${formatLevel(measuredDbm)}, is above power class ${id} (${formatLevel(powerDbm)}${above ? ` +${above} dB` : ''}).`;
}

/** Adds what the user should know of the results: doubts about a fail, and what was asked for but has no limit. */
export function remarkOnResults(
  results: Result[],
  limits: Limits,
  options: CheckOptions,
  { warnings, assumptions }: Remarks,
): void {
  const lossAt = pathLoss(options.pathLossDb);
  for (const { status, measuredDbm, bandwidthHz, frequencyHz, citation, notes } of results) {
    if (status !== 'fail') continue;
    for (const { id, onFail } of limits.notes) if (onFail && notes.includes(id)) warnings.add(onFail);
    const densityDbm = (measuredDbm ?? NaN) - lossAt(frequencyHz ?? 0) - toDb(bandwidthHz);
    if (options.noiseFloorDbm === undefined && densityDbm < ANALYZER_NOISE_DBM_PER_HZ) {
      warnings.add(
        `The fail under ${formatCitation(citation)} is below −140 dBm/Hz and may be the analyzer's own noise: give --noise-floor.`,
      );
    }
  }
  const { profile, point } = limits;
  const missing = options.only?.filter((kind) => results.every((result) => result.kind !== kind)) ?? [];
  if (results.length === 0 || missing.length > 0) {
    const kinds = missing.length ? `${missing.join(' or ')} ` : '';
    warnings.add(
      `${profile.id} has no ${kinds}limits for a ${point.station === 'base' ? 'base station' : 'terminal'} in the ${point.state} state.`,
    );
  }
  const asksForTransients = limits.requirements.some(
    ({ transients, id }) => transients && results.some((result) => result.id === id),
  );
  if (asksForTransients && !results.some((result) => result.transients)) {
    assumptions.add('Switching transients were not checked: that needs an IQ capture that holds the ramps of a burst.');
  }
  const { pathLossDb, uncertaintyDb, noiseFloorDbm, duty, gated } = options;
  if (pathLossDb)
    assumptions.add(
      `A path loss of ${typeof pathLossDb === 'number' ? `${pathLossDb} dB` : `${pathLossDb.length} points over frequency`} is added to the levels.`,
    );
  if (typeof pathLossDb === 'number' && pathLossDb < 0)
    warnings.add(
      '--path-loss is negative, which is a gain and lowers every level. The loss of a cable or an attenuator is positive.',
    );
  if (uncertaintyDb) assumptions.add(`An uncertainty of ${uncertaintyDb} dB widens both bounds.`);
  if (noiseFloorDbm !== undefined)
    assumptions.add(`A noise floor of ${formatLevel(noiseFloorDbm)} is taken off the low bound of traces.`);
  if (duty)
    assumptions.add(
      `Ungated mean levels are raised by ${formatLevel(-toDb(duty), 'dB')} for a duty cycle of ${Number(duty.toPrecision(4))}.`,
    );
  if (gated) assumptions.add('Mean levels are taken to be gated to the bursts.');
}
