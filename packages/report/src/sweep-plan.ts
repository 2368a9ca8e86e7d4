import { formatBand, formatFrequency } from '@imt/core';
import type { PlannedSweep, SweepPlan } from '@imt/measure';

/** How many sweeps a check's advice spells out. */
const MOST_ADVISED = 12;

/** A sentence for each band that a plan cannot reach. */
export function describeOutOfReach({ outOfReach: bands }: SweepPlan): string[] {
  const causes = {
    range: "is outside the analyzer's range",
    rbw: 'needs an RBW that the analyzer lacks',
    points: 'would take thousands of sweeps',
  };
  return bands.map((band) => `${formatBand(band, 3)} ${causes[band.cause]}, so the verdict cannot be a pass.`);
}

function sentenceOf(sweep: PlannedSweep): string {
  const { startHz, stopHz, rbwHz, points, detector, timeS, gated, noiseFloorDbmPerHz, notch } = sweep;
  const settings = [
    `RBW ${formatFrequency(rbwHz)}`,
    `${points} points`,
    detector === 'rms' ? 'RMS detector' : 'peak detector',
    `${timeS} s`,
    gated && 'gated',
    noiseFloorDbmPerHz !== null && `noise under ${noiseFloorDbmPerHz} dBm/Hz${notch ? ' (use a notch)' : ''}`,
  ];
  const then = sweep.needsNoiseFloor ? ' If the floor stays, it needs {{noiseFloorDbmPerHz}}.' : '';
  return `Sweep ${formatBand({ lowHz: startHz, highHz: stopHz }, 9)}: ${settings.filter(Boolean).join(', ')}.${then}`;
}

/** The sweeps that would settle a check, a line for each. Options are marked as in a `Remark`. */
export function sweepAdvice(plan: SweepPlan): string[] {
  const rest = plan.sweeps.length - MOST_ADVISED;
  // One more sentence is no longer than saying that it is left out.
  const shown = rest > 1 ? plan.sweeps.slice(0, MOST_ADVISED) : plan.sweeps;
  return [
    ...shown.map(sentenceOf),
    ...(rest > 1 ? [`After those, check again for the other ${rest} sweeps.`] : []),
    ...describeOutOfReach(plan),
  ];
}
