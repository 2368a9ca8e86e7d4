import type { ResolvedLimits } from '@imt/core';
import type { CheckOptions } from '../options';
import type { Remarks } from '../remarks/remarks';
import { carrierElsewhere } from './elsewhere';
import { withNotches } from './notch';
import { isSeen, isWhole, type Observation, showsCarrier, withoutCarrier } from './observation';

/** A run that was taken without the carrier in its channel. */
function passingNothing(run: Observation, isMisplaced: boolean): Observation {
  return {
    ...withoutCarrier(run, 'absent'),
    noPass: 'no-carrier',
    noFail: isMisplaced ? 'carrier-misplaced' : run.noFail,
  };
}

/** Decides for the set whether the carrier is there, and so which runs may pass or fail anything. */
export function withPresence(
  observed: Observation[],
  limits: ResolvedLimits,
  options: CheckOptions,
  remarks: Remarks,
): Observation[] {
  const centresHz = limits.carriers.map(({ centreHz }) => centreHz);
  if (limits.point.state !== 'on') {
    for (const { file } of observed.filter((run) => isWhole(run) && showsCarrier(run)))
      remarks.add('carrier-while-off', { centresHz, state: limits.point.state }, file);
    return observed.map((run) => withoutCarrier(run, 'unseen'));
  }
  const runs = withNotches(observed, options, remarks);
  const denying = runs.filter((run) => isSeen(run, 'absent', 'misplaced'));
  const isThere = runs.some((run) => isSeen(run, 'present') || (isSeen(run, 'likely') && denying.length === 0));
  const stray = carrierElsewhere(runs, limits, options.powerDbm, isThere);
  if (stray) {
    const { lowHz, highHz } = stray.signal;
    remarks.add('carrier-elsewhere', { centresHz, found: { lowHz, highHz } }, stray.run.file);
    return runs.map((run) => passingNothing(run, true));
  }
  for (const { file } of denying.filter(isWhole))
    remarks.add(isThere ? 'input-without-carrier' : 'no-carrier', { centresHz }, file);
  if (!isThere && denying.length === 0 && runs.some((run) => run.iq && !run.notched))
    remarks.add('carrier-outside-capture', { centresHz });
  return runs.map((run) =>
    isSeen(run, 'absent', 'misplaced') || (isSeen(run, 'likely') && !isThere)
      ? passingNothing(run, isSeen(run, 'misplaced'))
      : run,
  );
}
