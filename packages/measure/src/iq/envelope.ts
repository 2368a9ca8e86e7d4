import { InputError, type IqCapture } from '@imt/core';
import { BATCH, createKernel, SampleQueue } from './kernel';

/** The power of a run of samples over time, block by block. It also finds clipping and samples that are not numbers. */
export class Envelope {
  /** The mean power of each whole block so far. */
  readonly powers: Float32Array;
  /** How many I and Q values were at full scale. */
  clipped = 0;

  /** The lowest power of any block. */
  lowest = Infinity;

  private blocks = 0;
  private sum = 0;
  private readonly kernel: ReturnType<typeof createKernel<'samples' | 'powers'>>;
  private readonly queue: SampleQueue;

  /** `blockSize` is a multiple of 4, and `firstSample` the place of these samples in their file. */
  constructor(
    private readonly capture: IqCapture,
    private readonly firstSample: number,
    samples: number,
    readonly blockSize: number,
  ) {
    this.powers = new Float32Array(Math.floor(samples / blockSize));
    this.kernel = createKernel({ samples: 2 * (blockSize + BATCH), powers: Math.ceil(BATCH / blockSize) + 1 });
    this.queue = new SampleQueue(this.kernel.samples);
  }

  push(samples: Float32Array): void {
    const { kernel, queue, blockSize } = this;
    // Floating-point samples can lie past full scale, so for them only exactly ±1 is a sign of clipping.
    const { clipLevel } = this.capture;
    queue.push(samples, () => {
      const blocks = Math.floor(queue.count / blockSize);
      this.clipped += kernel.envelope(
        kernel.samples.byteOffset,
        blocks,
        blockSize,
        kernel.powers.byteOffset,
        clipLevel ?? 1,
        clipLevel ? Infinity : 1,
      );
      this.take(kernel.powers.subarray(0, blocks));
      return blocks * blockSize;
    });
  }

  /** The mean power of all the samples, those after the last whole block included. */
  meanPower(): number {
    this.refuseBadSample();
    const rest = this.kernel.samples.subarray(0, 2 * this.queue.count).reduce((sum, value) => sum + value * value, 0);
    return (this.sum * this.blockSize + rest) / (this.blocks * this.blockSize + this.queue.count);
  }

  private take(powers: Float32Array): void {
    let { sum, lowest } = this;
    for (let i = 0; i < powers.length; i++) {
      sum += powers[i];
      if (powers[i] < lowest) lowest = powers[i];
    }
    if (!(sum - this.sum < 1e23)) this.refuseBadSample();
    this.powers.set(powers, this.blocks);
    this.blocks += powers.length;
    this.sum = sum;
    this.lowest = lowest;
  }

  private refuseBadSample(): void {
    const held = this.kernel.samples.subarray(0, 2 * this.queue.count);
    const index = held.findIndex((value) => !(Math.abs(value) < 1e9));
    if (index < 0) return;
    const place = `sample ${this.firstSample + this.blocks * this.blockSize + (index >> 1)}`;
    const value = Number.isFinite(held[index]) ? `${held[index].toExponential(1)}, far past any signal` : held[index];
    throw new InputError(
      `${index % 2 ? 'Q' : 'I'} is ${value}: the capture is damaged, or its sample type is not the one given`,
      { file: this.capture.file, place },
    );
  }
}
