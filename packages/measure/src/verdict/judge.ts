import { type Band, filterReachHz, formatLevel, fromDb, limitDbmAt, lowerBound, nearest } from '@imt/core';
import type { Levels } from '../levels/levels';
import type { Reading, Result, Status } from '../result';
import { type Assessment, isOver, readingAt, runAt, shownMw } from './assessment';
import { failureAdvice, openReasons, sweepAdvice } from './reasons';

// Positions whose margins differ by less than this are equally bad.
const TIE = fromDb(0.005);

function coverageOf({ requirement, levels: { centresHz, seen } }: Assessment): number {
  if (requirement.stepHz || seen.length === 1) return seen.reduce((sum, share) => sum + share, 0) / seen.length;
  let missedHz = 0;
  for (let k = 1; k < seen.length; k++)
    missedHz += (1 - Math.min(seen[k - 1], seen[k])) * (centresHz[k] - centresHz[k - 1]);
  return Math.max(0, 1 - missedHz / (centresHz[seen.length - 1] - centresHz[0]));
}

function unseenBands({ requirement: { span, filter }, levels: { centresHz, seen } }: Assessment): Band[] {
  const reachHz = filterReachHz(filter);
  const bands: Band[] = [];
  for (let k = seen.indexOf(0); k >= 0; k = seen.indexOf(0, k + 1)) {
    const lowHz = k === 0 ? span.lowHz : Math.max(span.lowHz, centresHz[k] - reachHz);
    while (seen[k + 1] === 0) k++;
    const highHz = k === seen.length - 1 ? span.highHz : Math.min(span.highHz, centresHz[k] + reachHz);
    bands.push({ lowHz: Math.round(lowHz), highHz: Math.round(highHz) });
  }
  return bands;
}

function indexOfLargestFinite(values: Float64Array): number {
  let [index, largest] = [-1, -1];
  for (let k = 0; k < values.length; k++) {
    if (values[k] > largest && values[k] < Infinity) {
      index = k;
      largest = values[k];
    }
  }
  return index;
}

/** The position nearest to its limit among those seen, where none has a high bound. */
function loudestSeen({ levels, requirement }: Assessment): number {
  const ratios = levels.centresHz.map((hz, k) =>
    levels.seen[k] ? shownMw(levels, k) / fromDb(limitDbmAt(requirement, hz)) : NaN,
  );
  return indexOfLargestFinite(ratios);
}

function strongestPointHz(levels: Levels, k: number, reachHz: number): number | null {
  const run = runAt(levels, k);
  if (!run) return null;
  const { frequenciesHz, powersMw } = run;
  const centreHz = levels.centresHz[k];
  let best = nearest(frequenciesHz, centreHz);
  for (let i = lowerBound(frequenciesHz, centreHz - reachHz); frequenciesHz[i] <= centreHz + reachHz; i++) {
    if (powersMw[i] > powersMw[best]) best = i;
  }
  return frequenciesHz[best];
}

function worstPosition(assessment: Assessment): { status: Status; k: number; peakHz: number | null } {
  const { levels, requirement } = assessment;
  const lowest = indexOfLargestFinite(levels.lowRatio);
  const fails = isOver(levels.lowRatio[lowest]);
  const ratios = fails ? levels.lowRatio : levels.highRatio;
  let k = fails ? lowest : indexOfLargestFinite(ratios);
  const passes = k >= 0 && !isOver(ratios[k]) && !ratios.includes(Infinity);
  if (k < 0) k = loudestSeen(assessment);
  if (k < 0) return { status: 'not-measured', k, peakHz: null };
  const peakHz = strongestPointHz(levels, k, filterReachHz(requirement.filter));
  // Every filter that holds a tone reads the same, and the one centred on it is what an engineer looks for.
  const centred = nearest(levels.centresHz, peakHz ?? levels.centresHz[k]);
  if (
    ratios[centred] * TIE >= ratios[k] &&
    ratios[centred] <= ratios[k] &&
    ratios[k] < Infinity &&
    isOver(ratios[centred]) === isOver(ratios[k])
  )
    k = centred;
  return { status: fails ? 'fail' : passes ? 'pass' : 'inconclusive', k, peakHz };
}

const NO_READING: Reading = { frequencyHz: null, measuredDbm: null, limitDbm: null, marginDb: null };

/** The status of one requirement, its worst position, and what would settle it. */
export function judge(assessment: Assessment): Result {
  const { id, requirement, levels, excused } = assessment;
  const { kind, citation, row, side, span, filter, notes } = requirement;
  const { status, k, peakHz } = worstPosition(assessment);
  const reading = k < 0 ? NO_READING : readingAt(assessment, k);
  const unseen = unseenBands(assessment);
  const reasons =
    status === 'fail'
      ? [`${formatLevel(-(reading.marginDb ?? 0), 'dB')} over the limit.`, failureAdvice(assessment, runAt(levels, k))]
      : [...openReasons(assessment), unseen.length > 0 && sweepAdvice(unseen, filter.bandwidthHz)];
  return {
    id,
    kind,
    table: citation.table,
    status,
    ...reading,
    bandwidthHz: filter.bandwidthHz,
    power: requirement.power,
    coverage: coverageOf(assessment),
    reason: reasons.filter(Boolean).join(' ') || null,
    citation,
    row,
    side,
    span,
    unseen,
    peakHz,
    transients: levels.runs.some((run) => run.iq?.view === 'ramps'),
    exceptions: [...excused].sort((a, b) => a - b).map((position) => readingAt(assessment, position)),
    notes,
  };
}

/** The result for a row that applies but states no figure at this operating point. */
export function judgeUnstated(assessment: Assessment): Result {
  const reason = 'The table states no limit at this operating point, so nothing can pass or fail it.';
  return { ...judge(assessment), ...NO_READING, status: 'inconclusive', reason, peakHz: null };
}
