import type { Envelope } from '../iq/envelope';
import { lengthOf, type Stretch } from '../iq/stream';
import type { Transmission } from '../spectrum/transmission';

/** The times at which a capture holds one level of signal. */
export interface Level {
  /** Each burst without its ramps. */
  active: Stretch[];
  /** Each burst from where it crosses the threshold to where it falls back. */
  whole: Stretch[];
  /** The bursts that are too short to be parted from their ramps, with the quiet around them. */
  brief: Stretch[];
  /** The mean power over the active parts. */
  power: number;
}

/** Blocks of the envelope, from `start` up to but not including `end`. */
type Blocks = Stretch;

// A burst lies within 10 dB of the level that holds half the energy, and within 20 dB of the highest.
const UNDER_USUAL = 10;
const UNDER_HIGHEST = 100;
// Shorter dips are the modulation's own.
const SHORTEST_GAP_S = 20e-6;
// No interface takes longer than this to ramp up or down.
const LONGEST_RAMP_S = 30e-6;
// Pulses and gaps that are both shorter than this share of a slot are its symbols.
const SYMBOL_SHARE = 1 / 3;
// Steps of the histogram of levels: 12 dB.
const MOST_STEPS_DOWN = 16;
const MOST_LEVELS = 5;
const FEWEST_BLOCKS = 4;

/** The fewest samples in a block of the envelope: enough symbols to even out the modulation. */
export function blockSamples(sampleRateHz: number, spacingHz: number): number {
  return sampleRateHz * Math.max(2e-6, 8 / spacingHz);
}

function levelOfStep(step: number): number {
  return new Float32Array(Uint32Array.of(step << 21).buffer)[0];
}

/** Adds some blocks to the energy and the count at each step of level. Returns the highest level that three in a row hold. */
function addToHistogram(
  powers: Float32Array,
  { start, end }: Blocks,
  energies: Float64Array,
  counts: Float64Array,
): number {
  // The top 11 bits of a float32 sort it into steps of under 1 dB.
  const bits = new Uint32Array(powers.buffer, powers.byteOffset, powers.length);
  let highest = 0;
  for (let i = start; i < end; i++) {
    energies[bits[i] >>> 21] += powers[i];
    counts[bits[i] >>> 21]++;
    if (powers[i] > highest && i + 2 < end)
      highest = Math.max(highest, Math.min(powers[i], powers[i + 1], powers[i + 2]));
  }
  return highest;
}

/** The level that a burst must reach, among some blocks. Neither long gaps nor a spike of one block moves it. */
function thresholdOf(powers: Float32Array, parts: Blocks[]): number {
  const [energies, counts] = [new Float64Array(1 << 11), new Float64Array(1 << 11)];
  const highest = parts.reduce((most, part) => Math.max(most, addToHistogram(powers, part, energies, counts)), 0);
  let rest = energies.reduce((sum, energy) => sum + energy, 0) / 2;
  const step = energies.findLastIndex((energy) => {
    rest -= energy;
    return rest <= 0;
  });
  const usual = rest ? levelOfStep(step) : 0;
  const nominal =
    new Uint32Array(Float32Array.of(Math.max(usual / UNDER_USUAL, highest / UNDER_HIGHEST)).buffer)[0] >>> 21;
  // A threshold at the level of some weaker burst would cut that to pieces, so it sinks to where the fewest blocks lie.
  const near = (at: number): number => counts.subarray(Math.max(at - 3, 0), at + 3).reduce((sum, count) => sum + count);
  let best = nominal;
  for (let at = nominal; at >= Math.max(nominal - MOST_STEPS_DOWN, 0); at--) if (near(at) < near(best) / 2) best = at;
  return levelOfStep(best);
}

function blocksIn(seconds: number, { blockSize }: Envelope, sampleRateHz: number): number {
  return Math.max(2, Math.ceil((seconds * sampleRateHz) / blockSize));
}

/** True where no threshold could find a gap. It looks at few blocks, so it saves a steady signal the search for levels. */
export function isPlainlySteady(envelope: Envelope, sampleRateHz: number): boolean {
  const { powers, firstBlocks, highest } = envelope;
  const gap = blocksIn(SHORTEST_GAP_S, envelope, sampleRateHz);
  return firstBlocks.slice(1).every((end, segment) => {
    let last = firstBlocks[segment] - 1;
    if (end - firstBlocks[segment] < gap) return false;
    while (last + gap < end) {
      let next = last + gap;
      while (next > last && powers[next] < highest / UNDER_USUAL) next--;
      if (next === last) return false;
      last = next;
    }
    return true;
  });
}

/** Splits an envelope into the levels of transmission that it holds. */
class Splitter {
  private readonly shortestGap: number;
  private readonly longestRamp: number;
  private readonly longestSymbol: number;

  constructor(
    private readonly envelope: Envelope,
    private readonly samples: number[],
    sampleRateHz: number,
    private readonly transmission: Pick<Transmission, 'bursty' | 'periodS' | 'isTerminal'>,
  ) {
    this.shortestGap = blocksIn(SHORTEST_GAP_S, envelope, sampleRateHz);
    this.longestRamp = blocksIn(LONGEST_RAMP_S, envelope, sampleRateHz);
    this.longestSymbol = blocksIn(SYMBOL_SHARE * transmission.periodS, envelope, sampleRateHz);
  }

  levels(): Level[] {
    const { powers, firstBlocks } = this.envelope;
    let parts = this.samples.map((_, segment) => ({
      segment,
      start: firstBlocks[segment],
      end: firstBlocks[segment + 1],
    }));
    const levels: Level[] = [];
    while (parts.length > 0) {
      const threshold = levels.length < MOST_LEVELS - 1 ? thresholdOf(powers, parts) : 0;
      const found = parts.map((part) => this.burstsIn(part, threshold));
      const level = this.levelOf(parts, found);
      if (level.whole.length > 0) levels.push(level);
      if (found.every((bursts) => bursts.length === 0)) break;
      parts = parts.flatMap((part, i) => this.between(part, found[i]));
    }
    return levels;
  }

  /** The runs of blocks at or over a threshold, with the dips and the empty symbols inside them. */
  private burstsIn(part: Blocks, threshold: number): Blocks[] {
    const { powers } = this.envelope;
    const runs: Blocks[] = [];
    let last: Blocks | undefined;
    for (let i = part.start; i < part.end; i++) {
      if (powers[i] < threshold) continue;
      if (last && i - last.end < this.shortestGap) last.end = i + 1;
      else {
        last = { segment: part.segment, start: i, end: i + 1 };
        runs.push(last);
      }
    }
    const bursts = this.withEmptySymbols(runs);
    if (bursts.length === 0) return bursts;
    // A capture that begins or ends in an empty symbol is no more in a gap there than it is in the others.
    const reach = bursts.length < runs.length && !this.transmission.bursty ? this.longestSymbol : this.shortestGap;
    const [first, final] = [bursts[0], bursts[bursts.length - 1]];
    if (first.start - part.start < reach) first.start = part.start;
    if (part.end - final.end < reach) final.end = part.end;
    return bursts;
  }

  /**
   * A terminal that sends in bursts fills each one, so its short pulses are bursts of their own. So is a pulse of any
   * terminal that stands well apart, such as a sounding symbol.
   */
  private withEmptySymbols(runs: Blocks[]): Blocks[] {
    const { bursty, isTerminal } = this.transmission;
    const isShort = (blocks: number): boolean => blocks < this.longestSymbol;
    const bursts: Blocks[] = [];
    for (const [i, run] of runs.entries()) {
      const before = runs[i - 1];
      const gap = before ? run.start - before.end : Infinity;
      const shorter = Math.min(lengthOf(before ?? run), lengthOf(run));
      const joins = isShort(gap) && (isTerminal ? !bursty && gap <= 2 * shorter : !bursty || isShort(shorter));
      if (joins) bursts[bursts.length - 1] = { ...bursts[bursts.length - 1], end: run.end };
      else bursts.push(run);
    }
    // A grown array has room to spare, and there is one for every gap.
    return bursts.slice();
  }

  /** What is left of a part beside its bursts and their ramps. */
  private between(part: Blocks, bursts: Blocks[]): Blocks[] {
    return [...bursts, undefined].flatMap((burst, i) => {
      const start = i > 0 ? bursts[i - 1].end + this.longestRamp : part.start;
      const end = burst ? burst.start - this.longestRamp : part.end;
      return end - start >= FEWEST_BLOCKS ? { segment: part.segment, start, end } : [];
    });
  }

  private meanOver({ start, end }: Blocks): number {
    let sum = 0;
    for (let i = start; i < end; i++) sum += this.envelope.powers[i];
    return sum / (end - start);
  }

  /** A burst without the blocks at each end in which it is still ramping. An end that the capture cuts off has none. */
  private withoutRamps(burst: Blocks): Blocks {
    const { powers, firstBlocks } = this.envelope;
    const half = this.meanOver(burst) / 2;
    const rampFrom = (edge: number, direction: number): number => {
      const isCut = edge === firstBlocks[burst.segment] || edge === firstBlocks[burst.segment + 1] - 1;
      let blocks = 0;
      while (blocks < this.longestRamp && powers[edge + direction * blocks] < half) blocks++;
      return isCut && blocks === 0 ? 0 : blocks + 1;
    };
    return { ...burst, start: burst.start + rampFrom(burst.start, 1), end: burst.end - rampFrom(burst.end - 1, -1) };
  }

  private inSamples({ segment, start, end }: Blocks): Stretch {
    const { firstBlocks, blockSize } = this.envelope;
    const reachesEnd = end >= firstBlocks[segment + 1];
    return {
      segment,
      start: Math.max(0, start - firstBlocks[segment]) * blockSize,
      end: reachesEnd ? this.samples[segment] : (end - firstBlocks[segment]) * blockSize,
    };
  }

  private levelOf(parts: Blocks[], found: Blocks[][]): Level {
    const level: Level = { active: [], whole: [], brief: [], power: 0 };
    const sums = { active: { energy: 0, blocks: 0 }, brief: { energy: 0, blocks: 0 } };
    for (const [i, bursts] of found.entries()) {
      for (const burst of bursts) {
        const fills = lengthOf(burst) === lengthOf(parts[i]);
        const active = fills ? burst : this.withoutRamps(burst);
        const kind = fills || lengthOf(active) >= FEWEST_BLOCKS ? 'active' : 'brief';
        const counted = kind === 'active' ? active : burst;
        const quiet = kind === 'active' ? 0 : Math.floor(this.shortestGap / 2);
        const whole = this.inSamples(burst);
        level.whole.push(whole);
        level[kind].push(
          fills ? whole : this.inSamples({ ...counted, start: counted.start - quiet, end: counted.end + quiet }),
        );
        sums[kind].energy += this.meanOver(counted) * lengthOf(counted);
        sums[kind].blocks += lengthOf(counted);
      }
    }
    const { energy, blocks } = level.active.length ? sums.active : sums.brief;
    return { ...level, power: energy / blocks };
  }
}

/**
 * The levels of signal in a capture, the strongest first. One level means that it never pauses; of several, the last is
 * what lies between the bursts. `samples` is the length of each segment.
 */
export function findLevels(
  envelope: Envelope,
  samples: number[],
  sampleRateHz: number,
  transmission: Pick<Transmission, 'bursty' | 'periodS' | 'isTerminal'>,
): Level[] {
  return new Splitter(envelope, samples, sampleRateHz, transmission).levels();
}
