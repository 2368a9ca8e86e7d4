import { type Band, formatBand, formatFrequency, formatLevel } from '@imt/core';
import type { When } from '../result';
import { assumption, listed, problem, warning } from './entry';
import { formatTime } from './time';

export interface Filtered {
  bandwidthHz: number;
}

const MOST_BANDS = 3;

function bandsIn(bands: Band[]): string {
  const more = bands.length - MOST_BANDS;
  return listed([
    ...bands.slice(0, MOST_BANDS).map((band) => formatBand(band, 3)),
    ...(more > 0 ? [`${more} more ranges`] : []),
  ]);
}

function atConnector(dbmPerHz: number): string {
  return `${Math.floor(dbmPerHz)} dBm/Hz at the transmitter's connector`;
}

/** Why a result is not a pass, and what would settle it. */
export const REASONS = {
  // Beside a fail
  'over-limit': problem((f: { excessDb: number }) => `${formatLevel(f.excessDb, 'dB')} over the limit.`),
  'too-wide': problem(
    (f: { widthHz: number; maxHz: number }) =>
      `99% of the power takes ${formatFrequency(f.widthHz, 3)}, where ${formatFrequency(f.maxHz)} is allowed.`,
  ),
  'taken-for-tone': warning(
    () =>
      'It has the shape of a tone. If it is noise that is narrower than the RBW, the peak detector reads it up to 12 dB high, so confirm it with an RMS detector.',
  ),
  'files-differ': warning(
    (f: { failsIn: string; passesIn: string }) =>
      `The files differ: ${f.failsIn} shows this emission and ${f.passesIn} does not, so it comes and goes.`,
  ),
  'in-periods': assumption(
    ({ startS, endS, periods }: When) =>
      `This is the level ${periods > 1 ? `in ${periods} bursts or slots that differ from the rest of the capture, the first` : 'in one burst or slot that differs from the rest of the capture,'} from ${formatTime(startS)} to ${formatTime(endS)}.`,
  ),
  'floor-fails': warning(
    () =>
      "The level is a featureless floor. If the instrument reads the same with its input terminated, the floor is the instrument's: give it with {{noiseFloorDbmPerHz}}.",
    'noiseFloorDbmPerHz',
  ),

  // Nothing shows it
  unseen: problem(
    (f: Filtered & { bands: Band[]; detector: string }) =>
      `Sweep ${bandsIn(f.bands)} with ${f.detector === 'peak' ? 'a peak detector, an RBW of' : 'an RMS detector, an RBW of at most'} ${formatFrequency(f.bandwidthHz)} and two points or more to each RBW.`,
  ),
  'capture-too-narrow': problem(
    (f: { sampleRateHz: number; fraction?: number }) =>
      `To see it in IQ, record at a sample rate of ${formatFrequency(f.sampleRateHz, 2)} or more${f.fraction ? `, or give {{usableFraction=${f.fraction}}} if the receiver is flat that far out` : ''}.`,
  ),
  unstated: problem(() => 'The table states no limit at this operating point, so nothing can pass or fail it.'),

  // The input is not of the transmitter
  'without-carrier': problem(
    () =>
      'The input does not show the carrier in its channel: measure again with the transmitter on, or see the warning.',
  ),
  'through-notch': problem(
    () => 'Nothing shows the carrier beside the notch filter: add a sweep of the channel without the notch.',
  ),
  'not-the-carrier': problem(
    () =>
      'A pulse between the bursts is over the limit, and holds no carrier. Record again with no other source of signal near.',
  ),
  'not-settled': problem(
    (f: { overIn: string; underIn: string }) =>
      `${f.overIn} reads over the limit, and so far over ${f.underIn} that the transmitter may have changed between them. Repeat it with an RMS detector in the same state, and leave out the first.`,
  ),
  clipped: problem(
    () => "The receiver clipped, and may have made this emission itself: lower the receiver's gain and record again.",
  ),

  // The scale or the reference is not known
  uncalibrated: problem(
    () => 'The input is not calibrated in dBm: give {{fullScaleDbm}}, or {{powerDbm}} if it holds the carrier.',
    'fullScaleDbm',
  ),
  implausible: problem(() => 'The levels in dBm are implausible: check {{unit}}.', 'unit'),
  ungated: problem(
    () =>
      'A mean over bursts reads low by the duty cycle: gate the sweep to the bursts and say so with {{gated}}, or give {{duty}} for a sweep with an RMS detector.',
    'gated',
  ),
  'power-differs': problem(
    () =>
      'The carrier is far from the expected power, so the levels are in doubt: give {{pathLossDb}}, or correct {{powerDbm}}.',
    'pathLossDb',
  ),
  'reference-unknown': problem(
    (f: { isStated: boolean }) =>
      `The dBc reference is not known closely enough: sweep the carrier with an RMS detector, and give {{detector=rms}} if the file does not say so${f.isStated ? '' : '. Or give {{powerDbm}}'}.`,
    'powerDbm',
  ),
  'power-unknown': problem(() => 'The limit depends on the carrier power: give {{powerDbm}}.', 'powerDbm'),

  // The instrument's settings leave it open
  'hides-power': problem(
    (f: { setting: string }) =>
      `A ${f.setting} trace can read under the true power: measure with an RMS detector and no hold.`,
  ),
  'needs-peak': problem(
    (f: Filtered) =>
      `The limit is on peak power: measure with a peak detector and an RBW of ${formatFrequency(f.bandwidthHz)}.`,
  ),
  'points-too-few': problem(
    (f: { stepHz: number; rbwHz: number; isBlind: boolean }) =>
      `The points are ${formatFrequency(f.stepHz, 2)} apart, more than the ${formatFrequency(f.rbwHz, 2)} RBW, so ${f.isBlind ? 'most of the spectrum was not seen' : 'the level is not known closely enough'}: sweep with an RMS detector and two points or more to each RBW.`,
  ),
  'rbw-too-wide': problem(
    (f: Filtered) =>
      `The RBW is wider than the measurement bandwidth: use an RBW of at most ${formatFrequency(f.bandwidthHz)}.`,
  ),
  'reads-noise-high': problem(
    () =>
      'A peak or sample detector reads noise up to 12 dB high, and this reading is over the limit by less: measure with an RMS detector.',
  ),
  'detector-unstated': problem(
    () => 'The file does not state its detector, and a peak detector would read noise high: give {{detector}}.',
    'detector',
  ),
  'reads-noise-low': problem(
    (f: { readsLowDb: number }) =>
      `Averaging may read ${f.readsLowDb} dB low: measure with an RMS detector and power averaging.`,
    'averaging',
  ),
  ragged: problem(
    (f: { neededDbmPerHz: number }) =>
      `The trace scatters too much to settle this: measure with an RMS detector and a longer sweep time, and with noise under ${Math.floor(f.neededDbmPerHz)} dBm/Hz.`,
  ),
  'too-short': problem(
    (f: Filtered) =>
      `The capture or its bursts are too short to resolve ${formatFrequency(f.bandwidthHz)} this close to the limit: record bursts of ${formatTime(10 / f.bandwidthHz)} or longer.`,
  ),
  'few-periods': problem(
    () => 'A few slots are over the limit, by no more than chance could explain in so short a time: record for longer.',
  ),
  'width-unresolved': problem(
    (f: { span: Band; rbwHz: number }) =>
      `To measure the occupied bandwidth, sweep ${formatBand(f.span, 3)} with an RMS detector, an RBW of at most ${formatFrequency(f.rbwHz)} and the instrument's noise 40 dB under the carrier.`,
  ),

  // The bench may have made it
  'instrument-noise': problem((f: { neededDbmPerHz?: number; isStated: boolean }) => {
    const needed = f.neededDbmPerHz === undefined ? '' : ` to ${atConnector(f.neededDbmPerHz)}`;
    const show = f.isStated
      ? ''
      : " If the floor is the transmitter's, show that by giving the instrument's own with {{noiseFloorDbmPerHz}}.";
    return `The level is a floor that may be the instrument's own noise. Lower that noise${needed}, with less attenuation or with a notch filter and a preamplifier.${show}`;
  }, 'noiseFloorDbmPerHz'),
  'noise-adds': problem(
    (f: { neededDbmPerHz: number }) =>
      `An emission lies so close to the limit that the noise under it decides. Lower the instrument's noise to ${atConnector(f.neededDbmPerHz)}.`,
  ),
  'at-the-limit': problem(
    (f: { isUncertain: boolean }) =>
      `The level is closer to the limit than the measurement can tell, and a finer or a quieter sweep would not settle it${f.isUncertain ? ', unless {{uncertaintyDb}} is lower' : ''}.`,
  ),
  skirts: problem(
    (f: { rbwHz: number }) =>
      `A stronger signal nearby leaks through the resolution filter: measure again with an RBW of ${formatFrequency(f.rbwHz)} or less.`,
  ),
  'receiver-dc': problem(
    (f: { centreHz: number }) =>
      `The receiver's own DC offset lies here, at ${formatFrequency(f.centreHz)}: record again with the receiver tuned to the carrier.`,
  ),
  'receiver-image': problem(
    () => "The receiver's mirror image of the carrier lies here: record again with the receiver tuned to the carrier.",
  ),
  'between-bounds': problem(
    (f: { rbwHz: number; neededDbmPerHz: number; isUncertain: boolean }) =>
      `The level is too close to the limit for these settings to decide: measure with an RMS detector, an RBW of at most ${formatFrequency(f.rbwHz)}, two points or more to each RBW and noise under ${Math.floor(f.neededDbmPerHz)} dBm/Hz${f.isUncertain ? ', or lower {{uncertaintyDb}}' : ''}.`,
  ),
};
