import { fromDb, type Requirement } from '@imt/core';
import type { Power } from '../what-was-measured/carrier-power';
import type { Evidence } from './evidence';
import { HighBound } from './high-bound';
import { type Explanation, LowBound } from './low-bound';
import { whyNoHighBound } from './suitability';

/** What one run proves of one filter position, in the run's own units, and why its low bound is under its reading. */
export function boundsAt(
  { run, surroundings }: Evidence,
  requirement: Requirement,
  centreHz: number,
  uncertaintyDb = 0,
): Power & { explanation?: Explanation } {
  const [centres, centresHz] = [{ lowHz: centreHz, highHz: centreHz }, Float64Array.of(centreHz)];
  const [high, low] = [new HighBound(run, requirement, centres), new LowBound(run, requirement, centres, surroundings)];
  high.moveTo(centresHz, 0);
  low.moveTo(centresHz, 0);
  const uncertainty = fromDb(uncertaintyDb);
  // A tone just inside a filter's edge counts in full in the low bound, though the reading at the centre is lower.
  const provenMw = run.noFail ? 0 : Math.min(low.alone, high.high);
  return {
    estimate: Math.max(high.estimate, provenMw),
    low: provenMw / uncertainty,
    high: whyNoHighBound(run, requirement) ? Infinity : high.high * uncertainty,
    explanation: low.explain(high.estimate),
  };
}
