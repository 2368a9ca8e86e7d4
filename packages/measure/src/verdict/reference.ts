import { type Filter, fromDb, type Limits, type Line, type Requirement, toDb } from '@imt/core';
import { type PowerBounds, powerOnCarrier } from '../carrier';
import type { Thresholds } from '../levels/levels';
import type { Run } from '../levels/runs';
import type { CheckOptions } from '../options';
import { EXACT, type Scale } from '../spectrum';

/** A dBc reference in mW, on some scale. */
export interface Reference extends PowerBounds {
  scale: Scale;
  measured: boolean;
}

/** What is known of the carrier when the requirements are judged. */
export interface CarrierKnowledge {
  limits: Limits;
  options: CheckOptions;
  /** The runs that show the carrier, the finest first. */
  runs: Run[];
  /** False where `limits` was resolved at a power that is only a placeholder. */
  powerKnown: boolean;
}

// Every row of a table has the same reference, and measuring it takes a pass over the channel.
const known = new WeakMap<Run, Map<Filter, PowerBounds | undefined>>();

function measuredOnce(run: Run, filter: Filter, carrierHz: number): PowerBounds | undefined {
  const byFilter = known.get(run) ?? new Map();
  if (!byFilter.has(filter)) known.set(run, byFilter.set(filter, powerOnCarrier(run, filter, carrierHz)));
  return byFilter.get(filter);
}

// Bounds further apart than this say less than a stated power does.
const LOOSE = fromDb(1);

/** Every reference on offer for a filter, the best first. */
export function referencesFor(
  filter: Filter,
  statedDbm: number,
  { limits, options, runs }: CarrierKnowledge,
): Reference[] {
  const tight: Reference[] = [];
  const loose: Reference[] = [];
  for (const run of runs) {
    const bounds = measuredOnce(run, filter, limits.point.carrierHz);
    if (!bounds) continue;
    const spread = bounds.high / bounds.low / fromDb(run.readsLowDb);
    (spread <= LOOSE ? tight : loose).push({ ...bounds, scale: run.scale, measured: true });
  }
  const isStated =
    options.powerDbm !== undefined || (options.referenceDbm !== undefined && filter === limits.channel.reference);
  const stated = { low: fromDb(statedDbm), high: fromDb(statedDbm), scale: EXACT, measured: false };
  return [...tight, ...(isStated ? [stated] : []), ...loose];
}

/** The reference that a run on `scale` is held against: one on its own scale, else the best known in dBm. */
export function referenceOn(scale: Scale, references: Reference[]): Reference | undefined {
  return (
    references.find((each) => each.scale.id === scale.id) ??
    references.find((each) => each.scale === EXACT) ??
    references.find((each) => each.scale.low > 0)
  );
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

/** A requirement's limit in the units of a run on `scale`, at its lowest and its highest possible. */
export function thresholdsOn(
  scale: Scale,
  requirement: Requirement,
  references: Reference[],
  powerKnown: boolean,
): Thresholds {
  const reference = referenceOn(scale, references);
  let { low, high } = reference ?? { low: 0, high: Infinity };
  if (reference && reference.scale.id !== scale.id) {
    low *= reference.scale.low / scale.high;
    high *= reference.scale.high / scale.low;
  }
  const { down = 0, up = 0 } = (!powerKnown && requirement.powerSwingDb) || {};
  return {
    // With no carrier to be found, a level under the floor may only show that nothing was sending.
    pass: shifted(requirement, toDb(low), requirement.relative && !reference ? -Infinity : -toDb(scale.high), -down),
    fail: shifted(requirement, toDb(high), -toDb(scale.low), up),
  };
}
