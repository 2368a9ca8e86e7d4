import { type Band, fromDb, limitDbmAt, lowerBound, mergeBands, type ResolvedLimits, toDb } from '@imt/core';
import type { OpenRequirement } from '@imt/measure';
import type { TakenSweep } from './types';

/** The noise bandwidth of a Gaussian filter over its 3 dB width. */
export const NOISE_BANDWIDTH = 1.0645;
/** A peak reading this close to its limit is measured again, in dB. */
export const CLOSE_DB = 6;

type Points = Pick<TakenSweep, 'setup' | 'trace'>;

export function stepHz({ setup }: Pick<TakenSweep, 'setup'>): number {
  return (setup.stopHz - setup.startHz) / (setup.points - 1);
}

/** The indices of the points whose buckets lie in a band, from the first to just past the last. */
export function pointsIn(sweep: Points, { lowHz, highHz }: Band): [start: number, end: number] {
  const halfHz = stepHz(sweep) / 2;
  const { frequenciesHz } = sweep.trace;
  return [lowerBound(frequenciesHz, lowHz - halfHz), lowerBound(frequenciesHz, highHz + halfHz)];
}

/** What a point's reading of noise grows by in a wider filter, in dB. */
export function wideningDb({ setup }: Points, bandwidthHz: number): number {
  return Math.max(toDb(bandwidthHz / (NOISE_BANDWIDTH * setup.rbwHz)), 0);
}

/** The power in a band in mW, less `noiseMw` in each point. It is an estimate, for comparing like sweeps. */
export function powerIn(sweep: Points, band: Band, noiseMw = 0): number {
  const { rbwHz, detector } = sweep.setup;
  const powersMw = sweep.trace.levels
    .subarray(...pointsIn(sweep, band))
    .filter((dbm) => !Number.isNaN(dbm))
    .map((dbm) => fromDb(dbm) - noiseMw);
  if (detector === 'peak' || rbwHz >= 0.9 * (band.highHz - band.lowHz))
    return powersMw.reduce((most, mw) => Math.max(most, mw), 0);
  return (powersMw.reduce((sum, mw) => sum + mw, 0) * stepHz(sweep)) / (NOISE_BANDWIDTH * rbwHz);
}

/** The filter centres at which a peak pre-scan comes within 6 dB of a limit on mean power. */
export function closeToLimits(sweeps: readonly TakenSweep[], limits: ResolvedLimits): OpenRequirement[] {
  const prescans = sweeps.filter(({ setup }) => setup.detector === 'peak');
  return limits.requirements.flatMap((requirement) => {
    const { id, centres, filter, power } = requirement;
    if (power === 'peak') return [];
    const close: Band[] = [];
    for (const sweep of prescans) {
      const { frequenciesHz, levels } = sweep.trace;
      const [start, end] = pointsIn(sweep, centres);
      const [halfHz, byDb] = [stepHz(sweep) / 2 + filter.bandwidthHz, wideningDb(sweep, filter.bandwidthHz)];
      for (let i = start; i < end; i++) {
        const hz = frequenciesHz[i];
        if (levels[i] + byDb > limitDbmAt(requirement, hz) - CLOSE_DB)
          close.push({ lowHz: hz - halfHz, highHz: hz + halfHz });
      }
    }
    const done = mergeBands(
      sweeps
        .filter(({ setup }) => setup.detector === 'rms' && setup.rbwHz <= 1.1 * filter.bandwidthHz)
        .map(({ setup }) => ({ lowHz: setup.startHz, highHz: setup.stopHz })),
    );
    const open = mergeBands(close).filter(
      ({ lowHz, highHz }) =>
        !done.some(
          (band) => band.lowHz <= Math.max(lowHz, centres.lowHz) && band.highHz >= Math.min(highHz, centres.highHz),
        ),
    );
    return open.length ? { id, open, unseen: [] } : [];
  });
}
