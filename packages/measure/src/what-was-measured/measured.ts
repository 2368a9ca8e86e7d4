import { bandAround, type ResolvedLimits, toDb } from '@imt/core';
import type { CheckOptions } from '../options';
import type { Remarks } from '../remarks/remarks';
import { spans } from '../spectrum/runs';
import { EXACT, type Spectrum } from '../spectrum/spectrum';
import { carrierPower, occupiedBandwidthHz, type Power } from './carrier-power';
import type { Observation } from './observation';
import { observe } from './observe';
import { withPresence } from './presence';
import { withScales, witnessesOf } from './scale';

/** What was measured. The later stages read this, and never look for the carrier again. */
export interface Measured {
  runs: Observation[];
  /** The whole traces and captures that show the carrier, the finest first. */
  witnesses: Observation[];
  /** The total power of the carriers while on, in mW: as read, and the bounds that the scale leaves. */
  total: Power;
  /** Each carrier's own power as read, in mW; NaN where it was not measured. */
  carriersMw: number[];
  /** True where the power as read is far from the stated one, or from that of another input. */
  powerInDoubt: boolean;
  occupiedBandwidthHz?: number;
}

// Files whose carriers are further apart than this are worth a word.
const AGREE_DB = 1;

function widthOf(run: Observation | undefined, { channel, point }: ResolvedLimits): number | undefined {
  const { spacingHz } = channel;
  if (
    !run ||
    Math.max(run.rbwHz, run.stepHz) > spacingHz / 5 ||
    !spans(run, bandAround(point.carrierHz, 1.1 * spacingHz))
  )
    return undefined;
  return occupiedBandwidthHz(run, point.carrierHz - 2.5 * spacingHz, point.carrierHz + 2.5 * spacingHz);
}

function remarkOnPowers(
  sure: Observation[],
  ungated: Observation | undefined,
  statedDbm: number | undefined,
  remarks: Remarks,
): void {
  const dbmOf = ({ total }: Observation): number => toDb(total?.estimate ?? NaN);
  const [first] = sure;
  const other =
    first &&
    sure.find(
      (run) =>
        Math.abs(dbmOf(run) - dbmOf(first)) > AGREE_DB &&
        toDb((run.total?.high ?? 1) / (run.total?.low ?? 1)) < AGREE_DB,
    );
  if (other)
    remarks.add(
      'carriers-differ',
      { usedDbm: dbmOf(first), otherDbm: dbmOf(other), otherFile: other.file },
      first.file,
    );
  const run = first ?? ungated;
  if (!run || statedDbm === undefined || Math.abs(dbmOf(run) - statedDbm) <= AGREE_DB) return;
  remarks.add(
    run === ungated && dbmOf(run) < statedDbm ? 'carrier-ungated' : 'carrier-near-power',
    { carrierDbm: dbmOf(run), expectedDbm: statedDbm },
    run.file,
  );
}

/** The first stage: decides, for each input and for the set, whether the carrier is there, how strong, and on what scale. */
export function whatWasMeasured(
  spectra: Spectrum[],
  limits: ResolvedLimits,
  options: CheckOptions,
  remarks: Remarks,
): Measured {
  const statedDbm = limits.point.state === 'on' ? options.powerDbm : undefined;
  const runs = withScales(
    withPresence(observe(spectra, limits, statedDbm), limits, options, remarks),
    limits,
    statedDbm,
    remarks,
  );
  const witnesses = witnessesOf(runs);
  const means = witnesses.filter(({ total }) => total?.estimate);
  const sure = means.filter(({ scale }) => scale === EXACT);
  remarkOnPowers(
    sure,
    means.find(({ scale }) => scale.doubt === 'ungated'),
    statedDbm,
    remarks,
  );
  const best = sure[0] ?? means.find(({ scale }) => scale.doubt === 'power-differs');
  const bounded = best ? [best] : witnesses;
  const { carriers } = limits;
  return {
    runs,
    witnesses,
    total: {
      estimate: best?.total?.estimate ?? NaN,
      low: Math.max(0, ...bounded.map(({ total, scale }) => (total?.low ?? 0) * scale.low)),
      high: Math.min(...bounded.map(({ total, scale }) => (total?.high ?? Infinity) * scale.high)),
    },
    carriersMw: carriers.map(
      (carrier) => (best && carrierPower(best, carrier, carriers.length === 1)?.estimate) ?? NaN,
    ),
    powerInDoubt:
      sure.length === 0 &&
      witnesses.some(({ scale }) => scale.doubt === 'power-differs' || scale.doubt === 'implausible'),
    occupiedBandwidthHz: widthOf(means[0], limits),
  };
}
