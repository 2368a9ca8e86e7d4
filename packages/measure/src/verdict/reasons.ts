import { type Band, limitDbmAt, type Remark, type Requirement, toDb } from '@imt/core';
import { remark } from '../remarks/remarks';
import { PEAK_OVER_MEAN } from '../spectrum/chance';
import { isBlind } from '../spectrum/runs';
import { compareRbw, mayReadHigh, readsHigh } from '../spectrum/spectrum';
import { hullOf } from '../spectrum/transmission';
import { boundsAt } from '../what-it-proves/bounds-at';
import { chanceUnder } from '../what-it-proves/detector';
import type { Context, Evidence } from '../what-it-proves/evidence';
import { type Explanation, OVER_FLOOR } from '../what-it-proves/low-bound';
import { whyNoHighBound } from '../what-it-proves/suitability';
import { type Assessment, evidenceAt, isOver, ratioAt } from './assessment';
import { finerRbwHz, type Stricter, stricterThan } from './stricter';

// A longer sweep gains little where chance adds less than this factor to a reading.
const SMOOTH = 1.1;
// A sample rate beyond this is no advice: such a range is for a sweep.
const FASTEST_RATE_FACTOR = 3;

/** Why a run could not pass a requirement even if it read nothing at all. */
function whyUnfit(
  { run, reference }: Evidence,
  { requirement, figureKnown }: Assessment,
  { options }: Context,
): Remark | undefined {
  const unfit = whyNoHighBound(run, requirement);
  if (unfit === 'no-carrier') return remark('without-carrier', {});
  if (unfit === 'notch') return remark('through-notch', {});
  if (unfit === 'hides-power' && run.missesBursts) return remark('ungated', {});
  if (unfit === 'hides-power')
    return remark(unfit, { setting: run.hold === 'min' ? 'min-hold' : `${run.detector}-detector` });
  if (unfit) return remark(unfit, { bandwidthHz: requirement.peakRbwHz ?? requirement.filter.bandwidthHz });
  if (isBlind(run)) return remark('points-too-few', { stepHz: run.stepHz, rbwHz: run.rbwHz, isBlind: true });
  const ratioStands = requirement.relative && reference?.measured && reference.low > 0;
  if (run.scale.doubt && !ratioStands) return remark(run.scale.doubt, {});
  if (requirement.relative && !reference?.low)
    return remark('reference-unknown', { isStated: options.powerDbm !== undefined });
  return figureKnown ? undefined : remark('power-unknown', {});
}

/** Where the bench's noise leaves a reading open: it is all floor, or an emission to which the floor adds. */
function adviceOnNoise(
  { run }: Evidence,
  requirement: Requirement,
  hz: number,
  readMw: number,
  stricter: Stricter,
): Remark {
  const { floorMw, knownMw } = run.noiseAt(hz);
  const neededDbmPerHz = run.scale.low ? stricter.neededDbmPerHz : undefined;
  const inFilterMw = floorMw * Math.max(requirement.filter.bandwidthHz / run.noiseBandwidthHz, 1);
  if (run.iq || run.detector === 'sample' || !(readMw > OVER_FLOOR * inFilterMw) || neededDbmPerHz === undefined)
    return remark('instrument-noise', { neededDbmPerHz, isStated: knownMw !== undefined });
  return stricter.isExhausted
    ? remark('at-the-limit', { isUncertain: false })
    : remark('noise-adds', { neededDbmPerHz });
}

/** What to do where a reading is over the limit, and the bench could explain that. */
function adviceOn(
  explanation: Exclude<Explanation, 'noise'>,
  { run }: Evidence,
  requirement: Requirement,
  hz: number,
  stricter: Stricter,
): Remark {
  const { bandwidthHz } = requirement.filter;
  switch (explanation) {
    case 'receiver-dc':
      return remark(explanation, { centreHz: run.iq?.centreHz ?? hz });
    case 'receiver-image':
      return remark(explanation, {});
    case 'chance':
      return remark('few-periods', {});
    case 'detector':
      if (readsHigh(run) || run.detector === 'sample') return remark('reads-noise-high', {});
      return run.detector
        ? remark('ragged', { neededDbmPerHz: stricter.neededDbmPerHz })
        : remark('detector-unstated', {});
    default:
      if (run.iq) return remark('too-short', { bandwidthHz });
      return remark('skirts', { rbwHz: finerRbwHz(Math.min(run.rbwHz, bandwidthHz)) });
  }
}

/** What makes a run's high bound higher than its reading. */
function allowanceOf(
  { run, reference }: Evidence,
  requirement: Requirement,
  { options }: Context,
  stricter: Stricter,
): Remark {
  if (run.scale.doubt) return remark(run.scale.doubt, {});
  if (reference && reference.high > 1.3 * reference.low)
    return remark('reference-unknown', { isStated: options.powerDbm !== undefined });
  if (run.sparse) return remark('points-too-few', { stepHz: run.stepHz, rbwHz: run.rbwHz, isBlind: false });
  if (run.readsLowDb && !run.iq) return remark('reads-noise-low', { readsLowDb: run.readsLowDb });
  const { rbwHz, neededDbmPerHz, isExhausted } = stricter;
  const isUncertain = Boolean(options.uncertaintyDb);
  const chance = chanceUnder(run, requirement);
  if (isExhausted && chance < SMOOTH) return remark('at-the-limit', { isUncertain });
  if (chance > 1) return remark('ragged', { neededDbmPerHz });
  if (requirement.power === 'peak' && !run.iq) return remark('noise-adds', { neededDbmPerHz });
  return remark('between-bounds', { rbwHz, neededDbmPerHz, isUncertain });
}

/** Why a run that shows a filter whole leaves it open. */
function whyOpen(assessment: Assessment, k: number, context: Context): Remark {
  const { requirement, levels } = assessment;
  const evidence = levels.evidence[levels.highRun[k]];
  const { run } = evidence;
  const { bandwidthHz } = requirement.filter;
  const unfit = whyUnfit(evidence, assessment, context);
  if (unfit) return unfit;
  if (levels.differs[k])
    return remark('not-settled', { overIn: run.file, underIn: levels.evidence[levels.lowRun[k]].run.file });
  const hz = levels.centresHz[k];
  const { estimate, explanation } = boundsAt(evidence, requirement, hz);
  const stricter = stricterThan(
    levels.evidence.map((each) => each.run),
    requirement,
    hz,
  );
  if (toDb(estimate) <= limitDbmAt(evidence.fail, hz)) return allowanceOf(evidence, requirement, context, stricter);
  if (run.noFail === 'clipped' || run.noFail === 'not-the-carrier') return remark(run.noFail, {});
  const isWide = compareRbw(run, bandwidthHz) === 'wider';
  if (run.iq && (isWide || run.noFail)) return remark('too-short', { bandwidthHz });
  if (isWide) return remark('rbw-too-wide', { bandwidthHz });
  if (explanation === 'noise' && readsHigh(run) && requirement.power === 'mean') return remark('reads-noise-high', {});
  if (explanation === 'noise') return adviceOnNoise(evidence, requirement, hz, estimate, stricter);
  return explanation && !(run.sparse && explanation === 'resolution')
    ? adviceOn(explanation, evidence, requirement, hz, stricter)
    : allowanceOf(evidence, requirement, context, stricter);
}

/** The sample rate at which a capture that reaches near some bands would show them. */
function captureAdvice(unseen: Band[], { measured }: Context): Remark[] {
  const { lowHz, highHz } = hullOf(unseen);
  return measured.runs.slice(0, 1).flatMap(({ iq }) => {
    if (!iq) return [];
    const widthHz = 2 * Math.max(iq.centreHz - lowHz, highHz - iq.centreHz);
    const fraction = Math.ceil((100 * widthHz) / iq.sampleRateHz) / 100;
    if (fraction > FASTEST_RATE_FACTOR) return [];
    const sampleRateHz = Math.ceil(widthHz / iq.usableFraction / 1e4) * 1e4;
    return remark('capture-too-narrow', { sampleRateHz, fraction: fraction <= 1 ? fraction : undefined });
  });
}

/** For each run that leaves some position open, the worst of those. */
function worstOfEachRun({ seen, highRatio, highRun, evidence }: Assessment['levels']): number[] {
  const worst = new Int32Array(evidence.length).fill(-1);
  for (let k = 0; k < seen.length; k++) {
    const earlier = worst[highRun[k]];
    if (seen[k] > 0 && isOver(highRatio[k]) && (earlier < 0 || highRatio[k] > highRatio[earlier]))
      worst[highRun[k]] = k;
  }
  return [...worst].filter((k) => k >= 0).sort((a, b) => a - b);
}

/** Why the positions of a requirement do not all pass, and what would settle them. */
export function openReasons(assessment: Assessment, unseen: Band[], context: Context): Remark[] {
  const { requirement, levels } = assessment;
  const { highRatio, highRun } = levels;
  const positions = worstOfEachRun(levels).sort((a, b) => highRatio[b] - highRatio[a]);
  const reasons = positions.map((k) => whyOpen(assessment, k, context));
  const when = levels.evidence[highRun[positions[0]]]?.run.iq?.when;
  if (when) reasons.push(remark('in-periods', when));
  if (unseen.length === 0) return reasons;
  const sweep = {
    bands: unseen,
    bandwidthHz: requirement.peakRbwHz ?? requirement.filter.bandwidthHz,
    detector: requirement.power === 'peak' ? 'peak' : 'rms',
  };
  return [
    ...reasons,
    remark('unseen', sweep),
    ...(requirement.kind === 'spurious' ? [] : captureAdvice(unseen, context)),
  ];
}

/** By how much a position fails, and what the user should know of that. */
export function failReasons({ requirement, levels }: Assessment, k: number): Remark[] {
  const evidence = evidenceAt(levels, k);
  const { run } = evidence;
  const hz = levels.centresHz[k];
  const { floorMw, knownMw } = run.noiseAt(hz);
  const isFloor =
    knownMw === undefined &&
    levels.failMw[k] < (OVER_FLOOR * floorMw * requirement.filter.bandwidthHz) / run.noiseBandwidthHz;
  const isPeakOnMean = requirement.power === 'mean' && mayReadHigh(run);
  const restsOnShape =
    isPeakOnMean &&
    ratioAt(levels, k) < PEAK_OVER_MEAN &&
    boundsAt(evidence, requirement, hz).estimate < (PEAK_OVER_MEAN / 2) * levels.failMw[k];
  const passesIn = levels.evidence[levels.highRun[k]].run.file;
  return [
    remark('over-limit', { excessDb: toDb(ratioAt(levels, k)) }),
    run.iq?.when && remark('in-periods', run.iq.when),
    levels.differs[k] > 0 && remark('files-differ', { failsIn: run.file, passesIn }),
    isFloor && remark('floor-fails', {}),
    restsOnShape && remark('taken-for-tone', {}),
  ].filter((each) => typeof each === 'object');
}
