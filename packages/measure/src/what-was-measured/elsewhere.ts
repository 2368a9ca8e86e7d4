import { type ResolvedLimits, toDb } from '@imt/core';
import { isSeen, isWhole, type Observation } from './observation';
import { isCoarse, narrowestCarrierHz } from './sighting';
import { findSignals, type Signal } from './signals';

/** A carrier that is not in its channel, and the run that shows it. */
export interface Stray {
  run: Observation;
  signal: Signal;
}

// A signal this near to the stated power is the carrier, wherever it lies.
const NEAR_STATED_DB = 6;
// No unwanted emission is this strong, unless it is a tone. Where an input finds the channel empty, a tone counts too.
const STRONG_DBM = 10;
// With the channel empty and no power stated, less will do; and less again in the input that finds it empty.
const UNSTATED_DBM = -10;
const BESIDE_CHANNEL_DBM = -40;

/** The strongest signal of a run, if it could be the carrier. `isMissed` says that some input finds the channel empty. */
function strayIn(
  run: Observation,
  { carriers }: ResolvedLimits,
  statedDbm: number | undefined,
  isMissed: boolean,
): Stray[] {
  const signals = findSignals(run, { lowHz: 10 * run.rbwHz, highHz: Infinity }, narrowestCarrierHz(carriers));
  const signal = signals.find(({ modulated }) => modulated || isCoarse(run, carriers));
  if (!signal) return [];
  const isBesideChannel = signal.modulated && isSeen(run, 'absent');
  if (run.scale.low === 0) return isBesideChannel ? [{ run, signal }] : [];
  const leastDbm = Math.min(
    (statedDbm ?? Infinity) - NEAR_STATED_DB,
    isMissed || (signal.modulated && statedDbm === undefined) ? STRONG_DBM : Infinity,
    isMissed && statedDbm === undefined ? UNSTATED_DBM : Infinity,
    isBesideChannel ? BESIDE_CHANNEL_DBM : Infinity,
  );
  return toDb(signal.powerMw) > leastDbm ? [{ run, signal }] : [];
}

/** The carrier, where the inputs show it off centre or on another frequency. `isThere` says that one shows it in its channel. */
export function carrierElsewhere(
  runs: Observation[],
  limits: ResolvedLimits,
  statedDbm: number | undefined,
  isThere: boolean,
): Stray | undefined {
  const misplaced = runs.find((run) => isSeen(run, 'misplaced'));
  if (misplaced) {
    // A coarse sweep may show the carrier in its channel, where a fine one shows that it is off centre.
    const isAsFine = (run: Observation): boolean => run.rbwHz + run.stepHz <= misplaced.rbwHz + misplaced.stepHz;
    return runs.some((run) => isSeen(run, 'present') && isAsFine(run))
      ? undefined
      : { run: misplaced, signal: misplaced.sighting.carriers[0] };
  }
  if (isThere) return undefined;
  const isMissed = runs.some((run) => isSeen(run, 'absent'));
  const strays = runs
    .filter((run) => isWhole(run) && !run.notched)
    .flatMap((run) => strayIn(run, limits, statedDbm, isMissed));
  return strays.sort((a, b) => b.signal.powerMw - a.signal.powerMw)[0];
}
