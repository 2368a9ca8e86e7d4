import { type Band, formatBand, formatFrequency } from '@imt/core';
import { compareRbw, isBlind } from '../levels/bounds';
import type { Run } from '../levels/runs';
import { whyNoHighBound } from '../levels/suitability';
import { EXACT, readsHigh } from '../spectrum';
import { type Assessment, isOver } from './assessment';
import { referenceOn } from './reference';

export function sweepAdvice(unseen: Band[], bandwidthHz: number): string {
  const listed = unseen
    .slice(0, 3)
    .map((band) => formatBand(band, 3))
    .join(', ');
  const more = unseen.length > 3 ? ` and ${unseen.length - 3} more ranges` : '';
  return `Sweep ${listed}${more} with an RBW of at most ${formatFrequency(bandwidthHz)}.`;
}

export function failureAdvice({ requirement }: Assessment, run: Run | undefined): string | undefined {
  if (!run || requirement.power === 'peak') return undefined;
  if (readsHigh(run)) return 'A peak or max-hold trace reads noise high: measure this again with an RMS detector.';
  return run.detector
    ? undefined
    : 'The detector is not stated, and a peak detector would read noise high: give --detector.';
}

/** Why a run that shows a filter whole leaves it open, and what would settle it. */
function whyOpen({ requirement, references, figureKnown }: Assessment, run: Run): string {
  const { bandwidthHz } = requirement.filter;
  const unsuitable = whyNoHighBound(run, requirement);
  if (unsuitable) return unsuitable;
  const spacing = `The points are ${formatFrequency(run.stepHz, 2)} apart, more than the ${formatFrequency(run.rbwHz, 2)} RBW`;
  if (isBlind(run))
    return `${spacing}, so most of the spectrum was not seen: use more points, or an RMS or a peak detector (--detector).`;
  if (run.scale.low === 0)
    return 'The input is not calibrated in dBm: give --full-scale, or --power if it holds the carrier.';
  const reference = referenceOn(run.scale, references);
  if (requirement.relative && !reference) {
    return 'The dBc reference is not known: give --power, or a trace of the carrier with a mean detector (--detector rms).';
  }
  if (run.scale !== EXACT)
    return 'A mean over bursts reads low by the duty cycle: measure during the bursts and give --gated, or give --duty.';
  if (!figureKnown) return 'The limit depends on the carrier power: give --power.';
  if (reference && reference.scale !== EXACT)
    return 'The carrier was read as a mean over bursts: give --power, --gated or --duty.';
  if (readsHigh(run) && requirement.power === 'mean')
    return 'A peak trace reads noise high, and its high bound is over the limit: measure with an RMS detector.';
  if (run.sparse) return `${spacing}, so the level is only bounded: use more points.`;
  if (compareRbw(run, bandwidthHz) === 'wider')
    return `The RBW is wider than the measurement bandwidth: use an RBW of at most ${formatFrequency(bandwidthHz)}.`;
  if (run.readsLowDb)
    return `Averaging may read ${run.readsLowDb} dB low: measure with an RMS detector and power averaging.`;
  if (reference && reference.high > 1.05 * reference.low)
    return 'The dBc reference is only bounded: give --power, or sweep the carrier more finely.';
  return 'The limit lies between the bounds: use a narrower RBW or more points, or lower the uncertainty or the noise floor.';
}

/** Why the positions that were seen do not all pass, without repeats. */
export function openReasons(assessment: Assessment): string[] {
  const { runs, seen, highRatio, highRun } = assessment.levels;
  const open = new Uint8Array(runs.length);
  for (let k = 0; k < seen.length; k++) if (seen[k] > 0 && isOver(highRatio[k])) open[highRun[k]] = 1;
  return [...new Set(runs.filter((_, index) => open[index]).map((run) => whyOpen(assessment, run)))];
}
