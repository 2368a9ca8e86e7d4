import { chunksOf } from '../iq/sample-reader';
import type { Stretch, Tuning } from '../iq/stream';
import type { Analysis } from '../when/analyse';

// A few values at full scale are what scaling a waveform to fit its type leaves.
const CLIPPED_SHARE = 1e-4;
// That share puts a dozen values at the rails in this many samples, so two or fewer show that there is no clipping.
const FIRST_SAMPLES = 1 << 16;
const MOST_SAMPLES = 1 << 20;
// A waveform that repeats, or a constellation, reaches its largest value in only a few ways.
const FEWEST_WAYS = 12;
// Where an amplifier holds the magnitude, the other part is less than this share of the largest.
const OTHER_SHARE = 1 / 6;
// Clipping piles more values on a rail than lie this close under it. Symbols through a short filter do not.
const JUST_UNDER = 0.97;

export function isClipped(share: number): boolean {
  return share > CLIPPED_SHARE;
}

/** The furthest that I or Q has gone to one side, how often, and the large magnitudes that the other part had then. */
class Rail {
  count = 0;
  readonly ways = new Set<number>();
  level = 0;

  constructor(private readonly further: (a: number, b: number) => number) {}

  add(chunk: Float32Array): void {
    const level = chunk.reduce((most, value) => this.further(most, value), this.level);
    if (level !== this.level) {
      [this.level, this.count] = [level, 0];
      this.ways.clear();
    }
    for (let i = level ? chunk.indexOf(level) : -1; i >= 0; i = chunk.indexOf(level, i + 1)) {
      this.count++;
      if (Math.abs(chunk[i ^ 1] / level) > OTHER_SHARE) this.ways.add(Math.abs(chunk[i ^ 1]));
    }
  }
}

function countJustUnder(chunk: Float32Array, level: number): number {
  return chunk.reduce((count, value) => count + Number(value !== level && value / level > JUST_UNDER), 0);
}

/** The strongest bursts, from a little before the strongest moment on and then from the start, for that is where clipping begins. */
function fromStrongest({ levels: [{ whole }], envelope }: Analysis): Stretch[] {
  const { segment, sample } = envelope.strongestAt();
  const index = Math.max(
    whole.findIndex((each) => each.segment === segment && each.end > sample),
    0,
  );
  const own = whole[index];
  const cut = Math.max(own.start, Math.min(sample - FIRST_SAMPLES / 2, own.end));
  return [{ ...own, start: cut }, ...whole.slice(index + 1), ...whole.slice(0, index), { ...own, end: cut }];
}

/**
 * The share of the values at a rail under the sample type's full scale, as a 12-bit converter has in 16 bits. A rail
 * holds I while Q goes on changing, where a saturated amplifier holds the magnitude.
 */
async function shareAtRails(analysis: Analysis, { segments }: Tuning): Promise<number> {
  const [upper, lower] = [new Rail(Math.max), new Rail(Math.min)];
  const stretches = fromStrongest(analysis);
  let samples = 0;
  for await (const chunk of chunksOf(segments, stretches)) {
    upper.add(chunk);
    lower.add(chunk);
    samples += chunk.length / 2;
    if (samples >= (upper.count + lower.count > 2 ? MOST_SAMPLES : FIRST_SAMPLES)) break;
  }
  if (new Set([...upper.ways, ...lower.ways]).size < FEWEST_WAYS) return 0;

  // With a DC offset, only one of the two may be a rail.
  const rails = [upper, lower].map(({ level, count }) => ({ level, count, under: 0 }));
  let left = samples;
  for await (const chunk of chunksOf(segments, stretches)) {
    for (const rail of rails) rail.under += countJustUnder(chunk, rail.level);
    left -= chunk.length / 2;
    if (left === 0) break;
  }
  return rails.reduce((sum, { count, under }) => sum + (count > under ? count : 0), 0) / (2 * samples);
}

/** The share of the I and Q values at which the receiver clipped. */
export async function clippedShareOf(analysis: Analysis, tuning: Tuning): Promise<number> {
  const share = analysis.envelope.clippedShare(analysis.levels[0].power);
  return isClipped(share) ? share : shareAtRails(analysis, tuning);
}
