import { bySize } from './fft-layout';

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-9 * sum; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return sum;
}

/** A Kaiser window with β = 14, whose side lobes are more than 105 dB down. */
export function kaiser(size: number): Float64Array {
  const top = besselI0(14);
  const window = new Float64Array(size);
  for (let i = 0; i <= size / 2; i++) window[i] = besselI0((28 * Math.sqrt(i * (size - i))) / size) / top;
  window.set(window.slice(1, size / 2).reverse(), size / 2 + 1);
  return window;
}

/**
 * The rising half of a Kaiser-Bessel-derived window with α = 6. Its square and that of its mirror image add up to 1,
 * so frames that overlap by half weigh every sample exactly alike.
 */
export const evenRise = bySize((length): Float32Array => {
  const sums = new Float64Array(length + 1);
  for (let i = 0; i <= length / 2; i++)
    sums[i] = sums[length - i] = besselI0((12 * Math.PI * Math.sqrt(i * (length - i))) / length);
  for (let i = 1; i <= length; i++) sums[i] += sums[i - 1];
  return new Float32Array(length).map((_, i) => Math.sqrt(sums[i] / sums[length]));
});

/** A window of `size` samples that rises as `evenRise` does over `rise` of them, falls likewise, and is flat between. */
export function taperedWindow(size: number, rise: number): Float32Array {
  const window = new Float32Array(size).fill(1);
  window.set(evenRise(rise));
  window.set(evenRise(rise).toReversed(), size - rise);
  return window;
}

/**
 * The most that a tone shows at a distance, through a window that is `lengthS` long at half height and rises as
 * `evenRise` does over `riseS`. It is a rectangle's envelope times a bound on the rise's own transform.
 */
export function evenWindowGain(offsetHz: number, lengthS: number, riseS: number): number {
  const rectangle = Math.min(1, (Math.PI * offsetHz * lengthS) ** -2);
  return rectangle * Math.max(Math.exp(-((2 * Math.PI * 0.13 * offsetHz * riseS) ** 2)), 4e-8);
}
