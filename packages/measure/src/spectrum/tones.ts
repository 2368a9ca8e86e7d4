import { meanOf } from './floor';
import type { Run } from './runs';
import { mayReadHigh } from './spectrum';

/** A peak with the shape of the resolution filter itself. */
export interface Tone {
  /** The index of its highest point. */
  index: number;
  /** The level beside it. */
  besideMw: number;
}

// A tone stands this far over what is beside it. Single samples of noise scatter more, so they must show more.
const CLEAR = 10;
const CLEAR_OF_SAMPLES = 20;
// A hump of noise as wide as the filter is about this much wider than a tone.
const WIDEST = 1.3;

/** How many points a tone takes, from its top to where the filter has surely fallen by 20 dB. */
export function toneCells(run: Run): number {
  return Math.ceil((1.3 * run.rbwHz) / run.stepHz + (mayReadHigh(run) ? 1 : 0.5));
}

function meanBetween(powersMw: Float64Array, start: number, end: number): number {
  return meanOf(powersMw.subarray(Math.max(start, 0), Math.max(end, 0)));
}

/** Whether three samples lie on the Gaussian filter's curve, as noise does only by accident. */
function followsFilter({ powersMw, stepHz, rbwHz }: Run, i: number): boolean {
  const apart = Math.max(1, Math.round(rbwHz / 2 / stepHz));
  const bendDb = 10 * Math.log10((powersMw[i - apart] * powersMw[i + apart]) / powersMw[i] ** 2);
  return Math.abs(bendDb + 24 * ((apart * stepHz) / rbwHz) ** 2) < 1.5;
}

/** Whether the top of a peak bends down all the way, as a tone's does. Narrow noise under a peak detector is jagged. */
function isSmooth(body: Float64Array, topMw: number, besideMw: number): boolean {
  return body.every((mw, j) => {
    const bendDb = 10 * Math.log10((body[j - 1] * body[j + 1]) / mw ** 2);
    // The noise beside a tone adds to it as a voltage.
    return mw < topMw / 4 || !(bendDb > 0.2 + 5 * Math.sqrt(besideMw / mw));
  });
}

/** The points from `start` on that are `ratio` over both of those `cells` away. */
function standingClear(powersMw: Float64Array, start: number, cells: number, ratio: number): number[] {
  const found: number[] = [];
  for (let i = Math.max(start, cells); i + cells < powersMw.length; i++)
    if (powersMw[i] > ratio * powersMw[i - cells] && powersMw[i] > ratio * powersMw[i + cells]) found.push(i);
  return found;
}

/** The peaks from point `start` up to `end` that are no wider than the run can resolve. */
export function findTones(run: Run, start: number, end: number): Tone[] {
  const { powersMw, stepHz, noiseBandwidthHz } = run;
  const cells = toneCells(run);
  const sampled = run.detector === 'sample' && !run.hold;
  const clear = sampled ? CLEAR_OF_SAMPLES : CLEAR;
  // A peak bucket holds the top of the filter over its whole width, and two mean buckets can share one tone.
  const toneWidthHz = run.sparse ? noiseBandwidthHz + 2 * stepHz : noiseBandwidthHz + stepHz;
  const tones: Tone[] = [];
  for (const i of standingClear(powersMw.subarray(0, end + cells), start, cells, clear)) {
    const topMw = powersMw[i];
    const body = powersMw.subarray(i - cells, i + cells + 1);
    if (body.some((mw, j) => mw > topMw || (mw === topMw && j < cells))) continue;
    const besideMw = Math.max(
      meanBetween(powersMw, i - 2 * cells, i - cells + 1),
      meanBetween(powersMw, i + cells, i + 2 * cells + 1),
    );
    const widthHz = (body.reduce((sum, mw) => sum + Math.max(mw - besideMw, 0), 0) * stepHz) / topMw;
    if (topMw < clear * besideMw || widthHz > WIDEST * toneWidthHz) continue;
    const isPlain = sampled ? followsFilter(run, i) : !mayReadHigh(run) || isSmooth(body, topMw, besideMw);
    if (run.sparse || isPlain) tones.push({ index: i, besideMw });
  }
  return tones;
}

/** The points from `start` up to `end`, with each tone and its skirts replaced by the level beside them. */
export function withoutTones(run: Run, tones: Tone[], start: number, end: number): Float64Array {
  const { powersMw } = run;
  if (tones.length === 0) return powersMw.subarray(start, end);
  const bridged = powersMw.slice(start, end);
  const reach = Math.ceil(((run.skirt ? 8 : 3.2) * run.rbwHz) / run.stepHz) + 1;
  for (const { index } of tones) {
    for (const side of [-1, 1]) {
      const outerMw = powersMw[Math.max(0, Math.min(index + side * reach, powersMw.length - 1))];
      // The skirt falls all the way from the top. Where the level turns up again, something else begins.
      let edge = index + side * toneCells(run);
      while (Math.abs(edge - index) < reach && powersMw[edge] > 2 * outerMw) edge += side;
      const edgeMw = powersMw[edge] ?? outerMw;
      const [from, to] = side < 0 ? [edge + 1, index + 1] : [index, edge];
      bridged.fill(edgeMw, Math.max(from - start, 0), Math.max(to - start, 0));
    }
  }
  return bridged;
}
