import { BlockMeter, type EnvelopePlan } from './envelope';
import { binPlaces, bySize, foldedPlaces, twiddlesFor } from './fft-layout';
import { BATCH, createKernel, GATHER, integersIn, type Kernel } from './kernel';
import type { SampleReader } from './sample-reader';
import { lengthOf, type Stretch, sampleCount } from './stream';
import { evenRise, taperedWindow } from './window-functions';

/** How a `Spectrogram` cuts its input. All lengths are in samples. */
export interface Layout {
  /** The length of a frame. Frames overlap by half. */
  size: number;
  /** How long each stretch takes to fade in and out. */
  fade: number;
  framesPerRow: number;
  /** How many rows are held at a time. */
  rows: number;
  /** Groups of bins, each from its first up to but not including its second, whose power is summed in every row. */
  groups: [start: number, end: number][];
}

/** One row of a spectrogram. */
export interface Row {
  stretch: Stretch;
  /** Its index within its stretch. */
  index: number;
  /** The number of samples that it stands for. */
  weight: number;
  isLast: boolean;
}

/** The window of a spectrogram's frames, and the scale that it gives. */
export interface Frames {
  window: Float32Array;
  /** The window's noise bandwidth, in bins. */
  noiseBandwidthBins: number;
  /** An energy over `weight` samples as a power in each bin, from minus half the sample rate upward. A tone of magnitude 1 reads 1. */
  powersOf(energy: ArrayLike<number>, weight: number): Float64Array;
}

/** The frames of `size` samples. */
export const framesOf = bySize((size): Frames => {
  const [hop, places] = [size / 2, binPlaces(size)];
  const window = taperedWindow(size, hop);
  const toneGain = window.reduce((sum, weight) => sum + weight, 0) ** 2;
  return {
    window,
    noiseBandwidthBins: (size * hop) / toneGain,
    powersOf(energy, weight) {
      const scale = hop / (weight * toneGain);
      const powers = new Float64Array(size);
      for (let bin = 0; bin < size; bin++) powers[bin] = scale * energy[places[bin]];
      return powers;
    },
  };
});

function framesIn(stretch: Stretch, size: number): number {
  return Math.ceil((2 * lengthOf(stretch)) / size) + 1;
}

/** The number of rows that a stretch makes. */
export function rowsIn(stretch: Stretch, { size, framesPerRow }: Layout): number {
  return Math.ceil(framesIn(stretch, size) / framesPerRow);
}

type Samples = 'samples' | 'powers' | 'largest';
type Transform = 'window' | 'twiddles' | 'work' | 'rows' | 'sum' | 'total';
type Groups = 'places' | 'ends' | 'groupSums' | 'pairSums' | 'highest';

/**
 * The energy of some stretches by frequency and time, a few frames to a row. Each stretch is faded in and out and padded
 * with zeros, so that every sample between the fades has exactly the same weight, and no stretch is too short.
 */
export class Spectrogram {
  /** The rows that are held. */
  readonly rows: Row[] = [];
  /** The power in each group of bins, row after row, with `width` values to a row. */
  readonly groupSums: Float32Array;
  readonly width: number;
  /** Takes the envelope from the same samples, where the stretches are whole segments. */
  readonly meter: BlockMeter | undefined;

  private readonly kernel: Kernel<Samples | Transform | Groups>;
  private readonly framesPerRead: number;
  /** The weights of frames that hold a fade, which bursts of one length share. */
  private readonly weights = new Map<string, number>();
  /** The number of samples that the row in hand stands for so far. */
  private rowWeight = 0;

  /** The blocks of `envelope` must be no longer than half a frame. */
  constructor(
    private readonly layout: Layout,
    private readonly reader: SampleReader,
    envelope?: EnvelopePlan,
  ) {
    const { size, groups, rows, framesPerRow } = layout;
    const places = groups.map(([start, end]) => foldedPlaces(size, start, end));
    const allPlaces = places.flat();
    this.width = 4 * Math.ceil(groups.length / 4);
    this.framesPerRead = Math.min(Math.ceil((2 * BATCH) / size), rows * framesPerRow);
    const mostSamples = Math.min((rows * framesPerRow * size) / 2, sampleCount(reader.segments));
    this.kernel = createKernel({
      samples: (this.framesPerRead + 1) * size,
      powers: envelope ? Math.ceil(mostSamples / envelope.blockSize) + 1 : 0,
      largest: 4,
      window: size,
      twiddles: twiddlesFor(size).length,
      work: 2 * size,
      // A row is folded into the place of the next.
      rows: (rows + 1) * size,
      sum: size,
      total: size,
      places: allPlaces.length,
      ends: groups.length,
      groupSums: rows * this.width,
      pairSums: rows * this.width,
      highest: this.width,
    });
    const { arrays } = this.kernel;
    integersIn(arrays.places).set(allPlaces);
    const ends = integersIn(arrays.ends);
    for (const [i, { length }] of places.entries()) ends[i] = (ends[i - 1] ?? 0) + length;
    arrays.window.set(framesOf(size).window);
    arrays.twiddles.set(twiddlesFor(size));
    this.groupSums = arrays.groupSums;
    this.meter = envelope && new BlockMeter(envelope, reader, this.kernel);
  }

  /** Adds `count` rows of a stretch, from its row `firstRow` on. */
  async add(stretch: Stretch, firstRow: number, count: number): Promise<void> {
    const { size, framesPerRow } = this.layout;
    const lastFrame = Math.min((firstRow + count) * framesPerRow, framesIn(stretch, size));
    for (let frame = firstRow * framesPerRow; frame < lastFrame; frame += this.framesPerRead) {
      const end = Math.min(frame + this.framesPerRead, lastFrame);
      // A stretch's first frame begins half a frame before it.
      const first = stretch.start + ((frame - 1) * size) / 2;
      const held = this.kernel.arrays.samples.subarray(0, (end - frame + 1) * size);
      await this.reader.read(stretch.segment, first, held, stretch.start, stretch.end);
      this.meter?.measure(stretch.segment, first, (frame * size) / 2, (end * size) / 2);
      this.fade(held, first - stretch.start, lengthOf(stretch));
      this.addFrames(stretch, frame, end);
    }
  }

  /** Drops all but the last `count` rows. */
  keep(count: number): void {
    const { size } = this.layout;
    const first = this.rows.length - count;
    this.kernel.arrays.rows.copyWithin(0, first * size, this.rows.length * size);
    this.groupSums.copyWithin(0, first * this.width, this.rows.length * this.width);
    this.rows.splice(0, first);
  }

  /** The energy in the rows that were added since the last call, in the kernel's order of bins. */
  takeTotal(): Float32Array {
    const { total } = this.kernel.arrays;
    const energy = total.slice();
    total.fill(0);
    return energy;
  }

  /** The energy in some ranges of rows, in the kernel's order of bins. */
  energyOf(ranges: readonly { first: number; count: number }[]): Float32Array {
    const { rows, sum } = this.kernel.arrays;
    const { size } = this.layout;
    sum.fill(0);
    for (const { first, count } of ranges)
      this.kernel.addRows(rows.byteOffset + 4 * first * size, count, size, sum.byteOffset);
    return sum.slice();
  }

  /** The energy in each group of bins and the next, with `width` values for each range of rows. The next call overwrites it. */
  pairSums(ranges: readonly { first: number; count: number }[]): Float32Array {
    const { groupSums, pairSums } = this.kernel.arrays;
    const bytes = 4 * this.width;
    for (let i = 0; i < ranges.length; i++) {
      const { first, count } = ranges[i];
      this.kernel.sumPairs(groupSums.byteOffset + first * bytes, count, this.width, pairSums.byteOffset + i * bytes);
    }
    return pairSums;
  }

  /** For each pair of the last `pairSums`, its highest ratio to the divisor of its range. A divisor of NaN does not count. */
  highestRatios(divisors: Float64Array): Float32Array {
    const { pairSums, highest } = this.kernel.arrays;
    highest.fill(0);
    for (let i = 0; i < divisors.length; i++)
      this.kernel.holdRatios(pairSums.byteOffset + 4 * i * this.width, this.width, divisors[i], highest.byteOffset);
    return highest.slice();
  }

  close(): void {
    this.kernel.release();
  }

  /** Fades the samples that are held of a stretch of `length`, which begin at its sample `first`. */
  private fade(held: Float32Array, first: number, length: number): void {
    const rise = evenRise(this.layout.fade);
    const end = first + held.length / 2;
    for (let sample = Math.max(first, 0); sample < Math.min(rise.length, end); sample++) {
      held[2 * (sample - first)] *= rise[sample];
      held[2 * (sample - first) + 1] *= rise[sample];
    }
    for (let sample = Math.max(first, length - rise.length); sample < Math.min(length, end); sample++) {
      held[2 * (sample - first)] *= rise[length - 1 - sample];
      held[2 * (sample - first) + 1] *= rise[length - 1 - sample];
    }
  }

  /** The number of samples that a frame stands for: less than half its size where it holds a fade or padding. */
  private weightOf(frame: number, length: number): number {
    const { size, fade } = this.layout;
    const start = ((frame - 1) * size) / 2;
    if (start >= fade && start + size <= length - fade) return size / 2;
    const key = `${Math.min(start, fade)} ${Math.min(length - start, size + fade)}`;
    let weight = this.weights.get(key);
    if (weight !== undefined) return weight;
    const [{ window }, rise] = [framesOf(size), evenRise(fade)];
    weight = 0;
    for (let sample = Math.max(start, 0); sample < Math.min(start + size, length); sample++) {
      const fromEnd = Math.min(sample, length - 1 - sample);
      const amplitude = window[sample - start] * (fromEnd < fade ? rise[fromEnd] : 1);
      weight += amplitude * amplitude;
    }
    this.weights.set(key, weight);
    return weight;
  }

  /** Transforms the frames of a stretch from `first` up to `end`, whose samples are held. */
  private addFrames(stretch: Stretch, first: number, end: number): void {
    const { size, framesPerRow } = this.layout;
    const { samples, window, twiddles, work, rows } = this.kernel.arrays;
    const frames = framesIn(stretch, size);
    for (let frame = first; frame < end; ) {
      const row = rows.byteOffset + 4 * this.rows.length * size;
      this.kernel.transform(
        samples.byteOffset + 4 * (frame - first) * size,
        1,
        0,
        size,
        window.byteOffset,
        twiddles.byteOffset,
        work.byteOffset,
        row,
        frame % framesPerRow > 0 ? GATHER.add : GATHER.set,
      );
      this.rowWeight += this.weightOf(frame++, lengthOf(stretch));
      if (frame < frames && frame % framesPerRow > 0) continue;
      this.sumUp(row);
      this.rows.push({
        stretch,
        index: Math.ceil(frame / framesPerRow) - 1,
        weight: this.rowWeight,
        isLast: frame === frames,
      });
      this.rowWeight = 0;
    }
  }

  /** Adds the finished row at an address to the total, and sums its groups of bins. */
  private sumUp(row: number): void {
    const { kernel } = this;
    const { total, places, ends, groupSums } = kernel.arrays;
    const { size, groups } = this.layout;
    const sums = groupSums.byteOffset + 4 * this.rows.length * this.width;
    kernel.foldRow(row, size, total.byteOffset);
    kernel.sumGroups(row, places.byteOffset, ends.byteOffset, groups.length, sums);
  }
}
