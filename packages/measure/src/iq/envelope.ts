import { InputError, type IqCapture } from '@imt/core';
import { BATCH, createKernel, type Kernel } from './kernel';
import type { SampleReader } from './sample-reader';
import type { Sections } from './sections';
import { sampleCount, sectionsOf, type Tuning } from './stream';

// Enough blocks for the shortest burst of a capture of some GiB, and few enough to keep memory flat.
const MOST_BLOCKS = 1 << 22;
const SECTION_SAMPLES = 1 << 21;
// A converter of 12 bits, stored at the top of more, goes no higher than this.
const TOP_OF_12_BITS = 2047 / 2048;

/** How the power is taken block by block. */
export interface EnvelopePlan {
  /** Samples in a block. */
  blockSize: number;
  clipLevel: number;
  /** The place in the file of each segment's first sample. */
  firstSamples: number[];
}

/** The envelope of one section. */
export interface EnvelopePiece {
  /** The mean power of each whole block. */
  powers: Float32Array;
  /** The highest of those. */
  highest: number;
  /** The sum of the power of every sample. */
  energy: number;
  /** The number of I and Q values at full scale, and the largest square of any. */
  atFullScale: number;
  largest: number;
}

/** The power of some segments over time, block by block, and their clipping. */
export class Envelope {
  readonly plan: EnvelopePlan;
  /** Samples in a block. */
  readonly blockSize: number;
  /** The mean power of each whole block. */
  readonly powers: Float32Array;
  /** The index of each segment's first block, and last the number of blocks. */
  readonly firstBlocks: number[] = [0];
  /** The sum of the power of every sample. */
  energy = 0;
  /** The highest power of any block. */
  highest = 0;

  private blocks = 0;
  private atFullScale = 0;
  private largest = 0;

  /** A block is at least `fewestSamples` long. */
  constructor(
    private readonly capture: IqCapture,
    private readonly tuning: Tuning,
    fewestSamples: number,
  ) {
    const size = Math.max(16, fewestSamples, sampleCount(tuning.segments) / MOST_BLOCKS);
    this.blockSize = 4 * Math.ceil(Math.min(size, 1 << 20) / 4);
    let blocks = 0;
    for (const { samples } of tuning.segments) {
      blocks += Math.floor(samples / this.blockSize);
      this.firstBlocks.push(blocks);
    }
    this.powers = new Float32Array(blocks);
    const clipLevel = capture.clipLevel ? Math.min(capture.clipLevel, TOP_OF_12_BITS) : 1;
    this.plan = { blockSize: this.blockSize, clipLevel, firstSamples: tuning.firstSamples };
  }

  /** Takes in the next section. */
  add({ powers, highest, energy, atFullScale, largest }: EnvelopePiece): void {
    this.powers.set(powers, this.blocks);
    this.blocks += powers.length;
    this.highest = Math.max(this.highest, highest);
    this.energy += energy;
    this.atFullScale += atFullScale;
    this.largest = Math.max(this.largest, largest);
  }

  /** The segment and the sample at which the strongest block starts. */
  strongestAt(): { segment: number; sample: number } {
    const block = Math.max(this.powers.indexOf(this.highest), 0);
    const segment = Math.max(this.firstBlocks.findIndex((first) => first > block) - 1, 0);
    return { segment, sample: (block - this.firstBlocks[segment]) * this.blockSize };
  }

  /** The share of I and Q values at which the receiver clipped. `onPower` is the mean power while on. */
  clippedShare(onPower: number): number {
    // Floating-point samples that pass through 1 have no full scale there.
    if (!this.capture.clipLevel && this.largest > 1) return 0;
    // A constant envelope of magnitude 1 touches full scale without clipping.
    return Math.abs(onPower - 1) < 0.02 ? 0 : this.atFullScale / (2 * sampleCount(this.tuning.segments));
  }
}

/** Measures blocks of samples that are in a kernel's memory, and refuses samples that are not numbers. */
export class BlockMeter {
  private blocks = 0;
  private highest = 0;
  private energy = 0;
  private atFullScale = 0;

  /** The kernel's `powers` must hold the blocks of one section. */
  constructor(
    private readonly plan: EnvelopePlan,
    private readonly reader: SampleReader,
    private readonly kernel: Kernel<'samples' | 'powers' | 'largest'>,
  ) {}

  /**
   * Measures the blocks of a segment that end after its sample `start` and by `end`, and at the end of the segment what
   * is left over. The kernel's samples begin at its sample `first`.
   */
  measure(segment: number, first: number, start: number, end: number): void {
    const { kernel } = this;
    const { samples, powers, largest } = kernel.arrays;
    const { blockSize, clipLevel } = this.plan;
    const length = this.reader.segments[segment].samples;
    if (start >= length) return;
    const [from, to] = [start, Math.min(end, length)].map((sample) => sample - (sample % blockSize));
    const blocks = (to - from) / blockSize;
    const [input, output] = [samples.byteOffset + 8 * (from - first), powers.byteOffset + 4 * this.blocks];
    this.atFullScale += kernel.envelope(input, blocks, blockSize, output, clipLevel, largest.byteOffset);
    let [sum, rest, highest] = [0, 0, this.highest];
    for (let i = this.blocks; i < this.blocks + blocks; i++) {
      sum += powers[i];
      if (powers[i] > highest) highest = powers[i];
    }
    this.highest = highest;
    const last = end >= length ? length : to;
    for (let i = 2 * (to - first); i < 2 * (last - first); i++) rest += samples[i] * samples[i];
    if (!(sum < 1e23 && rest < 1e18))
      this.refuseBadSample(segment, from, samples.subarray(2 * (from - first), 2 * (last - first)));
    this.blocks += blocks;
    this.energy += sum * blockSize + rest;
  }

  /** What was measured since the last call. */
  take(): EnvelopePiece {
    const { powers, largest } = this.kernel.arrays;
    const { highest, energy, atFullScale } = this;
    const piece = { powers: powers.slice(0, this.blocks), highest, energy, atFullScale, largest: Math.max(...largest) };
    this.blocks = this.highest = this.energy = this.atFullScale = 0;
    return piece;
  }

  private refuseBadSample(segment: number, first: number, values: Float32Array): void {
    const index = values.findIndex((value) => !(Math.abs(value) < 1e9));
    if (index < 0) return;
    const place = `sample ${this.plan.firstSamples[segment] + first + (index >> 1)}`;
    const bad = values[index];
    const value = Number.isFinite(bad) ? `${bad.toExponential(1)}, far past any signal` : bad;
    throw new InputError(
      `${index % 2 ? 'Q' : 'I'} is ${value}: the capture is damaged, or its sample type is not the one given`,
      { file: this.reader.file, place },
    );
  }
}

/** The pass that takes the envelope alone. */
export function envelopeSections(plan: EnvelopePlan, reader: SampleReader): Sections<EnvelopePiece> {
  const { blockSize } = plan;
  const sections = sectionsOf(reader.segments, SECTION_SAMPLES, blockSize);
  const total = sampleCount(reader.segments);
  const batch = blockSize * Math.ceil(Math.min(BATCH, total) / blockSize);
  const blocks = Math.ceil(Math.min(2 * SECTION_SAMPLES, total) / blockSize) + 1;
  const kernel = createKernel({ samples: 2 * batch, powers: blocks, largest: 4 });
  const meter = new BlockMeter(plan, reader, kernel);
  const run = async (section: number): Promise<EnvelopePiece> => {
    for (const { segment, start, end } of sections[section]) {
      for (let first = start; first < end; first += batch) {
        const last = Math.min(first + batch, end);
        await reader.read(segment, first, kernel.arrays.samples.subarray(0, 2 * (last - first)));
        meter.measure(segment, first, first, last);
      }
    }
    return meter.take();
  };
  return { count: sections.length, run, close: kernel.release };
}
