import { filterReachHz, lowerBound, type Requirement } from '@imt/core';
import { compareRbw } from './bounds';
import { type Run, seenBand } from './runs';

function merge(a: Float64Array, b: Float64Array): Float64Array {
  const merged = new Float64Array(a.length + b.length);
  let [i, j, count] = [0, 0, 0];
  while (i < a.length || j < b.length) {
    const next = j >= b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
    if (count === 0 || next > merged[count - 1]) merged[count++] = next;
  }
  return merged.subarray(0, count);
}

function mergeAll(lists: Float64Array[]): Float64Array {
  if (lists.length === 1) return lists[0];
  const half = lists.length >> 1;
  return merge(mergeAll(lists.slice(0, half)), mergeAll(lists.slice(half)));
}

function evenly(lowHz: number, stepHz: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => lowHz + i * stepHz);
}

/**
 * The filter centres to try, in rising order. The power in a sliding filter changes course only where its centre
 * meets a point or its edge meets a cell's edge, so the worst position is among these.
 */
export function positionsFor({ centres, stepHz, filter }: Requirement, runs: Run[]): Float64Array {
  if (stepHz) return evenly(centres.lowHz, stepHz, Math.round((centres.highHz - centres.lowHz) / stepHz) + 1);
  if (centres.lowHz === centres.highHz) return Float64Array.of(centres.lowHz);
  const lowHz = centres.lowHz + Number(centres.lowOpen);
  const highHz = centres.highHz - Number(centres.highOpen);
  const reachHz = filterReachHz(filter);
  const shifted = (frequenciesHz: Float64Array, byHz: number): Float64Array => {
    const part = frequenciesHz.slice(lowerBound(frequenciesHz, lowHz - byHz), lowerBound(frequenciesHz, highHz - byHz));
    for (let i = 0; i < part.length; i++) part[i] += byHz;
    return part;
  };
  const ends = [lowHz, highHz];
  const lists: Float64Array[] = [];
  for (const run of runs) {
    // The last filters that the run shows whole, and the first that it does not.
    const seen = seenBand(run, filter.bandwidthHz);
    ends.push(seen.lowHz + reachHz - 1, seen.lowHz + reachHz, seen.highHz - reachHz, seen.highHz - reachHz + 1);
    if (filter.rollOff) {
      // A shaped filter's output is smooth, and each position costs a pass over its cells.
      const fineHz = filter.bandwidthHz / 100;
      lists.push(
        shifted(evenly(seen.lowHz - reachHz, fineHz, Math.ceil((seen.highHz - seen.lowHz + 2 * reachHz) / fineHz)), 0),
      );
      continue;
    }
    if (filter.bandwidthHz < 8 * Math.max(run.rbwHz, run.stepHz)) lists.push(shifted(run.frequenciesHz, 0));
    if (run.sparse || (run.binned && run.detector !== 'peak') || compareRbw(run, filter.bandwidthHz) === 'narrower') {
      lists.push(shifted(run.edgesHz, -reachHz), shifted(run.edgesHz, reachHz));
    }
  }
  const inRange = Float64Array.from(new Set(ends.filter((hz) => hz >= lowHz && hz <= highHz))).sort();
  return mergeAll([inRange, ...lists]);
}
