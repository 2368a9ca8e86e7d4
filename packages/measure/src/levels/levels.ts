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
import { type Columns, columnsOf, concatenate, worstOf } from './columns';
import { Positions } from './positions';
import { type Run, seenBand } from './runs';
import { serves, whyNoHighBound } from './suitability';

/** A requirement's limit in one run's own units, given all that is unknown of its scale and of the carrier. */
export interface Thresholds {
  /** A level at or under this is surely within the limit. */
  pass: Requirement;
  /** A level over this is surely over the limit. */
  fail: Requirement;
}

/** The levels at the filter positions of one requirement, and the runs that they come from. */
export interface Levels extends Columns {
  runs: Run[];
  /** The peak runs that fail by far more than their detector explains, where an RMS run replaced them. */
  overruled: Set<Run>;
}

/** What is kept of each position only until every run has had its say. */
interface Tally {
  byRms: Float64Array;
  /** The high bound, over its limit, of the run that gave the low bound. */
  ownHighRatio: Float64Array;
  /** Sums over the runs that each show a part of the filter. */
  partsRatio: Float64Array;
  partsMw: Float64Array;
}

// Readings of one noise floor differ by this much without contradicting each other.
const CONTRADICTION = fromDb(1);
// A peak detector reads noise at most about this much high.
const PEAK_OVER_MEAN = fromDb(15);
// Less than the step by which `Positions` probes past a run's end.
const EDGE_HZ = 0.5;
const BATCH = 16384;
// Enough positions to a bandwidth to draw the filter's shape.
const KEPT_PER_BANDWIDTH = 4;

function createWorkspace(): { scratch: Columns; tally: Tally } {
  const column = (): Float64Array => new Float64Array(BATCH);
  return {
    scratch: columnsOf(column),
    tally: { byRms: column(), ownHighRatio: column(), partsRatio: column(), partsMw: column() },
  };
}

// Fresh memory costs more than the arithmetic done in it, so one batch of room serves every call.
let workspace: ReturnType<typeof createWorkspace> | undefined;

/** A requirement's limit in mW where it is the same at every centre, as most are; NaN where it slopes. */
function flatLimitMw(requirement: Requirement): number {
  const flat = [requirement.absoluteDbm, requirement.relative?.limitDbc].every((line) => !line || line[0] === line[1]);
  return flat ? fromDb(limitDbmAt(requirement, requirement.centres.lowHz)) : NaN;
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

/** One run's say in one requirement. */
interface Witness {
  run: Run;
  bounds: Bounds;
  /** The centres whose filter it shows some of, and all of. */
  touched: Band;
  whole: Band;
  thresholds: Thresholds;
  canPass: boolean;
  /** True for a peak run under a mean limit, which an RMS run replaces. */
  replaceable: boolean;
}

function witnessOf(run: Run, requirement: Requirement, thresholds: Thresholds): Witness {
  const band = seenBand(run, requirement.filter.bandwidthHz);
  const reachHz = filterReachHz(requirement.filter) - EDGE_HZ;
  const canPass = !whyNoHighBound(run, requirement);
  return {
    run,
    bounds: new Bounds(run, requirement, requirement.centres),
    touched: { lowHz: band.lowHz - reachHz, highHz: band.highHz + reachHz },
    whole: reachesInto(run, requirement) ? centresWithin(band, requirement) : { lowHz: Infinity, highHz: 0 },
    thresholds,
    canPass,
    replaceable: readsHigh(run) && requirement.power === 'mean',
  };
}

function addRun(levels: Levels, tally: Tally, index: number, witness: Witness, uncertainty: number): void {
  const { centresHz, lowMw, highMw, lowRatio, highRatio, lowRun, highRun, seen } = levels;
  const { run, bounds, touched, whole, thresholds, canPass, replaceable } = witness;
  const flatPassMw = canPass ? flatLimitMw(thresholds.pass) : 0;
  const flatFailMw = flatLimitMw(thresholds.fail);
  const [start, end] = [lowerBound(centresHz, touched.lowHz), lowerBound(centresHz, touched.highHz)];
  const isRms = run.detector === 'rms' && !run.hold;
  const several = levels.runs.length > 1;
  for (let k = start; k < end; k++) {
    const centreHz = centresHz[k];
    bounds.moveTo(centresHz, k);
    const low = bounds.low / uncertainty;
    const high = bounds.high * uncertainty;
    const passesAtMw = Number.isNaN(flatPassMw) ? fromDb(limitDbmAt(thresholds.pass, centreHz)) : flatPassMw;
    const overHigh = passesAtMw ? high / passesAtMw : Infinity;
    const isWhole = centreHz >= whole.lowHz && centreHz <= whole.highHz;
    const overLow = low / (Number.isNaN(flatFailMw) ? fromDb(limitDbmAt(thresholds.fail, centreHz)) : flatFailMw);
    if (replaceable && tally.byRms[k]) {
      if (overLow > 1 && overLow > highRatio[k] * PEAK_OVER_MEAN) levels.overruled.add(run);
    } else if (overLow > lowRatio[k] || lowMw[k] === 0) {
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
function bridgeJunctions(levels: Levels, tally: Tally, covered: Band[]): void {
  for (const { lowHz, highHz } of covered) {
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
  const witnesses = runs.map((run) => witnessOf(run, requirement, thresholdsFor(run)));
  const usable = witnesses.filter(({ run, canPass }) => canPass && reachesInto(run, requirement) && !isBlind(run));
  const covered = mergeBands(usable.map(({ run }) => seenBand(run, requirement.filter.bandwidthHz))).map((band) =>
    centresWithin(band, requirement),
  );

  const positions = new Positions(requirement, runs);
  workspace ??= createWorkspace();
  const { scratch, tally } = workspace;
  const kept: Columns[] = [];
  const overruled = new Set<Run>();
  for (let count = positions.fill(scratch.centresHz); count > 0; count = positions.fill(scratch.centresHz)) {
    const batch = { runs, overruled, ...columnsOf((name) => scratch[name].subarray(0, count)) };
    for (const column of [
      batch.lowMw,
      batch.highMw,
      batch.lowRatio,
      batch.lowRun,
      batch.highRun,
      batch.seen,
      ...Object.values(tally),
    ])
      column.fill(0, 0, count);
    batch.highRatio.fill(Infinity);
    for (const [index, witness] of witnesses.entries()) addRun(batch, tally, index, witness, fromDb(uncertaintyDb));
    if (runs.length > 1) {
      bridgeJunctions(batch, tally, covered);
      settleContradictions(batch, tally);
    }
    const worthThinning = !requirement.stepHz && (count === BATCH || kept.length > 0);
    kept.push(worstOf(batch, count, worthThinning ? requirement.filter.bandwidthHz / KEPT_PER_BANDWIDTH : 0));
  }
  return { runs, overruled, ...columnsOf((name) => concatenate(kept.map((each) => each[name]))) };
}
