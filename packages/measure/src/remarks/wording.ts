import {
  type Band,
  formatBand,
  formatFrequency,
  formatLevel,
  type Kind,
  type PowerClass,
  type Station,
  toDb,
} from '@imt/core';
import { assumption, listed, problem, typed, warning } from './entry';
import { formatTime } from './time';

export interface Carriers {
  centresHz: number[];
}

export interface Powers {
  carrierDbm: number;
  expectedDbm: number;
}

export interface Setting {
  option: string;
  value: string | number;
  stated: string | number;
}

const KIND_NAMES: Record<Kind, string> = {
  mask: 'mask',
  aclr: 'ACLR',
  spurious: 'spurious',
  'off-power': 'OFF power',
  obw: 'occupied bandwidth',
};

const at = ({ centresHz }: Carriers): string => listed(centresHz.map((hz) => formatFrequency(hz)));
const decibels = (db: number): string => `${Number(db.toFixed(1))} dB`;
const shown = (option: string, value: string | number): string =>
  option.endsWith('Hz') ? typed(Number(value)) : String(value);
const kindsIn = (kinds: Kind[], word?: string): string =>
  listed(
    kinds.map((kind) => KIND_NAMES[kind]),
    word,
  );
const reads = ({
  carrierDbm,
  expectedDbm,
  isStated,
  isPeak,
}: Powers & { isStated: boolean; isPeak: boolean }): string =>
  `the carrier reads ${isPeak ? 'at most ' : ''}${formatLevel(carrierDbm)}, where ${isStated ? '{{powerDbm}} says' : 'another file shows'} ${formatLevel(expectedDbm)}.`;

/** What can be said of a check as a whole, or of one of its files. */
export const REMARKS = {
  // Whether the carrier is there
  'no-carrier': problem(
    (f: Carriers) =>
      `there is no carrier at ${at(f)}, so nothing can pass. Switch the transmitter on, or correct {{carrierHz}}. If a notch filter hides the carrier, say so with {{notch}}.`,
    'notch',
  ),
  'carrier-elsewhere': problem(
    (f: Carriers & { found: Band }) =>
      `the carrier lies at ${formatBand(f.found, 2)}, and not in the channel at ${at(f)}, so nothing can pass or fail. Correct {{carrierHz}}, the channel bandwidth or the profile.`,
    'carrierHz',
  ),
  'input-without-carrier': warning(
    (f: Carriers) =>
      `it spans ${at(f)} and shows no carrier there, so it cannot support a pass. If it was measured through a notch filter, say so with {{notch}}.`,
    'notch',
  ),
  'carrier-outside-capture': warning(
    (f: Carriers) =>
      `No capture holds the carrier at ${at(f)}. Unless that is meant, correct {{carrierHz}} or {{centreHz}}.`,
    'centreHz',
  ),
  'carrier-while-off': warning(
    (f: Carriers & { state: string }) => `there is a carrier at ${at(f)}, though {{state}} is ${f.state}.`,
    'state',
  ),
  notched: assumption(
    (f: { isWitnessed: boolean }) =>
      `a notch filter is taken to hide the carrier, and its loss elsewhere to be in {{pathLossDb}}.${f.isWitnessed ? '' : ' No file shows that the transmitter was on.'}`,
  ),

  // How strong it is
  'carrier-under-power': warning(
    (f: Powers & { isStated: boolean; isPeak: boolean }) =>
      `${reads(f)} A pad or a cable may be undeclared, so every level may be higher by as much: a row that passes is shown raised by that, and one that fails as it was read. Give the loss with {{pathLossDb}}, or the true power with {{powerDbm}}. If a notch filter lowers the carrier, say so with {{notch}}.`,
    'pathLossDb',
  ),
  'carrier-over-power': warning(
    (f: Powers & { isStated: boolean; isPeak: boolean }) =>
      `${reads(f)} A loss may be counted twice, so every level may be lower by as much. Correct {{pathLossDb}} or {{powerDbm}}.`,
    'powerDbm',
  ),
  'carrier-near-power': warning(
    (f: Powers) =>
      `the carrier measures ${formatLevel(f.carrierDbm)}, which differs from {{powerDbm}}, ${formatLevel(f.expectedDbm)}. The levels are taken as they were read. If the difference is a cable's, give it with {{pathLossDb}}.`,
    'pathLossDb',
  ),
  'carrier-ungated': warning(
    (f: Powers) =>
      `the carrier reads ${decibels(f.expectedDbm - f.carrierDbm)} under {{powerDbm}}, as a mean over bursts does. Gate the sweep to the bursts and say so with {{gated}}, or give {{duty}}.`,
    'duty',
  ),
  'carriers-differ': warning(
    (f: { usedDbm: number; otherDbm: number; otherFile: string }) =>
      `the carrier is ${formatLevel(f.usedDbm)} here and ${formatLevel(f.otherDbm)} in ${f.otherFile}. The files are judged as one measurement: if they are of two, check each alone.`,
  ),
  'carrier-implausible': problem(
    (f: { carrierDbm: number; isCapture: boolean }) =>
      `the carrier reads ${formatLevel(f.carrierDbm)}, which no transmitter gives, so no level in dBm is trusted. ${f.isCapture ? 'Check {{fullScaleDbm}}' : 'Levels in dBµV read 107 dB high as dBm: check {{unit}}'} and {{pathLossDb}}.`,
    'unit',
  ),
  'capture-implausible': warning(
    (f: { powerDbfs: number }) =>
      `its power is ${formatLevel(f.powerDbfs, 'dBFS')}, far under any receiver's noise. The samples may have been read as the wrong type: check {{format}}.`,
    'format',
  ),
  'above-power-class': warning(
    ({ carrierDbm, powerClass: { id, powerDbm, toleranceDb } }: { carrierDbm: number; powerClass: PowerClass }) =>
      `The measured carrier power, ${formatLevel(carrierDbm)}, is above power class ${id} (${formatLevel(powerDbm)}${toleranceDb?.above ? ` +${toleranceDb.above} dB` : ''}).`,
  ),
  'scaled-to-power': assumption(
    (f: { powerDbm: number; isStated: boolean }) =>
      `it is not calibrated, so its carrier is taken to be ${formatLevel(f.powerDbm)} while on, from ${f.isStated ? '{{powerDbm}}' : 'the calibrated file'}.`,
  ),
  'reference-stated': assumption(
    () => 'The dBc reference comes from the stated power, because the input does not measure it.',
  ),
  'reference-unused': warning(() => '{{referenceDbm}} is not used, because the input gives the dBc reference.'),

  // What the profile can judge
  'kind-unverified': problem(
    (f: { profile: string; kinds: Kind[]; why: string[]; others: Kind[] }) =>
      `${f.profile} has no ${kindsIn(f.kinds, 'or')} limits to apply here, so the transmitter cannot pass as a whole. ${f.why.join(' ')}${f.others.length ? ` To judge the rest, give {{only=${f.others.join(',')}}}.` : ''}`,
    'only',
  ),
  'kind-without-limits': problem(
    (f: { profile: string; kinds: Kind[]; station: Station; state: string; others: Kind[] }) =>
      `${f.profile} has no ${f.kinds.length ? `${kindsIn(f.kinds, 'or')} ` : ''}limits for a ${f.station === 'base' ? 'base station' : 'terminal'} in the ${f.state} state.${f.others.length ? ` To judge the rest, give {{only=${f.others.join(',')}}}.` : ''}`,
    'only',
  ),
  'kind-partly-unverified': assumption(
    (f: { kinds: Kind[] }) =>
      `The profile lacks some of the standard's ${kindsIn(f.kinds)} limits, and the verdict does not cover those.`,
  ),
  'transients-unchecked': assumption(
    () => 'Switching transients were not checked: that needs an IQ capture that holds the ramps of a burst.',
  ),
  'note-on-fail': warning((f: { text: string }) => f.text),

  // How the files were read
  reader: warning((f: { text: string }) => f.text),
  'setting-overrides': warning(
    (f: Setting) =>
      `{{${f.option}=${shown(f.option, f.value)}}} overrides the file's own ${shown(f.option, f.stated)}.`,
  ),
  'setting-kept': warning(
    (f: Setting) =>
      `the file's own ${shown(f.option, f.stated)} is kept, and {{${f.option}=${shown(f.option, f.value)}}} applies only to the files that state none.`,
  ),
  'rbw-in-hertz': warning(
    (f: { rbwHz: number }) =>
      `{{rbwHz}} is ${f.rbwHz} Hz, far under the step between its points. A bare number is in Hz.`,
    'rbwHz',
  ),
  'trace-settings': assumption(
    (f: {
      rbwHz: number;
      noiseBandwidthHz: number;
      binned: boolean;
      detector?: string;
      hold?: string;
      averaging: string;
      readsLowDb: number;
      unit: string;
    }) => {
      const facts = [
        f.binned ? 'FFT bins' : `RBW ${formatFrequency(f.rbwHz, 3)}`,
        `noise bandwidth ${formatFrequency(f.noiseBandwidthHz, 3)}`,
        `${f.detector ?? 'unstated'} detector`,
        f.hold && `${f.hold} hold`,
        f.readsLowDb && `${f.averaging} averaging, which reads noise ${f.readsLowDb} dB low`,
        /v$/i.test(f.unit) && `${f.unit} taken at 50 ohms`,
      ];
      return `${facts.filter(Boolean).join(', ')}.`;
    },
  ),
  'capture-settings': assumption(
    (f: {
      sampleRateHz: number;
      usableFraction: number;
      binHz: number;
      durationS: number;
      fadeS: number;
      peakEndS?: number;
      bursts: number;
      duty: number;
      fullScaleDbm?: number;
    }) => {
      const sentences = [
        `${formatTime(f.durationS)} of IQ at ${formatFrequency(f.sampleRateHz)}, of which the middle ${Math.round(100 * f.usableFraction)}% counts as seen, in bins of ${formatFrequency(f.binHz, 3)}.`,
        f.bursts &&
          `It is measured over ${f.bursts} burst${f.bursts > 1 ? 's' : ''} (on ${(100 * f.duty).toFixed(1)}% of the time).`,
        `The first and last ${formatTime(f.fadeS)} of ${f.bursts ? 'each burst' : 'it'} are tapered by the window.`,
        f.peakEndS &&
          `A peak within ${formatTime(f.peakEndS, 2)} of an end of the capture, or of a break in it, can be missed.`,
        f.fullScaleDbm !== undefined && `A magnitude of 1 is ${formatLevel(f.fullScaleDbm)}.`,
      ];
      return sentences.filter(Boolean).join(' ');
    },
  ),
  'centre-assumed': assumption(
    (f: { centreHz: number }) =>
      `it states no centre frequency, so it is taken to be tuned to ${formatFrequency(f.centreHz)}. If it was not, give {{centreHz}}.`,
    'centreHz',
  ),
  'tuning-too-short': warning(
    (f: { centreHz: number }) =>
      `the capture at ${formatFrequency(f.centreHz)} is too short for a spectrum, and is left out.`,
  ),
  clipping: warning(
    (f: { share: number }) =>
      `${Number((100 * f.share).toPrecision(2))}% of the I and Q values are at the receiver's full scale. Clipping adds emissions of its own, so a level over a limit in this capture is not counted as a fail: lower the receiver's gain and record again.`,
  ),
  'receiver-rolls-off': assumption(
    (f: { fraction: number }) =>
      `the spectrum falls away beyond the middle ${Math.round(100 * f.fraction)}% of the sample rate, as a receiver's filter makes it, so what lies further out counts as not seen. If the receiver is flat further out, say how far with {{usableFraction}}.`,
    'usableFraction',
  ),

  'figure-from-edge': assumption(
    () =>
      'an ACLR comes from the outer edge of the capture, where a receiver may roll off, so it is given but not judged. If the capture is flat out to there, say so with {{usableFraction=1}}.',
    'usableFraction',
  ),

  // Plain band powers
  'band-unseen': warning((f: { band: Band }) => `The input does not span ${formatBand(f.band)}.`),
  'sum-of-peaks': warning(() => 'A sum over a peak or max-hold trace reads noise high.'),
  'sum-of-gaps': warning(() => 'The points are over one RBW apart, so a sum over them is only a rough figure.'),

  // Corrections
  'path-loss': assumption(
    (f: { lossDb?: number; points?: number }) =>
      `A path loss of ${f.points ? `${f.points} points over frequency` : `${f.lossDb} dB`} is added to the levels.`,
  ),
  'path-loss-negative': warning(
    () =>
      '{{pathLossDb}} is negative, which is a gain and lowers every level. The loss of a cable or an attenuator is positive.',
    'pathLossDb',
  ),
  'path-loss-partial': warning(
    (f: { known: Band }) =>
      `the path loss is known only over ${formatBand(f.known)}, so points outside that count as not measured.`,
    'pathLossDb',
  ),
  'path-loss-included': assumption(
    () => 'its levels already include the path loss, so {{pathLossDb}} is not added again.',
  ),
  uncertainty: assumption(
    (f: { uncertaintyDb: number }) =>
      `An uncertainty of ${f.uncertaintyDb} dB is allowed for: a pass or a fail must hold by that much.`,
  ),
  'noise-floor': assumption(
    (f: { level: number; unit: string }) =>
      `The instrument's own noise, ${formatLevel(f.level, f.unit)}, is subtracted before a level can fail.`,
  ),
  duty: assumption(
    (f: { duty: number }) =>
      `Ungated mean levels are raised by ${formatLevel(-toDb(f.duty), 'dB')} for a duty cycle of ${Number(f.duty.toPrecision(4))}.`,
  ),
  gated: assumption(() => 'Mean levels are taken to be gated to the bursts.'),
};
