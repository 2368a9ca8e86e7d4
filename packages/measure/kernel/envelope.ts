// The inner loop of the power over time.
import { add, mul, sumOfLanes } from './lanes';

/**
 * Writes the mean power of each of `blocks` blocks of `size` samples (a multiple of 4) to `powers`.
 * Returns how many I and Q values have a magnitude of `clipLevel` or more, and keeps the four lanes' largest squares
 * at `largest`.
 */
export function envelope(samples: usize, blocks: i32, size: usize, powers: usize, clipLevel: f32, largest: usize): i32 {
  const first = samples;
  let top = f32x4.splat(0);
  for (let block = 0; block < blocks; block++) {
    let sum = f32x4.splat(0);
    for (const end = samples + size * 8; samples < end; samples += 32) {
      const a = mul(v128.load(samples), v128.load(samples));
      const b = mul(v128.load(samples, 16), v128.load(samples, 16));
      sum = add(sum, add(a, b));
      top = f32x4.pmax(top, f32x4.pmax(a, b));
    }
    store<f32>(powers + 4 * block, inline.always(sumOfLanes(sum)) / f32(size));
  }
  v128.store(largest, f32x4.pmax(v128.load(largest), top));
  const low = f32x4.splat(clipLevel * clipLevel);
  if (!v128.any_true(f32x4.ge(top, low))) return 0;
  let clipped = i32x4.splat(0);
  // A true comparison is −1 in its lane.
  for (let at = first; at < samples; at += 16)
    clipped = i32x4.sub(clipped, f32x4.ge(mul(v128.load(at), v128.load(at)), low));
  return (
    i32x4.extract_lane(clipped, 0) +
    i32x4.extract_lane(clipped, 1) +
    i32x4.extract_lane(clipped, 2) +
    i32x4.extract_lane(clipped, 3)
  );
}
