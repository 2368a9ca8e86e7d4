import { type Band, filterReachHz, lowerBound, type Requirement, reachOf } from '@imt/core';
import { PEAK_OVER_MEAN } from '../spectrum/chance';
import { cellsOf, partOf, type Run } from '../spectrum/runs';
import { compareRbw, mayReadHigh, type Noise } from '../spectrum/spectrum';
import { findTones } from '../spectrum/tones';
import { chanceInPeriods, chanceOver, floorChance, isPrescribed } from './detector';
import { type Elsewhere, OwnShare } from './own-share';
import type { Neighbour } from './skirts';
import { SlidingFilter } from './sliding-filter';

/** What the low bound needs to know beside the run. */
export interface Surroundings {
  neighbours: Neighbour[];
  /**
   * Whose a featureless floor is, where nothing states the instrument's noise: the `instrument`'s at any level, its
   * only where `plausible`, or the `transmitter`'s.
   */
  floor: 'instrument' | 'plausible' | 'transmitter';
}

/** The part of the bench that explains the most of a reading. */
export type Explanation = Elsewhere | 'noise' | 'detector' | 'chance';

// Ripple on a floor is floor: a feature stands 6 dB over its troughs. Over a known noise, 3 dB will do.
export const OVER_FLOOR = 4;
const OVER_NOISE = 2;
const OTHER_SETTINGS = 100;

/** What is left of a run's readings in a filter as that moves upward, when all that the bench could explain is taken off. */
export class LowBound {
  /** The low bound in mW, where no other input says what the floor is. */
  alone = 0;
  /** The low bound where another input reads lower, which shows that a featureless floor was this instrument's. */
  overruled = 0;
  /** The same where what looks like a tone may be narrow noise, which a peak detector reads high. */
  asNoise = 0;
  /** The level to report if it fails: only what is known to be the bench's is taken off. */
  shown = 0;

  private readonly share: OwnShare;
  private readonly filter: SlidingFilter;
  /** The same filter over the plain tones alone, as read and less the level beside them. */
  private readonly tones: [read: SlidingFilter, net: SlidingFilter] | undefined;
  private readonly rbw: ReturnType<typeof compareRbw>;
  private readonly sums: boolean;
  private readonly chance: number;
  private readonly periods: number;
  private readonly floorChance: number;
  /** What a reading gives in the filter, at the least: as a tone, and as noise or as an impulse. */
  private readonly narrowing: number;
  private readonly spreading: number;
  private readings = 0;
  /** What one mW at every point would make `readings`. */
  private gain = 1;

  /** `centres` is the band over which the filter's centre will move. */
  constructor(
    private readonly run: Run,
    private readonly requirement: Requirement,
    centres: Band,
    private readonly surroundings: Surroundings,
  ) {
    const { bandwidthHz } = requirement.filter;
    const [start, end] = cellsOf(run, reachOf({ ...requirement, centres: { ...requirement.centres, ...centres } }));
    const part = partOf(run, start, end);
    this.share = new OwnShare(run, requirement, surroundings.neighbours);
    const ownMw = part.powersMw.map((_, i) => this.share.at(start + i));
    this.filter = new SlidingFilter(part, ownMw, requirement);
    this.tones = tonesIn(run, part, start, ownMw, requirement);
    this.rbw = compareRbw(run, bandwidthHz);
    // Peaks in neighbouring filters need not come at one time, so their sum is no peak in a wider one.
    this.sums = requirement.power === 'mean' || !mayReadHigh(run) || isPrescribed(run, requirement);
    this.chance = chanceOver(run, requirement);
    this.periods = chanceInPeriods(run, requirement);
    this.floorChance = floorChance(run, requirement, !this.sums || (run.sparse && run.detector !== 'rms'));
    this.narrowing = this.rbw === 'wider' ? bandwidthHz / run.noiseBandwidthHz : 1;
    this.spreading = mayReadHigh(run) || requirement.power === 'peak' ? this.narrowing ** 2 : this.narrowing;
  }

  moveTo(centresHz: Float64Array, index: number): void {
    this.filter.moveTo(centresHz, index);
    this.read();
    const { readings, gain, chance, tones, narrowing } = this;
    const { floorMw, knownMw, ceilingMw = Infinity, plausibleMw } = this.noiseAround(centresHz[index]);
    const byDetector = mayReadHigh(this.run) ? PEAK_OVER_MEAN : 1;
    // A peak detector raises the instrument's noise with the emission, where chance raises a mean reading alone.
    const less = (noiseMw: number): number =>
      Math.max(0, readings / chance - (noiseMw * gain) / (byDetector > 1 ? chance : 1));
    const over = (noiseMw: number, margin: number): number =>
      readings > noiseMw * gain * margin * this.floorChance ? less(noiseMw) / this.periods : 0;
    const assumedMw = { instrument: Infinity, plausible: plausibleMw, transmitter: 0 }[this.surroundings.floor];
    for (const filter of tones ?? []) filter.moveTo(centresHz, index);
    // A peak search has the limit's own Gaussian filter, which passes only a part of a tone beside its centre.
    const isSearch = this.run.iq?.kind === 'peak';
    const [toneMw, netToneMw] = tones?.map(
      (filter) => (isSearch ? filter.atCentre() : filter.largestInside()) * narrowing,
    ) ?? [0, 0];
    const overStated = over((knownMw ?? assumedMw) * byDetector, OVER_NOISE);
    // A floor far under the stated noise was measured with other settings, so that noise explains nothing in it.
    const isExplained = knownMw !== undefined && overStated === 0 && floorMw * OTHER_SETTINGS > knownMw;
    const overFloor = isExplained ? 0 : over(floorMw, OVER_FLOOR);
    this.asNoise = Math.max(
      netToneMw / Math.min(chance, byDetector),
      overFloor,
      over(ceilingMw * byDetector, OVER_NOISE),
    );
    this.overruled = Math.max(netToneMw, this.asNoise);
    this.alone = Math.max(this.overruled, overStated);
    const noiseMw = knownMw ?? 0;
    // A mean detector's reading is the best figure there is. Its scatter belongs in the bound alone.
    const likelyMw = byDetector > 1 || this.run.detector === 'sample' ? readings / chance : readings;
    this.shown = Math.max(this.alone, likelyMw - noiseMw * gain, toneMw - noiseMw * narrowing);
  }

  /** Why the low bound is well under `readMw`, which is what the run reads at the last position. */
  explain(readMw: number): Explanation | undefined {
    const { run, filter } = this;
    if (this.alone > 0.8 * readMw) return undefined;
    const halfHz = Math.max(filterReachHz(this.requirement.filter), run.stepHz);
    const [start, end] = [-halfHz, halfHz].map((byHz) => lowerBound(run.frequenciesHz, filter.centreHz + byHz));
    let strongest = Math.min(start, run.powersMw.length - 1);
    for (let i = start; i < end; i++) if (run.powersMw[i] > run.powersMw[strongest]) strongest = i;
    const isFloor =
      run.powersMw[strongest] <=
      run.noiseAt(filter.centreHz).floorMw * OVER_FLOOR * floorChance(run, this.requirement, true);
    this.share.at(strongest);
    if (this.share.cause && !isFloor) return this.share.cause;
    if (this.alone === 0 && (isFloor || this.readings > 0)) return 'noise';
    return this.chance > 1 ? 'detector' : this.periods > 1 ? 'chance' : this.share.cause;
  }

  /** The noise under a filter. Where two sweeps were joined within it, the noisier one counts. */
  private noiseAround(hz: number): Noise {
    const reachHz = filterReachHz(this.requirement.filter) + this.run.stepHz;
    const [below, above] = [this.run.noiseAt(hz - reachHz), this.run.noiseAt(hz + reachHz)];
    // Beyond the end of a path-loss table there is no figure.
    return below.floorMw > above.floorMw ? below : above.floorMw >= 0 ? above : this.run.noiseAt(hz);
  }

  private read(): void {
    const { filter, run, rbw, spreading } = this;
    const asNoise = this.requirement.filter.bandwidthHz / run.noiseBandwidthHz;
    this.gain = spreading;
    if (filter.isOnPoint() && rbw === 'equal') this.readings = filter.atCentre();
    else if (run.sparse && run.detector === 'rms' && !run.hold) {
      // Some filter in a wide bucket holds at least the bucket's mean.
      const isWide = run.stepHz >= this.requirement.filter.bandwidthHz;
      this.gain = asNoise;
      this.readings = isWide ? filter.atCentre() * asNoise : filter.sum('least');
    } else if (run.sparse || (rbw === 'narrower' && !this.sums)) this.readings = filter.largestInside() * spreading;
    else if (rbw === 'narrower') {
      this.gain = asNoise;
      this.readings = Math.max(filter.sum('even'), filter.atCentre());
    } else this.readings = filter.atCentre() * spreading;
  }
}

/** A filter over the plain tones of a part of a run, as read and less the level beside them. A wide bucket shows none plainly. */
function tonesIn(
  run: Run,
  part: Run,
  start: number,
  ownMw: Float64Array,
  requirement: Requirement,
): [SlidingFilter, SlidingFilter] | undefined {
  const found = run.stepHz > 2 * run.rbwHz ? [] : findTones(run, start, start + ownMw.length);
  if (found.length === 0) return undefined;
  const [readMw, netMw] = [0, 1].map(() => new Float64Array(ownMw.length));
  for (const { index, besideMw } of found) {
    const mw = ownMw[index - start];
    readMw[index - start] = mw;
    // A peak or a single sample adds the noise's voltage to the tone's.
    const addsVoltage = mayReadHigh(run) || run.detector === 'sample';
    netMw[index - start] =
      mw > besideMw ? (addsVoltage ? (Math.sqrt(mw) - Math.sqrt(besideMw)) ** 2 : mw - besideMw) : 0;
  }
  return [new SlidingFilter(part, readMw, requirement), new SlidingFilter(part, netMw, requirement)];
}
