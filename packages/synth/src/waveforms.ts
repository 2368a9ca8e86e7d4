import { type Channel, formatFrequency, InputError, type ResolvedLimits } from '@imt/core';
import { powerOfTwo } from './fourier';
import { type Keying, modulator } from './modulator';
import { BLOCK, type Grid, ofdmModulator } from './ofdm';
import { cdma2000Filter, gaussianPulse, rootRaisedCosine } from './pulses';

/** A run of resource blocks on an LTE or NR carrier. */
export interface Allocation {
  count: number;
  /** The lowest of them, counted from 0 at the lower edge of the channel; 0 by default. */
  first?: number;
}

/** The signal on one carrier. */
export interface Waveform {
  /** The modulation in words. It says so where a shape is a stand-in. */
  description: string;
  symbolRateHz: number;
  /** The length of a burst, in seconds. */
  burstS: number;
  /** The highest sample rate at which it is made, in Hz. */
  mostHz: number;
  /** The lowest sample rate, from `leastHz` up, at which it can be made. */
  sampleRateFrom(leastHz: number): number;
  /** A function that fills its argument with the next samples, at a mean power of 1. */
  start(sampleRateHz: number, seed: number): (samples: Float32Array) => void;
}

const MOST_SAMPLES_PER_SYMBOL = 4096;
const LARGEST_FFT = 2 ** 18;

function keyed(description: string, symbolRateHz: number, keying: Keying, burstS = 1e-3): Waveform {
  return {
    description,
    symbolRateHz,
    burstS,
    mostHz: MOST_SAMPLES_PER_SYMBOL * symbolRateHz,
    sampleRateFrom: (leastHz) => 4 * Math.ceil(leastHz / symbolRateHz / 4) * symbolRateHz,
    // Beside a carrier of another width, the symbols slow down to fit the common sample rate.
    start: (sampleRateHz, seed) => modulator(keying, Math.ceil(sampleRateHz / symbolRateHz - 1e-9), seed),
  };
}

const RRC: Keying = { modulation: 'qpsk', pulse: rootRaisedCosine(0.22) };
const CDMA2000: Keying = { modulation: 'qpsk', pulse: cdma2000Filter };
const gaussian = (bt: number): Keying => ({ modulation: 'msk', pulse: gaussianPulse(bt) });

const WAVEFORMS: [profileIds: string[], waveform: Waveform][] = [
  [
    ['cdma-ds', 'cdma-tdd-5mhz', 'utra-fdd-ue', 'utra-fdd-bs'],
    keyed('QPSK at 3.84 Mcps, RRC 0.22', 3.84e6, RRC, 10e-3 / 15),
  ],
  [
    ['cdma-tdd-1.6mhz', 'utra-tdd-1.28-ue', 'utra-tdd-1.28-bs'],
    keyed('QPSK at 1.28 Mcps, RRC 0.22', 1.28e6, RRC, 675e-6),
  ],
  [
    ['cdma-mc-1x', 'cdma2000-1x-ms'],
    keyed('QPSK at 1.2288 Mcps, with the 48-tap filter of cdma2000', 1.2288e6, CDMA2000),
  ],
  [['cdma-mc-3x'], keyed("QPSK at 3.6864 Mcps, with 1X's filter as a stand-in", 3.6864e6, CDMA2000)],
  [['tdma-sc-200khz'], keyed('GMSK at 270.833 ksymbol/s, BT 0.3', 1625e3 / 6, gaussian(0.3), 577e-6)],
  [['tdma-sc-1.6mhz'], keyed('QPSK at 1.3 Msymbol/s, RRC 0.22, as a stand-in', 1.3e6, RRC, 577e-6)],
  [['tdma-mc', 'dect-en300175'], keyed('GFSK at 1152 ksymbol/s, BT 0.5', 1152e3, gaussian(0.5), 10e-3 / 24)],
];

type Layout = Pick<Grid, 'spread' | 'centre'> & { name: string };

function layoutOf({ profile, point }: ResolvedLimits): Layout | undefined {
  if (profile.id === 'lte-ue') return { name: 'SC-FDMA', spread: true, centre: 'shifted' };
  if (profile.id === 'lte-bs') return { name: 'CP-OFDM', centre: 'empty' };
  if (profile.id !== 'nr-ue' && profile.id !== 'nr-bs') return undefined;
  return point.settings.waveform === 'dft-s-ofdm' ? { name: 'DFT-s-OFDM', spread: true } : { name: 'CP-OFDM' };
}

function refuse(cause: string): never {
  throw new InputError(cause, { option: 'allocation' });
}

/** Whether a DFT may spread over so many resource blocks: a product of twos, threes and fives. */
function spreads(count: number): boolean {
  return count === 1 || [2, 3, 5].some((factor) => count % factor === 0 && spreads(count / factor));
}

function ofdm({ name, ...layout }: Layout, channel: Channel, subcarrierHz: number, allocation?: Allocation): Waveform {
  const { spacingHz, occupiedHz = 0.9 * spacingHz } = channel;
  const blocks = Math.floor(occupiedHz / subcarrierHz / BLOCK);
  const usable = (most: number): number => (!layout.spread || spreads(most) ? most : usable(most - 1));
  const { count = usable(blocks), first = 0 } = allocation ?? {};
  if (!(Number.isInteger(count) && Number.isInteger(first) && count > 0 && first >= 0 && first + count <= blocks))
    refuse(
      `{{allocation}} must be a run of the ${formatFrequency(spacingHz)} channel's resource blocks, which are 0 to ${blocks - 1}`,
    );
  if (count !== usable(count))
    refuse(
      `${name} needs a count of resource blocks with no factor but 2, 3 and 5: give {{allocation}} with ${usable(count)}, not ${count}`,
    );
  const run = count === 1 ? `resource block ${first}` : `resource blocks ${first} to ${first + count - 1}`;
  const used = count === blocks ? `all ${blocks} resource blocks` : `${run} of ${blocks}`;
  return {
    description: `${name} with ${formatFrequency(subcarrierHz)} subcarriers and QPSK on ${used}`,
    symbolRateHz: (14 / 15) * subcarrierHz,
    burstS: 1e-3,
    mostHz: LARGEST_FFT * subcarrierHz,
    // The cyclic prefix is a whole number of samples from a transform of 128 up.
    sampleRateFrom: (leastHz) => subcarrierHz * powerOfTwo(Math.max(128, leastHz / subcarrierHz)),
    start: (sampleRateHz, seed) =>
      ofdmModulator({ spacingHz, subcarrierHz, blocks, used: { first, count }, ...layout }, sampleRateHz, seed),
  };
}

/** The waveform of a built-in profile on one of its channels, or else a stand-in that fills the channel. */
export function waveformOf(limits: ResolvedLimits, channel: Channel, allocation?: Allocation): Waveform {
  const { profile, point } = limits;
  const layout = layoutOf(limits);
  if (layout) return ofdm(layout, channel, 1e3 * Number(point.settings.scs ?? 15), allocation);
  if (allocation) refuse(`${profile.id} has no resource blocks: leave out {{allocation}}`);
  const symbolRateHz = Math.floor((channel.occupiedHz ?? channel.spacingHz) / 1.22e3) * 1e3 || 1;
  const known = WAVEFORMS.find(([ids]) => ids.includes(profile.id));
  return known?.[1] ?? keyed('QPSK, RRC 0.22, as a stand-in', symbolRateHz, RRC);
}
