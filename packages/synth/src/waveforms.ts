import type { Limits } from '@imt/core';
import { cdma2000Filter, gaussianPulse, type Pulse, rootRaisedCosine } from './pulses';

export interface Waveform {
  /** The modulation in words. It says so where a shape is a stand-in. */
  description: string;
  symbolRateHz: number;
  /** `qpsk` shapes the amplitude with the pulse, and `msk` the frequency, with a modulation index of 0.5. */
  modulation: 'qpsk' | 'msk';
  pulse: Pulse;
  /** The length of a burst, in seconds. */
  burstS: number;
}

function qpsk(description: string, symbolRateHz: number, pulse: Pulse, burstS = 1e-3): Waveform {
  return { description, symbolRateHz, modulation: 'qpsk', pulse, burstS };
}

const RRC = rootRaisedCosine(0.22);

const WAVEFORMS: [profileIds: string[], waveform: Waveform][] = [
  [
    ['cdma-ds', 'cdma-tdd-5mhz', 'utra-fdd-ue', 'utra-fdd-bs'],
    qpsk('QPSK at 3.84 Mcps, RRC 0.22', 3.84e6, RRC, 10e-3 / 15),
  ],
  [
    ['cdma-tdd-1.6mhz', 'utra-tdd-1.28-ue', 'utra-tdd-1.28-bs'],
    qpsk('QPSK at 1.28 Mcps, RRC 0.22', 1.28e6, RRC, 675e-6),
  ],
  [
    ['cdma-mc-1x', 'cdma2000-1x-ms'],
    qpsk('QPSK at 1.2288 Mcps, with the 48-tap filter of cdma2000', 1.2288e6, cdma2000Filter),
  ],
  [['cdma-mc-3x'], qpsk("QPSK at 3.6864 Mcps, with 1X's filter as a stand-in", 3.6864e6, cdma2000Filter)],
  [
    ['tdma-sc-200khz'],
    {
      description: 'GMSK at 270.833 ksymbol/s, BT 0.3',
      symbolRateHz: 1625e3 / 6,
      modulation: 'msk',
      pulse: gaussianPulse(0.3),
      burstS: 577e-6,
    },
  ],
  [['tdma-sc-1.6mhz'], qpsk('QPSK at 1.3 Msymbol/s, RRC 0.22, as a stand-in', 1.3e6, RRC, 577e-6)],
  [
    ['tdma-mc', 'dect-en300175'],
    {
      description: 'GFSK at 1152 ksymbol/s, BT 0.5',
      symbolRateHz: 1152e3,
      modulation: 'msk',
      pulse: gaussianPulse(0.5),
      burstS: 10e-3 / 24,
    },
  ],
];

/** The waveform of a built-in profile, or else a stand-in that fills the channel. */
export function waveformOf({ profile, channel }: Limits): Waveform {
  const known = WAVEFORMS.find(([ids]) => ids.includes(profile.id));
  return (
    known?.[1] ??
    qpsk(
      'QPSK, RRC 0.22, as a stand-in',
      Math.floor((channel.occupiedHz ?? channel.spacingHz) / 1.22e3) * 1e3 || 1,
      RRC,
    )
  );
}
