/** The index of the first value that is at least `value`, in a rising array; its length if there is none. */
export function lowerBound(sorted: Float64Array, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the value nearest to `value`, in a rising array that is not empty. */
export function nearest(sorted: Float64Array, value: number): number {
  const next = Math.min(lowerBound(sorted, value), sorted.length - 1);
  return next > 0 && value - sorted[next - 1] < sorted[next] - value ? next - 1 : next;
}
