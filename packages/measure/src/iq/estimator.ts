import { InputError } from '@imt/core';
import { binPlaces, LARGEST_SIZE, SMALLEST_SIZE, twiddlesFor } from './fft-layout';
import { BATCH, createKernel, GATHER, type Kernel } from './kernel';
import { kaiser } from './window-functions';

// Float32 sums of this many frames lose under 0.001 dB before they are moved into float64.
const FRAMES_PER_FLUSH = 2048;

/** How a `SpectrumEstimator` cuts its input into frames. */
export interface EstimatorOptions {
  /** Samples in a frame: a power of two from 64 to 524288. */
  size: number;
  /** Samples from one frame to the next, from 1 to `size`; half of `size` by default. */
  hop?: number;
  /** `size` weights; by default a Kaiser window whose leakage is over 100 dB down. */
  window?: ArrayLike<number>;
  /** `mean` (the default) is Welch's method, and `max` keeps the highest power of each bin. */
  combine?: 'mean' | 'max';
}

/** A streaming power spectrum of complex samples, in memory that does not grow with their number. The mean is not removed. */
export class SpectrumEstimator {
  /** The window's noise bandwidth, in bins. */
  readonly noiseBandwidthBins: number;
  /** The number of frames so far. */
  frames = 0;

  private readonly size: number;
  private readonly hop: number;
  private readonly holdMax: boolean;
  private readonly toneGain: number;
  private readonly kernel: Kernel<'samples' | 'window' | 'twiddles' | 'work' | 'totals'>;
  private readonly sums: Float64Array;
  /** The samples in the kernel that wait for the rest of their frame. */
  private held = 0;
  private unflushed = 0;

  constructor({ size, hop = size / 2, window, combine = 'mean' }: EstimatorOptions) {
    const sizeIsValid = Number.isInteger(Math.log2(size)) && size >= SMALLEST_SIZE && size <= LARGEST_SIZE;
    if (!sizeIsValid || !Number.isInteger(hop) || hop < 1 || hop > size || (window && window.length !== size)) {
      throw new InputError(
        `the size must be a power of two from ${SMALLEST_SIZE} to ${LARGEST_SIZE}, with a window as long and a whole hop no longer`,
      );
    }
    this.size = size;
    this.hop = hop;
    this.holdMax = combine === 'max';
    this.kernel = createKernel({
      samples: 2 * (size + BATCH),
      window: size,
      twiddles: twiddlesFor(size).length,
      work: 2 * size,
      totals: size,
    });
    this.kernel.arrays.window.set(window ?? kaiser(size));
    this.kernel.arrays.twiddles.set(twiddlesFor(size));
    this.sums = new Float64Array(size);
    this.toneGain = this.kernel.arrays.window.reduce((sum, weight) => sum + weight, 0) ** 2;
    this.noiseBandwidthBins =
      (size * this.kernel.arrays.window.reduce((sum, weight) => sum + weight * weight, 0)) / this.toneGain;
  }

  /** Takes more samples, as I, Q, I, Q, ... */
  push(samples: Float32Array): void {
    if (samples.length % 2) throw new InputError('samples must come in pairs of I and Q');
    const { kernel, size, hop } = this;
    const { samples: queue, window, twiddles, work, totals } = kernel.arrays;
    for (let at = 0; at < samples.length; ) {
      const part = samples.subarray(at, at + queue.length - 2 * this.held);
      queue.set(part, 2 * this.held);
      at += part.length;
      this.held += part.length / 2;
      if (this.held < size) continue;
      const frames = Math.floor((this.held - size) / hop) + 1;
      kernel.transform(
        queue.byteOffset,
        frames,
        hop,
        size,
        window.byteOffset,
        twiddles.byteOffset,
        work.byteOffset,
        totals.byteOffset,
        this.holdMax ? GATHER.holdMax : GATHER.add,
      );
      queue.copyWithin(0, 2 * frames * hop, 2 * this.held);
      this.held -= frames * hop;
      this.frames += frames;
      this.unflushed += frames;
      if (this.unflushed >= FRAMES_PER_FLUSH && !this.holdMax) this.flush();
    }
  }

  /** Marks a break in the samples, which no frame will cross. */
  interrupt(): void {
    this.held = 0;
  }

  /** The power in each bin, from minus half the sample rate upward, scaled so that a tone of magnitude 1 reads 1. */
  powers(): Float64Array {
    const { size, sums } = this;
    if (this.holdMax) sums.set(this.kernel.arrays.totals);
    else this.flush();
    const scale = 1 / (this.toneGain * (this.holdMax ? 1 : this.frames));
    return Float64Array.from(binPlaces(size), (place) => scale * sums[place]);
  }

  private flush(): void {
    const { totals } = this.kernel.arrays;
    for (let i = 0; i < totals.length; i++) this.sums[i] += totals[i];
    totals.fill(0);
    this.unflushed = 0;
  }
}
