import {
  type Band,
  filterReachHz,
  fromDb,
  limitDbmAt,
  lowerBound,
  mergeBands,
  type Requirement,
  reachOf,
} from '@imt/core';
import { readsHigh } from '../spectrum';
import { Bounds, isBlind, LOWEST_HZ } from './bounds';
import { positionsFor } from './positions';
import { type Run, seenBand } from './runs';
import { serves, whyNoHighBound } from './suitability';

/** A requirement's limit in one run's own units, given all that is unknown of its scale and of the carrier. */
export interface Thresholds {
  /** A level at or under this is surely within the limit. */
  pass: Requirement;
  /** A level over this is surely over the limit. */
  fail: Requirement;
}

/** What all runs together say of each filter position of one requirement. */
export interface Levels {
  runs: Run[];
  centresHz: Float64Array;
  /** The bounds on the level, in mW. The high one is 0 where no run shows the whole filter. */
  lowMw: Float32Array;
  highMw: Float32Array;
  /** The bounds on the level over its limit: above 1 is over. */
  lowRatio: Float64Array;
  highRatio: Float64Array;
  /** The indices of the runs that gave the bounds. */
  lowRun: Int32Array;
  highRun: Int32Array;
  /** 1 where the whole filter was seen, 0 where it was not, and the share seen where the points leave gaps. */
  seen: Float32Array;
}

/** What is kept of each position only until every run has had its say. */
interface Tally {
  byRms: Uint8Array;
  /** The high bound, over its limit, of the run that gave the low bound. */
  ownHighRatio: Float64Array;
  /** Sums over the runs that each show a part of the filter. */
  partsRatio: Float64Array;
  partsMw: Float32Array;
}

// Readings of one noise floor differ by this much without contradicting each other.
const CONTRADICTION = fromDb(1);
// Less than the step by which `positionsFor` probes past a run's end.
const EDGE_HZ = 0.5;

function limitMw(requirement: Requirement): (hz: number) => number {
  const { centres } = requirement;
  const flatMw = fromDb(limitDbmAt(requirement, centres.lowHz));
  const flat = [requirement.absoluteDbm, requirement.relative?.limitDbc].every((line) => !line || line[0] === line[1]);
  return flat ? () => flatMw : (hz) => fromDb(limitDbmAt(requirement, hz));
}

/** The centres at which all of the filter that has to be seen lies in `band`. */
function centresWithin(band: Band, { span, filter }: Requirement): Band {
  const reachHz = filterReachHz(filter);
  const [lowHz, highHz] = [band.lowHz - EDGE_HZ, band.highHz + EDGE_HZ];
  return {
    lowHz: lowHz <= Math.max(span.lowHz, LOWEST_HZ) ? -Infinity : lowHz + reachHz,
    highHz: highHz >= span.highHz ? Infinity : highHz - reachHz,
  };
}

/** A sweep that only ends on a row's boundary has not measured that row. */
function reachesInto({ frequenciesHz }: Run, { span, stepHz }: Requirement): boolean {
  return (
    stepHz !== undefined || (frequenciesHz[0] < span.highHz && frequenciesHz[frequenciesHz.length - 1] > span.lowHz)
  );
}

function addRun(
  levels: Levels,
  tally: Tally,
  index: number,
  requirement: Requirement,
  thresholds: Thresholds,
  uncertainty: number,
): void {
  const { centresHz, lowMw, highMw, lowRatio, highRatio, lowRun, highRun, seen } = levels;
  const run = levels.runs[index];
  const band = seenBand(run, requirement.filter.bandwidthHz);
  const whole = reachesInto(run, requirement) ? centresWithin(band, requirement) : { lowHz: Infinity, highHz: 0 };
  const reachHz = filterReachHz(requirement.filter);
  const start = lowerBound(centresHz, band.lowHz - reachHz + EDGE_HZ);
  const end = lowerBound(centresHz, band.highHz + reachHz - EDGE_HZ);
  if (start >= end) return;
  const bounds = new Bounds(run, requirement, centresHz[start]);
  const [passMw, failMw] = [limitMw(thresholds.pass), limitMw(thresholds.fail)];
  const canPass = !whyNoHighBound(run, requirement);
  const replaceable = readsHigh(run) && requirement.power === 'mean';
  const isRms = run.detector === 'rms' && !run.hold;
  const several = levels.runs.length > 1;
  for (let k = start; k < end; k++) {
    const centreHz = centresHz[k];
    bounds.moveTo(centreHz);
    const low = bounds.low / uncertainty;
    const high = bounds.high * uncertainty;
    const passesAtMw = canPass ? passMw(centreHz) : 0;
    const overHigh = passesAtMw ? high / passesAtMw : Infinity;
    const isWhole = centreHz >= whole.lowHz && centreHz <= whole.highHz;
    const overLow = low / failMw(centreHz);
    if ((overLow > lowRatio[k] || lowMw[k] === 0) && !(replaceable && tally.byRms[k])) {
      lowRatio[k] = overLow;
      lowMw[k] = low;
      lowRun[k] = index;
      if (several) tally.ownHighRatio[k] = isWhole ? overHigh : Infinity;
    }
    if (isWhole) {
      if (overHigh < highRatio[k] || seen[k] === 0) {
        highRatio[k] = overHigh;
        highMw[k] = high;
        highRun[k] = index;
      }
      seen[k] = Math.max(seen[k], high === Infinity ? run.rbwHz / run.stepHz : 1);
      if (several && isRms && overHigh < Infinity) tally.byRms[k] = 1;
    } else if (several && canPass && !isBlind(run)) {
      tally.partsRatio[k] += overHigh;
      tally.partsMw[k] += high;
      if (seen[k] === 0) highRun[k] = index;
    }
  }
}

/** A filter across the junction of unlike sweeps holds no more than the sum of what each allows. */
function bridgeJunctions(levels: Levels, tally: Tally, requirement: Requirement): void {
  const usable = levels.runs.filter(
    (run) => reachesInto(run, requirement) && !isBlind(run) && !whyNoHighBound(run, requirement),
  );
  for (const band of mergeBands(usable.map((run) => seenBand(run, requirement.filter.bandwidthHz)))) {
    const { lowHz, highHz } = centresWithin(band, requirement);
    for (let k = lowerBound(levels.centresHz, lowHz); levels.centresHz[k] <= highHz; k++) {
      if (levels.seen[k] === 1 || tally.partsMw[k] === 0) continue;
      levels.highRatio[k] = tally.partsRatio[k];
      levels.highMw[k] = tally.partsMw[k];
      levels.seen[k] = 1;
    }
  }
}

/** Where one file's low bound is over another's high bound, the worse level counts. */
function settleContradictions(
  { lowRatio, highRatio, lowMw, highMw, lowRun, highRun }: Levels,
  { ownHighRatio }: Tally,
): void {
  for (let k = 0; k < lowRatio.length; k++) {
    if (lowRatio[k] <= highRatio[k]) continue;
    const ownHighCounts = lowRatio[k] > highRatio[k] * CONTRADICTION && ownHighRatio[k] < Infinity;
    highRatio[k] = ownHighCounts ? ownHighRatio[k] : lowRatio[k];
    highMw[k] = (lowMw[k] * highRatio[k]) / lowRatio[k];
    highRun[k] = lowRun[k];
  }
}

/** Slides a requirement's filter over all runs, and keeps the tightest bounds on offer at each position. */
export function levelsOf(
  requirement: Requirement,
  allRuns: Run[],
  thresholdsFor: (run: Run) => Thresholds,
  uncertaintyDb = 0,
): Levels {
  const reach = reachOf(requirement);
  const runs = allRuns
    .filter((run) => {
      const { lowHz, highHz } = seenBand(run, requirement.filter.bandwidthHz);
      return serves(run, requirement) && lowHz < reach.highHz && highHz > reach.lowHz;
    })
    // Mean runs go first, because an RMS measurement replaces a peak one.
    .sort((a, b) => Number(readsHigh(a)) - Number(readsHigh(b)));
  const centresHz = positionsFor(requirement, runs);
  const { length } = centresHz;
  const levels: Levels = {
    runs,
    centresHz,
    lowMw: new Float32Array(length),
    highMw: new Float32Array(length),
    lowRatio: new Float64Array(length),
    highRatio: new Float64Array(length).fill(Infinity),
    lowRun: new Int32Array(length),
    highRun: new Int32Array(length),
    seen: new Float32Array(length),
  };
  const tally: Tally = {
    byRms: new Uint8Array(length),
    ownHighRatio: new Float64Array(length),
    partsRatio: new Float64Array(length),
    partsMw: new Float32Array(length),
  };
  for (const [index, run] of runs.entries())
    addRun(levels, tally, index, requirement, thresholdsFor(run), fromDb(uncertaintyDb));
  if (runs.length > 1) {
    bridgeJunctions(levels, tally, requirement);
    settleContradictions(levels, tally);
  }
  return levels;
}
