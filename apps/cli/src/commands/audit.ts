import { audit } from '@imt/harmonize';
import type { Inputs } from '../files';
import type { PointFlags } from '../flags';
import { heading, loadLimits } from '../point';
import { bullets, labelled, print, printJson } from '../terminal';

export async function run(inputs: Inputs, flags: PointFlags): Promise<void> {
  const { limits } = await loadLimits(inputs, flags, 'typical');
  const findings = audit(limits);
  if (flags.json)
    printJson({ profile: limits.profile, point: limits.point, findings, assumptions: limits.assumptions });
  else
    print(
      heading(limits),
      '',
      ...bullets(findings.length ? findings.map(({ text }) => text) : ['Nothing was found.']),
      ...labelled('Assumed', limits.assumptions),
    );
}
