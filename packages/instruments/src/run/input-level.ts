import { type Band, formatLevel, InputError, type ResolvedLimits } from '@imt/core';

/** The most that these analyzers' inputs are taken to survive, in dBm. */
const MOST_INPUT_DBM = 30;
/** The most mean power that the mixer gets, in dBm. */
export const MIXER_DBM = -10;
/** Every model's attenuator has this step, in dB. */
export const STEP_DB = 10;

/** The band from the lowest channel's lower edge to the highest one's upper. */
export function carrierBand({ carriers }: ResolvedLimits): Band {
  const [first, last] = [carriers[0], carriers[carriers.length - 1]];
  return { lowHz: first.centreHz - first.channel.spacingHz / 2, highHz: last.centreHz + last.channel.spacingHz / 2 };
}

/** The attenuation that brings a level at the input down to a level at the mixer, in whole steps. */
export function attenuationFor(inputDbm: number, mixerDbm = MIXER_DBM): number {
  return Math.max(STEP_DB * Math.ceil((inputDbm - mixerDbm) / STEP_DB - 1e-9), 0);
}

/** The least attenuation for the stated power, in dB. It holds in every state, since a transmitter may key up. */
export function safeAttenuationDb({ point }: ResolvedLimits, pathLossDb: number): number {
  return attenuationFor(point.powerDbm - pathLossDb);
}

/** Throws where the stated power would harm the analyzer, whatever its attenuation. */
export function requireSafeInput({ point }: ResolvedLimits, pathLossDb: number): void {
  if (Number.isNaN(pathLossDb))
    throw new InputError('the table of {{pathLossDb}} does not reach the carrier', { option: 'pathLossDb' });
  const inputDbm = point.powerDbm - pathLossDb;
  if (inputDbm <= MOST_INPUT_DBM) return;
  throw new InputError(
    `${formatLevel(inputDbm)} would reach the analyzer, and over ${MOST_INPUT_DBM} dBm can destroy its input: fit a pad of ${attenuationFor(inputDbm, 20)} dB or more, and give it in {{pathLossDb}}`,
    { option: 'pathLossDb', code: 'unsafe-input' },
  );
}
