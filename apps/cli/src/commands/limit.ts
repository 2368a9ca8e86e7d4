import {
  formatBand,
  formatCitation,
  formatFrequency,
  InputError,
  inTerms,
  type Limit,
  limitLine,
  limitsAt,
  type Note,
  type Remark,
  type Requirement,
  type ResolvedLimits,
} from '@imt/core';
import { describeNoLimit, limitTable } from '@imt/report';
import type { Inputs } from '../files';
import type { PointFlags } from '../flags';
import { heading, loadLimits } from '../point';
import { labelled, print, printJson, table } from '../terminal';
import { flagTerms } from '../terms';

function entry(requirement: Requirement) {
  const { kind, citation, row, side, filter, stepHz, power, exceptions, notes } = requirement;
  return {
    kind,
    table: citation.table,
    ...filter,
    power,
    row,
    side,
    stepHz,
    line: limitLine(requirement),
    exceptions,
    citation,
    notes,
  };
}

/** What was looked up: every limit, or with `atHz` those that were `found` for a filter centred there. */
interface LookUp {
  limits: ResolvedLimits;
  atHz?: number;
  found?: Limit[];
  /** The profile's gaps, and the notes on which those limits rest. */
  notes: Note[];
}

function said({ remarks }: ResolvedLimits, wanted: Remark['severity']): string[] {
  return remarks.filter(({ severity }) => severity === wanted).map(({ template }) => inTerms(template, flagTerms));
}

function jsonOf({ limits, atHz, found, notes }: LookUp): object {
  const { profile, point, requirements, occupiedBandwidths, noLimit, remarks } = limits;
  return {
    profile,
    point,
    atHz,
    limits: found ?? requirements.map(entry),
    occupiedBandwidths,
    noLimit,
    notes,
    assumptions: said(limits, 'assumption'),
    remarks: remarks.map(({ code, severity, template }) => ({ code, severity, message: inTerms(template, flagTerms) })),
  };
}

function tableLines({ limits, found }: LookUp): string[] {
  if (!found) return table(limitTable(limits));
  const rows = found.map(({ limitDbm, bandwidthHz, kind, power, citation, row }) => [
    `${limitDbm.toFixed(2)} dBm`,
    formatFrequency(bandwidthHz),
    kind + (power === 'peak' ? ', peak' : ''),
    formatCitation(citation),
    row,
  ]);
  return table([['#Limit', '#Bandwidth', 'Kind', 'Clause', 'Row'], ...rows]);
}

function linesOf(lookUp: LookUp, profileName: string): string[] {
  const { limits, atHz, found, notes } = lookUp;
  const lines = tableLines(lookUp);
  const filter =
    atHz === undefined
      ? 'this station and state'
      : `a filter centred on ${formatFrequency(atHz)}${atHz < 9e3 ? ' (a bare number is in Hz)' : ''}`;
  const sources = new Set(
    (found ?? limits.requirements).map(({ citation }) => `${citation.document} (${citation.provenance})`),
  );
  const readings = notes.filter(({ kind }) => kind === 'reading').map(({ id }) => id);
  return [
    heading(limits) + (atHz === undefined ? '' : `, filter on ${formatFrequency(atHz)}`),
    '',
    ...(lines.length ? lines : [`There is no limit for ${filter}.`]),
    '',
    ...labelled(
      'OBW',
      (found ? [] : limits.occupiedBandwidths).map(
        ({ maxHz, span, citation }) =>
          `99% of the power in ${formatBand(span)} must lie within ${formatFrequency(maxHz)} (${formatCitation(citation)}).`,
      ),
    ),
    ...labelled('Gaps', [
      ...(found || !lines.length ? [] : describeNoLimit(limits.noLimit)),
      ...notes.filter(({ kind }) => kind === 'gap').map(({ text }) => text),
    ]),
    ...labelled('Assumed', said(limits, 'assumption')),
    ...labelled('Warning', said(limits, 'warning')),
    ...labelled('Readings', readings.length ? [`${readings.join(', ')}: see \`imt profiles ${profileName}\`.`] : []),
    ...labelled('Source', [...sources]),
  ];
}

export async function run(inputs: Inputs, flags: PointFlags & { at?: number; offset?: number }): Promise<void> {
  const { profile, point, limits } = await loadLimits(inputs, flags, 'none');
  if (flags.at !== undefined && flags.offset !== undefined) throw new InputError('give --at or --offset, not both');
  const atHz = flags.offset === undefined ? flags.at : limits.point.carrierHz + flags.offset;
  if (atHz !== undefined && atHz < 0)
    throw new InputError('--at is an absolute frequency: give an offset from the carrier with --offset');
  const found = atHz === undefined ? undefined : limitsAt(profile, point, atHz);
  const used = (found ?? limits.requirements).flatMap(({ notes }) => notes);
  const notes = limits.notes.filter(({ id, kind }) => kind === 'gap' || used.includes(id));
  const lookUp = { limits, atHz, found, notes };
  if (flags.json) printJson(jsonOf(lookUp));
  else print(...linesOf(lookUp, flags.profile));
}
