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

/** A Gaussian window with a standard deviation of `sigma` samples: the shape of an analyzer's resolution filter. */
export function gaussian(size: number, sigma: number): Float64Array {
  return new Float64Array(size).map((_, i) => Math.exp(-(((i - size / 2) / sigma) ** 2) / 2));
}
