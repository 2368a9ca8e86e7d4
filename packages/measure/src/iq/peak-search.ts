import { binPlaces, SMALLEST_SIZE, twiddlesFor } from './fft-layout';
import { createKernel, integersIn, type Kernel } from './kernel';
import type { SampleReader } from './sample-reader';
import type { Sections } from './sections';
import { type Stretch, sectionsOf } from './stream';
import { taperedWindow } from './window-functions';

/** A bank of Gaussian filters, as a transform of `size` points every `hop` samples would give it. */
export interface BankPlan {
  size: number;
  hop: number;
  /** The standard deviation of the window, in samples. */
  sigma: number;
  /** The bins that are wanted, from minus half the sample rate upward: each range up to but not including its end. */
  ranges: [start: number, end: number][];
}

/** The bins of a bank from `start` up to `end`, which a short transform gives from decimated samples. */
interface SubBand {
  start: number;
  end: number;
  /** The bank's bin that is the lowest of the short transform. */
  lowest: number;
}

/** A bank as it is searched. */
interface Bank extends BankPlan {
  bands: SubBand[];
  /** The number of decimated samples in a block. */
  count: number;
  /** Its window on decimated samples, once for each place between two of them at which a frame can start. */
  windows: Float32Array;
  /** The most that the weights outside the middle of any of those add up to. */
  tails: number;
}

const SECTION_SAMPLES = 1 << 19;
// The narrower a sub-band, the nearer the bound on a frame is to its highest bin. At this size, even most noise is skipped.
const SUB_SIZE = SMALLEST_SIZE;
// The weights of a frame that the kernel's bound counts one by one. The rest are taken at the block's largest magnitude.
const MIDDLE = { start: 17, end: 49 };
// A Gaussian is 100 dB down at this many standard deviations of its spectrum, and 156 dB at this many of its window.
const GUARD_SIGMAS = 4.8;
const WINDOW_SIGMAS = 6;
/** No filter is centred within this many standard deviations of a segment's end, where it would see the cut as a click. */
export const END_SIGMAS = 4.5;
// A block's ends are tapered, or their splatter would keep frames from being skipped.
const TAPER = 256;
// Rounding cannot lift a bin this far over its bound.
const BOUND_MARGIN = 0.999;

function subBandsOf({ size, sigma, ranges }: BankPlan): SubBand[] {
  const guard = size === SUB_SIZE ? 0 : Math.ceil((GUARD_SIGMAS * size) / (2 * Math.PI * sigma));
  const step = SUB_SIZE - 2 * guard;
  return ranges.flatMap(([first, end]) =>
    Array.from({ length: Math.ceil((end - first) / step) }, (_, i) => {
      const start = first + i * step;
      return { start, end: Math.min(start + step, end), lowest: guard ? start - guard : 0 };
    }),
  );
}

function windowsOf({ size, sigma }: BankPlan): Pick<Bank, 'windows' | 'tails'> {
  const step = size / SUB_SIZE;
  const scale = step / (sigma * Math.sqrt(2 * Math.PI));
  const windows = new Float32Array(size);
  let tails = 0;
  for (let phase = 0; phase < step; phase++) {
    let outside = 0;
    for (let i = 0; i < SUB_SIZE; i++) {
      const sigmas = (i * step - phase - size / 2) / sigma;
      const weight = Math.abs(sigmas) < WINDOW_SIGMAS ? scale * Math.exp(-(sigmas * sigmas) / 2) : 0;
      windows[phase * SUB_SIZE + i] = weight;
      if (i < MIDDLE.start || i >= MIDDLE.end) outside += weight;
    }
    tails = Math.max(tails, outside);
  }
  return { windows, tails };
}

/** Where the bins of each sub-band lie in the spectrum of a block, and where its samples lie in their transform. */
function fillPlaces(places: Uint32Array, order: Uint32Array, { size, bands, count }: Bank, blockSize: number): void {
  const [blockPlaces, ownPlaces] = [binPlaces(blockSize), binPlaces(count)];
  for (const [band, { lowest }] of bands.entries()) {
    for (let i = 0; i < count; i++)
      places[band * count + i] = blockPlaces[((lowest * blockSize) / size + (i ^ (count / 2))) & (blockSize - 1)];
  }
  // A forward transform read backwards is the inverse.
  for (let i = 0; i < count; i++) order[i] = ownPlaces[(-i & (count - 1)) ^ (count / 2)];
}

type Block = 'samples' | 'taper' | 'blockTwiddles' | 'work' | 'bins';
type Decimated = 'flat' | 'picked' | 'unpicked' | 'magnitudes' | 'list' | 'subTwiddles';
type OfBank = `${'twiddles' | 'order' | 'places' | 'windows' | 'totals'}${number}`;

/**
 * The highest power over time in the wanted bins of some banks, on a scale where a tone of magnitude 1 reads 1.
 *
 * A bank's frames overlap some fiftyfold, and few of them raise any peak. So each block of samples is transformed once,
 * and the bins of each narrow sub-band are turned back into a few samples, whose magnitudes rule most frames out. The
 * filters are at the same times and frequencies as the whole bank's, and give the same powers.
 */
export class PeakSearch implements Sections<Float32Array[]> {
  readonly count: number;

  private readonly banks: Bank[];
  private readonly blockSize: number;
  /** The samples at each end of a block in which no frame is centred. */
  private readonly lead: number;
  private readonly sections: Stretch[][];
  private readonly kernel: Kernel<Block | Decimated | OfBank>;

  constructor(
    plans: BankPlan[],
    private readonly reader: SampleReader,
  ) {
    const largest = Math.max(4 * TAPER, ...plans.map(({ size }) => size));
    const blockSize = largest * (largest > 1 << 15 ? 2 : 4);
    this.blockSize = blockSize;
    this.lead = largest / 2 + TAPER;
    this.sections = sectionsOf(reader.segments, SECTION_SAMPLES, blockSize - 2 * this.lead);
    this.count = this.sections.length;
    this.banks = plans.map((plan) => ({
      ...plan,
      bands: subBandsOf(plan),
      count: (blockSize * SUB_SIZE) / plan.size,
      ...windowsOf(plan),
    }));

    const most = Math.max(...this.banks.map(({ count }) => count));
    const ofBanks = this.banks.map(({ size, bands, count }, i) => ({
      [`twiddles${i}`]: twiddlesFor(count).length,
      [`order${i}`]: count,
      [`places${i}`]: count * bands.length,
      [`windows${i}`]: size,
      [`totals${i}`]: SUB_SIZE * bands.length,
    }));
    this.kernel = createKernel<Block | Decimated | OfBank>({
      samples: 2 * blockSize,
      taper: blockSize,
      blockTwiddles: twiddlesFor(blockSize).length,
      work: 2 * blockSize,
      bins: 2 * blockSize,
      flat: most,
      picked: 2 * most,
      unpicked: 2 * most,
      magnitudes: most,
      list: Math.ceil(blockSize / Math.min(...plans.map(({ hop }) => hop))) + 1,
      subTwiddles: twiddlesFor(SUB_SIZE).length,
      ...Object.assign({}, ...ofBanks),
    });

    const { arrays } = this.kernel;
    arrays.taper.set(taperedWindow(blockSize, TAPER));
    arrays.blockTwiddles.set(twiddlesFor(blockSize));
    arrays.flat.fill(1 / blockSize);
    arrays.subTwiddles.set(twiddlesFor(SUB_SIZE));
    for (const [i, bank] of this.banks.entries()) {
      arrays[`twiddles${i}`].set(twiddlesFor(bank.count));
      fillPlaces(integersIn(arrays[`places${i}`]), integersIn(arrays[`order${i}`]), bank, blockSize);
      arrays[`windows${i}`].set(bank.windows);
    }
  }

  /** The highest powers that this thread has found so far, which is as good as those of the section: they merge by `max`. */
  async run(section: number): Promise<Float32Array[]> {
    const { kernel, blockSize, lead, banks } = this;
    const { samples, taper, blockTwiddles, work, bins } = kernel.arrays;
    for (const { segment, start, end } of this.sections[section]) {
      const length = this.reader.segments[segment].samples;
      for (let first = start - lead; first + lead < end; first += blockSize - 2 * lead) {
        await this.reader.read(segment, first, samples);
        kernel.spectrum(
          samples.byteOffset,
          blockSize,
          taper.byteOffset,
          blockTwiddles.byteOffset,
          work.byteOffset,
          bins.byteOffset,
        );
        for (let bank = 0; bank < banks.length; bank++) this.search(bank, first, length);
      }
    }
    const places = binPlaces(SUB_SIZE);
    return banks.map(({ size, bands }, i) => {
      const [powers, totals] = [new Float32Array(size), kernel.arrays[`totals${i}`]];
      for (const [band, { start, end, lowest }] of bands.entries())
        for (let bin = start; bin < end; bin++) powers[bin] = totals[band * SUB_SIZE + places[bin - lowest]];
      return powers;
    });
  }

  close(): void {
    this.kernel.release();
  }

  /** Goes through a bank's frames that are centred in the block from sample `first` on, and well within a segment of `length`. */
  private search(index: number, first: number, length: number): void {
    const { kernel, blockSize, lead } = this;
    const { size, hop, sigma, bands, count, tails } = this.banks[index];
    const firstFrame = Math.ceil((Math.max(first + lead, END_SIGMAS * sigma) - size / 2) / hop);
    const lastStart = Math.min(first + blockSize - lead - 1, length - END_SIGMAS * sigma) - size / 2;
    const frames = Math.floor(lastStart / hop) + 1 - firstFrame;
    const { arrays } = kernel;
    const [flat, work, bins, picked, unpicked, magnitudes, list, subTwiddles, twiddles, order, places, windows] = [
      arrays.flat,
      arrays.work,
      arrays.bins,
      arrays.picked,
      arrays.unpicked,
      arrays.magnitudes,
      arrays.list,
      arrays.subTwiddles,
      arrays[`twiddles${index}`],
      arrays[`order${index}`],
      arrays[`places${index}`],
      arrays[`windows${index}`],
    ].map(({ byteOffset }) => byteOffset);
    const [totals, subPlaces] = [arrays[`totals${index}`], binPlaces(SUB_SIZE)];
    for (let band = 0; frames > 0 && band < bands.length; band++) {
      const { start, end, lowest } = bands[band];
      let lowestPeak = Infinity;
      for (let bin = start; bin < end; bin++)
        lowestPeak = Math.min(lowestPeak, totals[band * SUB_SIZE + subPlaces[bin - lowest]]);
      kernel.pick(bins, places + 4 * band * count, count, picked);
      kernel.spectrum(picked, count, flat, twiddles, work, unpicked);
      const largest = kernel.pickWithMagnitudes(unpicked, order, count, picked, magnitudes);
      kernel.holdPeaks(
        picked,
        magnitudes,
        firstFrame * hop - first,
        frames,
        hop,
        Math.log2(size / SUB_SIZE),
        windows,
        subTwiddles,
        work,
        list,
        totals.byteOffset + 4 * band * SUB_SIZE,
        BOUND_MARGIN * Math.sqrt(lowestPeak) - tails * largest,
      );
    }
  }
}
