import { type Band, fromDb, lowerBound, nearest } from '@imt/core';
import { PEAK_OVER_MEAN } from '../spectrum/chance';
import type { Run } from '../spectrum/runs';
import { gaussianGain, mayReadHigh } from '../spectrum/spectrum';
import { RangeSum } from '../spectrum/windows';

/** A carrier as a source of leakage, in the units of some run. */
export interface Neighbour {
  /** The band that it may fill. */
  band: Band;
  /** The most that its power can be. */
  powerMw: number;
  /** The width over which that is spread; 0 where it is not known. */
  widthHz: number;
}

// An analyzer's own oscillator, which shows at 0 Hz, is no stronger than this.
const ZERO_HERTZ_MW = fromDb(30);
// A real filter is a little wider than its name.
const RBW_TOLERANCE = 1.05;
// A neighbour that is not this much stronger takes as much from a bin as it gives.
const STRONGER = 4;
// A receiver's I and Q are balanced well enough to put a carrier's image this far down.
const IMAGE = fromDb(-25);

const sums = new WeakMap<Run, RangeSum>();

/** What the carriers and the response at 0 Hz can put into a point through a Gaussian filter. */
export function gaussianLeakMw(run: Run, i: number, neighbours: Neighbour[]): number {
  const { frequenciesHz, edgesHz, noiseBandwidthHz } = run;
  const rbwHz = run.rbwHz * RBW_TOLERANCE;
  // A bucket takes in all that lies within its cell, unless the detector only samples.
  const [lowHz, highHz] =
    run.detector === 'sample' || run.binned ? [frequenciesHz[i], frequenciesHz[i]] : [edgesHz[i], edgesHz[i + 1]];
  let leakMw = !run.iq && lowHz < 6 * rbwHz ? ZERO_HERTZ_MW * gaussianGain(Math.max(lowHz, 0), rbwHz) : 0;
  const byDetector = mayReadHigh(run) || run.detector === 'sample' ? PEAK_OVER_MEAN : 1;
  for (const { band, powerMw, widthHz } of neighbours) {
    const distanceHz = Math.max(band.lowHz - highHz, lowHz - band.highHz, 0);
    if (distanceHz > 6 * rbwHz) continue;
    if (frequenciesHz[i] > band.lowHz && frequenciesHz[i] < band.highHz) return Infinity;
    // Noise that is spread over a band passes the filter's tail, which is narrower than its top.
    const share = Math.min(1, (noiseBandwidthHz * Math.min(0.5, (0.17 * rbwHz) / distanceHz)) / widthHz);
    leakMw += powerMw * share * gaussianGain(distanceHz, rbwHz) * byDetector;
  }
  return leakMw;
}

/** What the bins outside `reach` can put into an FFT bin, through its window's skirt. */
export function windowLeakMw(run: Run, skirt: (offsetHz: number) => number, i: number, reach: Band): number {
  const { frequenciesHz, powersMw, edgesHz, stepHz, noiseBandwidthHz } = run;
  const sum = sums.get(run) ?? new RangeSum(powersMw, edgesHz);
  sums.set(run, sum);
  const count = powersMw.length;
  let leakMw = 0;
  for (const side of [-1, 1]) {
    const outside = side < 0 ? lowerBound(frequenciesHz, reach.lowHz) - 1 : lowerBound(frequenciesHz, reach.highHz);
    // Each span of neighbours is a quarter longer than the last, and all its power counts from its near end.
    for (
      let near = Math.max(1, side * (outside - i)), far = 0;
      i + side * near >= 0 && i + side * near < count;
      near = far
    ) {
      far = Math.ceil(1.25 * near);
      const start = side < 0 ? Math.max(i - far + 1, 0) : i + near;
      const end = side < 0 ? i - near + 1 : Math.min(i + far, count);
      const areaMwHz = sum.over(start, end);
      if (areaMwHz > STRONGER * powersMw[i] * stepHz * (end - start))
        leakMw += (areaMwHz / noiseBandwidthHz) * skirt((near - 0.5) * stepHz);
    }
  }
  return leakMw;
}

/** What a receiver can mirror of a carrier into a bin on the other side of its centre. */
export function imageMw({ iq, frequenciesHz, powersMw }: Run, i: number, neighbours: Neighbour[]): number {
  const mirrorHz = 2 * (iq?.centreHz ?? NaN) - frequenciesHz[i];
  const isCarrier = neighbours.some(({ band }) => band.lowHz <= mirrorHz && mirrorHz <= band.highHz);
  return isCarrier ? IMAGE * powersMw[nearest(frequenciesHz, mirrorHz)] : 0;
}

/**
 * How far from a point the power that it reads lies, on average. Under a Gaussian filter that is the filter's variance
 * times the slope of the trace in nepers.
 */
export function originOffsetHz({ frequenciesHz, powersMw, rbwHz, stepHz }: Run, i: number): number {
  const apart = Math.max(1, Math.round(rbwHz / 2 / stepHz));
  const [below, above] = [Math.max(i - apart, 0), Math.min(i + apart, powersMw.length - 1)];
  const slope = Math.log(powersMw[above] / powersMw[below]) / (frequenciesHz[above] - frequenciesHz[below]);
  const middleHz = (frequenciesHz[above] + frequenciesHz[below]) / 2;
  const offsetHz = middleHz - frequenciesHz[i] + (slope * rbwHz ** 2) / (8 * Math.LN2);
  // A trace that ends on a steep rise does not show where the top is.
  const outward = Number(i + apart >= powersMw.length) - Number(i < apart);
  const isOpen = outward * slope * rbwHz > Math.log(4);
  return Number.isFinite(slope) ? offsetHz + (isOpen ? outward * rbwHz : 0) : 0;
}

/**
 * How much more a Gaussian filter reads on a slope than a rectangular one as wide, as a ratio. For a slope of x nepers
 * in one bandwidth, the first reads exp(x² / 16 ln 2) times the level at its centre, and the second sinh(x/2) / (x/2).
 */
export function slopeExcess({ frequenciesHz, powersMw, rbwHz, stepHz }: Run, i: number): number {
  const apart = Math.max(1, Math.round(rbwHz / 2 / stepHz));
  const [belowMw, aboveMw] = [powersMw[i - apart], powersMw[i + apart]];
  if (!((powersMw[i] - belowMw) * (aboveMw - powersMw[i]) > 0)) return 1;
  const x = (rbwHz * Math.log(aboveMw / belowMw)) / (frequenciesHz[i + apart] - frequenciesHz[i - apart]);
  return Math.exp(x ** 2 / (16 * Math.LN2)) / (Math.sinh(x / 2) / (x / 2)) || 1;
}

/** What a higher level at the edges of `reach` can put into a point near them, through a Gaussian filter. */
export function edgeLeakMw({ frequenciesHz, powersMw, rbwHz }: Run, i: number, reach: Band): number {
  let leakMw = 0;
  for (const [edgeHz, outward] of [
    [reach.lowHz, -1],
    [reach.highHz, 1],
  ]) {
    const insideHz = outward * (edgeHz - frequenciesHz[i]);
    if (insideHz > 3 * rbwHz) continue;
    const probe = nearest(frequenciesHz, frequenciesHz[i] + outward * Math.max(insideHz, rbwHz / 2));
    const [excessMw, apartHz] = [powersMw[probe] - powersMw[i], Math.abs(frequenciesHz[probe] - frequenciesHz[i])];
    // The excess is taken to come from just beyond the edge, which sets how much of it is left at the point.
    const beyondHz = Math.max(0, insideHz + 0.2 * rbwHz - apartHz);
    const left = gaussianGain(beyondHz + apartHz, rbwHz) / gaussianGain(beyondHz, rbwHz);
    if (excessMw > 0) leakMw += excessMw * Math.min(1, left / (1 - left));
  }
  return leakMw;
}
