import type { ResolvedLimits } from '@imt/core';
import type { Result } from '../result';
import { planSweeps } from './plan';
import type { AnalyzerOptions, OpenRequirement, SweepPlan } from './types';

/** The reasons which say that a fit input was too coarse or too noisy. For any other, an ordinary sweep will do. */
const TOO_COARSE = [
  'at-the-limit',
  'between-bounds',
  'instrument-noise',
  'noise-adds',
  'points-too-few',
  'ragged',
  'rbw-too-wide',
  'reads-noise-high',
  'skirts',
];
const ABOUT_THE_CARRIER = ['reference-unknown', 'without-carrier', 'through-notch', 'power-unknown'];

function gives({ reasons = [] }: Result, codes: string[]): boolean {
  return reasons.some(({ code }) => codes.includes(code));
}

/** The strictest that a row's reasons ask for, of one figure. */
function strictest({ reasons = [] }: Result, codes: string[], figure: string): number | undefined {
  const asked = reasons.filter(({ code }) => codes.includes(code)).map(({ figures }) => figures?.[figure]);
  const numbers = asked.filter((value) => typeof value === 'number');
  return numbers.length ? Math.min(...numbers) : undefined;
}

/** What is open of a row, and how much stricter than its inputs a sweep of that must be. */
function openPartOf(row: Result): OpenRequirement {
  const { id, open = [], unseen, reasons = [] } = row;
  const isExhausted = reasons.length > 0 && reasons.every(({ code }) => code === 'at-the-limit');
  return {
    id,
    open: isExhausted ? [] : open,
    unseen: gives(row, TOO_COARSE) ? unseen : undefined,
    rbwHz: strictest(row, ['between-bounds', 'skirts'], 'rbwHz'),
    noiseFloorDbmPerHz: strictest(row, TOO_COARSE, 'neededDbmPerHz'),
    floorInDoubt: reasons.some(({ code, figures }) => code === 'instrument-noise' && !figures?.isStated),
  };
}

/** The sweeps that settle what some results leave open. */
export function planWhatIsLeft(
  results: readonly Result[],
  limits: ResolvedLimits,
  isCarrierMeasured: boolean,
  analyzer?: AnalyzerOptions,
): SweepPlan {
  const rows = results.filter(({ status }) => status === 'inconclusive' || status === 'not-measured');
  const left = rows.map(openPartOf);
  const widthIsOpen = rows.some(({ kind }) => kind === 'obw');
  const carrier = !isCarrierMeasured || widthIsOpen || rows.some((row) => gives(row, ABOUT_THE_CARRIER));
  return planSweeps(widthIsOpen ? limits : { ...limits, occupiedBandwidths: [] }, { ...analyzer, left, carrier });
}
