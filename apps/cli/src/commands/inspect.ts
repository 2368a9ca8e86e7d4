import {
  type Band,
  formatBand,
  formatFrequency,
  formatLevel,
  type IqCapture,
  inTerms,
  type Measurement,
  type Remark,
  type Trace,
} from '@imt/core';
import { selectMeasurements } from '@imt/formats';
import { measurePower } from '@imt/measure';
import type { FileFlags } from '../file-flags';
import type { Inputs } from '../files';
import { measurementOptions, readInput } from '../readers';
import { labelled, print, printJson, table, withProgress } from '../terminal';
import { flagTerms } from '../terms';

const MOST_ROWS = 12;

function traceFacts({
  label,
  frequenciesHz,
  levels,
  rbwHz,
  noiseBandwidthHz,
  unit,
  detector,
  detectorName,
  hold,
  averaging,
}: Trace) {
  let peak = 0;
  for (let i = 1; i < levels.length; i++) if (levels[i] > levels[peak] || Number.isNaN(levels[peak])) peak = i;
  return {
    label: label ?? null,
    points: levels.length,
    firstHz: frequenciesHz[0],
    lastHz: frequenciesHz[levels.length - 1],
    rbwHz: rbwHz ?? null,
    noiseBandwidthHz: noiseBandwidthHz ?? null,
    unit: unit ?? null,
    detector: detectorName ?? null,
    detectorReadAs: detector ?? null,
    hold: hold ?? null,
    averaging: averaging ?? null,
    peakHz: frequenciesHz[peak],
    peakLevel: levels[peak],
  };
}

function captureFacts({ segments, sampleRateHz }: IqCapture, { sampleRate, centre }: FileFlags) {
  return {
    samples: segments.reduce((sum, { samples }) => sum + samples, 0),
    sampleRateHz: sampleRate ?? sampleRateHz ?? null,
    centreHz: centre ?? segments[0].centreHz ?? null,
    segments: segments.map(({ samples, centreHz }) => ({ samples, centreHz: centre ?? centreHz ?? null })),
  };
}

/** What the reader said of some traces, once each. */
function remarksOf(measurements: Measurement[]): (Omit<Remark, 'template'> & { message: string })[] {
  const all = measurements.flatMap(({ remarks = [] }) => remarks);
  const worded = all.map(({ template, ...rest }) => ({ ...rest, message: inTerms(template, flagTerms) }));
  return [...new Map(worded.map((each) => [each.message, each])).values()];
}

function traceTable(traces: ReturnType<typeof traceFacts>[]): string[] {
  const rows = traces
    .slice(0, MOST_ROWS)
    .map((trace, i) => [
      `${i + 1} ${trace.label ?? ''}`,
      String(trace.points),
      formatBand({ lowHz: trace.firstHz, highHz: trace.lastHz }),
      trace.rbwHz ? formatFrequency(trace.rbwHz) : 'not stated',
      [
        trace.detector ?? 'not stated',
        trace.hold && `${trace.hold} hold`,
        trace.averaging && trace.detectorReadAs !== 'peak' && `${trace.averaging} averaging`,
      ]
        .filter(Boolean)
        .join(', '),
      Number.isNaN(trace.peakLevel)
        ? 'not measured'
        : `${Number(trace.peakLevel.toPrecision(5))} ${trace.unit ?? '(no unit)'} at ${formatFrequency(trace.peakHz)}`,
    ]);
  return [
    ...table([['Trace', '#Points', 'Range', '#RBW', 'Detector', 'Peak'], ...rows]),
    ...(traces.length > MOST_ROWS ? [`... and ${traces.length - MOST_ROWS} more`] : []),
  ];
}

function level(db: number | null, unit: string | undefined): string {
  return db === null ? 'none' : formatLevel(db, unit);
}

function captureLines(
  { samples, sampleRateHz, segments }: ReturnType<typeof captureFacts>,
  meanPower: string,
): string[] {
  const stated = (hz: number | null): string => (hz === null ? 'not stated' : formatFrequency(hz));
  const centres = segments.slice(0, MOST_ROWS).map((each) => `${stated(each.centreHz)} (${each.samples} samples)`);
  return [
    ...labelled('IQ', [`${samples} samples, sample rate ${stated(sampleRateHz)}, mean power ${meanPower}`]),
    ...labelled('Centre', centres),
  ];
}

export async function run(
  inputs: Inputs,
  path: string,
  flags: FileFlags & { band?: Band[]; json?: boolean },
): Promise<void> {
  const read = await readInput(inputs, path, flags);
  const listed = flags.trace === undefined ? read.measurements : selectMeasurements(read, flags);
  const traces = listed.filter((each) => each.type === 'trace').map(traceFacts);
  const [first] = listed;
  const measured = first.type === 'iq' || flags.band ? selectMeasurements(read, flags)[0] : undefined;
  const power =
    measured &&
    (await withProgress((onProgress) =>
      measurePower(measured, flags.band ?? [], { ...measurementOptions(flags), onProgress }),
    ));
  const iq =
    first.type === 'iq' ? { ...captureFacts(first, flags), meanPowerDb: power?.meanPowerDb ?? null } : undefined;
  const others =
    iq && listed.length > 1
      ? [`It holds ${listed.length} recordings. This is the first, and a check takes them all.`]
      : [];
  const remarks = power?.remarks ?? remarksOf(listed);
  const messages = (assumed: boolean): string[] =>
    remarks.filter(({ severity }) => (severity === 'assumption') === assumed).map(({ message }) => message);
  const warnings = [...messages(false), ...others];
  if (flags.json)
    return printJson({
      file: read.file,
      format: read.format,
      traces,
      iq,
      powerUnit: power?.unit,
      bands: power?.bands ?? [],
      warnings,
      remarks,
    });

  print(
    `${read.file}: ${read.format}`,
    '',
    ...traceTable(traces),
    ...(iq ? captureLines(iq, level(iq.meanPowerDb, power?.unit)) : []),
    ...labelled('Band', power?.bands.map((band) => `${formatBand(band)}: ${level(band.powerDb, power.unit)}`) ?? []),
    ...labelled('Warning', warnings),
    ...labelled('Assumed', messages(true)),
  );
}
