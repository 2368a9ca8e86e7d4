import { type Band, filterReachHz, fromDb, type Requirement } from '@imt/core';
import { readsHigh } from '../spectrum';
import { integrate } from './integrate';
import { partOf, type Run } from './runs';
import { RangeSum, SlidingMax } from './windows';

/** What matters of a requirement to the power in its filter. */
export type Target = Pick<Requirement, 'filter' | 'stepHz' | 'peakRbwHz'>;

/** Filters are cut off here, because an analyzer's own response at 0 Hz fills what lies below. */
export const LOWEST_HZ = 9e3;
/** Frequencies closer than this are the same. */
export const SAME_HZ = 1e-3;

/** How a run's RBW compares with a bandwidth. Within 10% is equal. */
export function compareRbw({ rbwHz }: Run, bandwidthHz: number): 'narrower' | 'equal' | 'wider' {
  if (rbwHz < 0.9 * bandwidthHz) return 'narrower';
  return rbwHz > 1.1 * bandwidthHz ? 'wider' : 'equal';
}

/** Whether what lies between a run's points went unseen. */
export function isBlind(run: Run): boolean {
  return run.sparse && run.detector !== 'rms' && run.detector !== 'peak';
}

/** Bounds the power in a filter, in mW, as it moves upward over one run. Only the part inside the run is counted. */
export class Bounds {
  low = 0;
  high = 0;

  private readonly run: Run;
  private readonly reachHz: number;
  private readonly flatHz: number;
  private readonly rbw: ReturnType<typeof compareRbw>;
  /** True where a sum of readings is no low bound. */
  private readonly peakLike: boolean;
  /** What is left of a reading, at the least, in a filter narrower than the RBW. */
  private readonly narrowing: number;
  private readonly widening: number;
  private lowMax: SlidingMax | undefined;
  private highMax: SlidingMax | undefined;
  private lowSum: RangeSum | undefined;
  private highSum: RangeSum | undefined;
  // The filter's centre and edges, and the cells that hold them.
  private centreHz = 0;
  private lowHz = 0;
  private highHz = 0;
  private first = 0;
  private middle = 0;
  private last = 0;

  /** `centres` is the band over which the filter's centre will move. */
  constructor(
    run: Run,
    private readonly target: Target,
    centres: Band,
  ) {
    const { bandwidthHz } = target.filter;
    this.reachHz = filterReachHz(target.filter);
    this.flatHz = bandwidthHz - this.reachHz;
    this.rbw = compareRbw(run, bandwidthHz);
    const asPrescribed = target.peakRbwHz !== undefined && compareRbw(run, target.peakRbwHz) === 'equal';
    this.peakLike = readsHigh(run) && !asPrescribed;
    this.narrowing = this.rbw === 'wider' ? bandwidthHz / run.noiseBandwidthHz : 1;
    this.widening = fromDb(run.readsLowDb);
    this.run = partOf(run, { lowHz: centres.lowHz - this.reachHz, highHz: centres.highHz + this.reachHz });
  }

  /** Sets `low` and `high` for a filter on one of `centresHz`, which must not be below the last one. */
  moveTo(centresHz: Float64Array, index: number): void {
    // This runs millions of times, and a fraction passed to a method is allocated where a field is not.
    const centreHz = centresHz[index];
    this.centreHz = centreHz;
    const { run } = this;
    const { edgesHz } = run;
    const lastCell = edgesHz.length - 2;
    this.lowHz = Math.max(centreHz - this.reachHz, LOWEST_HZ, edgesHz[0]);
    this.highHz = Math.max(Math.min(centreHz + this.reachHz, edgesHz[lastCell + 1]), this.lowHz);
    while (this.first < lastCell && edgesHz[this.first + 1] <= this.lowHz + SAME_HZ) this.first++;
    while (this.middle < lastCell && edgesHz[this.middle + 1] <= centreHz) this.middle++;
    if (this.last < this.first) this.last = this.first;
    while (this.last < lastCell && edgesHz[this.last + 1] < this.highHz - SAME_HZ) this.last++;

    const onRaster =
      this.target.stepHz !== undefined && Math.abs(run.frequenciesHz[this.middle] - centreHz) <= 0.02 * run.rbwHz;
    if (onRaster && this.rbw === 'equal') this.fromReading(true);
    else if (run.sparse) this.fromBuckets();
    else if (this.rbw === 'narrower') this.fromSum();
    else this.fromReading(onRaster);
    this.high = Math.max(this.high * this.widening, this.low);
  }

  private fromReading(onRaster: boolean): void {
    const { centreHz } = this;
    const { frequenciesHz, powersMw, lowPowersMw, edgesHz, rbwHz, binned, detector } = this.run;
    const i = this.middle;
    const near = Math.abs(frequenciesHz[i] - centreHz) <= Math.max(this.flatHz, (edgesHz[i + 1] - edgesHz[i]) / 2);
    this.low = near ? lowPowersMw[i] * this.narrowing : 0;
    this.high = powersMw[i];
    // A filter across two bins could hold all that either does.
    if (binned && detector !== 'peak') this.high = Math.max(this.high, this.spread(powersMw, 'most'));
    if (onRaster || binned || detector === 'peak' || powersMw.length === 1) return;
    // A tone halfway between two points is this far down the Gaussian filter's skirt.
    const stepHz = 2 * Math.max(frequenciesHz[i] - edgesHz[i], edgesHz[i + 1] - frequenciesHz[i]);
    this.high *= fromDb(3 * (stepHz / rbwHz) ** 2);
  }

  private fromSum(): void {
    const { centreHz } = this;
    const { powersMw, lowPowersMw, edgesHz } = this.run;
    const i = this.middle;
    const inside = centreHz >= edgesHz[i] && centreHz <= edgesHz[i + 1];
    this.high = Math.max(this.spread(powersMw, 'even'), inside ? powersMw[i] : 0);
    if (this.peakLike) this.low = this.largestInside();
    else if (lowPowersMw === powersMw) this.low = this.high;
    else this.low = Math.max(this.spread(lowPowersMw, 'even'), inside ? lowPowersMw[i] : 0);
  }

  private fromBuckets(): void {
    const { powersMw, lowPowersMw, detector, noiseBandwidthHz } = this.run;
    this.low = detector === 'rms' && !this.peakLike ? this.spread(lowPowersMw, 'least') : this.largestInside();
    if (detector === 'rms') this.high = this.spread(powersMw, 'most');
    else if (detector === 'peak') {
      this.highMax ??= new SlidingMax(powersMw);
      this.high =
        this.highMax.over(this.first, this.last + 1) * Math.max(1, this.target.filter.bandwidthHz / noiseBandwidthHz);
    } else this.high = Infinity;
  }

  private largestInside(): number {
    const { centreHz } = this;
    const { frequenciesHz, lowPowersMw } = this.run;
    let start = this.first;
    let end = this.last + 1;
    while (start < end && frequenciesHz[start] < Math.max(centreHz - this.flatHz, LOWEST_HZ)) start++;
    while (end > start && frequenciesHz[end - 1] > centreHz + this.flatHz) end--;
    this.lowMax ??= new SlidingMax(lowPowersMw);
    return end > start ? this.lowMax.over(start, end) * this.narrowing : 0;
  }

  /** What `integrate` gives, in constant time for a rectangular filter. */
  private spread(powersMw: Float64Array, how: 'even' | 'least' | 'most'): number {
    const { run, first, last, lowHz, highHz } = this;
    if (this.target.filter.rollOff) return integrate(run, powersMw, this.target.filter, this.centreHz, how);
    const { edgesHz, noiseBandwidthHz } = run;
    this.highSum ??= new RangeSum(run.powersMw, edgesHz);
    this.lowSum ??= run.lowPowersMw === run.powersMw ? this.highSum : new RangeSum(run.lowPowersMw, edgesHz);
    const sum = powersMw === run.powersMw ? this.highSum : this.lowSum;
    if (how === 'most') return sum.over(first, last + 1) / noiseBandwidthHz;
    if (how === 'least') {
      const start = edgesHz[first] >= lowHz - SAME_HZ ? first : first + 1;
      return sum.over(start, edgesHz[last + 1] <= highHz + SAME_HZ ? last + 1 : last) / noiseBandwidthHz;
    }
    if (first === last) return (powersMw[first] * (highHz - lowHz)) / noiseBandwidthHz;
    const ends = powersMw[first] * (edgesHz[first + 1] - lowHz) + powersMw[last] * (highHz - edgesHz[last]);
    return (ends + sum.over(first + 1, last)) / noiseBandwidthHz;
  }
}
