import { type Band, bandAround, nearest } from '@imt/core';
import type { Run } from '../spectrum/runs';
import { findTones, withoutTones } from '../spectrum/tones';

// How far the offset's main lobe reaches to each side.
const DC_RBWS = 3;

/** The band that a receiver's own DC offset may fill, at the centre of a capture. */
export function dcBand({ iq, rbwHz }: Run): Band | undefined {
  return iq && bandAround(iq.centreHz, 2 * DC_RBWS * rbwHz);
}

/** What a strong DC offset can put into a bin beyond that band, through the window's skirt. */
export function dcLeakMw({ iq, skirt, frequenciesHz, powersMw, rbwHz, stepHz }: Run, i: number): number {
  const offsetHz = Math.abs(frequenciesHz[i] - (iq?.centreHz ?? NaN));
  if (!iq || !skirt || offsetHz < DC_RBWS * rbwHz) return 0;
  return powersMw[nearest(frequenciesHz, iq.centreHz)] * skirt(offsetHz - stepHz / 2);
}

/** A run without the tone at its receiver's centre, if it has one. */
export function withoutDc<R extends Run>(run: R): R {
  if (!run.iq) return run;
  const centre = nearest(run.frequenciesHz, run.iq.centreHz);
  const tones = findTones(run, centre, centre + 1);
  return tones.length ? { ...run, powersMw: withoutTones(run, tones, 0, run.powersMw.length) } : run;
}
