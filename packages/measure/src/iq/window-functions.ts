function besselI0(x: number): number {
  let [sum, term] = [1, 1];
  for (let k = 1; term > 1e-12 * sum; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}

/** A Kaiser window with β = 14, whose side lobes are more than 105 dB down. */
export function kaiser(size: number): Float64Array {
  const top = besselI0(14);
  return new Float64Array(size).map((_, i) => besselI0(14 * Math.sqrt(1 - ((2 * i) / size - 1) ** 2)) / top);
}

/** A Gaussian window with a standard deviation of `sigma` samples: the shape of an analyzer's resolution filter. */
export function gaussian(size: number, sigma: number): Float64Array {
  return new Float64Array(size).map((_, i) => Math.exp(-(((i - size / 2) / sigma) ** 2) / 2));
}
