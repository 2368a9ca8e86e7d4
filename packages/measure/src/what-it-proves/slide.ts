import { type Band, filterReachHz, fromDb, limitDbmAt, lowerBound, type Requirement } from '@imt/core';
import { type Run, seenBand } from '../spectrum/runs';
import { type Columns, copyHigh } from './columns';
import type { Evidence } from './evidence';
import { HighBound } from './high-bound';
import { LowBound } from './low-bound';
import { placeHz } from './own-share';
import { LOWEST_HZ } from './sliding-filter';
import { whyNoHighBound } from './suitability';

// Readings of one emission differ by this much without contradicting each other.
const CONTRADICTION = fromDb(3);
// Regrowth comes in flashes, which a peak detector reads this much higher still than it does noise.
const UNSETTLED = fromDb(6);
// A margin that is less than this too wide is not worth a low bound.
const NOTABLE = fromDb(1);
// Less than the step by which `Positions` probes past a run's end.
const EDGE_HZ = 0.5;

function isFlat({ absoluteDbm, relative }: Requirement): boolean {
  return [absoluteDbm, relative?.limitDbc].every((line) => !line || line[0] === line[1]);
}

/** A limit in mW by the filter's centre. Most are the same at every centre. */
function limitMw(requirement: Requirement): (centreHz: number) => number {
  const flatMw = fromDb(limitDbmAt(requirement, requirement.centres.lowHz));
  return isFlat(requirement) ? () => flatMw : (centreHz) => fromDb(limitDbmAt(requirement, centreHz));
}

/** The centres at which all of the filter that has to be seen lies in `band`. */
export function centresWithin(band: Band, { span, filter }: Requirement): Band {
  const reachHz = filterReachHz(filter);
  const [lowHz, highHz] = [band.lowHz - EDGE_HZ, band.highHz + EDGE_HZ];
  return {
    lowHz: lowHz <= Math.max(span.lowHz, LOWEST_HZ) ? -Infinity : lowHz + reachHz,
    highHz: highHz >= span.highHz ? Infinity : highHz - reachHz,
  };
}

/** A sweep that only ends on a row's boundary has not measured that row. */
export function reachesInto({ frequenciesHz }: Run, { span, stepHz }: Requirement): boolean {
  return (
    stepHz !== undefined || (frequenciesHz[0] < span.highHz && frequenciesHz[frequenciesHz.length - 1] > span.lowHz)
  );
}

/** The centres at which a run shows all of a requirement's filter. */
export function wholeCentres(run: Run, requirement: Requirement): Band {
  const band = seenBand(run, requirement.filter.bandwidthHz);
  return reachesInto(run, requirement) ? centresWithin(band, requirement) : { lowHz: Infinity, highHz: 0 };
}

/** One run as the filter slides over it. */
export class Slide {
  /** The centres whose filter it shows some of, and all of. */
  readonly touched: Band;
  readonly whole: Band;
  readonly canPass: boolean;

  private readonly high: HighBound;
  private readonly passMw: (centreHz: number) => number;
  private readonly failMw: (centreHz: number) => number;
  /** The positions of the batch in hand at which it reads over the limit. */
  private readonly over: number[] = [];
  private readonly overHighsMw: number[] = [];

  constructor(
    readonly evidence: Evidence,
    private readonly index: number,
    private readonly requirement: Requirement,
    private readonly uncertainty: number,
  ) {
    const { run } = evidence;
    const band = seenBand(run, requirement.filter.bandwidthHz);
    const reachHz = filterReachHz(requirement.filter) - EDGE_HZ;
    this.touched = { lowHz: band.lowHz - reachHz, highHz: band.highHz + reachHz };
    this.whole = wholeCentres(run, requirement);
    this.canPass = !whyNoHighBound(run, requirement);
    this.high = new HighBound(run, requirement, requirement.centres);
    this.passMw = this.canPass ? limitMw(evidence.pass) : () => 0;
    this.failMw = run.noFail ? () => Infinity : limitMw(evidence.fail);
  }

  /** Enters its high bounds from position `start` up to `end`. Of a capture's spectra, every one has to pass. */
  raise(one: Columns, centresHz: Float64Array, start: number, end: number, isFirst: boolean): void {
    const { high, uncertainty } = this;
    const { estimateMw, highMw, highRatio, highRun } = one;
    this.over.length = this.overHighsMw.length = 0;
    const slopes = !isFlat(this.requirement);
    let passesAtMw = NaN;
    let failsAtMw = NaN;
    for (let k = start; k < end; k++) {
      // This runs millions of times, and each call allocates its result.
      if (slopes || k === start) {
        passesAtMw = this.passMw(centresHz[k]);
        failsAtMw = this.failMw(centresHz[k]);
      }
      high.moveTo(centresHz, k);
      const mw = high.high * uncertainty;
      const ratio = passesAtMw ? mw / passesAtMw : Infinity;
      if ((mw < Infinity ? high.high : high.estimate) > failsAtMw) {
        this.over.push(k);
        this.overHighsMw.push(mw);
      }
      if (!isFirst && ratio <= highRatio[k]) continue;
      estimateMw[k] = high.estimate;
      highMw[k] = mw;
      highRatio[k] = ratio;
      highRun[k] = this.index;
    }
  }

  /** Enters its low bounds where it reads over the limit. The high bounds of all inputs must be in `all`. */
  prove(all: Columns): void {
    const { over, requirement, evidence } = this;
    if (over.length === 0) return;
    const { centresHz, lowRatio, highRatio, highRun } = all;
    const centres = { lowHz: centresHz[over[0]], highHz: centresHz[over[over.length - 1]] };
    const low = new LowBound(evidence.run, requirement, centres, evidence.surroundings);
    // Power that may lie anywhere in a band fails only where all of that band is over the limit.
    const halfHz = placeHz(evidence.run, requirement);
    const within = (hz: number): number =>
      Math.max(requirement.centres.lowHz, Math.min(hz, requirement.centres.highHz));
    for (const [i, k] of over.entries()) {
      low.moveTo(centresHz, k);
      const overMw =
        Math.max(this.failMw(within(centresHz[k] - halfHz)), this.failMw(within(centresHz[k] + halfHz))) *
        this.uncertainty;
      const readsLower = highRun[k] !== this.index && highRatio[k] < low.alone / overMw;
      // Narrow noise, such as a harmonic in a wide RBW, has the shape of a tone. Another input may show that it could be that.
      const explainedMw = overMw * Math.min(1, highRatio[k] * CONTRADICTION);
      const mayBeNoise = readsLower && low.overruled > overMw && low.asNoise <= explainedMw;
      const mw = mayBeNoise ? low.asNoise : readsLower ? low.overruled : low.alone;
      const ratio = mw / overMw;
      if (this.canPass && ratio <= 1 && (mayBeNoise || ratio > highRatio[k] * UNSETTLED)) {
        // The other input saw much less than this one surely did, so it does not speak for this one's time.
        all.highMw[k] = all.estimateMw[k] = this.overHighsMw[i];
        highRatio[k] = this.overHighsMw[i] / this.passMw(centresHz[k]);
        all.lowRun[k] = highRun[k];
        highRun[k] = this.index;
        all.differs[k] = 1;
        continue;
      }
      if (!(ratio > Math.max(1, lowRatio[k]))) continue;
      lowRatio[k] = ratio;
      all.lowRun[k] = this.index;
      all.failMw[k] = low.shown / this.uncertainty;
      all.failExcess[k] = low.shown / mw;
      all.differs[k] = Number(highRatio[k] <= 1 && ratio > highRatio[k] * CONTRADICTION);
    }
    over.length = 0;
  }

  /**
   * Where it passes but surely shows more than another input does, the margin is its own. `loosest` has the highest
   * bounds that pass, so this changes no status.
   */
  narrowMargins(all: Columns, loosest: Columns, centresHz: Float64Array): void {
    const { requirement, evidence, touched } = this;
    if (evidence.run.noFail) return;
    const own: number[] = [];
    for (let k = lowerBound(centresHz, touched.lowHz); centresHz[k] < touched.highHz; k++)
      if (loosest.highRun[k] === this.index && loosest.highRatio[k] > NOTABLE * all.highRatio[k]) own.push(k);
    if (own.length === 0) return;
    const centres = { lowHz: centresHz[own[0]], highHz: centresHz[own[own.length - 1]] };
    const low = new LowBound(evidence.run, requirement, centres, evidence.surroundings);
    for (const k of own) {
      low.moveTo(centresHz, k);
      if (low.overruled / this.failMw(centresHz[k]) > all.highRatio[k]) copyHigh(loosest, all, k);
    }
  }
}
