// An in-place decimation-in-frequency FFT of N = 64, 128, ... points. Its work area holds blocks of four real then four
// imaginary parts, so that one vector operation serves four butterflies. Outputs are stored in the order 0, 2, 1, 3,
// which makes a radix-4 pass equal to two radix-2 passes and leaves the bins plainly bit-reversed.
import { add, evens, mul, odds, sub } from './lanes';

const BLOCK: usize = 32;
// For each block of a pass: w, w^2 and w^3, each as four real and four imaginary parts.
const TWIDDLES: usize = 96;
// What becomes of a transform's bins. `src/iq/kernel.ts` has the same numbers.
const ADD_POWER = 0;
const HOLD_MAX = 1;
const SET_POWER = 2;
const COMPLEX = 3;

/** The real part of (re + j im) times (wRe + j wIm). */
function turnedRe(re: v128, im: v128, wRe: v128, wIm: v128): v128 {
  return sub(mul(re, wRe), mul(im, wIm));
}

/** Its imaginary part. */
function turnedIm(re: v128, im: v128, wRe: v128, wIm: v128): v128 {
  return add(mul(re, wIm), mul(im, wRe));
}

/** Stores (re + j im) times the twiddle at `w`. */
function storeTurned(to: usize, re: v128, im: v128, w: usize): void {
  const wRe = v128.load(w);
  const wIm = v128.load(w, 16);
  v128.store(to, inline.always(turnedRe(re, im, wRe, wIm)));
  v128.store(to, inline.always(turnedIm(re, im, wRe, wIm)), 16);
}

/** Four radix-4 butterflies on the inputs a, b, c and d. The outputs go `stride` bytes apart. */
function butterfly(
  to: usize,
  stride: usize,
  w: usize,
  aRe: v128,
  aIm: v128,
  bRe: v128,
  bIm: v128,
  cRe: v128,
  cIm: v128,
  dRe: v128,
  dIm: v128,
): void {
  const evenRe = add(aRe, cRe);
  const evenIm = add(aIm, cIm);
  const oddRe = add(bRe, dRe);
  const oddIm = add(bIm, dIm);
  const acRe = sub(aRe, cRe);
  const acIm = sub(aIm, cIm);
  const bdRe = sub(bRe, dRe);
  const bdIm = sub(bIm, dIm);
  v128.store(to, add(evenRe, oddRe));
  v128.store(to, add(evenIm, oddIm), 16);
  inline.always(storeTurned(to + stride, sub(evenRe, oddRe), sub(evenIm, oddIm), w + 32));
  inline.always(storeTurned(to + 2 * stride, add(acRe, bdIm), sub(acIm, bdRe), w));
  inline.always(storeTurned(to + 3 * stride, sub(acRe, bdIm), add(acIm, bdRe), w + 64));
}

/** The first pass also splits I from Q and applies the window, which saves a trip through memory. */
function firstPass(samples: usize, window: usize, work: usize, w: usize, stride: usize): void {
  const half = stride >> 1;
  for (const end = work + stride; work < end; work += BLOCK) {
    const a = v128.load(samples);
    const a2 = v128.load(samples, 16);
    const aWeights = v128.load(window);
    const c = v128.load(samples + 2 * stride);
    const c2 = v128.load(samples + 2 * stride, 16);
    const cWeights = v128.load(window + stride);
    const b = v128.load(samples + stride);
    const b2 = v128.load(samples + stride, 16);
    const bWeights = v128.load(window + half);
    const d = v128.load(samples + 3 * stride);
    const d2 = v128.load(samples + 3 * stride, 16);
    const dWeights = v128.load(window + 3 * half);
    inline.always(
      butterfly(
        work,
        stride,
        w,
        mul(evens(a, a2), aWeights),
        mul(odds(a, a2), aWeights),
        mul(evens(b, b2), bWeights),
        mul(odds(b, b2), bWeights),
        mul(evens(c, c2), cWeights),
        mul(odds(c, c2), cWeights),
        mul(evens(d, d2), dWeights),
        mul(odds(d, d2), dWeights),
      ),
    );
    samples += BLOCK;
    window += 16;
    w += TWIDDLES;
  }
}

function radix4Pass(work: usize, end: usize, twiddles: usize, stride: usize): void {
  for (let group = work; group < end; group += 4 * stride) {
    let w = twiddles;
    for (let a = group; a < group + stride; a += BLOCK) {
      const b = a + stride;
      const c = b + stride;
      const d = c + stride;
      inline.always(
        butterfly(
          a,
          stride,
          w,
          v128.load(a),
          v128.load(a, 16),
          v128.load(b),
          v128.load(b, 16),
          v128.load(c),
          v128.load(c, 16),
          v128.load(d),
          v128.load(d, 16),
        ),
      );
      w += TWIDDLES;
    }
  }
}

/** Gathers the power of re + j im in the totals `offset` bytes after `totals`, or stores them in pairs twice as far on. */
function gather(totals: usize, offset: usize, re: v128, im: v128, mode: i32): void {
  if (mode === COMPLEX) {
    v128.store(totals + 2 * offset, v128.shuffle<f32>(re, im, 0, 4, 1, 5));
    v128.store(totals + 2 * offset, v128.shuffle<f32>(re, im, 2, 6, 3, 7), 16);
    return;
  }
  const to = totals + offset;
  const power = add(mul(re, re), mul(im, im));
  if (mode === SET_POWER) v128.store(to, power);
  else v128.store(to, mode === HOLD_MAX ? f32x4.pmax(v128.load(to), power) : add(v128.load(to), power));
}

/** For the vectors x and y: x0 + x2, x1 + x3, y0 + y2, y1 + y3, or the differences. */
function folded(x: v128, y: v128, subtract: bool): v128 {
  const low = v128.shuffle<f64>(x, y, 0, 2);
  const high = v128.shuffle<f64>(x, y, 1, 3);
  return subtract ? sub(low, high) : add(low, high);
}

/**
 * The 4-point transforms inside each of the blocks a, b, c and d, fused with the power.
 * Output j of block i lands in the totals at 4j + i: transposed, which the reader undoes.
 */
function finish(
  totals: usize,
  mode: i32,
  aRe: v128,
  aIm: v128,
  bRe: v128,
  bIm: v128,
  cRe: v128,
  cIm: v128,
  dRe: v128,
  dIm: v128,
): void {
  const sumRe0 = inline.always(folded(aRe, bRe, false));
  const differenceRe0 = inline.always(folded(aRe, bRe, true));
  const sumIm0 = inline.always(folded(aIm, bIm, false));
  const differenceIm0 = inline.always(folded(aIm, bIm, true));
  const sumRe1 = inline.always(folded(cRe, dRe, false));
  const differenceRe1 = inline.always(folded(cRe, dRe, true));
  const sumIm1 = inline.always(folded(cIm, dIm, false));
  const differenceIm1 = inline.always(folded(cIm, dIm, true));
  const evenRe = evens(sumRe0, sumRe1);
  const oddRe = odds(sumRe0, sumRe1);
  const evenIm = evens(sumIm0, sumIm1);
  const oddIm = odds(sumIm0, sumIm1);
  const acRe = evens(differenceRe0, differenceRe1);
  const bdRe = odds(differenceRe0, differenceRe1);
  const acIm = evens(differenceIm0, differenceIm1);
  const bdIm = odds(differenceIm0, differenceIm1);
  inline.always(gather(totals, 0, add(evenRe, oddRe), add(evenIm, oddIm), mode));
  inline.always(gather(totals, 16, sub(evenRe, oddRe), sub(evenIm, oddIm), mode));
  inline.always(gather(totals, 32, add(acRe, bdIm), sub(acIm, bdRe), mode));
  inline.always(gather(totals, 48, sub(acRe, bdIm), add(acIm, bdRe), mode));
}

/** The last two passes where N is a power of four: transforms of 16 points, which stay in registers. */
function lastSixteens(work: usize, end: usize, w: usize, totals: usize, mode: i32): void {
  for (let at = work; at < end; at += 4 * BLOCK, totals += mode === COMPLEX ? 128 : 64) {
    const aRe = v128.load(at);
    const cRe = v128.load(at, 64);
    const aIm = v128.load(at, 16);
    const cIm = v128.load(at, 80);
    const bRe = v128.load(at, 32);
    const dRe = v128.load(at, 96);
    const bIm = v128.load(at, 48);
    const dIm = v128.load(at, 112);
    const re1 = sub(add(aRe, cRe), add(bRe, dRe));
    const im1 = sub(add(aIm, cIm), add(bIm, dIm));
    const re2 = add(sub(aRe, cRe), sub(bIm, dIm));
    const im2 = sub(sub(aIm, cIm), sub(bRe, dRe));
    const re3 = sub(sub(aRe, cRe), sub(bIm, dIm));
    const im3 = add(sub(aIm, cIm), sub(bRe, dRe));
    inline.always(
      finish(
        totals,
        mode,
        add(add(aRe, cRe), add(bRe, dRe)),
        add(add(aIm, cIm), add(bIm, dIm)),
        inline.always(turnedRe(re1, im1, v128.load(w, 32), v128.load(w, 48))),
        inline.always(turnedIm(re1, im1, v128.load(w, 32), v128.load(w, 48))),
        inline.always(turnedRe(re2, im2, v128.load(w), v128.load(w, 16))),
        inline.always(turnedIm(re2, im2, v128.load(w), v128.load(w, 16))),
        inline.always(turnedRe(re3, im3, v128.load(w, 64), v128.load(w, 80))),
        inline.always(turnedIm(re3, im3, v128.load(w, 64), v128.load(w, 80))),
      ),
    );
  }
}

/** The last two passes for any other N: transforms of 8 points, two at a time. */
function lastEights(work: usize, end: usize, w: usize, totals: usize, mode: i32): void {
  const wRe = v128.load(w);
  const wIm = v128.load(w, 16);
  for (let at = work; at < end; at += 4 * BLOCK, totals += mode === COMPLEX ? 128 : 64) {
    const aRe = v128.load(at);
    const aIm = v128.load(at, 16);
    const bRe = v128.load(at, 32);
    const bIm = v128.load(at, 48);
    const cRe = v128.load(at, 64);
    const cIm = v128.load(at, 80);
    const dRe = v128.load(at, 96);
    const dIm = v128.load(at, 112);
    inline.always(
      finish(
        totals,
        mode,
        add(aRe, bRe),
        add(aIm, bIm),
        inline.always(turnedRe(sub(aRe, bRe), sub(aIm, bIm), wRe, wIm)),
        inline.always(turnedIm(sub(aRe, bRe), sub(aIm, bIm), wRe, wIm)),
        add(cRe, dRe),
        add(cIm, dIm),
        inline.always(turnedRe(sub(cRe, dRe), sub(cIm, dIm), wRe, wIm)),
        inline.always(turnedIm(sub(cRe, dRe), sub(cIm, dIm), wRe, wIm)),
      ),
    );
  }
}

function lastPasses(work: usize, end: usize, stride: usize, w: usize, totals: usize, mode: i32): void {
  if (stride === 4 * BLOCK) inline.always(lastSixteens(work, end, w, totals, mode));
  else inline.always(lastEights(work, end, w, totals, mode));
}

function frame(samples: usize, size: usize, window: usize, twiddles: usize, work: usize, to: usize, mode: i32): void {
  const quarter = size * 2;
  firstPass(samples, window, work, twiddles, quarter);
  // The quarters are now transforms of their own. Long ones are finished in turn, each while it is in the fastest cache.
  const part = size > 2048 ? quarter : 4 * quarter;
  for (let offset: usize = 0; offset < 4 * quarter; offset += part) {
    const start = work + offset;
    let stride = quarter;
    let w = twiddles + 3 * stride;
    for (; stride > 4 * BLOCK; w += 3 * stride) {
      stride >>= 2;
      radix4Pass(start, start + part, w, stride);
    }
    const totals = to + (offset >> 1);
    // Each call is compiled for its own mode, which takes the choice out of the loop.
    if (mode === ADD_POWER) inline.always(lastPasses(start, start + part, stride, w, totals, ADD_POWER));
    else if (mode === SET_POWER) inline.always(lastPasses(start, start + part, stride, w, totals, SET_POWER));
    else if (mode === HOLD_MAX) inline.always(lastPasses(start, start + part, stride, w, totals, HOLD_MAX));
    else inline.always(lastPasses(start, start + part, stride, w, to + offset, COMPLEX));
  }
}

/** Holds the highest power of a frame of 64 points. It is `frame` with every length known, for the peak search's millions. */
export function holdShortFrame(samples: usize, window: usize, twiddles: usize, work: usize, totals: usize): void {
  inline.always(firstPass(samples, window, work, twiddles, 4 * BLOCK));
  inline.always(lastSixteens(work, work + 16 * BLOCK, twiddles + 4 * TWIDDLES, totals, HOLD_MAX));
}

/** Transforms `frames` windowed frames of `size` samples, `hop` samples apart, and gathers their power in `totals` as `mode` says. */
export function transform(
  samples: usize,
  frames: i32,
  hop: usize,
  size: usize,
  window: usize,
  twiddles: usize,
  work: usize,
  totals: usize,
  mode: i32,
): void {
  for (let i = 0; i < frames; i++) frame(samples + 8 * hop * i, size, window, twiddles, work, totals, mode);
}

/** Transforms one windowed frame, and leaves the real and imaginary part of each bin at `bins`. */
export function spectrum(samples: usize, size: usize, window: usize, twiddles: usize, work: usize, bins: usize): void {
  frame(samples, size, window, twiddles, work, bins, COMPLEX);
}
