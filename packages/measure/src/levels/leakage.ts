import type { Band, Limits } from '@imt/core';
import type { Run } from './runs';

/** The band that the modulated carrier fills. */
export function occupiedBand({ channel, point }: Limits): Band {
  const halfHz = (channel.occupiedHz ?? channel.spacingHz) / 2;
  return { lowHz: point.carrierHz - halfHz, highHz: point.carrierHz + halfHz };
}

/** The run, marked where the carrier or the analyzer's own response at 0 Hz leaks through its filter. */
export function withLeaks(run: Run, limits: Limits): Run {
  const { rbwHz } = run;
  // A bucket takes in all that lies within half a step of its point, unless the detector only samples.
  const bucketHz = run.sparse && run.detector !== 'sample' ? run.stepHz / 2 : 0;
  const zones = [{ lowHz: -Infinity, highHz: 3 * rbwHz + bucketHz }];
  const reachHz = (rbwHz > 30e3 ? 3 * rbwHz : 0) + bucketHz;
  if (limits.point.state === 'on' && reachHz) {
    const { lowHz, highHz } = occupiedBand(limits);
    zones.push({ lowHz: lowHz - reachHz, highHz: highHz + reachHz });
  }
  return { ...run, leaks: zones };
}
