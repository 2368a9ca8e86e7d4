import { type Band, formatBand, formatCitation, formatFrequency, formatLevel } from '@imt/core';
import { formatPlaces, groupBy, type Place, type Wording } from './clauses';
import type { Commonalities } from './commonalities';
import type { ComparedRange, Comparison } from './compare';
import type { Conformity, OffsetRange } from './conformity';
import { BASES } from './curves';
import type { EnvelopeKind } from './envelope';
import type { Harmonization } from './harmonize';

/** Text cells under a first row of headings, for a terminal, a page or Markdown. A heading that starts with `#` is over numbers. */
export type TextTable = string[][];

/** A band as offsets where it is near the carrier, and as frequencies where it is far. */
function formatWhere({ lowHz, highHz }: Band, carrierHz: number): string {
  const offsets = [...new Set([lowHz - carrierHz, highHz - carrierHz])];
  if (offsets.some((hz) => Math.abs(hz) > 60e6)) return formatBand({ lowHz, highHz }, 3);
  return `${offsets.map((hz) => `${hz > 0 ? '+' : ''}${Number((hz / 1e6).toFixed(3))}`).join(' to ')} MHz`;
}

/** Rows whose ranges mirror each other about the carrier and say the same become one, marked ±. */
function foldMirrors(rows: string[][], outward: (row: string[]) => string[] = (row) => row.slice(1)): string[][] {
  const mirrorOf = (range: string): string => range.replace(/^-([\d.]+) to -([\d.]+)/, '+$2 to +$1');
  const isMirror = (lower: string[], upper: string[]): boolean =>
    lower[0] !== upper[0] && mirrorOf(lower[0]) === upper[0] && String(outward(lower)) === String(upper.slice(1));
  return rows
    .filter((row) => !rows.some((other) => isMirror(row, other)))
    .map((row) =>
      rows.some((other) => isMirror(other, row)) ? [`±${row[0].replaceAll('+', '')}`, ...row.slice(1)] : row,
    );
}

/** What tables share, and how those that are alike still differ, as sentences. */
export function sharingSentences({ tablePairs, identical, near, different, contained }: Commonalities): {
  shared: string[];
  differing: string[];
} {
  const ranges = (rows: Wording[]): string => rows.map(({ range }) => range.replace(/, every.*/, '')).join('; ');
  const named = ({ places, limit }: Wording & { places: Place[] }): string => `${formatPlaces(places)} (${limit})`;
  const pairs = tablePairs.map(({ places, sharedRows, onlyIn }) => {
    const both = places.map(formatCitation).join(' and ');
    const rest = onlyIn.flatMap((rows, i) =>
      rows.length ? ` Only ${formatCitation(places[i])} has: ${ranges(rows)}.` : [],
    );
    return rest.length
      ? `${both} share ${sharedRows} row${sharedRows > 1 ? 's' : ''}.${rest.join('')}`
      : `${both} are the same, in all ${sharedRows} rows.`;
  });
  const scaled = groupBy(
    identical.filter(({ axis }) => axis === 'spacing'),
    ({ places }) => formatPlaces(places),
  ).map(
    (rows) =>
      `In channel spacings, ${formatPlaces(rows[0].places)} agree in ${rows.length} row${rows.length > 1 ? 's' : ''} for ${rows[0].places.map(({ profileId }) => profileId).join(', ')}.`,
  );
  const caveats = identical
    .filter(({ axis, caveats: own }) => axis !== 'spacing' && own.length)
    .map(
      ({ places, range, caveats: own }) =>
        `${formatPlaces(places)} agree on ${range}, but for: ${own.join('. Also ')}.`,
    );
  const apart = [...near, ...different].map(
    (each) =>
      `${each.stricter.kind}, ${each.stricter.range}: ${named(each.stricter)} is ${formatLevel(each.differenceDb, 'dB')} stricter than ${named(each.looser)}${near.includes(each) ? ', within the tolerance' : ''}.`,
  );
  const inside = contained.map(
    ({ inner, outer, equal }) =>
      `${inner.range} of ${formatPlaces(inner.places)} lies inside ${outer.range} of ${formatPlaces(outer.places)}, which is ${equal ? 'equal' : 'stricter'} there.`,
  );
  return { shared: [...pairs, ...scaled], differing: [...apart, ...inside, ...caveats] };
}

/** What an envelope changes for each interface, on both bases. */
export function costTable({ envelopes, point }: Harmonization, kind: EnvelopeKind): TextTable {
  const [noise, tone] = BASES.map(
    (basis) => envelopes.find((each) => each.kind === kind && each.basis === basis)?.costs ?? [],
  );
  const rows = noise.map(({ profileId, unmatched }, i) => {
    const largest = [noise[i], tone[i]].flatMap(({ largestDb, frequencyHz }) => [
      largestDb.toFixed(1),
      frequencyHz === null ? '' : formatWhere({ lowHz: frequencyHz, highHz: frequencyHz }, point.carrierHz),
    ]);
    const widthHz = unmatched.reduce((sum, { lowHz, highHz }) => sum + highHz - lowHz, 0);
    return [profileId, ...largest, widthHz ? formatFrequency(widthHz, 2) : 'nowhere'];
  });
  return [
    [
      'Profile',
      '#Noise dB',
      '#at',
      '#Tone dB',
      '#at',
      kind === 'loosest' ? '#Loses its limit over' : '#Newly limited over',
    ],
    ...rows,
  ];
}

/** Two profiles range by range. */
export function comparisonTable({
  ranges,
  axis,
  point: { carrierHz },
  profileIds: [first, second],
}: Comparison): TextTable {
  const relations = {
    equal: 'equal',
    'first-stricter': first,
    'second-stricter': second,
    'depends-on-basis': 'depends on the basis',
    'first-only': `only ${first} has a limit`,
    'second-only': `only ${second} has a limit`,
  };
  const where = ({ from, to }: ComparedRange): string => {
    if (axis === 'spacing')
      return `${[from, to].map((end) => `${end > 0 ? '+' : ''}${Number(end.toFixed(3))}`).join(' to ')} spacings`;
    return axis === 'offset'
      ? formatWhere({ lowHz: carrierHz + from, highHz: carrierHz + to }, carrierHz)
      : formatBand({ lowHz: from, highHz: to }, 3);
  };
  const figures = (values: number[], between: string): string =>
    [...new Set(values.map((db) => String(Number(db.toFixed(1)) + 0)))].join(between);
  const rows = ranges.map((range) => [
    where(range),
    relations[range.relation],
    ...BASES.map((basis) => figures(range.differenceDb?.[basis] ?? [], ' to ')),
    [...new Set(BASES.map((basis) => figures(range.flipPowersDbm[basis], ', ') || 'never'))]
      .join(' / ')
      .replace(/^never$/, ''),
  ]);
  const outward = (row: string[]): string[] =>
    row.slice(1).map((cell, i) => (i === 1 || i === 2 ? cell.split(' to ').reverse().join(' to ') : cell));
  return [
    ['Range', 'Stricter', '#Noise dB', '#Tone dB', '#Flips at dBm (noise / tone)'],
    ...foldMirrors(rows, outward),
  ];
}

/** Each range in excess of a rule, and each with no limit. */
export function conformityTable({ exceedances, noLimit }: Conformity, carrierHz: number): TextTable {
  const where = ({ fromOffsetHz, toOffsetHz }: OffsetRange): string =>
    formatWhere({ lowHz: carrierHz + fromOffsetHz, highHz: carrierHz + toOffsetHz }, carrierHz);
  const over = groupBy(exceedances, (each) => where(each) + each.citation).map((group) => [
    where(group[0]),
    ...BASES.map((basis) => group.find((each) => each.basis === basis)?.excessDb.toFixed(1) ?? '–'),
    group[0].citation,
  ]);
  return [
    ['Range', '#Noise dB over', '#Tone dB over', 'Allowed by'],
    ...foldMirrors([...over, ...noLimit.map((range) => [where(range), '', '', 'no limit'])]),
  ];
}
