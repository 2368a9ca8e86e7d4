import { formatBand, formatFrequency, formatLevel } from '@imt/core';
import { describeRow, formatPlaces, groupBy } from './clauses';
import { describeBounds } from './commonalities';
import type { MergedClause, MergeProposal } from './merge';
import type { TextTable } from './tables';

/** Rows as a Markdown table under the first row's headings. Their text stays text. */
export function markdownTable([headings, ...rows]: readonly (readonly (string | number)[])[]): string {
  const line = (cells: readonly (string | number)[]): string =>
    `| ${cells.map((cell) => escaped(String(cell))).join(' | ')} |`;
  const rule = headings.map((heading) => (String(heading).startsWith('#') ? '--:|' : '---|')).join('');
  return [line(headings.map((heading) => String(heading).replace(/^#/, ''))), `|${rule}`, ...rows.map(line)].join('\n');
}

function escaped(text: string): string {
  return text.replace(/[\\|<[*]/g, '\\$&').replace(/\s+/g, ' ');
}

function qualifications({ row, members }: MergedClause): string {
  const own = ({ row: departures, conditions }: MergedClause['members'][number]): string => {
    const full = { ...row, ...departures };
    const [mine, shared] = [full, row].map((each) => describeRow(conditions, each));
    return [
      (mine.range !== shared.range || mine.bandwidth !== shared.bandwidth) && `${mine.range} in ${mine.bandwidth}`,
      row.wholeFilter && 'the whole filter in the range',
      describeBounds(full.within, conditions.within),
      conditions.transients && 'transients too',
      conditions.validFor && 'only where its table is valid',
      full.exceptionDbm !== undefined && `${conditions.exceptions} exceptions up to ${formatLevel(full.exceptionDbm)}`,
    ]
      .filter(Boolean)
      .join(', ');
  };
  const kinds = groupBy(members, own);
  if (kinds.length === 1) return own(members[0]);
  return kinds
    .filter(([first]) => own(first))
    .map((kind) => `${kind.map(({ profileId }) => profileId).join(', ')}: ${own(kind[0])}`)
    .join('; ');
}

function clauseTable(clauses: MergedClause[], prefix: string, lossy: boolean): TextTable {
  const rows = clauses.map((clause, i) => {
    const { kind, state, range, limit, bandwidth } = describeRow(clause.members[0].conditions, clause.row);
    const relaxed = lossy ? [clause.relaxationDb ? formatLevel(clause.relaxationDb, 'dB') : ''] : [];
    return [
      `${prefix}.${i + 1}`,
      state === 'on' ? kind : `${kind} (${state})`,
      range,
      limit,
      bandwidth,
      qualifications(clause),
      formatPlaces(clause.members),
      ...relaxed,
    ];
  });
  return [
    ['Clause', 'Kind', 'Range', 'Limit', 'Bandwidth', 'Conditions', 'From', ...(lossy ? ['Relaxed by'] : [])],
    ...rows,
  ];
}

/** A merge proposal as numbered sections: the interfaces, the clauses that each group shares, and each one's exceptions. */
export function mergeSections({
  toleranceDb,
  common,
  exceptions,
  interfaces,
}: MergeProposal): { title: string; table: TextTable }[] {
  const idsOf = ({ members }: MergedClause): string =>
    interfaces
      .map(({ id }) => id)
      .filter((id) => members.some(({ profileId }) => profileId === id))
      .join(', ');
  const groups = [
    ...groupBy(common, idsOf).sort((a, b) => b[0].members.length - a[0].members.length),
    ...groupBy(exceptions, idsOf),
  ];
  const parameters = interfaces.map(({ id, name, channels: [{ spacingHz, reference }], txBands }) => [
    id,
    name,
    formatFrequency(spacingHz),
    formatFrequency(reference.bandwidthHz) + (reference.rollOff ? ' RRC' : ''),
    txBands ? formatBand(txBands[0]) : '',
  ]);
  return [
    {
      title: '1. Interfaces',
      table: [['Interface', 'Name', 'Channel spacing', 'dBc reference', 'Transmit band'], ...parameters],
    },
    ...groups.map((clauses, i) => ({
      title: `${i + 2}. ${exceptions.includes(clauses[0]) ? 'Exceptions for' : 'Common to'} ${idsOf(clauses[0])}`,
      table: clauseTable(clauses, String(i + 2), toleranceDb > 0),
    })),
  ];
}

/** What a merge proposal achieves, as two sentences. */
export function describeMerge({ toleranceDb, originalRows, common, exceptions }: MergeProposal): string {
  const loss = toleranceDb
    ? `No limit is tightened, and none is relaxed by more than ${toleranceDb} dB.`
    : 'No limit changes.';
  return `${originalRows} rows become ${common.length + exceptions.length} clauses: ${common.length} common, and ${exceptions.length} for one interface alone. ${loss}`;
}

/** A merge proposal as a Markdown draft of the merged annexes. */
export function mergeMarkdown(proposal: MergeProposal): string {
  const sections = mergeSections(proposal).map(
    ({ title, table }) => `## ${escaped(title)}\n\n${markdownTable(table)}\n`,
  );
  const references =
    "A limit in dBc refers to the power in its interface's reference filter, and an ACLR to the power in its own filter.";
  return [`# Merged annexes: a proposal\n\n${describeMerge(proposal)}\n${references}\n`, ...sections].join('\n');
}
