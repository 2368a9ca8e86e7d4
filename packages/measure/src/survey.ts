import { formatFrequency, formatLevel, type Limits, toDb } from '@imt/core';
import { carrierWarning, occupiedBandwidthHz, powerWarning, showsCarrier, spansCarrier, totalPowerMw } from './carrier';
import type { Run } from './levels/runs';
import { EXACT, type Remarks } from './spectrum';

/** What the input shows of the carrier. */
export interface CarrierSurvey {
  /** The runs that show it, the finest first. */
  runs: Run[];
  /** Its total power while on, in dBm. */
  measuredDbm?: number;
  occupiedBandwidthHz?: number;
}

/** Looks for the carrier in every run, measures it, and warns of what is amiss. */
export function surveyCarrier(
  allRuns: Run[],
  limits: Limits,
  statedDbm: number | undefined,
  { warnings }: Remarks,
): CarrierSurvey {
  const spanning = allRuns.filter((run) => spansCarrier(run, limits));
  for (const warning of spanning.map((run) => carrierWarning(run, limits))) if (warning) warnings.add(warning);
  if (limits.point.state !== 'on') return { runs: [] };
  if (spanning.length === 0 && allRuns.some((run) => run.iq)) {
    warnings.add(
      `No capture holds the carrier at ${formatFrequency(limits.point.carrierHz)}. Check --carrier, unless that is meant.`,
    );
  }
  const shown = spanning
    .filter((run) => showsCarrier(run, limits))
    .map((run) => ({ run, totalMw: totalPowerMw(run, limits) ?? 0 }))
    // Between equally fine runs the weaker carrier goes first, because it sets the stricter dBc limits.
    .sort((a, b) => Math.max(a.run.rbwHz, a.run.stepHz) - Math.max(b.run.rbwHz, b.run.stepHz) || a.totalMw - b.totalMw);
  const totals = shown.filter(({ totalMw }) => totalMw > 0);
  const exact = totals.find(({ run }) => run.scale === EXACT);
  const other =
    exact && totals.find(({ run, totalMw }) => run.scale === EXACT && Math.abs(toDb(totalMw / exact.totalMw)) > 1);
  if (other) {
    const [used, unused] = [exact, other].map(({ run, totalMw }) => `${formatLevel(toDb(totalMw))} in ${run.file}`);
    warnings.add(
      `The carrier is ${used} and ${unused}. The files make one measurement, which takes the first; --each judges them apart.`,
    );
  }
  const inDbm = exact ?? totals.find(({ run }) => run.scale.low > 0);
  const warning = inDbm && statedDbm !== undefined && powerWarning(inDbm.run, toDb(inDbm.totalMw), statedDbm);
  if (warning) warnings.add(warning);
  return {
    runs: shown.map(({ run }) => run),
    measuredDbm: exact && toDb(exact.totalMw),
    occupiedBandwidthHz: totals[0] && occupiedBandwidthHz(totals[0].run, limits),
  };
}
