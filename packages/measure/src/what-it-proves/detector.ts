import type { Requirement } from '@imt/core';
import { chanceFactor, looksFor, PEAK_OVER_MEAN, scatterDb } from '../spectrum/chance';
import type { Run } from '../spectrum/runs';
import { compareRbw, mayReadHigh, readsHigh } from '../spectrum/spectrum';

// One of a million readings of noise lies this many standard deviations high.
const SIGMAS = 5;
// Under this scatter in dB, an emission cannot read low at all of its points by more than an instrument's accuracy.
const SMOOTH_DB = 1;
// The highest of thousands of readings is five times its scatter high, so a fail allows for far less than that.
const EXACT_DB = 0.15;
const SHORT_TRACE = 200;

const scatters = new WeakMap<Run, number>();

function scatterOf(run: Run): number {
  const sigmaDb = scatters.get(run) ?? scatterDb(run);
  scatters.set(run, sigmaDb);
  return sigmaDb;
}

function isSingleLook({ detector, readsLowDb }: Run): boolean {
  return detector === 'sample' && !readsLowDb;
}

/** The number of independent points in a requirement's filter. */
function pointsIn({ rbwHz, stepHz }: Run, { filter }: Requirement): number {
  return Math.max(1, filter.bandwidthHz / Math.max(rbwHz, stepHz));
}

/** Whether a peak limit prescribes this run's RBW, and a sum of its readings. */
export function isPrescribed(run: Run, { peakRbwHz }: Requirement): boolean {
  return peakRbwHz !== undefined && compareRbw(run, peakRbwHz) === 'equal';
}

/** How far a ragged trace may read under noise in a filter by chance, as a ratio of 1 or more. */
export function chanceUnder(run: Run, requirement: Requirement): number {
  if (run.iq || readsHigh(run) || scatterOf(run) < SMOOTH_DB) return 1;
  // A sliding filter meets an emission at several points, and every one of them would have to read low.
  const slides = !requirement.stepHz && requirement.centres.lowHz < requirement.centres.highHz;
  return 1 / Math.max(0.01, chanceFactor(looksFor(scatterOf(run)) * pointsIn(run, requirement), slides ? -1.3 : -2.3));
}

/** How far a run's detector may read noise over its mean in a filter, as a ratio of 1 or more. */
export function chanceOver(run: Run, requirement: Requirement): number {
  if (requirement.power === 'peak' || run.iq) return 1;
  if (mayReadHigh(run)) return PEAK_OVER_MEAN;
  if (!isSingleLook(run) && scatterOf(run) < EXACT_DB) return 1;
  const points = run.sparse && run.detector !== 'rms' ? 1 : pointsIn(run, requirement);
  return chanceFactor((isSingleLook(run) ? 1 : looksFor(scatterOf(run))) * points, SIGMAS);
}

/** How far the noise in a few slots of a capture may lie over the transmitter's mean in such slots. */
export function chanceInPeriods({ iq }: Run, { filter }: Requirement): number {
  return iq?.when && iq.durationS ? chanceFactor(filter.bandwidthHz * iq.durationS, SIGMAS - 1) : 1;
}

/** How far a run's own floor may rise by chance in a filter, or at one point if it is `alone`. */
export function floorChance(run: Run, requirement: Requirement, alone: boolean): number {
  // The highest of many samples has a longer tail than its scatter suggests.
  const sigmaDb = scatterOf(run) * (mayReadHigh(run) ? 1.3 : 1);
  // A short trace shows too little of its scatter, but that of single samples is known.
  const looks = isSingleLook(run) && !run.hold && run.powersMw.length < SHORT_TRACE ? 1 : looksFor(sigmaDb);
  return chanceFactor(looks * (alone ? 1 : pointsIn(run, requirement)), SIGMAS);
}
