import {
  levelAt,
  limitPieces,
  lowestPieces,
  overlay,
  type Piece,
  type ResolvedLimits,
  resolveLimits,
  spectralRequirements,
} from '@imt/core';
import { type Basis, basisDb, excessAtEnds, negated, SAME_DB, tidy } from '../limits/curves';
import type { Transmitter } from '../limits/transmitters';

// From far under any terminal's least power to above any base station's greatest.
const POWER_RANGE_DBM = [-60, 60];
// Keeps each end of a stretch of power on its own side of a step in the table.
const INSIDE_DB = 1e-9;

/** A profile resolved at both ends of each stretch of power over which its figures are straight. */
export function overPower({ profile, point }: Transmitter): [ResolvedLimits, ResolvedLimits][] {
  const knots = profile.tables.flatMap(({ rows, when, validFor }) => [
    ...[when, validFor, ...rows.map((row) => row.when)].flatMap((condition) =>
      Object.values(condition?.powerDbm ?? {}),
    ),
    ...rows.flatMap(({ limitDbm, limitDbc = limitDbm }) =>
      typeof limitDbc === 'object' ? limitDbc.byPower.map(([power]) => power) : [],
    ),
  ]);
  const powers = [...new Set([...POWER_RANGE_DBM, ...knots])].sort((a, b) => a - b);
  const at = (powerDbm: number): ResolvedLimits => resolveLimits(profile, { ...point, powerDbm });
  return powers.slice(1).map((high, i) => [at(powers[i] + INSIDE_DB), at(high - INSIDE_DB)]);
}

/** The limit at one frequency as pieces along the axis of carrier power. */
function limitOverPower(stretches: [ResolvedLimits, ResolvedLimits][], hz: number, basis: Basis): Piece[] {
  const pieces = stretches.flatMap((ends) => {
    const [lowHz, highHz] = ends.map(({ point }) => tidy(point.powerDbm));
    const [atLow, atHigh] = ends.map(spectralRequirements);
    return atLow.flatMap((requirement, index) => {
      if (hz < requirement.span.lowHz || hz > requirement.span.highHz) return [];
      // The limit in dBc and its floor are each straight in power, and the higher counts: the lowest of their negatives.
      const parts = (['relative', 'absoluteDbm'] as const).flatMap((part) => {
        if (!requirement[part]) return [];
        const [lowDb, highDb] = [requirement, atHigh[index]].map((each) => {
          const piece = limitPieces({ ...each, relative: undefined, absoluteDbm: undefined, [part]: each[part] }).find(
            (band) => band.lowHz <= hz && hz <= band.highHz,
          );
          return piece ? -levelAt(piece, hz) - basisDb(each, basis) : NaN;
        });
        return Number.isNaN(lowDb) ? [] : { lowHz, highHz, lowDb, highDb };
      });
      return lowestPieces(parts).map(negated);
    });
  });
  return lowestPieces(pieces);
}

/** The carrier powers, in dBm, at which the stricter of two limits, each at its own frequency, becomes the looser. */
export function flipPowersDbm(
  a: [ResolvedLimits, ResolvedLimits][],
  b: [ResolvedLimits, ResolvedLimits][],
  frequenciesHz: number[],
  basis: Basis,
): number[] {
  const first = limitOverPower(a, frequenciesHz[0], basis);
  const flips: number[] = [];
  let lastSign = 0;
  for (const { lowHz, highHz, pieces } of overlay([...first, ...limitOverPower(b, frequenciesHz[1], basis)])) {
    if (pieces.length < 2) continue;
    const [low, high] = excessAtEnds(pieces[0], pieces[1], lowHz, highHz);
    if (Math.abs(low + high) < SAME_DB) continue;
    const sign = Math.sign(low + high) * (first.includes(pieces[0]) ? 1 : -1);
    if (lastSign && sign !== lastSign) flips.push(tidy(lowHz));
    lastSign = sign;
  }
  return flips;
}
