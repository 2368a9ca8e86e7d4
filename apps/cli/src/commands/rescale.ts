import { writeProfile } from '@imt/formats';
import { rescaleMask } from '@imt/harmonize';
import type { Inputs } from '../files';
import type { PointFlags } from '../flags';
import { writeOutput } from '../output';
import { loadLimits } from '../point';

export async function run(inputs: Inputs, flags: PointFlags & { spacing: number }): Promise<void> {
  const { profile, point } = await loadLimits(inputs, flags, 'typical');
  await writeOutput(inputs, flags.output, writeProfile(rescaleMask(profile, flags.spacing, point)));
}
