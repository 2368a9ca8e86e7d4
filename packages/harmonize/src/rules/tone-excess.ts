import {
  filterReachHz,
  formatCitation,
  type LimitPiece,
  limitPieces,
  lowestPieces,
  type ResolvedLimits,
} from '@imt/core';
import { eachOverlap } from '../compare/distances';
import { excessAtEnds, tidy } from '../limits/curves';
import { type Excess, joined, LEAST_DB } from './excess';

/** The limit on a tone at each frequency, adjacent channels included. */
export function toneCurve({ requirements }: ResolvedLimits): LimitPiece[] {
  return lowestPieces(
    requirements.flatMap((requirement) => {
      const { filter, kind } = requirement;
      // On the skirt of an RRC filter a tone may be stronger than the limit.
      const skirtHz = kind === 'aclr' ? filterReachHz(filter) - filter.bandwidthHz / 2 : 0;
      return limitPieces(requirement).map((piece) => ({
        ...piece,
        lowHz: piece.lowHz + skirtHz,
        highHz: piece.highHz - skirtHz,
      }));
    }),
  );
}

/** Where a profile lets a tone be stronger than a rule does. */
export function toneExcesses(limits: ResolvedLimits, rule: ResolvedLimits): Excess[] {
  const found: Excess[] = [];
  eachOverlap(toneCurve(limits), toneCurve(rule), (own, theirs, lowHz, highHz) => {
    const [low, high] = excessAtEnds(own, theirs, lowHz, highHz).map(tidy);
    if (Math.max(low, high) < LEAST_DB) return;
    const crossingHz = lowHz + ((highHz - lowHz) * low) / (low - high);
    const worst = { lowHz: low < high ? highHz : lowHz, highHz: low > high ? lowHz : highHz };
    found.push({
      lowHz: low < 0 ? crossingHz : lowHz,
      highHz: high < 0 ? crossingHz : highHz,
      excessDb: Math.max(low, high),
      worst,
      citation: formatCitation(own.requirement.citation),
    });
  });
  return joined(found);
}
