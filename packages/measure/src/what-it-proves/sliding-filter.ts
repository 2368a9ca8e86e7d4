import { filterReachHz, type Requirement } from '@imt/core';
import { integrate } from '../spectrum/integrate';
import type { Run } from '../spectrum/runs';
import { RangeSum, SlidingMax } from '../spectrum/windows';

/** Filters are cut off here, because an analyzer's own response at 0 Hz fills what lies below. */
export const LOWEST_HZ = 9e3;
/** Frequencies closer than this are the same. */
const SAME_HZ = 1e-3;

/** A requirement's filter as it moves upward over some powers, one for each point of a run. */
export class SlidingFilter {
  /** The cells that hold the filter's lower edge, its centre and its upper edge. */
  first = 0;
  middle = 0;
  last = 0;
  centreHz = NaN;
  evenMw = NaN;
  /** How far the filter is flat to either side of its centre. */
  readonly flatHz: number;

  private readonly reachHz: number;
  // Runs and filters come in many shapes, which makes their fields slow to read.
  private readonly frequenciesHz: Float64Array;
  private readonly edgesHz: Float64Array;
  private readonly noiseBandwidthHz: number;
  private readonly isShaped: boolean;
  private readonly isRaster: boolean;
  private lowHz = NaN;
  private highHz = NaN;
  private sums: RangeSum | undefined;
  private inside: SlidingMax | undefined;
  private touched: SlidingMax | undefined;

  constructor(
    private readonly run: Run,
    private readonly powersMw: Float64Array,
    private readonly target: Pick<Requirement, 'filter' | 'stepHz'>,
  ) {
    this.frequenciesHz = run.frequenciesHz;
    this.edgesHz = run.edgesHz;
    this.noiseBandwidthHz = run.noiseBandwidthHz;
    this.isShaped = Boolean(target.filter.rollOff);
    this.isRaster = target.stepHz !== undefined;
    this.reachHz = filterReachHz(target.filter);
    this.flatHz = target.filter.bandwidthHz - this.reachHz;
  }

  /** Moves to one of `centresHz`, which must not be below the last one. */
  moveTo(centresHz: Float64Array, index: number): void {
    // This runs millions of times, and a fraction passed to a method is allocated where a field is not.
    const centreHz = centresHz[index];
    this.centreHz = centreHz;
    const { edgesHz } = this;
    const lastCell = edgesHz.length - 2;
    this.lowHz = Math.max(centreHz - this.reachHz, LOWEST_HZ, edgesHz[0]);
    this.highHz = Math.max(Math.min(centreHz + this.reachHz, edgesHz[lastCell + 1]), this.lowHz);
    while (this.first < lastCell && edgesHz[this.first + 1] <= this.lowHz + SAME_HZ) this.first++;
    while (this.middle < lastCell && edgesHz[this.middle + 1] <= centreHz) this.middle++;
    if (this.last < this.first) this.last = this.first;
    while (this.last < lastCell && edgesHz[this.last + 1] < this.highHz - SAME_HZ) this.last++;
  }

  /** Whether the filter is on a raster, and a point lies on its centre. */
  isOnPoint(): boolean {
    return this.isRaster && Math.abs(this.frequenciesHz[this.middle] - this.centreHz) <= 0.02 * this.run.rbwHz;
  }

  /** Whether the filter's centre lies within the run. */
  isOnRun(): boolean {
    const { edgesHz, middle } = this;
    const halfCellHz = (edgesHz[middle + 1] - edgesHz[middle]) / 2;
    return Math.abs(this.frequenciesHz[middle] - this.centreHz) <= Math.max(this.flatHz, halfCellHz + SAME_HZ);
  }

  /** The power of the cell that holds the filter's centre; 0 where the centre lies beyond the run. */
  atCentre(): number {
    return this.isOnRun() ? this.powersMw[this.middle] : 0;
  }

  /** The largest power among the points in the filter's flat part. */
  largestInside(): number {
    const { frequenciesHz } = this;
    let start = this.first;
    let end = this.last + 1;
    while (start < end && frequenciesHz[start] < Math.max(this.centreHz - this.flatHz, LOWEST_HZ)) start++;
    while (end > start && frequenciesHz[end - 1] > this.centreHz + this.flatHz) end--;
    this.inside ??= new SlidingMax(this.powersMw);
    return end > start ? this.inside.over(start, end) : 0;
  }

  /** The largest power among the cells that the filter touches. */
  largestTouched(): number {
    this.touched ??= new SlidingMax(this.powersMw);
    return this.touched.over(this.first, this.last + 1);
  }

  /** What `integrate` gives, in constant time for a rectangular filter. */
  sum(how: 'even' | 'least' | 'most'): number {
    const { powersMw, edgesHz, noiseBandwidthHz, first, last, lowHz, highHz } = this;
    if (this.isShaped) return integrate(this.run, powersMw, this.target.filter, this.centreHz, how);
    if (how === 'even') {
      this.sumEvenly();
      return this.evenMw;
    }
    this.sums ??= new RangeSum(powersMw, edgesHz);
    if (how === 'most') return this.sums.over(first, last + 1) / noiseBandwidthHz;
    const start = edgesHz[first] >= lowHz - SAME_HZ ? first : first + 1;
    return this.sums.over(start, edgesHz[last + 1] <= highHz + SAME_HZ ? last + 1 : last) / noiseBandwidthHz;
  }

  /** Puts the `even` sum in `evenMw`. A fine sweep needs it millions of times, and a fraction that is returned is allocated. */
  sumEvenly(): void {
    const { powersMw, edgesHz, first, last, lowHz, highHz } = this;
    if (this.isShaped) this.evenMw = this.sum('even');
    else if (first === last) this.evenMw = (powersMw[first] * (highHz - lowHz)) / this.noiseBandwidthHz;
    else {
      this.sums ??= new RangeSum(powersMw, edgesHz);
      const ends = powersMw[first] * (edgesHz[first + 1] - lowHz) + powersMw[last] * (highHz - edgesHz[last]);
      this.evenMw = (ends + this.sums.over(first + 1, last)) / this.noiseBandwidthHz;
    }
  }
}
