function accumulate(values: Float64Array, edges: Float64Array, sums: Float64Array, errors: Float32Array): void {
  let total = 0;
  let error = 0;
  for (let i = 0; i < values.length; i++) {
    const term = values[i] * (edges[i + 1] - edges[i]);
    const sum = total + term;
    error += total >= term ? total - sum + term : term - sum + total;
    // Moving the error back into the sum whenever it fits keeps the error small enough for a float32.
    total = sum + error;
    error -= total - sum;
    sums[i + 1] = total;
    errors[i + 1] = error;
  }
}

/** Sums over any stretch of cells in constant time. */
export class RangeSum {
  private readonly sums: Float64Array;
  // What rounding dropped from each running sum. Without it a −120 dBm bin after a +40 dBm carrier would be lost.
  private readonly errors: Float32Array;

  constructor(values: Float64Array, edges: Float64Array) {
    this.sums = new Float64Array(values.length + 1);
    this.errors = new Float32Array(values.length + 1);
    accumulate(values, edges, this.sums, this.errors);
  }

  /** The sum of value x width over the cells from `start` up to but not including `end`. */
  over(start: number, end: number): number {
    return end > start ? this.sums[end] - this.sums[start] + (this.errors[end] - this.errors[start]) : 0;
  }
}

/** The maximum over a window that only moves forward, in constant time on average. */
export class SlidingMax {
  private readonly queue: Int32Array;
  private head = 0;
  private tail = 0;
  private next = 0;

  constructor(private readonly values: Float64Array) {
    this.queue = new Int32Array(values.length);
  }

  /** The largest value from `start` up to but not including `end`; 0 if there is none. */
  over(start: number, end: number): number {
    const { values, queue } = this;
    for (this.next = Math.max(this.next, start); this.next < end; this.next++) {
      while (this.tail > this.head && values[queue[this.tail - 1]] <= values[this.next]) this.tail--;
      queue[this.tail++] = this.next;
    }
    while (this.head < this.tail && queue[this.head] < start) this.head++;
    return this.head < this.tail ? values[queue[this.head]] : 0;
  }
}
