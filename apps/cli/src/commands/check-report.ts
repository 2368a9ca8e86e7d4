import { basename } from 'node:path';
import { InputError } from '@imt/core';
import { type ByteSource, chunksOf, decodeText } from '@imt/formats';
import type { CheckResult } from '@imt/measure';
import {
  checkPlot,
  drawPlot,
  LAB_FIELDS,
  type LabFields,
  type ReportDetails,
  readLabFields,
  reportHtml,
  tellingView,
} from '@imt/report';
import type { Inputs } from '../files';
import { writeFiles } from '../output';

declare const PACKAGE_VERSIONS: Record<string, string>;

/** The flags that ask for a report or a plot, and fill in the report. */
export interface ReportFlags extends LabFields {
  report?: string;
  plot?: string;
  lab?: string;
}

async function fingerprint(source: ByteSource): Promise<{ name: string; sha256: string }> {
  const hash = (await import('node:crypto')).createHash('sha256');
  for await (const chunk of chunksOf(source)) hash.update(chunk);
  return { name: basename(source.name), sha256: hash.digest('hex') };
}

// The fields of a report take a few lines, so a larger file is of another kind.
const LARGEST_LAB_FILE = 1 << 16;

/** The lab's fields: those of the file, and over them those of the flags. */
export async function labFieldsOf(inputs: Inputs, flags: ReportFlags): Promise<LabFields> {
  const given = Object.entries(flags).filter(([name]) => Object.hasOwn(LAB_FIELDS, name));
  const [first] = [...given.map(([name]) => name), ...(flags.lab === undefined ? [] : ['lab'])];
  if (first && !flags.report) throw new InputError(`--${first} is for the report: give --report too`);
  if (flags.lab === undefined) return Object.fromEntries(given);
  const source = await inputs.open(flags.lab);
  if (source.size > LARGEST_LAB_FILE)
    throw new InputError('it is too large to be the fields of a report', { file: source.name });
  const bytes = new Uint8Array(source.size);
  await source.read(0, bytes);
  return { ...readLabFields(decodeText(bytes), source.name), ...Object.fromEntries(given) };
}

/** Writes those that the flags ask for, both or neither. */
export async function writeReportAndPlot(
  inputs: Inputs,
  result: CheckResult,
  flags: ReportFlags,
  { options, lab }: Pick<ReportDetails, 'options' | 'lab'>,
): Promise<void> {
  const outputs: [path: string, text: string][] = [];
  if (flags.report) {
    const files = await Promise.all(inputs.opened.map(fingerprint));
    outputs.push([flags.report, reportHtml(result, { inputs: files, options, versions: PACKAGE_VERSIONS, lab })]);
  }
  if (flags.plot) outputs.push([flags.plot, `${drawPlot(checkPlot(result, tellingView(result))).svg}\n`]);
  if (outputs.length > 0) await writeFiles(inputs, outputs);
}
