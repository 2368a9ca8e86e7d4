import { formatFrequency } from '@imt/core';
import { formatTime, type PlannedSweep, type SweepPlan } from '@imt/measure';
import { describeOutOfReach } from '@imt/report';

/** The headings of a table of planned sweeps. One that starts with `#` is over numbers. */
export const SWEEP_HEADINGS = [
  '#Start',
  '#Stop',
  '#RBW',
  '#Points',
  'Detector',
  '#Dwell',
  '#Time',
  'Gate',
  '#Floor dBm/Hz',
  'Notch',
  'Measures',
] as const;

function counted(sweeps: number): string {
  return sweeps === 1 ? '1 sweep' : `${sweeps} sweeps`;
}

/** A planned sweep as the cells under `SWEEP_HEADINGS`. */
export function sweepCells(sweep: PlannedSweep): string[] {
  return [
    formatFrequency(sweep.startHz, 9),
    formatFrequency(sweep.stopHz, 9),
    formatFrequency(sweep.rbwHz),
    String(sweep.points),
    sweep.detector === 'rms' ? 'RMS' : 'peak',
    formatTime(sweep.dwellS, 2),
    `${sweep.timeS} s`,
    sweep.gated ? 'gated' : '',
    String(sweep.noiseFloorDbmPerHz ?? ''),
    sweep.notch ? 'likely' : '',
    sweep.measures.join(', '),
  ];
}

/** A plan in words: how long it takes, and how to follow its table. Options are marked as in a `Remark`. */
export function describePlan(plan: SweepPlan): { headline: string; notes: string[] } {
  const { sweeps, timeS } = plan;
  const any = (test: (sweep: PlannedSweep) => boolean): boolean => sweeps.some(test);
  const gated = any((sweep) => sweep.gated);
  const notes = [
    ...describeOutOfReach(plan),
    sweeps.length > 0 &&
      'Use a 3 dB Gaussian filter, a VBW of 3 RBW or more, and one sweep in clear/write. On a Keysight analyzer, RMS is the average detector with the average type set to power.',
    sweeps.length > 0 &&
      "The floor is the most noise that the bench may have: the analyzer's own, plus its attenuation and the path loss.",
    any(({ needsNoiseFloor = false }) => needsNoiseFloor) &&
      `A floor is over a limit, and may be the analyzer's or the transmitter's. If it stays, measure the analyzer's own noise with its input terminated, and give that in {{noiseFloorDbmPerHz}}.`,
    gated && 'Take the gated sweeps during the bursts only, and check them with {{gated}}.',
    any(({ detector, points, startHz, stopHz, rbwHz }) => detector === 'peak' && stopHz - startHz > rbwHz * points) &&
      'If a peak sweep leaves something open, the check names a short RMS sweep that settles it.',
    any(({ notch }) => notch) &&
      'Where a notch is likely, the floor lies too far under the carrier for most analyzers. Take the carrier out with a notch or a filter, and then lower the attenuation.',
    any(({ startHz }) => startHz < 10e6) &&
      'Below 10 MHz most analyzers need DC coupling. Make sure first that the line carries no DC.',
  ];
  return {
    headline: sweeps.length
      ? `${counted(sweeps.length)}, about ${formatTime(timeS, 2)} of sweep time${gated ? ', not counting the time with the gate shut' : ''}.`
      : 'There is nothing to sweep.',
    notes: notes.filter((note) => note !== false),
  };
}
