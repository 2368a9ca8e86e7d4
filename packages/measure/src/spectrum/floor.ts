import { type Band, fromDb, nearest } from '@imt/core';

const MOST_BLOCKS = 512;
// An analyzer's bands are an octave or so wide, so its noise holds a level over at least this share of the frequency.
const PLATEAU = 0.15;
const FEWEST_POINTS = 30;
// Its noise may swell toward the edge of a band, over this share of the frequency, or step up just before a sweep ends.
const SWELL = 0.04;
const STEP = fromDb(15);
// Ripple is seen by its many crests, and is no higher than this over its troughs.
const FEWEST_CRESTS = 3;
const HIGHEST_RIPPLE = fromDb(12);

interface Floor {
  centresHz: Float64Array;
  floorsMw: Float64Array;
}

/** The highest of the values in each window, which is given by its start and its end. */
function highestIn(values: Float64Array, windows: Int32Array): Float64Array {
  return values.map((highest, i) => {
    for (let j = windows[2 * i], end = windows[2 * i + 1]; j < end; j++) if (values[j] > highest) highest = values[j];
    return highest;
  });
}

/** The levels with every feature narrower than a plateau cut off, and steps and slopes kept. */
function opened(levels: Float64Array, centresHz: Float64Array, plateauAt: (hz: number) => number): Float64Array {
  const count = levels.length;
  const blockHz = (centresHz[count - 1] - centresHz[0]) / (count - 1) || Infinity;
  const windows = new Int32Array(2 * count);
  for (let i = 0; i < count; i++) {
    const half = Math.ceil(Math.max(plateauAt(centresHz[i]) / blockHz, 4) / 2);
    const middle = Math.max(Math.min(i, count - 1 - half), Math.min(half, count - 1));
    windows[2 * i] = Math.max(middle - half, 0);
    windows[2 * i + 1] = Math.min(middle + half + 1, count);
  }
  return highestIn(
    highestIn(
      levels.map((mw) => -mw),
      windows,
    ).map((mw) => -mw),
    windows,
  );
}

/** For each block, the level that holds from it all the way to one end of the sweep. */
function heldToTheEnds(levels: Float64Array): Float64Array {
  const [fromStart, fromEnd] = [levels.slice(), levels.toReversed()];
  for (const held of [fromStart, fromEnd])
    for (let i = 1; i < held.length; i++) held[i] = Math.min(held[i], held[i - 1]);
  return fromStart.map((mw, i) => Math.max(mw, fromEnd[levels.length - 1 - i]));
}

/** How far the middle of a strong ripple lies over its troughs; 1 where there is none. Emissions leave most of a sweep bare. */
function rippleOf(levels: Float64Array, troughs: Float64Array): number {
  const over = levels.map((mw, i) => mw / troughs[i]);
  const crest = over.toSorted()[Math.floor(0.85 * over.length)];
  const crests = over.filter((ratio, i) => ratio >= Math.sqrt(crest) && over[i - 1] < Math.sqrt(crest)).length;
  return crests >= FEWEST_CRESTS && crest <= HIGHEST_RIPPLE ? Math.max(1, crest / 2) : 1;
}

/** The mean of the readings that are not gaps; NaN if all are. */
export function meanOf(powersMw: Float64Array): number {
  let sum = 0;
  let count = 0;
  for (let i = 0; i < powersMw.length; i++) {
    if (Number.isNaN(powersMw[i])) continue;
    sum += powersMw[i];
    count++;
  }
  return sum / count;
}

function blockFloor(
  frequenciesHz: Float64Array,
  powersMw: Float64Array,
  rbwHz: number,
  carrier: Band,
  isRagged: boolean,
): Floor {
  const size = Math.ceil(powersMw.length / MOST_BLOCKS) + Math.min(7, powersMw.length >> (isRagged ? 2 : 7));
  const [centres, means]: number[][] = [[], []];
  for (let start = 0; start < powersMw.length; start += size) {
    const end = Math.min(start + size, powersMw.length);
    const mean = meanOf(powersMw.subarray(start, end));
    if (Number.isNaN(mean)) continue;
    centres.push((frequenciesHz[start] + frequenciesHz[end - 1]) / 2);
    means.push(mean);
  }
  const [centresHz, levels] = [Float64Array.from(centres), Float64Array.from(means)];
  const stepHz = (frequenciesHz[powersMw.length - 1] - frequenciesHz[0]) / (powersMw.length - 1) || rbwHz;
  // The transmitter's skirt is no floor, however slowly it falls, nor is its rise at the end of a sweep.
  const skirtHz = 10 * (carrier.highHz - carrier.lowHz);
  const isNear = (hz: number): boolean =>
    Math.max(carrier.lowHz - hz, hz - carrier.highHz) < Math.max(skirtHz, PLATEAU * hz);
  const plateauAt = (hz: number): number =>
    Math.max(PLATEAU * hz, FEWEST_POINTS * Math.max(rbwHz, stepHz), isNear(hz) ? 2 * skirtHz : 0);
  const troughs = opened(levels, centresHz, plateauAt);
  const ripple = rippleOf(levels, troughs);
  const inner = troughs.map((mw) => mw * ripple);
  const swells = opened(levels, centresHz, (hz) => Math.max(SWELL * hz, FEWEST_POINTS * Math.max(rbwHz, stepHz)));
  const outer = heldToTheEnds(levels).map((mw, i) => Math.max(mw, swells[i]));
  const floor = inner.map((mw, i) => (isNear(centresHz[i]) ? mw : Math.max(mw, Math.min(outer[i], mw * STEP))));
  // A step may fall anywhere in its block.
  return { centresHz, floorsMw: floor.map((mw, i) => Math.max(mw, floor[i - 1] ?? 0, floor[i + 1] ?? 0)) };
}

/**
 * The featureless level under some readings, by frequency. It is worked out when first asked for, because only a
 * reading over a limit needs it. `carrier` is the band of the channels. Single samples are so ragged that the lowest
 * of them lie far under their floor, so even a short trace of them is averaged in blocks.
 */
export function floorUnder(
  frequenciesHz: Float64Array,
  powersMw: Float64Array,
  rbwHz: number,
  carrier: Band,
  isRagged = false,
): (hz: number) => number {
  let blocks: Floor | undefined;
  return (hz) => {
    blocks ??= blockFloor(frequenciesHz, powersMw, rbwHz, carrier, isRagged);
    return blocks.floorsMw[nearest(blocks.centresHz, hz)] ?? 0;
  };
}
