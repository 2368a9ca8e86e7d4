import { type Limits, type Measurement, type Profile, type Requirement, resolveLimits, toDb } from '@imt/core';
import { calibrateByPower } from './calibrate';
import { showsCarrier, spansCarrier } from './carrier';
import { toSpectra } from './inputs';
import { withLeaks } from './levels/leakage';
import { type Run, toRuns } from './levels/runs';
import { type CheckOptions, validateOptions } from './options';
import type { CheckResult, Result, Verdict } from './result';
import { EXACT, type Remarks } from './spectrum';
import { surveyCarrier } from './survey';
import { type Assessment, assess, grantExceptions, rounded } from './verdict/assessment';
import { adjacentChannels, curvesOf, worstSpurs } from './verdict/figures';
import { judge, judgeUnstated } from './verdict/judge';
import { type CarrierKnowledge, referencesFor } from './verdict/reference';
import { namedPowerClass, powerClassWarning, remarkOnResults } from './verdict/remarks';

function selectedLimits(profile: Profile, options: CheckOptions, powerDbm: number | undefined): Limits {
  // An unknown power is only a placeholder here: `thresholdsOn` lets nothing pass or fail by it.
  const limits = resolveLimits(profile, { ...options, powerDbm: powerDbm ?? profile.typical.powerDbm });
  const selected = ({ kind }: Requirement): boolean => options.only?.includes(kind) ?? true;
  return { ...limits, requirements: limits.requirements.filter(selected), unstated: limits.unstated.filter(selected) };
}

/** The requirements that also hold for switching transients, against the spectra that include the ramps. */
function assessTransients(ramps: Run[], carrier: CarrierKnowledge): Assessment[] {
  const { limits } = carrier;
  const runs = ramps.filter((run) => spansCarrier(run, limits) && showsCarrier(run, limits));
  return limits.requirements
    .filter((requirement) => requirement.transients && ramps.length > 0)
    .map((requirement) => ({
      ...assess(requirement, ramps, { ...carrier, runs }),
      id: `${requirement.id}.transients`,
    }));
}

function verdictOf(results: Result[]): Verdict {
  if (results.some(({ status }) => status === 'fail')) return 'fail';
  return results.length > 0 && results.every(({ status }) => status === 'pass') ? 'pass' : 'incomplete';
}

/**
 * Checks traces and IQ captures, which together make one measurement, against a profile.
 * Nothing passes that was not measured. Throws an `InputError` for input that cannot be judged.
 */
export async function check(
  measurements: readonly Measurement[],
  profile: Profile,
  options: CheckOptions,
): Promise<CheckResult> {
  validateOptions(options);
  const powerClass = namedPowerClass(profile, options.powerClass);
  const remarks: Remarks = { warnings: new Set(), assumptions: new Set() };
  const asStated = selectedLimits(profile, options, options.powerDbm);
  const spectra = calibrateByPower(
    await toSpectra(measurements, asStated, options, remarks),
    asStated,
    options,
    remarks,
  );
  const allRuns = toRuns(spectra).map((run) => withLeaks(run, asStated));
  const runs = allRuns.filter((run) => run.iq?.view !== 'ramps');

  const survey = surveyCarrier(runs, asStated, options.powerDbm, remarks);
  const carrierDbm = survey.measuredDbm ?? options.powerDbm;
  const rowPowerDbm = profile.ratedPower ? (options.powerDbm ?? carrierDbm) : carrierDbm;
  const limits = selectedLimits(profile, options, rowPowerDbm);
  const carrier: CarrierKnowledge = { limits, options, runs: survey.runs, powerKnown: rowPowerDbm !== undefined };

  const steady = limits.requirements.map((requirement) => assess(requirement, runs, carrier));
  grantExceptions(steady);
  const assessments = [
    ...steady,
    ...assessTransients(
      allRuns.filter((run) => run.iq?.view === 'ramps'),
      carrier,
    ),
  ];
  const results = [
    ...assessments.map(judge),
    ...limits.unstated.map((each) => judgeUnstated(assess(each, runs, carrier))),
  ];

  const { powerDbm: _, referenceDbm, ...point } = limits.point;
  const reference = referencesFor(limits.channel.reference, referenceDbm, carrier).find(({ scale }) => scale === EXACT);
  const isOn = point.state === 'on';
  if (reference && !reference.measured && steady.some(({ requirement }) => requirement.relative)) {
    remarks.assumptions.add('The dBc reference comes from the stated power, not from the input.');
    for (const assumption of limits.assumptions) remarks.assumptions.add(assumption);
  }
  const aboveClass =
    powerClass && survey.measuredDbm !== undefined && powerClassWarning(powerClass, survey.measuredDbm);
  if (aboveClass) remarks.warnings.add(aboveClass);
  if (reference?.measured && options.referenceDbm !== undefined)
    remarks.warnings.add('--reference is not used, because the input gives the dBc reference.');
  for (const { file } of steady.flatMap(({ levels }) => [...levels.overruled])) {
    remarks.warnings.add(
      `${file} fails by far more than its detector explains, and an RMS measurement replaces it there. The emission may come and go.`,
    );
  }
  remarkOnResults(results, limits, options, remarks);

  const carrierPowerDbm = isOn ? rounded(carrierDbm ?? NaN) : null;
  return {
    schemaVersion: 1,
    verdict: verdictOf(results),
    profile: limits.profile,
    point,
    carrierPowerDbm,
    carrierPowerSource: carrierPowerDbm === null ? null : survey.measuredDbm === undefined ? 'stated' : 'measured',
    referenceDbm: isOn && reference ? rounded(toDb(reference.low)) : null,
    occupiedBandwidthHz: rounded(Math.round(survey.occupiedBandwidthHz ?? NaN)),
    calibrated: spectra.every(({ scale }) => scale.low > 0),
    results,
    adjacentChannels: adjacentChannels(steady, point.carrierHz, carrierPowerDbm),
    spurs: worstSpurs(steady),
    noLimit: limits.noLimit,
    notes: limits.notes.filter(({ id, kind }) => kind === 'gap' || results.some(({ notes }) => notes.includes(id))),
    warnings: [...remarks.warnings],
    assumptions: [...remarks.assumptions],
    ...(options.curves && { curves: curvesOf(assessments, spectra) }),
  };
}
