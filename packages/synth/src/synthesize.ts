import {
  completeLimits,
  type Dbm,
  formatFrequency,
  fromDb,
  InputError,
  type IqCapture,
  type Limits,
  type ResolvedLimits,
} from '@imt/core';
import { carriersOf } from './carriers';
import { uniform } from './random';
import type { Allocation } from './waveforms';

/** An unwanted tone. It is keyed on and off with the transmitter. */
export interface Tone {
  /** From the carrier, or from the middle of several, in Hz. */
  offsetHz: number;
  powerDbm: Dbm;
}

/** How a synthetic signal is made and spoilt. */
export interface SynthOptions {
  /** The same seed gives the same samples; 1 by default. */
  seed?: number;
  /** The number of complex samples; by default 4 ms, or four bursts and their gaps. */
  samples?: number;
  /** How far the mean input lies under the saturation of a Rapp amplifier (smoothness 2), in dB. Linear if absent. */
  backoffDb?: number;
  /** White noise, in dBm/Hz; by default 155 dB under the carrier. */
  noiseDbmPerHz?: number;
  spurs?: readonly Tone[];
  /** False to send without a break on an interface that has bursts. */
  bursts?: boolean;
  /** For LTE and NR, the resource blocks in use on each carrier; all by default. */
  allocation?: Allocation;
}

/** A synthetic capture, with a sentence that says what it is. */
export interface SyntheticCapture extends IqCapture {
  description: string;
  sampleRateHz: number;
  fullScaleDbm: Dbm;
}

const CHUNK = 1 << 15;
const RAMP_S = 12e-6;
// The carrier lies this far under a magnitude of 1, as in a receiver with its gain set well.
const HEADROOM_DB = 12;

function compress(samples: Float32Array, backoffDb: number | undefined): void {
  if (backoffDb === undefined) return;
  const drive = fromDb(-backoffDb);
  for (let i = 0; i < samples.length; i += 2) {
    const gain = (1 + (drive * (samples[i] ** 2 + samples[i + 1] ** 2)) ** 2) ** -0.25;
    samples[i] *= gain;
    samples[i + 1] *= gain;
  }
}

/** The amplitude at a time, for bursts with raised-cosine ramps and a gap as long as each burst. */
function keying(seconds: number, burstS: number): number {
  const intoS = (seconds % (2 * burstS)) - burstS / 2;
  const ramp = Math.min(intoS, burstS - intoS) / RAMP_S;
  return ramp >= 1 ? 1 : ramp <= 0 ? 0 : (1 - Math.cos(Math.PI * ramp)) / 2;
}

function validate({ seed = 1, samples = 1, backoffDb = 0, noiseDbmPerHz = 0, spurs = [] }: SynthOptions): void {
  if (!Number.isSafeInteger(seed)) throw new InputError('{{seed}} must be a whole number', { option: 'seed' });
  if (!(Number.isInteger(samples) && samples > 0 && samples <= 2 ** 32))
    throw new InputError('{{samples}} must be a whole number from 1 to 4294967296', { option: 'samples' });
  const levels = [
    backoffDb,
    noiseDbmPerHz,
    ...spurs.map(({ offsetHz, powerDbm }) => (Number.isFinite(offsetHz) ? powerDbm : NaN)),
  ];
  if (!levels.every((db) => Math.abs(db) <= 300))
    throw new InputError('{{backoffDb}}, {{noiseDbmPerHz}} and {{spurs}} must be levels within ±300 dB');
}

type Signal = ReturnType<typeof carriersOf>;

/** What brings a signal to its headroom. The amplifier's effect depends on the waveform, so it is measured on a trial run. */
function gainFor(signal: Signal, seed: number, backoffDb: number | undefined): number {
  const trial = new Float32Array(2 * Math.min(8192 * signal.samplesPerSymbol, 1 << 18));
  signal.start(seed)(trial);
  compress(trial, backoffDb);
  return Math.sqrt(fromDb(-HEADROOM_DB) / (trial.reduce((sum, value) => sum + value * value, 0) / (trial.length / 2)));
}

function describe({ profile, point }: ResolvedLimits, signal: Signal, bursts: boolean, options: SynthOptions): string {
  const { seed = 1, backoffDb, spurs = [] } = options;
  const traits = [
    signal.description,
    bursts && `in bursts of ${Math.round(signal.burstS * 1e6)} µs with gaps as long (a stand-in for the frame)`,
    backoffDb !== undefined && `${backoffDb} dB under saturation`,
    ...spurs.map((spur) => `a spur of ${spur.powerDbm} dBm at ${formatFrequency(spur.offsetHz)}`),
    `seed ${seed}`,
  ];
  return `Synthetic ${profile.id} signal of ${point.powerDbm} dBm: ${traits.filter(Boolean).join(', ')}.`;
}

/** A seeded synthetic signal for a profile at an operating point. Its samples are made as they are read. */
export function synthesizeIq(given: Limits, options: SynthOptions = {}): SyntheticCapture {
  const limits = completeLimits(given);
  validate(options);
  const { carrierHz, powerDbm } = limits.point;
  const { seed = 1, backoffDb, noiseDbmPerHz = powerDbm - 155, spurs = [] } = options;
  const spursReachHz = Math.max(0, ...spurs.map(({ offsetHz }) => 1.02 * Math.abs(offsetHz)));
  const signal = carriersOf(limits, spursReachHz, options.allocation);
  const { sampleRateHz, burstS } = signal;
  const bursts = limits.bursty && options.bursts !== false;
  const samples = options.samples ?? Math.round(sampleRateHz * (bursts ? 8 * burstS : 4e-3));
  const fullScaleDbm = powerDbm + HEADROOM_DB;

  async function* read(): AsyncIterable<Float32Array> {
    const buffer = new Float32Array(2 * CHUNK);
    const gain = gainFor(signal, seed, backoffDb);
    const modulate = signal.start(seed);
    const random = uniform(~seed);
    const noisePower = fromDb(noiseDbmPerHz - fullScaleDbm) * sampleRateHz;
    const tones = spurs.map((spur) => ({
      step: (2 * Math.PI * spur.offsetHz) / sampleRateHz,
      amplitude: Math.sqrt(fromDb(spur.powerDbm - fullScaleDbm)),
    }));
    for (let start = 0; start < samples; start += CHUNK) {
      const chunk = buffer.subarray(0, 2 * Math.min(CHUNK, samples - start));
      modulate(chunk);
      compress(chunk, backoffDb);
      for (let i = 0, n = start; i < chunk.length; i += 2, n++) {
        let re = gain * chunk[i];
        let im = gain * chunk[i + 1];
        for (const { step, amplitude } of tones) {
          re += amplitude * Math.cos(step * n);
          im += amplitude * Math.sin(step * n);
        }
        const keyed = bursts ? keying(n / sampleRateHz, burstS) : 1;
        const radius = Math.sqrt(-noisePower * Math.log(1 - random()));
        const angle = 2 * Math.PI * random();
        chunk[i] = keyed * re + radius * Math.cos(angle);
        chunk[i + 1] = keyed * im + radius * Math.sin(angle);
      }
      yield chunk;
    }
  }

  return {
    type: 'iq',
    file: `synthetic ${limits.profile.id}`,
    description: describe(limits, signal, bursts, options),
    sampleRateHz,
    fullScaleDbm,
    segments: [{ centreHz: carrierHz, samples, read }],
  };
}
