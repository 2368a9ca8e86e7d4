// Nothing in raw samples states their type, but the right one describes them in the fewest bits. Swapped bytes, a
// wrong sign or a wrong width turn a signal's narrow, smooth values into wide and rough ones.
import { InputError, type Remark } from '@imt/core';
import { remark } from '../remarks';
import { COMPLEX_DATATYPES, datatypeOf, parseDatatype, type SampleType, valuesOf } from './datatypes';
import { blocksOf, type Probes } from './probes';
import { zeroOf } from './samples';

/** The share of the bits that another type must save before the given one is doubted. */
const CLEAR_SAVING = 0.035;
/** Gaussian values take as many bits as even ones over this many standard deviations: √(2πe). */
const GAUSSIAN_WIDTH = 4.133;
/** The levels of 1024-QAM, and zero. */
const MOST_LEVELS = 33;
/** A measurement refuses floating-point samples from this size on. */
const LARGEST_VALUE = 1e9;
const FRACTION_BITS: Record<number, number> = { 32: 23, 64: 52 };

/** The low bits that are zero in every value, as where 12 bits stand at the top of 16. */
function unusedBits(blocks: Probes, { bits, bigEndian }: SampleType): number {
  const used = new Uint8Array(bits / 8);
  for (const block of blocks) for (let at = 0; at < block.length; at++) used[at % used.length] |= block[at];
  if (bigEndian) used.reverse();
  const lowest = used.findIndex(Boolean);
  return 8 * lowest + 31 - Math.clz32(used[lowest] & -used[lowest]);
}

/** The variance of `count` values, from their sum and the sum of their squares. */
function variance(sum: number, squares: number, count: number): number {
  return Math.max(squares / count - (sum / count) ** 2, 0);
}

/** The bits for each value of a block, as noise, as a smooth signal or as one of constant envelope. */
function bitsFor(values: ArrayLike<number>, type: SampleType, unused: number): number {
  const [zero, count] = [zeroOf({ type }), values.length / 2];
  let [sumI, sumQ, power, steps, radii, peak] = [0, 0, 0, 0, 0, 0];
  for (let n = 0; n < values.length; n += 2) {
    const i = values[n] - zero;
    const q = values[n + 1] - zero;
    const radius = Math.sqrt(i * i + q * q);
    sumI += i;
    sumQ += q;
    power += radius * radius;
    radii += radius;
    peak = Math.max(peak, radius);
    if (n) steps += (values[n] - values[n - 2]) ** 2 + (values[n + 1] - values[n - 1]) ** 2;
  }
  // No signal is as large or as small as this, and other bytes read as floating point mostly are.
  if (type.kind === 'f' && !(peak < 1e15 && peak > 1e-25)) return 1.25 * type.bits;
  // The step between floating-point values grows with them.
  let stepBits = type.kind === 'f' ? -FRACTION_BITS[type.bits] - 0.5 : 0;
  for (let n = 0; type.kind === 'f' && n < values.length; n++)
    stepBits += Math.log2(Math.max(Math.abs(values[n]), peak / 4096)) / values.length;
  const over = (width: number): number => Math.max(Math.log2(width) - stepBits - unused, 0);
  const gaussian = (meanSquare: number): number => over(GAUSSIAN_WIDTH * Math.sqrt(meanSquare));
  return Math.min(
    gaussian(variance(Math.hypot(sumI, sumQ), power, count) / 2),
    gaussian(steps / (2 * (count - 1))),
    (over(2 * Math.PI * peak) + gaussian(variance(radii, power, count))) / 2,
  );
}

/**
 * How many levels I and Q take, where they are unfiltered symbols: a few, far apart, and alike on both sides of zero
 * and in both parts. Near full scale those are as wide and rough as misread values.
 */
function symbolLevels(blocks: Probes, type: SampleType): number | undefined {
  const half = 2 ** (type.bits - 1);
  const [seen, peaks] = [new Set<number>(), [0, 0]];
  for (const block of blocks) {
    const values = valuesOf(block.slice(), type);
    for (let n = 0; n < values.length; n++) {
      const value = values[n] - (type.kind === 'u' ? half : 0);
      if (seen.add(value).size > MOST_LEVELS) return undefined;
      peaks[n % 2] = Math.max(peaks[n % 2], Math.abs(value));
    }
  }
  const [levels, peak] = [[...seen].sort((a, b) => a - b), Math.max(...peaks)];
  const [rounding, isLarge] = type.kind === 'f' ? [0, peak > 1e-6 && peak < LARGEST_VALUE] : [1, peak >= half / 4];
  const isRegular = levels.every(
    (level, n) =>
      Math.abs(level + levels[levels.length - 1 - n]) <= rounding && (n === 0 || level - levels[n - 1] > peak / 20),
  );
  // The two codes beside the zero of a silent 8-bit converter, read with the wrong sign.
  const isIdle = type.bits === 8 && peak === half && levels.length === 2;
  return isRegular && !isIdle && isLarge && peaks.every((each) => each === 0 || each >= peak - rounding)
    ? levels.length
    : undefined;
}

/** The share of their stored bits that the blocks need as samples of a type: about 1 where they look random. */
function shareOfBits(blocks: Probes, type: SampleType): number {
  const levels = symbolLevels(blocks, type);
  if (levels) return Math.log2(levels) / type.bits;
  const unused = unusedBits(blocks, type);
  const bits = blocks.map((block) => bitsFor(valuesOf(block.slice(), type), type, unused));
  return bits.reduce((sum, each) => sum + each, 0) / bits.length / type.bits;
}

function holds(bytes: Probes[number], type: SampleType, test: (value: number) => boolean): boolean {
  return Array.prototype.some.call(valuesOf(bytes.slice(), type), test);
}

/** A stretch of nothing but NaN is damage, which says nothing of the type and is named where it is read. */
function undamaged(probes: Probes, type?: SampleType): Probes {
  return type?.kind === 'f' ? probes.filter((bytes) => holds(bytes, type, (value) => !Number.isNaN(value))) : probes;
}

/** Whether the samples are clearly more like one type than another. */
export function fitsBetter(probes: Probes, type: SampleType, than: SampleType): boolean {
  const blocks = blocksOf(undamaged(probes, than));
  return blocks.length > 0 && shareOfBits(blocks, type) < shareOfBits(blocks, than) - CLEAR_SAVING;
}

/** The type that the samples are most like, if it clearly beats the given one, or with none given, random bytes. */
export function likelyType(probes: Probes, given?: SampleType): SampleType | undefined {
  const blocks = blocksOf(undamaged(probes, given));
  if (blocks.length === 0) return undefined;
  let [best, toBeat]: [SampleType | undefined, number] = [undefined, given ? shareOfBits(blocks, given) : 1];
  toBeat -= CLEAR_SAVING;
  // A few blocks rule out most types.
  const few = blocks.filter((_, n) => n % Math.ceil(blocks.length / 5) === 0);
  const toMatch = given ? shareOfBits(few, given) : Infinity;
  for (const { type } of COMPLEX_DATATYPES.flatMap((name) => parseDatatype(name) ?? [])) {
    const share = shareOfBits(few, type) < toMatch ? shareOfBits(blocks, type) : Infinity;
    if (share < toBeat) [best, toBeat] = [type, share];
  }
  return best;
}

/** A warning where the samples look like another type than they are read as; an error if they could not be measured. */
export function doubtsOfType(file: string, probes: Probes, type: SampleType, field: 'c' | 'r' = 'c'): Remark[] {
  const likely = likelyType(probes, type);
  if (!likely) return [];
  let fault = 'like another kind of number';
  if (likely.bits !== type.bits) fault = 'of the wrong width';
  else if (likely.kind === type.kind) fault = 'byte-swapped';
  else if (likely.kind !== 'f' && type.kind !== 'f') fault = 'wrongly signed';
  const doubt = remark('datatype-doubtful', {
    datatype: datatypeOf(type, field),
    likely: datatypeOf(likely, field),
    fault,
  });
  const isWild = (value: number): boolean => !(Math.abs(value) < LARGEST_VALUE);
  if (type.kind === 'f' && probes.some((bytes) => holds(bytes, type, isWild)))
    throw new InputError(doubt.template.replace(/\.$/, ''), { file, option: 'format', code: doubt.code });
  return [doubt];
}
