import { type Band, fromDb, type Requirement, reachOf } from '@imt/core';
import { cellsOf, partOf, type Run } from '../spectrum/runs';
import { compareRbw } from '../spectrum/spectrum';
import { chanceUnder } from './detector';
import { SlidingFilter } from './sliding-filter';

/**
 * What a run reads in a filter as that moves upward, and the most that the transmitter can have there, in mW. The
 * bench only adds to a reading, so the high bound is the reading with an allowance for what the detector may miss.
 */
export class HighBound {
  estimate = NaN;
  high = NaN;

  private readonly run: Run;
  private readonly filter: SlidingFilter;
  private readonly bandwidthHz: number;
  private readonly rbw: ReturnType<typeof compareRbw>;
  private readonly readsLow: number;
  private readonly chance: number;
  // Runs come in many shapes, which makes their fields slow to read.
  private readonly powersMw: Float64Array;
  private readonly sparse: boolean;
  private readonly isTrace: boolean;

  /** `centres` is the band over which the filter's centre will move. */
  constructor(run: Run, requirement: Requirement, centres: Band) {
    this.bandwidthHz = requirement.filter.bandwidthHz;
    this.rbw = compareRbw(run, this.bandwidthHz);
    this.sparse = run.sparse;
    this.isTrace = !run.iq;
    this.readsLow = fromDb(run.readsLowDb);
    this.chance = chanceUnder(run, requirement);
    this.run = partOf(
      run,
      ...cellsOf(run, reachOf({ ...requirement, centres: { ...requirement.centres, ...centres } })),
    );
    this.powersMw = this.run.powersMw;
    this.filter = new SlidingFilter(this.run, this.powersMw, requirement);
  }

  moveTo(centresHz: Float64Array, index: number): void {
    const { filter } = this;
    filter.moveTo(centresHz, index);
    const onPoint = filter.isOnPoint();
    if (onPoint && this.rbw === 'equal') this.fromReading(true);
    else if (this.sparse) this.fromBuckets();
    else if (this.rbw === 'narrower') this.fromSum();
    else this.fromReading(onPoint);
    this.high *= this.readsLow * this.chance;
    if (this.isTrace) this.estimate *= this.readsLow;
  }

  private fromSum(): void {
    const { filter } = this;
    filter.sumEvenly();
    const centreMw = this.powersMw[filter.middle];
    this.estimate = this.high = centreMw > filter.evenMw && filter.isOnRun() ? centreMw : filter.evenMw;
  }

  private fromReading(onPoint: boolean): void {
    const { frequenciesHz, powersMw, edgesHz, rbwHz, binned, detector } = this.run;
    const i = this.filter.middle;
    this.estimate = this.high = powersMw[i];
    // A filter across two bins could hold all that either does.
    if (binned && detector !== 'peak') this.high = Math.max(this.high, this.filter.sum('most'));
    if (!this.isTrace && detector === 'peak') {
      // The filters of a peak search lie so close that the level between two of them is nearly straight in dB.
      const next = i + Math.sign(this.filter.centreHz - frequenciesHz[i]);
      const share = (this.filter.centreHz - frequenciesHz[i]) / (frequenciesHz[next] - frequenciesHz[i]);
      if (powersMw[next] > powersMw[i])
        this.estimate = this.high = powersMw[i] ** (1 - share) * powersMw[next] ** share;
    }
    if (onPoint || binned || detector === 'peak' || powersMw.length === 1) return;
    // A tone halfway between two points is this far down the Gaussian filter's skirt.
    const stepHz = 2 * Math.max(frequenciesHz[i] - edgesHz[i], edgesHz[i + 1] - frequenciesHz[i]);
    this.high *= fromDb(3 * (stepHz / rbwHz) ** 2);
  }

  private fromBuckets(): void {
    const { filter } = this;
    const { detector, noiseBandwidthHz } = this.run;
    if (detector === 'rms') {
      this.estimate = filter.sum('even');
      this.high = filter.sum('most');
    } else {
      this.estimate = filter.largestTouched();
      this.high = detector === 'peak' ? this.estimate * Math.max(1, this.bandwidthHz / noiseBandwidthHz) : Infinity;
    }
  }
}
