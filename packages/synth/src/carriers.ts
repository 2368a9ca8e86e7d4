import { formatFrequency, fromDb, InputError, type ResolvedLimits, reachOf } from '@imt/core';
import { type Allocation, waveformOf } from './waveforms';

/** All of a transmitter's carriers as one signal, centred on `point.carrierHz`. */
export interface Carriers {
  description: string;
  sampleRateHz: number;
  samplesPerSymbol: number;
  /** The length of a burst, in seconds. */
  burstS: number;
  /** A function that fills its argument with the next samples, at a mean power of 1. */
  start(seed: number): (samples: Float32Array) => void;
}

const USABLE_FRACTION = 0.9;

/** How far from the centre a signal must reach to show the channels, the whole mask and the adjacent channels, in Hz. */
function nearReachHz({ requirements, point, channel }: ResolvedLimits): number {
  const near = requirements.filter(({ kind }) => kind === 'mask' || kind === 'aclr').map(reachOf);
  return Math.max(
    channel.spacingHz,
    ...near.flatMap(({ lowHz, highHz }) => [point.carrierHz - lowHz, highHz - point.carrierHz]),
  );
}

/** A function that adds a source to its argument, at an amplitude and a frequency in cycles a sample. */
function mixer(fill: (samples: Float32Array) => void, amplitude: number, cycles: number) {
  const [cos, sin] = [Math.cos(2 * Math.PI * cycles), Math.sin(2 * Math.PI * cycles)];
  let [re, im] = [amplitude, 0];
  return (samples: Float32Array): void => {
    const own = new Float32Array(samples.length);
    fill(own);
    for (let i = 0; i < own.length; i += 2) {
      samples[i] += own[i] * re - own[i + 1] * im;
      samples[i + 1] += own[i] * im + own[i + 1] * re;
      const turned = re * cos - im * sin;
      im = re * sin + im * cos;
      re = turned;
    }
  };
}

/** The carriers of an operating point, each with data of its own, at a sample rate that also reaches `reachHz`. */
export function carriersOf(limits: ResolvedLimits, reachHz: number, allocation?: Allocation): Carriers {
  const { carriers, point } = limits;
  const waveforms = carriers.map(({ channel }) => waveformOf(limits, channel, allocation));
  const leastHz = (2 * Math.max(reachHz, nearReachHz(limits))) / USABLE_FRACTION;
  const sampleRateHz = Math.max(...waveforms.map((waveform) => waveform.sampleRateFrom(leastHz)));
  const mostHz = Math.min(...waveforms.map((waveform) => waveform.mostHz));
  if (sampleRateHz > mostHz) {
    const reach = formatFrequency((mostHz * USABLE_FRACTION) / 2.04, 0);
    throw new InputError(
      `a synthetic signal of this rate reaches ${reach} from its carrier, and a spur or the mask lies further out`,
      { option: 'spurs' },
    );
  }
  const descriptions = [...new Set(waveforms.map(({ description }) => description))].join(', or ');
  const start: Carriers['start'] = (seed) => {
    if (carriers.length === 1) return waveforms[0].start(sampleRateHz, seed);
    const mixers = carriers.map(({ centreHz, powerDbm = point.powerDbm }, i) =>
      mixer(
        waveforms[i].start(sampleRateHz, seed + 7919 * i),
        Math.sqrt(fromDb(powerDbm - point.powerDbm)),
        (centreHz - point.carrierHz) / sampleRateHz,
      ),
    );
    return (samples) => {
      samples.fill(0);
      for (const add of mixers) add(samples);
    };
  };
  return {
    description: carriers.length > 1 ? `${carriers.length} carriers of ${descriptions}` : descriptions,
    sampleRateHz,
    samplesPerSymbol: Math.round(sampleRateHz / waveforms[0].symbolRateHz),
    burstS: waveforms[0].burstS,
    start,
  };
}
