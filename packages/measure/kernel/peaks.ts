// The inner loops of the peak search, which `src/iq/peak-search.ts` explains.
import { holdShortFrame } from './fft';
import { add, evens, mul, odds } from './lanes';

// The bytes in the window of a frame, and before the 32 weights at its middle. `peak-search.ts` has the same figures.
const WINDOW: usize = 4 * 64;
const BEFORE_MIDDLE: usize = 4 * 17;

/** The two bins of a `spectrum` whose indices are at `places`. */
function twoBins(bins: usize, places: usize): v128 {
  const first = v128.load64_zero(bins + 8 * load<u32>(places));
  return v128.load64_lane(bins + 8 * load<u32>(places, 4), first, 1);
}

/** Copies the `count` bins of a `spectrum` whose indices are listed at `places`. */
export function pick(bins: usize, places: usize, count: usize, to: usize): void {
  for (const end = places + 4 * count; places < end; places += 16, to += 32) {
    v128.store(to, inline.always(twoBins(bins, places)));
    v128.store(to, inline.always(twoBins(bins, places + 8)), 16);
  }
}

/** Does as `pick` does, writes the magnitude of each to `magnitudes`, and returns the largest. */
export function pickWithMagnitudes(bins: usize, places: usize, count: usize, to: usize, magnitudes: usize): f32 {
  let top = f32x4.splat(0);
  for (const end = places + 4 * count; places < end; places += 16, to += 32, magnitudes += 16) {
    const a = inline.always(twoBins(bins, places));
    const b = inline.always(twoBins(bins, places + 8));
    v128.store(to, a);
    v128.store(to, b, 16);
    const four = f32x4.sqrt(add(evens(mul(a, a), mul(b, b)), odds(mul(a, a), mul(b, b))));
    v128.store(magnitudes, four);
    top = f32x4.pmax(top, four);
  }
  top = f32x4.pmax(top, v128.shuffle<f64>(top, top, 1, 1));
  return max(f32x4.extract_lane(top, 0), f32x4.extract_lane(top, 1));
}

function eightProducts(x: usize, y: usize): v128 {
  return add(mul(v128.load(x), v128.load(y)), mul(v128.load(x, 16), v128.load(y, 16)));
}

/** The sum of 32 magnitudes, each times its weight. */
function weightedSum(magnitudes: usize, weights: usize): f32 {
  const low = add(
    inline.always(eightProducts(magnitudes, weights)),
    inline.always(eightProducts(magnitudes + 32, weights + 32)),
  );
  const high = add(
    inline.always(eightProducts(magnitudes + 64, weights + 64)),
    inline.always(eightProducts(magnitudes + 96, weights + 96)),
  );
  const four = add(low, high);
  const two = add(four, v128.shuffle<f64>(four, four, 1, 1));
  return f32x4.extract_lane(two, 0) + f32x4.extract_lane(two, 1);
}

/**
 * Holds the highest power of `frames` frames of samples that were decimated by 2^`shift`. `first` and `hop` count
 * samples before decimation, and `windows` has one window for each remainder. A frame is skipped where the weighted
 * sum of the magnitudes under the middle of its window is under `toBeat`. `list` is room for the others' starts.
 */
export function holdPeaks(
  samples: usize,
  magnitudes: usize,
  first: usize,
  frames: usize,
  hop: usize,
  shift: usize,
  windows: usize,
  twiddles: usize,
  work: usize,
  list: usize,
  totals: usize,
  toBeat: f32,
): void {
  const remainder = ((1 as usize) << shift) - 1;
  // Listing them first needs no branch, and this one could not be predicted.
  let last = list;
  for (let start = first, end = first + hop * frames; start < end; start += hop) {
    const under = magnitudes + 4 * (start >> shift) + BEFORE_MIDDLE;
    const bound = inline.always(weightedSum(under, windows + WINDOW * (start & remainder) + BEFORE_MIDDLE));
    store<u32>(last, start);
    last += 4 * usize(bound > toBeat);
  }
  for (; list < last; list += 4) {
    const start = load<u32>(list);
    const window = windows + WINDOW * (start & remainder);
    inline.always(holdShortFrame(samples + 8 * (start >> shift), window, twiddles, work, totals));
  }
}
