import { fromDb, type Line, type Requirement, type ResolvedLimits, toDb } from '@imt/core';
import type { CheckOptions } from '../options';
import { occupiedBand, overlaps, type PlacedFilter } from '../spectrum/transmission';
import type { Measured } from '../what-was-measured/measured';
import { type Observation, showsCarrier } from '../what-was-measured/observation';
import { type Reference, referenceFor } from '../what-was-measured/reference';
import type { Surroundings } from './low-bound';
import type { Neighbour } from './skirts';

/** What every requirement is judged in. */
export interface Context {
  limits: ResolvedLimits;
  measured: Measured;
  options: CheckOptions;
  /** False where `limits` was resolved at a power that is only a placeholder, or is in doubt. */
  powerKnown: boolean;
}

/** One run, as evidence on one requirement. */
export interface Evidence {
  run: Observation;
  /** The dBc reference in the run's units, where the requirement has one and it is known. */
  reference?: Reference;
  /** The limit in the run's units at its lowest: a level at or under this is surely within it. */
  pass: Requirement;
  /** The limit at its highest: a level over this is surely over it. */
  fail: Requirement;
  surroundings: Surroundings;
}

// Where nothing bounds the carrier, it is taken to be as strong as any base station's.
const STRONGEST_MW = fromDb(60);

/** The filters whose powers add up to a requirement's dBc reference, and that reference as the user stated it. */
export function referenceOf(
  { relative, referenceFilters }: Pick<Requirement, 'relative' | 'referenceFilters'>,
  { limits, options }: Context,
): { filters: PlacedFilter[]; statedDbm?: number } | undefined {
  if (!relative) return undefined;
  const isStated =
    options.powerDbm !== undefined ||
    (options.referenceDbm !== undefined && relative.reference === limits.channel.reference);
  return {
    filters: referenceFilters ?? [{ centreHz: limits.point.carrierHz, filter: relative.reference }],
    statedDbm: isStated ? relative.referenceDbm : undefined,
  };
}

function neighboursOf(run: Observation, { limits, measured, options }: Context): Neighbour[] {
  if (limits.point.state !== 'on') return [];
  const statedMw = options.powerDbm === undefined ? STRONGEST_MW : 2 * fromDb(options.powerDbm);
  const inSet = Math.min(measured.total.high, statedMw * 2, STRONGEST_MW) / Math.max(run.scale.low, 1e-9);
  return limits.carriers.map((carrier) => {
    const band = occupiedBand(carrier);
    const signalIn = ({ sighting }: Observation) =>
      sighting.carriers.find((each) => each.modulated && overlaps(each, band));
    const witness = showsCarrier(run) && signalIn(run) ? run : measured.witnesses.find(signalIn);
    const signal = witness && signalIn(witness);
    const widthHz = signal ? Math.max(0, signal.highHz - signal.lowHz - 2 * signal.blurHz) : 0;
    return { band, powerMw: Math.min(run.total?.high ?? Infinity, inSet), widthHz };
  });
}

function shifted(requirement: Requirement, referenceDbm: number, absoluteByDb: number, swingDb: number): Requirement {
  const { relative, absoluteDbm } = requirement;
  // An infinite shift meets an infinite swing only with the same sign. A floor does not swing with the power.
  const byDb = absoluteByDb + (relative ? 0 : swingDb);
  return {
    ...requirement,
    relative: relative && { ...relative, referenceDbm: referenceDbm + swingDb },
    absoluteDbm: absoluteDbm?.map((dbm) => dbm + byDb) as Line | undefined,
  };
}

/** A requirement's limit in one run's own units, given all that is unknown of its scale and of the carrier. */
export function evidenceOf(run: Observation, requirement: Requirement, context: Context): Evidence {
  const { scale } = run;
  const wanted = referenceOf(requirement, context);
  const reference = wanted && referenceFor(run, wanted.filters, context.measured.witnesses, wanted.statedDbm);
  const { low = 0, high = Infinity } = reference ?? {};
  const { down = 0, up = 0 } = (!context.powerKnown && requirement.powerSwingDb) || {};
  const isOn = context.limits.point.state === 'on';
  // Behind a pad, or beside a weaker burst, an instrument's noise can lie at any level against the limit.
  const mayBeInstrument =
    requirement.kind === 'spurious' || scale.doubt === 'power-differs' || run.iq?.when !== undefined;
  return {
    run,
    reference,
    // With no carrier to be found, a level under the floor may only show that nothing was sending.
    pass: shifted(requirement, toDb(low), wanted && !reference ? -Infinity : -toDb(scale.high), -down),
    fail: shifted(requirement, toDb(high), -toDb(scale.low), up),
    surroundings: {
      // A row that lies on a carrier limits the carrier itself.
      neighbours: neighboursOf(run, context).filter(({ band }) => !overlaps(band, requirement.centres)),
      floor: !isOn ? 'transmitter' : mayBeInstrument ? 'instrument' : 'plausible',
    },
  };
}
