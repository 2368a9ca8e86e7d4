import { fromDb } from '@imt/core';

/** Samples from `start` up to but not including `end`. */
export interface Stretch {
  start: number;
  end: number;
}

/** Where a transmitter was on. */
export interface Bursts {
  /** The active part of each burst, without its ramps. */
  active: Stretch[];
  /** Each burst from where it crosses the threshold to where it falls back. */
  whole: Stretch[];
  /** The mean power over the active parts. */
  onPower: number;
}

const THRESHOLD = fromDb(-10);
/** Less than this share of the strongest power counts as off. */
export const WEAKEST = fromDb(-35);
// Shorter dips are the modulation's own, and shorter bursts are glitches: every TDMA slot is several times as long.
const SHORTEST_GAP_S = 20e-6;
const SHORTEST_BURST_S = 50e-6;
const RAMP_SHARE = 0.02;
const MOST_BLOCKS = 1 << 22;

/** Samples in a block of the envelope: enough symbols to even out the modulation, and few enough blocks to keep memory flat. */
export function blockSizeFor(sampleRateHz: number, channelSpacingHz: number, samples: number): number {
  const size = Math.max(16, sampleRateHz * Math.max(4e-6, 8 / channelSpacingHz), samples / MOST_BLOCKS);
  return 4 * Math.ceil(Math.min(size, 1 << 20) / 4);
}

/** The level above which half the energy lies. Neither long gaps nor a short spike move it. */
function onLevel(powers: Float32Array): number {
  // The top 11 bits of a float32 sort it into steps of under 1 dB.
  const bits = new Uint32Array(powers.buffer, powers.byteOffset, powers.length);
  const energies = new Float64Array(1 << 11);
  for (let i = 0; i < powers.length; i++) energies[bits[i] >>> 21] += powers[i];
  let rest = energies.reduce((sum, energy) => sum + energy, 0) / 2;
  const step = energies.findLastIndex((energy) => {
    rest -= energy;
    return rest <= 0;
  });
  return new Float32Array(Uint32Array.of(step << 21).buffer)[0];
}

/** Finds the bursts in an envelope. Undefined where the signal never pauses. */
export function findBursts(powers: Float32Array, blockSize: number, sampleRateHz: number): Bursts | undefined {
  const threshold = onLevel(powers) * THRESHOLD;
  const blocksIn = (seconds: number): number => Math.max(2, (seconds * sampleRateHz) / blockSize);
  const shortestGap = blocksIn(SHORTEST_GAP_S);
  const runs: Stretch[] = [];
  let last: Stretch | undefined;
  for (let i = 0; i < powers.length; i++) {
    if (powers[i] < threshold) continue;
    if (last && i - last.end < shortestGap) last.end = i + 1;
    else {
      last = { start: i, end: i + 1 };
      runs.push(last);
    }
  }
  if (!last || (runs.length === 1 && last.start < shortestGap && powers.length - last.end < shortestGap))
    return undefined;

  const whole = runs.filter(({ start, end }) => end - start >= Math.max(5, blocksIn(SHORTEST_BURST_S)));
  const active = whole.map(({ start, end }) => {
    const ramp = 1 + Math.round(RAMP_SHARE * (end - start));
    return { start: start + ramp, end: end - ramp };
  });
  let [energy, blocks] = [0, 0];
  for (const { start, end } of active) for (let i = start; i < end; i++, blocks++) energy += powers[i];
  const inSamples = ({ start, end }: Stretch): Stretch => ({ start: start * blockSize, end: end * blockSize });
  return { active: active.map(inSamples), whole: whole.map(inSamples), onPower: energy / blocks };
}

/** The stretches beside `bursts` in which the signal is weaker, but too strong to be called off; the strongest first. */
export function findWeaker(powers: Float32Array, bursts: Bursts, blockSize: number, sampleRateHz: number): Bursts[] {
  const rest = powers.slice();
  const found: Bursts[] = [];
  for (let last = bursts; ; found.push(last)) {
    for (const { start, end } of last.whole) rest.fill(0, Math.max(start / blockSize - 2, 0), end / blockSize + 2);
    const next = findBursts(rest, blockSize, sampleRateHz);
    if (!next || !(next.onPower > bursts.onPower * WEAKEST)) return found;
    last = next;
  }
}
