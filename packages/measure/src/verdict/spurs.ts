import { fromDb, limitDbmAt, limitLine, lowerBound, nearest } from '@imt/core';
import type { Spur } from '../result';
import { OwnShare } from '../what-it-proves/own-share';
import { type Assessment, failsAt, readingAt } from './assessment';

const MOST_SPURS = 10;
// As in an analyzer's peak table: a peak rises and falls by this much.
const EXCURSION = fromDb(6);

interface Peak {
  hz: number;
  strength: number;
}

/** Adds a peak to the strongest few, of which no two share a filter. */
function keepStrongest(peaks: Peak[], peak: Peak, bandwidthHz: number): void {
  const neighbour = peaks.findIndex(({ hz }) => Math.abs(hz - peak.hz) < bandwidthHz);
  if (neighbour >= 0 && peaks[neighbour].strength >= peak.strength) return;
  peaks[neighbour >= 0 ? neighbour : Math.min(peaks.length, MOST_SPURS - 1)] = peak;
  peaks.sort((a, b) => b.strength - a.strength);
}

/** The index of the top of each peak from point `start` up to `end`. */
function topsOf(powersMw: Float64Array, start: number, end: number): number[] {
  const tops: number[] = [];
  let trough = Infinity;
  let top = -1;
  for (let i = start; i < end; i++) {
    const mw = powersMw[i];
    if (top >= 0 && mw * EXCURSION < powersMw[top]) {
      tops.push(top);
      trough = mw;
      top = -1;
    } else if (mw > (top >= 0 ? powersMw[top] : trough * EXCURSION)) top = i;
    else if (mw < trough) trough = mw;
  }
  return tops;
}

function spursOf(assessment: Assessment): Spur[] {
  const { id, requirement, levels } = assessment;
  const { span, filter, centres } = requirement;
  const peaks: Peak[] = [];
  const lowestLimitMw = fromDb(Math.min(...limitLine(requirement).map(({ limitDbm }) => limitDbm)));
  for (const { run, surroundings } of levels.evidence) {
    const { frequenciesHz, powersMw } = run;
    const share = new OwnShare(run, requirement, surroundings.neighbours);
    const start = lowerBound(frequenciesHz, span.lowHz - filter.bandwidthHz);
    const end = lowerBound(frequenciesHz, span.highHz + filter.bandwidthHz);
    for (const top of topsOf(powersMw, start, end)) {
      // Noise has a peak every few points, and nearly all are too weak to look at further.
      const weakest = peaks.length < MOST_SPURS ? 0 : peaks[MOST_SPURS - 1].strength;
      const hz = frequenciesHz[top];
      if (!(powersMw[top] > weakest * lowestLimitMw && hz >= span.lowHz && hz <= span.highHz)) continue;
      const limitDbm = limitDbmAt(requirement, Math.min(Math.max(hz, centres.lowHz), centres.highHz));
      const strength = powersMw[top] / fromDb(limitDbm);
      if (strength > weakest && share.at(top) > powersMw[top] / 2)
        keepStrongest(peaks, { hz, strength }, filter.bandwidthHz);
    }
  }
  return peaks.flatMap(({ hz }) => {
    const k = nearest(levels.centresHz, hz);
    if (Math.abs(levels.centresHz[k] - hz) > filter.bandwidthHz / 2 || !(levels.seen[k] || failsAt(levels, k)))
      return [];
    return { resultId: id, ...readingAt(assessment, k), frequencyHz: hz, bandwidthHz: filter.bandwidthHz };
  });
}

/** The peaks nearest to a mask or spurious limit, each against the limit that it comes nearest to. */
export function worstSpurs(assessments: Assessment[]): Spur[] {
  const marginOf = ({ marginDb, limitDbm, measuredDbm }: Spur): number =>
    marginDb ?? (limitDbm ?? 1e3) - (measuredDbm ?? 0);
  return assessments
    .filter(({ requirement }) => requirement.kind === 'mask' || requirement.kind === 'spurious')
    .flatMap(spursOf)
    .sort((a, b) => marginOf(a) - marginOf(b))
    .filter((spur, index, all) => all.findIndex((other) => other.frequencyHz === spur.frequencyHz) === index)
    .slice(0, MOST_SPURS);
}
