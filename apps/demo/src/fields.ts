import { DETECTORS, InputError, STATES, type Terms } from '@imt/core';
import { READ_FORMATS } from '@imt/formats';
import { profiles } from '@imt/profiles';
import { type Content, type Markup, markup, settingName } from '@imt/report';
import type { Settings } from './settings';

/** For each setting: its label, the library option that it gives, and an example or its choices. */
const FIELDS: Record<string, [label: string, option: string, hint: string | readonly string[]]> = {
  carrier: ['Carrier', 'carrierHz', '1950 MHz'],
  carriers: ['Several carriers', 'carriers', '2120MHz, 2140MHz:10MHz'],
  power: ['Power', 'powerDbm', '24 dBm'],
  state: ['State', 'state', STATES],
  station: ['Station', 'station', ['terminal', 'base']],
  'tx-band': ['Transmit band', 'txBand', '1920..1980 MHz'],
  reference: ['dBc reference', 'referenceDbm', '17.7 dBm'],
  rbw: ['RBW', 'rbwHz', '30 kHz'],
  detector: ['Detector', 'detector', DETECTORS],
  unit: ['Level unit', 'unit', ['dBm', 'dBuV', 'dBmV', 'dBW', 'W', 'mW', 'V', 'dBm/Hz', 'dBFS']],
  'sample-rate': ['Sample rate', 'sampleRateHz', '30.72 MHz'],
  centre: ['Centre of the capture', 'centreHz', '1950 MHz'],
  'full-scale': ['Full scale', 'fullScaleDbm', '30 dBm'],
  gated: ['Gated', 'gated', ['yes']],
  duty: ['Duty cycle', 'duty', '1/8'],
  gating: ['Gating of IQ', 'gating', ['auto', 'off']],
  notch: ['Notch filter', 'notch', ['yes']],
  averaging: ['Averaging', 'averaging', ['power', 'log', 'voltage']],
  'usable-fraction': ['Usable share of the rate', 'usableFraction', '0.9'],
  'path-loss': ['Path loss', 'pathLossDb', '20 dB'],
  uncertainty: ['Uncertainty', 'uncertaintyDb', '1.5 dB'],
  'noise-floor': ['Noise floor', 'noiseFloorDbm', '-150 dBm/Hz'],
  filter: ['ACLR filter', 'filterHz', '3.84 MHz'],
  spacing: ['Channel spacing', 'spacingHz', '5 MHz'],
  'roll-off': ['Roll-off', 'rollOff', '0.22'],
  device: ['Device', 'device', 'PA-7'],
  serial: ['Serial number', 'serial', '0042'],
  operator: ['Operator', 'operator', 'your name'],
  instrument: ['Instrument', 'instrument', 'FSW26'],
  date: ['Date', 'date', '2026-03-01'],
  remarks: ['Remarks', 'remarks', 'at 25 °C'],
  trace: ['Trace number', 'trace', '1'],
  sweeps: ['Combine sweeps', 'sweeps', ['mean', 'max']],
  channel: ['IQ channel', 'channel', '1'],
  format: ['Format', 'format', READ_FORMATS],
  variable: ['MATLAB variable', 'variable', 'Y'],
  sheet: ['Worksheet', 'sheet', 'Sheet1'],
  'header-bytes': ['Header bytes', 'headerBytes', '1024'],
  columns: ['Columns', 'columns', '1,2'],
  'frequency-unit': ['Frequency unit', 'frequencyUnit', ['Hz', 'kHz', 'MHz', 'GHz']],
  decimal: ['Decimal mark', 'decimal', ['point', 'comma']],
};
const OTHER_LABELS: Record<string, string> = { only: 'Check', bandwidth: 'Channel', profile: 'Profile' };

export function labelled(label: Content, control: Markup, wide = false): Markup {
  return markup`<label class="field ${wide && 'wide'}"><span>${label}</span>${control}</label>`;
}

export function select(name: string, options: readonly (readonly [value: string, text: string])[]): Markup {
  return markup`<select name="${name}">${options.map(([value, text]) => markup`<option value="${value}">${text}</option>`)}</select>`;
}

/** The control of a setting. `unset` says what holds while it is empty. */
export function field(name: string, unset?: string): Markup {
  const [label, , hint] = FIELDS[name];
  if (typeof hint !== 'string')
    return labelled(
      label,
      select(name, [
        ['', unset ?? 'not set'],
        ...hint.filter((each) => each !== unset).map((each) => [each, each] as const),
      ]),
    );
  return labelled(
    label,
    markup`<input type="text" name="${name}" placeholder="${unset ?? `e.g. ${hint}`}" autocomplete="off" spellcheck="false">`,
  );
}

export function slider(name: string, label: string, [min, max, step]: number[], usual: number, unit: string): Markup {
  const control = markup`<input type="range" name="${name}" min="${min}" max="${max}" step="${step}" data-usual="${usual}" data-unit="${unit}" aria-label="${label}">`;
  return labelled(markup`${label} <output></output>`, control, true);
}

/** Boxes whose ticked values make one comma-separated setting. */
export function checkboxes(name: string, legend: string, values: readonly string[], usual: readonly string[]): Markup {
  const boxes = values.map(
    (value) =>
      markup`<label><input type="checkbox" name="${name}" value="${value}" data-usual="${usual.join()}"> ${value}</label>`,
  );
  return markup`<fieldset class="wide"><legend>${legend}</legend>${boxes}</fieldset>`;
}

/** The setting that gives a library option, if it has a control. */
export function fieldFor(option: string | undefined): string | undefined {
  const name = option && settingName(option);
  return name && Object.hasOwn(FIELDS, name) ? name : undefined;
}

/** The label of the field for a profile's option, which is given as `ID` or `ID=CHOICE`. */
function optionLabel(given: string): string {
  const [id, ...choices] = given.split('=');
  const titles = new Set(profiles.flatMap(({ options = [] }) => options.find((each) => each.id === id)?.title ?? []));
  return titles.size === 1
    ? `“${[...titles][0]}”${choices.length ? ` (${choices.join('=').replaceAll('|', ' or ')})` : ''}`
    : `“${given}”`;
}

/** Names a library option as the field that gives it. */
export const pageTerms: Terms = (option, value) => {
  const name = settingName(option);
  if (name === 'q-file') return 'a second file, named the same with Q for I';
  if (name === 'reading' || name === 'setting') return optionLabel(value ?? name);
  return `“${FIELDS[name]?.[0] ?? OTHER_LABELS[name] ?? name}”${value === undefined ? '' : ` (${value})`}`;
};

/** A setting through its parser, if it is set. A complaint names the field. */
export function parsed<T>(settings: Settings, name: string, parse: (text: string) => T): T | undefined {
  const text = settings[name];
  try {
    return text === undefined ? undefined : parse(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`{{${FIELDS[name]?.[1] ?? name}}}: ${error.template}`, { option: FIELDS[name]?.[1] });
  }
}
