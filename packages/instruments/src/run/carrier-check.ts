import { formatLevel, InputError, type ResolvedLimits, toDb } from '@imt/core';
import { attenuationFor, carrierBand } from './input-level';
import { powerIn } from './readings';
import type { Sweeper } from './sweeper';

/** A carrier this far under the stated power is taken to be absent, in dB. */
const ABSENT_DB = 10;
/** A carrier that moves by more than this ends the run, in dB. */
const DRIFT_DB = 3;
/** The span is read in this many parts, each from enough readings that noise alone does not stand out. */
const PARTS = 9;
const READINGS = 100;

/** What one look at the channel shows. Its power is NaN where the sweep does not count. */
interface Sighting {
  dbm: number;
  /** False where it shows only a flat floor. */
  standsOut: boolean;
}

/**
 * The carriers' power, from a sweep so short that a gate which never opens shows at once. Through a notch it is
 * the power at the analyzer.
 */
export async function measureCarrier(sweeper: Sweeper, limits: ResolvedLimits): Promise<Sighting> {
  const band = carrierBand(limits);
  const widthHz = band.highHz - band.lowHz;
  const rbwHz = Math.min(10 ** Math.floor(Math.log10(widthHz / 10)), 1e6);
  const span = { startHz: Math.max(band.lowHz - widthHz, 0), stopHz: band.highHz + widthHz };
  const timeS = Math.max(0.05, (PARTS * READINGS) / rbwHz);
  const asked = { ...span, rbwHz, points: 301, detector: 'rms', timeS, gated: limits.bursty } as const;
  const sweep = await sweeper.lookWithoutOverload(asked, sweeper.path.notched ? { lossAt: () => 0 } : {});
  if (sweep.notMeasured) return { dbm: NaN, standsOut: false };
  // Through a notch the regrowth may be all that is left. Only the analyzer's noise is flat.
  const partHz = (span.stopHz - span.startHz) / PARTS;
  const partsMw = Array.from({ length: PARTS }, (_, i) =>
    powerIn(sweep, { lowHz: span.startHz + i * partHz, highHz: span.startHz + (i + 1) * partHz }),
  );
  return { dbm: toDb(powerIn(sweep, band)), standsOut: Math.max(...partsMw) > 2 * Math.min(...partsMw) };
}

/** Sweeps away from the carrier cannot show that the transmitter was on. Its being unchanged after each of them does. */
export function watchCarrier(sweeper: Sweeper, limits: ResolvedLimits, firstDbm: number): void {
  const { path } = sweeper;
  path.seesCarrier = async () => {
    const { dbm, standsOut } = await measureCarrier(sweeper, limits);
    if (Math.abs(dbm - firstDbm) > DRIFT_DB) {
      throw new InputError(
        `the carrier${path.notched ? ' through the notch' : ''} went from ${formatLevel(firstDbm)} to ${formatLevel(dbm)}, so the last sweep does not count`,
        { code: 'carrier-changed' },
      );
    }
    return !Number.isNaN(dbm) && (standsOut || !path.notched);
  };
}

/** Throws unless the carrier is there, raises the attenuation if it is stronger than stated, and keeps watch on it. */
export async function requireCarrier(sweeper: Sweeper, limits: ResolvedLimits): Promise<void> {
  const { dbm } = await measureCarrier(sweeper, limits);
  const { powerDbm, carrierHz } = limits.point;
  if (dbm < powerDbm - ABSENT_DB) {
    throw new InputError(
      `the channel holds ${formatLevel(dbm)}, and {{powerDbm}} is ${formatLevel(powerDbm)}. Check that the transmitter is on at {{carrierHz}}, that no notch is fitted${limits.bursty ? ', that the gate lies on the burst' : ''}, and that any pad is given in {{pathLossDb}}`,
      { code: 'no-carrier' },
    );
  }
  const { path } = sweeper;
  // Half a dB of scatter must not cost 10 dB of noise floor.
  if (dbm > powerDbm + 1)
    path.attenuationDb = Math.max(path.attenuationDb, attenuationFor(dbm - path.lossAt(carrierHz)));
  sweeper.carrierDbm = Number.isNaN(dbm) ? powerDbm : dbm;
  watchCarrier(sweeper, limits, sweeper.carrierDbm);
  for (const sweep of sweeper.measured) {
    const { carrierDbm = dbm } = sweep;
    if (!(Math.abs(carrierDbm - dbm) > DRIFT_DB)) continue;
    sweep.notMeasured = `the carrier was ${formatLevel(carrierDbm)} then, and ${formatLevel(dbm)} when the run was resumed`;
    await sweeper.save(sweep);
  }
}
