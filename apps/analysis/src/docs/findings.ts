import { formatFrequency, formatLevel, type ResolvedLimits, resolveLimits } from '@imt/core';
import {
  answerOf,
  audit,
  coexistenceMatrix,
  coexistenceTables,
  commonLimitTable,
  compareProfiles,
  comparisonTable,
  conformity,
  DOMAIN_TITLES,
  describeConformity,
  describeDistance,
  distanceTable,
  groupTable,
  type Harmonization,
  harmonize,
  interfaceTable,
  LIMIT_DOMAINS,
  markdownTable,
  mergeMarkdown,
  sharingSentences,
} from '@imt/harmonize';
import { draftProfiles, findProfile } from '@imt/profiles';
import { drawPlot, overlayPlot, seriesOf } from '@imt/report';
import { answerTo, editorsNotes, limitsOf, POWER_DBM } from './answers';
import { heatMapSvg } from './heat-map';
import { bullets, page } from './page';

const SUCCESSORS = [
  ['cdma-ds', 'utra-fdd-ue'],
  ['cdma-mc-1x', 'cdma2000-1x-ms'],
  ['cdma-tdd-1.6mhz', 'utra-tdd-1.28-ue'],
  ['tdma-mc', 'dect-en300175'],
];
const RULE_HEADINGS = [
  ['sm329-a', 'Category A'],
  ['sm329-b', 'Category B'],
  ['sm329-b-annex7', 'Category B with Annex 7 (derived)'],
  ['fcc-22.917', 'FCC 22.917'],
  ['fcc-24.238', 'FCC 24.238'],
  ['fcc-27.53', 'FCC 27.53'],
] as const;
const AT_POWER = `at ${POWER_DBM} dBm`;

/** The masks of one channel spacing, at the power where they are closest. */
function closestMasks({ commonMasks: [{ profileIds, least }] }: Harmonization): string {
  const { interfaces } = harmonize(profileIds.map(findProfile), { powerDbm: least.powerDbm });
  const [{ carrierHz }] = interfaces;
  const series = interfaces.map(({ label, curves }, i) =>
    seriesOf(
      curves.mask.noise.map((piece) => ({
        ...piece,
        lowHz: carrierHz + piece.lowHz,
        highHz: carrierHz + piece.highHz,
      })),
      `${label} at ${least.powerDbm} dBm`,
      i,
    ),
  );
  return `${drawPlot(overlayPlot(series, 'noise', carrierHz), 860, 300).svg}\n`;
}

function sameFilters({ interfaces, pairs }: Harmonization): string {
  const label = (id: string): string => interfaces.find((each) => each.id === id)?.label ?? id;
  return markdownTable([
    ['Mask', 'Against', '#Filter for filter, dB'],
    ...pairs.flatMap(({ first, second, filterForFilterDb: db }) =>
      typeof db === 'number' ? [[label(first), label(second), Number(db.toFixed(1))]] : [],
    ),
  ]);
}

function oneMask(result: Harmonization): string[] {
  return [
    '## What one mask would cost',
    'Only interfaces with the same channel spacing could share a mask. Each table gives how much a mask as strict as each would tighten them over their printed ranges, in dB. The last column is the worst change under a compromise halfway between the masks.',
    ...result.commonMasks.flatMap((common, i) => [
      `At a spacing of ${formatFrequency(result.interfaces.find(({ id }) => id === common.profileIds[0])?.spacingHz ?? 0)}:`,
      markdownTable(commonLimitTable(common, result.interfaces)),
      ...(common.filterForFilter
        ? [
            'Filter for filter, counting only limits on the same bandwidth at the same centre:',
            markdownTable(commonLimitTable(common.filterForFilter, result.interfaces)),
          ]
        : ['These masks limit no filter in common, so there is no figure filter for filter.']),
      ...(i ? [] : [`![Those masks at ${common.least.powerDbm} dBm, for noise](images/closest-masks.svg)`]),
    ]),
  ];
}

function regionalRules({ interfaces }: Harmonization): string[] {
  const cellular = interfaces.filter(({ id }) => findProfile(id).txBands?.some(({ highHz }) => highHz < 1e9));
  const cases: [string, ResolvedLimits][] = [
    ...interfaces.map(({ id, label }): [string, ResolvedLimits] => [label, limitsOf(id)]),
    ...cellular.map(({ id, label }): [string, ResolvedLimits] => [label, limitsOf(id, { carrierHz: 836.4e6 })]),
  ];
  const wcdma = conformity(limitsOf('cdma-ds'), 'fcc-24.238');
  const [far] = wcdma.exceedances;
  const { carrierHz } = limitsOf('cdma-ds').point;
  const ends = Object.values(far.worst ?? {}).map((hz) => formatFrequency(carrierHz + hz));
  return [
    '## Regional rules',
    `The largest excess for noise / for a tone, ${AT_POWER}. Noise is integrated over each rule's own filter, counting nothing where an annex has no limit, and a rule applies only to carriers in its own bands. \`imt conformity\` gives the ranges.`,
    markdownTable([
      ['Interface', '#Carrier', ...RULE_HEADINGS.map(([, heading]) => heading)],
      ...cases.map(([label, limits]) => [
        label,
        formatFrequency(limits.point.carrierHz),
        ...RULE_HEADINGS.map(([rule]) => describeConformity(conformity(limits, rule))),
      ]),
    ]),
    bullets([
      `The FCC figures put the channel at the very edge of the licensed block, which is the worst case. Well inside a block, Annex 1 is over FCC 24.238 only for noise from ${ends.join(' to ')}, by ${formatLevel(far.excessDb, 'dB')}.`,
      "SM.329's Annex 7 narrows the reference bandwidth near a land mobile carrier. Its text was not found, so that column follows the way 3GPP TS 37.145-1 applies it. A narrower bandwidth does not help a tone, so for a tone the column before it is the safer guide.",
    ]),
  ];
}

function neighbours(): string[] {
  const { method, tables } = coexistenceTables(coexistenceMatrix(draftProfiles, { powerDbm: POWER_DBM }));
  return ['## As neighbours', method, ...tables.flatMap(({ title, table }) => [`${title}:`, markdownTable(table)])];
}

function audits({ interfaces }: Harmonization): string[] {
  const cases: [string, ResolvedLimits][] = [
    ...interfaces.map(({ id, label }): [string, ResolvedLimits] => [label, limitsOf(id)]),
    [
      'Annex 3 (1.6 MHz), with Table 3.1b as printed',
      limitsOf('td-scdma', { readings: { 'table-3.1b': 'as-printed' } }),
    ],
  ];
  const lists = cases.map(([label, limits]) =>
    [`- ${label}`, ...audit(limits).map(({ text }) => `  - ${text}`)].join('\n'),
  );
  return ['## Gaps and oddities', `Each on its own carrier, ${AT_POWER}.`, lists.join('\n')];
}

function changes([draft, published]: string[]): string[] {
  const comparison = compareProfiles(findProfile(draft), findProfile(published), { powerDbm: POWER_DBM });
  const { domains = [], interfaces = [] } = comparison;
  const gaps = resolveLimits(findProfile(published), findProfile(published).typical).notes.filter(
    ({ kind }) => kind === 'gap',
  );
  const [headings, ...rows] = comparisonTable(comparison, 'mask');
  const differing = rows.filter(([, relation]) => relation !== 'equal');
  return [
    `### ${interfaces[0].label} and ${published}`,
    bullets([
      ...domains.map(({ domain, distance }) => `${DOMAIN_TITLES[domain]}: ${describeDistance(distance, interfaces)}`),
      ...gaps.map(({ text }) => `A gap in ${published}: ${text}`),
    ]),
    ...(differing.length ? [markdownTable([headings, ...differing].map((cells) => cells.slice(0, 4)))] : []),
  ];
}

/** The findings page, with its pictures and the merged text. */
export function findings(): [path: string, text: string][] {
  const result = harmonize(draftProfiles, { powerDbm: POWER_DBM });
  const [headline, ...answer] = answerOf(result);
  const { shared, differing } = sharingSentences(result);
  const text = page('Findings', [
    `**${headline}** [The merged text](merged-annexes.md) is ready to read, and \`imt merge --output merged.docx\` writes it for Word.`,
    answer,
    `![The distance between each two annexes in five domains, ${AT_POWER}](images/distances.svg)`,
    '## How the annexes are compared',
    `Each interface stays on a carrier of its own, and every figure holds ${AT_POWER} unless it names another power. Masks compare by offset, adjacent channels by their number, and spurious limits by frequency. For **noise**, limits in different bandwidths are scaled to 1 MHz. For a **tone**, each is taken as it is. Annex 4's idle and sleep limits have no counterpart in another annex. [The method](analysis.md) has the details, and [the readings](readings.md) explain the choices below.`,
    markdownTable(interfaceTable(result)),
    bullets(result.assumptions),
    '## How far apart they are',
    `The largest difference in dB over the printed ranges where both have a limit, for noise / for a tone, ${AT_POWER}. A dash means that there is no such place.`,
    LIMIT_DOMAINS.map((domain) => {
      const [[, ...columns], ...rows] = distanceTable(result, domain);
      return markdownTable([[DOMAIN_TITLES[domain], ...columns], ...rows]);
    }),
    'The masks again, filter for filter. This counts only limits on the same bandwidth at the same centre, so it leaves out the offsets at which two masks use different filters:',
    sameFilters(result),
    'These are equal:',
    markdownTable(groupTable(result).map(([domain, group, , ranges]) => [domain, group, ranges])),
    oneMask(result),
    '## What the tables share',
    bullets(shared),
    'Alike, but not the same:',
    bullets(differing),
    'If limits may be relaxed, the merged text shrinks only slowly:',
    markdownTable([
      ['Tolerance (dB)', ...result.clauseCounts.map(({ toleranceDb }) => `#${toleranceDb}`)],
      ['Clauses', ...result.clauseCounts.map(({ clauses }) => clauses)],
    ]),
    regionalRules(result),
    neighbours(),
    audits(result),
    "## The editor's notes",
    `Each note is paraphrased, and followed by what can be computed ${AT_POWER}.`,
    bullets(editorsNotes().map((note) => `**${note.clause}.** *${note.text}* ${answerTo(note, result)}`)),
    "The draft's liaison statement also asks for masks at other channel bandwidths. `imt rescale` derives one that keeps the implied ACLR; `lte-ue` and `nr-ue` show what was later standardised.",
    '## From the draft to the published limits',
    `\`imt compare\` gives these, ${AT_POWER}. Each table is of the masks, where they differ: the published limit minus that of the draft, so that a positive figure is a relaxation. Where a published limit was not verified, its absence is a gap in the profile, and no change in the standard.`,
    ...SUCCESSORS.map(changes),
  ]);
  return [
    ['findings.md', text],
    ['merged-annexes.md', mergeMarkdown(result.merge)],
    ['images/distances.svg', heatMapSvg(result)],
    ['images/closest-masks.svg', closestMasks(result)],
  ];
}
