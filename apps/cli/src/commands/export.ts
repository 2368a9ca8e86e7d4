import { InputError, inTerms, type Kind, type ResolvedLimits } from '@imt/core';
import {
  type Export,
  exportCsv,
  exportKeysightScpi,
  exportRsCsv,
  exportRsScpi,
  exportSeamcat,
  writeProfile,
} from '@imt/formats';
import { drawPlot, limitsPlot } from '@imt/report';
import type { Inputs } from '../files';
import type { PointFlags } from '../flags';
import { writeOutput } from '../output';
import { loadLimits } from '../point';
import { printError } from '../terminal';
import { flagTerms } from '../terms';

interface Flags extends PointFlags {
  format: 'json' | keyof typeof EXPORTERS;
  rbw?: number;
  only?: Kind[];
  view?: 'near' | 'whole';
}

const EXPORTERS = {
  csv: exportCsv,
  svg: (limits, { view }) => ({ text: `${drawPlot(limitsPlot(limits, view)).svg}\n`, notes: limits.assumptions }),
  seamcat: exportSeamcat,
  'rs-csv': exportRsCsv,
  'rs-scpi': exportRsScpi,
  'keysight-scpi': exportKeysightScpi,
} satisfies Record<string, (limits: ResolvedLimits, options: { rbwHz?: number; view?: 'near' | 'whole' }) => Export>;

export async function run(inputs: Inputs, flags: Flags): Promise<void> {
  const { format, only, rbw, view } = flags;
  // A line loaded into an instrument for a guessed carrier would be wrong without showing it.
  const isLine = format.includes('-');
  if (isLine && flags.carrier === undefined) throw new InputError('a limit line needs --carrier');
  if (!isLine && rbw !== undefined)
    throw new InputError('--rbw is for the limit lines: rs-csv, rs-scpi and keysight-scpi');
  const { profile, point, limits } = await loadLimits(inputs, flags, isLine ? 'none' : 'typical');
  const wanted = ({ kind }: { kind: Kind }): boolean => only?.includes(kind) ?? true;
  if (only?.every((kind) => kind === 'obw'))
    throw new InputError('an occupied bandwidth is no limit line: add another kind to --only');
  if (!profile.tables.some(wanted)) throw new InputError(`${profile.id} has no ${only?.join(' or ')} limits`);
  const occupiedBandwidth = wanted({ kind: 'obw' }) ? profile.occupiedBandwidth : undefined;
  const assumptions = limits.remarks.map(({ template }) => inTerms(template, flagTerms));
  const { text, notes } =
    format === 'json'
      ? {
          text: writeProfile({ ...profile, tables: profile.tables.filter(wanted), occupiedBandwidth }, point),
          notes: [],
        }
      : EXPORTERS[format](
          { ...limits, assumptions, requirements: limits.requirements.filter(wanted) },
          { rbwHz: rbw, view },
        );
  await writeOutput(inputs, flags.output, text);
  for (const note of notes) printError(`note: ${note}`);
}
