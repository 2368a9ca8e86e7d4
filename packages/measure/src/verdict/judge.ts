import { type Band, filterReachHz, fromDb, limitDbmAt, lowerBound, nearest, type Remark } from '@imt/core';
import { remark, worded } from '../remarks/remarks';
import type { Bounds, Reading, Result, Status } from '../result';
import { boundsAt } from '../what-it-proves/bounds-at';
import type { Context } from '../what-it-proves/evidence';
import type { Levels } from '../what-it-proves/levels';
import { type Assessment, evidenceAt, failsAt, inDbm, isOver, ratioAt, readingAt, shownMw } from './assessment';
import { failReasons, openReasons } from './reasons';

// Positions whose margins differ by less than this are equally bad.
const TIE = fromDb(0.005);
const MOST_OPEN_BANDS = 200;

export const NO_READING: Reading & Bounds = {
  frequencyHz: null,
  measuredDbm: null,
  limitDbm: null,
  marginDb: null,
  levelDbm: null,
  lowDbm: null,
  highDbm: null,
};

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

/** The centres at which a row does not pass. Where a ragged trace leaves very many, those that lie close are joined. */
function openBands({ requirement, levels: { centresHz, highRatio } }: Assessment): Band[] {
  const joinHz = Math.max(
    requirement.filter.bandwidthHz,
    (centresHz[centresHz.length - 1] - centresHz[0]) / MOST_OPEN_BANDS,
  );
  const bands: Band[] = [];
  // Between two positions that were tried, a sliding filter is settled only if both are.
  const beyond = requirement.stepHz ? 0 : 1;
  for (let k = 0; k < centresHz.length; k++) {
    if (!isOver(highRatio[k])) continue;
    const lowHz = centresHz[Math.max(k - beyond, 0)];
    while (k + 1 < centresHz.length && isOver(highRatio[k + 1])) k++;
    const highHz = centresHz[Math.min(k + beyond, centresHz.length - 1)];
    const last = bands.at(-1);
    if (last && lowHz - last.highHz <= joinHz) last.highHz = highHz;
    else bands.push({ lowHz, highHz });
  }
  return bands;
}

function indexOfLargestFinite(count: number, valueAt: (k: number) => number): number {
  let [index, largest] = [-1, -1];
  for (let k = 0; k < count; k++) {
    const value = valueAt(k);
    if (value > largest && value < Infinity) [index, largest] = [k, value];
  }
  return index;
}

function strongestPointHz(levels: Levels, k: number, reachHz: number): number {
  const { frequenciesHz, powersMw } = evidenceAt(levels, k).run;
  const centreHz = levels.centresHz[k];
  let best = nearest(frequenciesHz, centreHz);
  for (let i = lowerBound(frequenciesHz, centreHz - reachHz); frequenciesHz[i] <= centreHz + reachHz; i++)
    if (powersMw[i] > powersMw[best]) best = i;
  return frequenciesHz[best];
}

function statusOf({ lowRatio, highRatio, seen }: Levels): Status {
  if (lowRatio.some(isOver)) return 'fail';
  if (!highRatio.some(isOver)) return 'pass';
  return seen.some((share) => share > 0) ? 'inconclusive' : 'not-measured';
}

function worstPosition({ levels, requirement }: Assessment, status: Status): { k: number; peakHz: number } {
  const { centresHz, seen } = levels;
  const ratio = (k: number): number => (failsAt(levels, k) === (status === 'fail') ? ratioAt(levels, k) : NaN);
  let k = indexOfLargestFinite(seen.length, ratio);
  // Where no position has a high bound, the one nearest to its limit is shown.
  if (k < 0)
    k = indexOfLargestFinite(seen.length, (i) =>
      seen[i] ? shownMw(levels, i) / fromDb(limitDbmAt(requirement, centresHz[i])) : NaN,
    );
  if (k < 0) k = seen.findIndex((share) => share > 0);
  const peakHz = strongestPointHz(levels, k, filterReachHz(requirement.filter));
  // Every filter that holds a tone reads the same, and the one centred on it is what an engineer looks for.
  const centred = nearest(centresHz, peakHz);
  const isAsBad = ratio(centred) * TIE >= ratio(k) && ratio(centred) <= ratio(k) && ratio(k) < Infinity;
  return { k: isAsBad && isOver(ratio(centred)) === isOver(ratio(k)) ? centred : k, peakHz };
}

/** A result's reasons, as data and as one text. */
export function withReasons(remarks: Remark[], { options }: Context): Pick<Result, 'reason' | 'reasons'> {
  const reasons = worded(remarks, options.terms);
  return { reason: reasons.map(({ message }) => message).join(' ') || null, reasons };
}

/** The status of one requirement, its worst position, and what would settle it. */
export function judge(assessment: Assessment, context: Context): Result {
  const { id, requirement, levels, excused } = assessment;
  const { kind, citation, row, side, span, filter, notes } = requirement;
  const status = statusOf(levels);
  const worst = status === 'not-measured' ? undefined : worstPosition(assessment, status);
  const evidence = worst && evidenceAt(levels, worst.k);
  const bounds =
    worst && evidence && boundsAt(evidence, requirement, levels.centresHz[worst.k], context.options.uncertaintyDb);
  const unseen = unseenBands(assessment);
  return {
    id,
    kind,
    table: citation.table,
    status,
    ...(worst && evidence && bounds
      ? { ...readingAt(assessment, worst.k), ...inDbm(bounds, evidence.run.scale) }
      : NO_READING),
    bandwidthHz: filter.bandwidthHz,
    power: requirement.power,
    coverage: coverageOf(assessment),
    ...withReasons(
      worst && status === 'fail' ? failReasons(assessment, worst.k) : openReasons(assessment, unseen, context),
      context,
    ),
    citation,
    row,
    side,
    span,
    unseen,
    open: status === 'fail' ? [] : openBands(assessment),
    input: evidence?.run.input ?? null,
    when: evidence?.run.iq?.when ?? null,
    peakHz: worst?.peakHz ?? null,
    transients: levels.evidence.some(({ run }) => run.iq?.kind === 'ramps'),
    exceptions: [...excused].sort((a, b) => a - b).map((position) => readingAt(assessment, position)),
    notes,
  };
}

/** The result for a row that applies but states no figure at this operating point. */
export function judgeUnstated(assessment: Assessment, context: Context): Result {
  const reasons = withReasons([remark('unstated', {})], context);
  return { ...judge(assessment, context), ...NO_READING, status: 'inconclusive', ...reasons, open: [], peakHz: null };
}
