import { type Band, formatLevel, mergeBands, type ResolvedLimits } from '@imt/core';
import { type PlannedSweep, pathLossAt } from '@imt/measure';
import { measureCarrier, watchCarrier } from './carrier-check';
import { attenuationFor, carrierBand } from './input-level';
import type { Sweeper } from './sweeper';
import type { Notch } from './types';

/** The least that a notch must take off the carrier, in dB. */
const LEAST_DEPTH_DB = 15;
/** What is left of the carrier is kept this low at the mixer, since the attenuator then protects little. In dBm. */
const NOTCHED_MIXER_DBM = -30;
/** One figure for a notch's loss is not believed this close to the channel, in Hz. */
const SKIRT_HZ = 20e6;
const UNSEEN =
  'Nothing of the carrier shows through the notch: the transmitter is off, or the notch is too deep to tell that it is on.';

/** A notch's loss over frequency. It is unknown in the channel, and on its skirts unless a table gives it. */
function lossThrough({ lossDb }: Notch, limits: ResolvedLimits): (hz: number) => number {
  const { lowHz, highHz } = carrierBand(limits);
  const skirtHz = typeof lossDb === 'number' ? SKIRT_HZ : 0;
  const lossAt = pathLossAt(lossDb);
  return (hz) => (hz > lowHz - skirtHz && hz < highHz + skirtHz ? NaN : lossAt(hz));
}

/**
 * Has the notch fitted for some sweeps, and lowers the attenuation by as much as the carrier is then measured to allow.
 * Returns false unless the carrier is seen through it: an empty channel may as well be a transmitter that is off.
 */
export async function fitNotch(
  sweeper: Sweeper,
  limits: ResolvedLimits,
  notch: Notch,
  sweeps: PlannedSweep[],
): Promise<boolean> {
  const bands: Band[] = mergeBands(sweeps.map(({ startHz, stopHz }) => ({ lowHz: startHz, highHz: stopHz })));
  if (!(await notch.fit(bands))) return false;
  const before = sweeper.path;
  const expectedDbm = limits.point.powerDbm - before.lossAt(limits.point.carrierHz);
  // The pad may have gone, so the first look is as guarded as if the whole carrier came in.
  const guardedDb = Math.max(before.attenuationDb, attenuationFor(Math.min(limits.point.powerDbm, 40)));
  const lossAt = lossThrough(notch, limits);
  sweeper.path = { ...before, lossAt, hasLoss: true, notched: true, attenuationDb: guardedDb, products: [] };
  const giveUp = (code: string, why: string): false => {
    sweeper.remark(code, `${why} No sweep was taken through it. Take it out before you resume the run.`);
    sweeper.path = before;
    return false;
  };
  const guarded = await measureCarrier(sweeper, limits);
  if (!(guarded.dbm <= expectedDbm - LEAST_DEPTH_DB)) {
    const left = Number.isNaN(guarded.dbm) ? 'an unknown power' : formatLevel(guarded.dbm);
    return giveUp('notch-not-seen', `With the notch, ${left} of the carrier still reached the analyzer.`);
  }
  if (!guarded.standsOut) return giveUp('notched-carrier-unseen', UNSEEN);
  const safeDb = Math.min(attenuationFor(guarded.dbm, NOTCHED_MIXER_DBM), before.attenuationDb);
  Object.assign(sweeper.path, { attenuationDb: safeDb, safeDb });
  const residue = await measureCarrier(sweeper, limits);
  if (!residue.standsOut) return giveUp('notched-carrier-unseen', UNSEEN);
  watchCarrier(sweeper, limits, residue.dbm);
  return true;
}
