/** What all runs together say of some filter positions of one requirement. */
export interface Columns {
  centresHz: Float64Array;
  /** The best estimate of the level and its high bound, in mW. They are 0 where no run shows the whole filter. */
  estimateMw: Float64Array;
  highMw: Float64Array;
  /** The bounds on the level over its limit: above 1 is over. The low one is worked out only where a reading is over. */
  lowRatio: Float64Array;
  highRatio: Float64Array;
  /** The level to show where the low bound is over, in mW, and that level over the low bound. */
  failMw: Float64Array;
  failExcess: Float64Array;
  /** 1 where another input shows a much lower level. Where nothing fails, `lowRun` is that input. */
  differs: Float64Array;
  /** The indices of the runs that gave the bounds. */
  lowRun: Float64Array;
  highRun: Float64Array;
  /** 1 where the whole filter was seen, 0 where it was not, and the share seen where the points leave gaps. */
  seen: Float64Array;
}

const NAMES = [
  'centresHz',
  'estimateMw',
  'highMw',
  'lowRatio',
  'highRatio',
  'failMw',
  'failExcess',
  'differs',
  'lowRun',
  'highRun',
  'seen',
] as const;

export function columnsOf(make: (name: keyof Columns) => Float64Array): Columns {
  return Object.fromEntries(NAMES.map((name) => [name, make(name)])) as Record<keyof Columns, Float64Array>;
}

/** Copies the high bound at a position, with what goes with it. */
export function copyHigh(from: Columns, to: Columns, k: number): void {
  to.highRatio[k] = from.highRatio[k];
  to.highMw[k] = from.highMw[k];
  to.estimateMw[k] = from.estimateMw[k];
  to.highRun[k] = from.highRun[k];
}

function keep(kept: number[], k: number): void {
  if (k >= 0 && (kept.length === 0 || k > kept[kept.length - 1])) kept.push(k);
}

/**
 * The positions of a batch that are worth keeping: of those within `stepHz` of each other only the worst for each bound,
 * and every one at which what was seen changes. A fine sweep under a wide filter has millions that say nothing new.
 */
function worstPlaces(batch: Columns, count: number, stepHz: number): number[] {
  const { centresHz, lowRatio, highRatio, seen } = batch;
  const kept: number[] = [];
  for (let start = 0, end = 0; start < count; start = end) {
    const bounded = highRatio[start] < Infinity;
    let low = start;
    let high = start;
    for (end = start + 1; end < count && centresHz[end] - centresHz[start] < stepHz; end++) {
      if (seen[end] !== seen[start] || highRatio[end] < Infinity !== bounded) break;
      if (lowRatio[end] > lowRatio[low]) low = end;
      if (highRatio[end] > highRatio[high]) high = end;
    }
    const first = start === 0 || seen[start] !== seen[start - 1] ? start : -1;
    const last = end === count || seen[end] !== seen[start] ? end - 1 : -1;
    keep(kept, first);
    keep(kept, Math.min(low, high));
    keep(kept, Math.max(low, high));
    keep(kept, last);
  }
  return kept;
}

function picked(all: Float64Array, places: number[]): Float64Array {
  const column = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) column[i] = all[places[i]];
  return column;
}

/** A copy of the positions of a batch that are worth keeping, or of all where `stepHz` is 0. */
export function worstOf(batch: Columns, count: number, stepHz: number): Columns {
  if (stepHz === 0) return columnsOf((name) => batch[name].slice(0, count));
  const places = worstPlaces(batch, count, stepHz);
  return columnsOf((name) => picked(batch[name], places));
}
