// The inner loops over the rows of a spectrogram.
import { add } from './lanes';

/** Adds `count` consecutive rows of `size` powers to the row at `to`. */
export function addRows(rows: usize, count: i32, size: usize, to: usize): void {
  for (let row = 0; row < count; row++) {
    for (let at: usize = 0; at < 4 * size; at += 16) v128.store(to + at, add(v128.load(to + at), v128.load(rows + at)));
    rows += 4 * size;
  }
}

/**
 * Adds a row of `size` powers to the row at `total`, and follows it with the sums of each 2 neighbouring bins, of each
 * 4, and so on down to 16 sums. The bins are bit-reversed, so neighbours lie half a row apart and each level is the sum
 * of the halves of the last.
 */
export function foldRow(row: usize, size: usize, total: usize): void {
  let half = 2 * size;
  for (const end = row + half; row < end; row += 16, total += 16) {
    const low = v128.load(row);
    const high = v128.load(row + half);
    v128.store(total, add(v128.load(total), low));
    v128.store(total + half, add(v128.load(total + half), high));
    v128.store(row + 2 * half, add(low, high));
  }
  while (half > 64) {
    row += half;
    half >>= 1;
    for (const end = row + half; row < end; row += 16)
      v128.store(row + 2 * half, add(v128.load(row), v128.load(row + half)));
  }
}

/**
 * Sums a folded row over each of `count` groups of bins. `places` lists the indices that make up every group, and
 * `ends` where in that list each group ends.
 */
export function sumGroups(row: usize, places: usize, ends: usize, count: i32, sums: usize): void {
  let place = places;
  for (let group = 0; group < count; group++) {
    let sum: f32 = 0;
    for (const end = places + 4 * load<u32>(ends + 4 * group); place < end; place += 4)
      sum += load<f32>(row + 4 * load<u32>(place));
    store<f32>(sums + 4 * group, sum);
  }
}

/** Sums each group of bins with the next, over `count` rows of `width` group sums. `width` is a multiple of 4. */
export function sumPairs(groupSums: usize, count: i32, width: usize, to: usize): void {
  for (let at: usize = 0; at < 4 * width; at += 16) {
    let sum = f32x4.splat(0);
    for (let from = groupSums + at, row = 0; row < count; row++, from += 4 * width)
      sum = add(sum, add(v128.load(from), v128.load(from, 4)));
    v128.store(to + at, sum);
  }
}

/** Raises each of `width` levels at `highest` to its value at `sums` over `divisor`, unless that is NaN. */
export function holdRatios(sums: usize, width: usize, divisor: f32, highest: usize): void {
  const by = f32x4.splat(divisor);
  for (let at: usize = 0; at < 4 * width; at += 16)
    v128.store(highest + at, f32x4.pmax(v128.load(highest + at), f32x4.div(v128.load(sums + at), by)));
}
