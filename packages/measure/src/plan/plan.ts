import { type Band, completeLimits, InputError, type Limits, mergeBands, subtractBands } from '@imt/core';
import { occupiedBands, overlap, widthHz } from './bands';
import { carrierNeeds, occupiedBandwidthNeeds } from './carrier-needs';
import { combine } from './combine';
import { layOut, sweepsOf } from './layout';
import { requirementNeeds } from './needs';
import type { Analyzer, Need, PlannedSweep, PlanOptions, SweepPlan } from './types';

const COMMON_RBWS_HZ = [10, 30, 100, 300, 1e3, 3e3, 10e3, 30e3, 100e3, 300e3, 1e6, 3e6];
/** More sweeps than this for one band are no plan that anyone could follow. */
const MOST_SWEEPS = 2000;

function analyzerOf(options: PlanOptions): Analyzer {
  const { maxPoints = 10_001, range = { lowHz: 0, highHz: Infinity }, rbwStepsHz = COMMON_RBWS_HZ } = options;
  if (!Number.isInteger(maxPoints) || maxPoints < 101)
    throw new InputError('{{maxPoints}} must be a whole number, 101 or more', { option: 'maxPoints' });
  if (!(range.lowHz < range.highHz))
    throw new InputError('{{range}} must run from a lower frequency to a higher one', { option: 'range' });
  if (rbwStepsHz.length === 0 || !rbwStepsHz.every((hz) => hz >= 1 && hz < Infinity))
    throw new InputError('{{rbwStepsHz}} must list bandwidths of 1 Hz or more', { option: 'rbwStepsHz' });
  return { maxPoints, range, prescan: options.prescan ?? false, rbwStepsHz: rbwStepsHz.toSorted((a, b) => a - b) };
}

type Cause = SweepPlan['outOfReach'][number]['cause'];

/** What keeps the analyzer from meeting a need that lies within its range. */
function obstacleTo(need: Need, analyzer: Analyzer): Cause | undefined {
  if (need.rbwHz === Infinity || need.rbwHz > 1.1 * (need.resolvesHz || Infinity)) return 'rbw';
  return layOut(need, analyzer).count > MOST_SWEEPS ? 'points' : undefined;
}

function outOfReach(needs: Need[], inRange: Need[], analyzer: Analyzer): SweepPlan['outOfReach'] {
  const partsOf = (some: Need[]): Band[] => some.flatMap(({ parts }) => parts);
  const blockedBy = (cause: Cause): Band[] =>
    partsOf(inRange.filter((need) => obstacleTo(need, analyzer) === cause)).flatMap(
      (part) => overlap(part, analyzer.range) ?? [],
    );
  const bands = {
    range: partsOf(needs).flatMap((part) => subtractBands(part, [analyzer.range])),
    rbw: blockedBy('rbw'),
    points: blockedBy('points'),
  };
  return (['range', 'rbw', 'points'] as const).flatMap((cause) =>
    mergeBands(bands[cause]).map((band) => ({ ...band, cause })),
  );
}

/** The carrier shows at once whether the bench is right, and the notch is fitted only once. */
function stage({ measures, notch }: PlannedSweep): number {
  return measures.includes('carrier') ? 0 : notch ? 2 : 1;
}

/**
 * Plans the analyzer sweeps that settle a set of limits, or what a check has left open of them.
 * Throws an `InputError` for an analyzer that cannot be.
 */
export function planSweeps(given: Limits, options: PlanOptions = {}): SweepPlan {
  const limits = completeLimits(given);
  const { only, left, carrier = !left } = options;
  const analyzer = analyzerOf(options);
  const needs = limits.requirements
    .filter(({ kind }) => only?.includes(kind) ?? true)
    .flatMap((requirement) => {
      const own = left ? left.filter(({ id }) => id === requirement.id) : [undefined];
      return own.flatMap((each) => requirementNeeds(requirement, each, limits, analyzer));
    });
  if (carrier && (only?.includes('obw') ?? true)) needs.push(...occupiedBandwidthNeeds(limits, analyzer));
  if (carrier && needs.length > 0) needs.push(...carrierNeeds(limits, analyzer));

  const inRange = needs.flatMap((need) => {
    const band = overlap(need, analyzer.range);
    // A sliver that holds no whole filter would be planned again and again.
    const isSliver = need.parts.every((part) => {
      const inside = overlap(part, analyzer.range);
      return !inside || (widthHz(inside) < widthHz(part) && widthHz(inside) <= need.wholeHz);
    });
    return band && !isSliver ? { ...need, ...band } : [];
  });
  const possible = inRange.filter((need) => !obstacleTo(need, analyzer));
  const sweeps = combine(possible, occupiedBands(limits), analyzer)
    .flatMap((need) => sweepsOf(need, analyzer))
    .filter(({ measures }) => measures.length > 0)
    .sort((a, b) => stage(a) - stage(b) || a.startHz - b.startHz);
  const timeS = Number(sweeps.reduce((sum, sweep) => sum + sweep.timeS, 0).toFixed(2));
  return { sweeps, timeS, outOfReach: outOfReach(needs, inRange, analyzer) };
}
