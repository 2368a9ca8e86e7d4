import { formatLevel } from '@imt/core';
import {
  answerOf,
  commonLimitTable,
  DOMAIN_TITLES,
  describeClauseCounts,
  distanceTable,
  groupTable,
  harmonize,
  interfaceTable,
  LIMIT_DOMAINS,
  sharingSentences,
} from '@imt/harmonize';
import { loadComparison } from '../comparison';
import type { ComparisonFlags } from '../comparison-flags';
import type { Inputs } from '../files';
import { bullets, labelled, paragraph, print, printJson, section, table } from '../terminal';

export async function run(inputs: Inputs, flags: ComparisonFlags): Promise<void> {
  const { profiles, point } = await loadComparison(inputs, flags);
  const result = harmonize(profiles, { ...point, toleranceDb: flags.tolerance });
  const answer = answerOf(result);
  if (flags.json) return printJson({ answer, ...result });
  const { shared, differing } = sharingSentences(result);
  const power = formatLevel(result.point.powerDbm);
  const domains = LIMIT_DOMAINS.filter((domain) =>
    result.pairs.some((pair) => pair.domain === domain && pair.toneDb !== null),
  );

  print(
    ...answer.flatMap((text) => [...paragraph(text), '']),
    ...(domains.length
      ? paragraph(
          `How far apart the limits are at ${power}: the largest difference in dB over the printed ranges where both have one, for noise / for a tone. A dash means that there is no such place.`,
        )
      : []),
    ...domains.flatMap((domain) => section(DOMAIN_TITLES[domain], table(distanceTable(result, domain)))),
    ...section(
      `Groups within ${formatLevel(result.merge.toleranceDb, 'dB')} of each other at ${power}`,
      table(groupTable(result)),
    ),
    ...result.commonMasks.flatMap((common) => [
      ...section(
        'One mask as strict as each tightens them by up to (dB over the printed ranges, for noise / for a tone)',
        table(commonLimitTable(common, result.interfaces)),
      ),
      ...section(
        'The same, counting only limits on the same filter at the same centre',
        common.filterForFilter ? table(commonLimitTable(common.filterForFilter, result.interfaces)) : [],
      ),
    ]),
    ...section('Shared', bullets(shared.length ? shared : ['No two tables have a row in common.'])),
    ...section('Alike, but not the same', bullets(differing)),
    ...section('Clauses by tolerance', [describeClauseCounts(result)]),
    ...section('Each on a carrier of its own', table(interfaceTable(result))),
    '',
    ...labelled('Assumed', result.assumptions),
    ...labelled('Next', [
      '`imt merge` writes the merged text, `imt compare` sets two side by side, and `imt envelope` writes a common limit as a profile.',
    ]),
  );
}
