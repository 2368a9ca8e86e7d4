import { type Band, formatFrequency } from '@imt/core';
import { conformity, conformityTable, type RuleId } from '@imt/harmonize';
import type { Inputs } from '../files';
import type { PointFlags } from '../flags';
import { heading, loadLimits } from '../point';
import { labelled, print, printJson, table } from '../terminal';

const OUTCOMES = {
  exceeds: 'Allows more than',
  silent: 'Has gaps, but no limit that it states exceeds',
  conforms: 'Conforms to',
};

export async function run(
  inputs: Inputs,
  flags: PointFlags & { rule: RuleId; spacing?: number; block?: Band },
): Promise<void> {
  const { limits } = await loadLimits(inputs, flags, 'typical');
  const result = conformity(limits, flags.rule, { spacingHz: flags.spacing, block: flags.block });
  if (flags.json)
    return printJson({ profile: limits.profile, point: limits.point, ...result, assumptions: limits.assumptions });
  const rows = table(conformityTable(result, limits.point.carrierHz));
  print(
    heading(limits),
    `${OUTCOMES[result.outcome]} ${result.rule.title}, at a spacing of ${formatFrequency(result.spacingHz)}.`,
    ...(rows.length ? ['', ...rows] : []),
    '',
    ...labelled('Rule', [`${result.rule.source.document} (${result.rule.source.provenance}). ${result.rule.remark}`]),
    ...labelled('Assumed', limits.assumptions),
  );
}
