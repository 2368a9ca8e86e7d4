import { filterReachHz, lowerBound, type Requirement } from '@imt/core';
import { type Run, seenBand } from '../spectrum/runs';
import { compareRbw } from '../spectrum/spectrum';

/** Rising frequencies, each moved by `byHz`. */
interface Series {
  frequenciesHz: Float64Array;
  byHz: number;
  /** Only every so-many-th is given. */
  stride: number;
  /** The next one to give, and its index. */
  nextHz: number;
  at: number;
}

const MANY_POINTS = 50;
// Among more series than this, an even grid with this many positions to the narrowest bandwidth may have fewer.
const MANY_SERIES = 32;
const GRID_PER_BANDWIDTH = 32;

function evenly(lowHz: number, stepHz: number, count: number): Float64Array {
  return new Float64Array(Math.max(count, 0)).map((_, i) => lowHz + i * stepHz);
}

/**
 * The power in a sliding filter changes course only where its centre meets a point or its edge meets a cell's edge,
 * so the worst position is among these.
 */
function seriesFor({ centres, stepHz, filter }: Requirement, runs: Run[]): Series[] {
  const lowHz = centres.lowHz + Number(centres.lowOpen);
  const highHz = Math.max(lowHz, centres.highHz - Number(centres.highOpen));
  const series = (all: Float64Array, byHz = 0, stride = 1): Series => {
    const frequenciesHz = all.subarray(lowerBound(all, lowHz - byHz), lowerBound(all, highHz - byHz + 1e-4));
    return { frequenciesHz, byHz, stride, nextHz: (frequenciesHz[0] ?? Infinity) + byHz, at: 0 };
  };
  if (stepHz) return [series(evenly(lowHz, stepHz, Math.round((highHz - lowHz) / stepHz) + 1))];
  const reachHz = filterReachHz(filter);
  const ends = [lowHz, highHz];
  const all: Series[] = [];
  for (const run of lowHz < highHz ? runs : []) {
    // The last filters that the run shows whole, and the first that it does not.
    const seen = seenBand(run, filter.bandwidthHz);
    ends.push(seen.lowHz + reachHz - 1, seen.lowHz + reachHz, seen.highHz - reachHz, seen.highHz - reachHz + 1);
    if (filter.rollOff) {
      // A shaped filter's output is smooth, and each position costs a pass over its cells.
      const fineHz = filter.bandwidthHz / 100;
      const fromHz = Math.max(seen.lowHz - reachHz, lowHz);
      all.push(series(evenly(fromHz, fineHz, Math.ceil((Math.min(seen.highHz + reachHz, highHz) - fromHz) / fineHz))));
      continue;
    }
    // A bucket counts in full as soon as the filter touches it.
    if (run.sparse || (run.binned && compareRbw(run, filter.bandwidthHz) !== 'narrower'))
      all.push(series(run.edgesHz, 1 - reachHz));
    if (filter.bandwidthHz < 8 * Math.max(run.rbwHz, run.stepHz)) all.push(series(run.frequenciesHz));
    if (run.sparse || (run.binned && run.detector !== 'peak') || compareRbw(run, filter.bandwidthHz) === 'narrower') {
      // Nothing can change over a small part of the RBW, however many points lie in it.
      const stride = Math.max(1, Math.floor(Math.min(run.rbwHz, filter.bandwidthHz) / 8 / run.stepHz));
      all.push(series(run.edgesHz, -reachHz, stride));
      // Under a filter that holds very many points, the other edge's positions lie so close that they say nothing new.
      if (run.sparse || filter.bandwidthHz < MANY_POINTS * run.rbwHz) all.push(series(run.edgesHz, reachHz, stride));
    }
  }
  const own = distinct(all);
  const grid = own.length > MANY_SERIES ? gridFor(own, runs, filter.bandwidthHz) : undefined;
  return [series(Float64Array.from(ends).sort()), ...(grid ? [series(grid)] : own)];
}

/**
 * An even grid in place of many series, if it is the shorter. Each input is judged at the positions of all, so overlapping
 * inputs on different grids would take a time that grows with the square of their number.
 */
function gridFor(all: Series[], runs: Run[], bandwidthHz: number): Float64Array | undefined {
  let stepHz = bandwidthHz / GRID_PER_BANDWIDTH;
  for (const run of runs) stepHz = Math.min(stepHz, run.rbwHz / GRID_PER_BANDWIDTH, run.stepHz / 2);
  let [lowHz, highHz, count] = [Infinity, -Infinity, 0];
  for (const { frequenciesHz, byHz, stride } of all) {
    if (frequenciesHz.length === 0) continue;
    lowHz = Math.min(lowHz, frequenciesHz[0] + byHz);
    highHz = Math.max(highHz, frequenciesHz[frequenciesHz.length - 1] + byHz);
    count += frequenciesHz.length / stride;
  }
  const steps = Math.ceil((highHz - lowHz) / stepHz);
  return steps > 0 && steps < count ? evenly(lowHz, (highHz - lowHz) / steps, steps + 1) : undefined;
}

/** Repeated sweeps have the same points, and merging them all would take a time that grows with the square of their number. */
function distinct(all: Series[]): Series[] {
  const firsts = new Map<string, Series>();
  return all.filter((series) => {
    const { frequenciesHz, nextHz, byHz, stride } = series;
    const key = [frequenciesHz.length, nextHz, byHz, stride].join();
    const first = firsts.get(key);
    if (!first) firsts.set(key, series);
    return !first?.frequenciesHz.every((hz, i) => hz === frequenciesHz[i]);
  });
}

/** The filter centres to try for a requirement, in rising order and a batch at a time. */
export class Positions {
  private readonly waiting: Series[];
  private readonly active: Series[] = [];
  private lastHz = -Infinity;

  constructor(requirement: Requirement, runs: Run[]) {
    this.waiting = seriesFor(requirement, runs)
      .filter(({ nextHz }) => nextHz < Infinity)
      .sort((a, b) => b.nextHz - a.nextHz);
  }

  /** Puts the next centres into `batch`, and returns how many there are. */
  fill(batch: Float64Array): number {
    const { waiting } = this;
    let count = 0;
    while (count < batch.length && (waiting.length > 0 || this.active.length > 0)) {
      let first = waiting.length ? waiting[waiting.length - 1] : this.active[0];
      for (let i = 0; i < this.active.length; i++) if (this.active[i].nextHz < first.nextHz) first = this.active[i];
      if (first.at === 0) this.active.push(waiting.pop() as Series);
      count = this.take(first, batch, count);
      if (first.at >= first.frequenciesHz.length) this.active.splice(this.active.indexOf(first), 1);
    }
    return count;
  }

  /** Adds the centres of the lowest series to the `count` in `batch`, until another series is lower. Returns the new count. */
  private take(series: Series, batch: Float64Array, count: number): number {
    const { frequenciesHz, byHz, stride } = series;
    const { waiting, active } = this;
    let untilHz = waiting.length > 0 ? waiting[waiting.length - 1].nextHz : Infinity;
    for (let i = 0; i < active.length; i++) if (active[i] !== series) untilHz = Math.min(untilHz, active[i].nextHz);
    let { at } = series;
    let { lastHz } = this;
    for (; at < frequenciesHz.length && count < batch.length; at += stride) {
      const hz = frequenciesHz[at] + byHz;
      if (hz > untilHz) break;
      if (hz > lastHz) batch[count++] = lastHz = hz;
    }
    series.at = at;
    if (at < frequenciesHz.length) series.nextHz = frequenciesHz[at] + byHz;
    this.lastHz = lastHz;
    return count;
  }
}
