import { formatFrequency, type Requirement } from '@imt/core';
import { holdsPeak } from '../spectrum';
import { compareRbw } from './bounds';
import type { Run } from './runs';

/** Whether a run has a say in a requirement. Of a capture's spectra, each peak spectrum is made for one bandwidth. */
export function serves(run: Run, { power, filter, peakRbwHz }: Requirement): boolean {
  if (run.iq?.view !== 'peak') return !run.iq || power === 'mean';
  return power === 'peak' && compareRbw(run, peakRbwHz ?? filter.bandwidthHz) === 'equal';
}

/** Why a run can set no high bound for a requirement, whatever it reads, and what to do instead. */
export function whyNoHighBound(run: Run, { power, filter, peakRbwHz }: Requirement): string | undefined {
  const { detector, hold, iq } = run;
  if (hold === 'min' || detector === 'negative-peak')
    return 'A min-hold or negative-peak trace hides emissions: measure with an RMS detector.';
  if (detector === 'normal' || detector === 'quasi-peak')
    return `A ${detector} detector can read under the true power: measure with an RMS or a peak detector.`;
  const neededHz = peakRbwHz ?? filter.bandwidthHz;
  if (iq && power === 'mean' && filter.bandwidthHz < iq.finestHz) {
    return `The capture, or its bursts, are too short to resolve ${formatFrequency(neededHz)}: record for longer.`;
  }
  if (power === 'peak' && !(holdsPeak(run) && compareRbw(run, neededHz) !== 'narrower')) {
    return `The limit is on peak power: measure with a peak detector and an RBW of ${formatFrequency(neededHz)}.`;
  }
  return undefined;
}
