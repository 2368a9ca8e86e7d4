import {
  type LimitPiece,
  levelAt,
  limitPieces,
  lowestPieces,
  type Piece,
  type Requirement,
  type ResolvedLimits,
  raisePiece,
  spectralRequirements,
  toDb,
} from '@imt/core';

/** How limits in different bandwidths compare: `noise` scales each to 1 MHz by 10 log of the ratio, and `tone` takes each as it is. */
export type Basis = 'noise' | 'tone';

export const BASES: readonly Basis[] = ['noise', 'tone'];

/** Levels closer than this, in dB, are equal. */
export const SAME_DB = 1e-6;

/** What a requirement's limit is raised by on a basis, in dB. */
export function basisDb({ filter }: Requirement, basis: Basis): number {
  return basis === 'noise' ? toDb(1e6 / filter.bandwidthHz) : 0;
}

/** The limit that governs at each frequency: in dBm in 1 MHz for `noise`, and in dBm for a `tone`. */
export function limitCurve(limits: Pick<ResolvedLimits, 'requirements'>, basis: Basis): LimitPiece[] {
  return lowestPieces(
    spectralRequirements(limits).flatMap((each) =>
      limitPieces(each).map((piece) => raisePiece(piece, basisDb(each, basis))),
    ),
  );
}

/** How far `a` lies above `b` at the two ends of a band, in dB. */
export function excessAtEnds(a: Piece, b: Piece, lowHz: number, highHz: number): [number, number] {
  return [levelAt(a, lowHz) - levelAt(b, lowHz), levelAt(a, highHz) - levelAt(b, highHz)];
}

/** A figure rounded to a millionth, so that arithmetic noise neither shows nor keeps equal things apart. */
export function tidy(value: number): number {
  return Math.round(value * 1e6) / 1e6 + 0;
}

/** A piece upside down. The highest of some pieces is the lowest of these, turned back. */
export function negated<P extends Piece>(piece: P): P {
  return { ...piece, lowDb: -piece.lowDb, highDb: -piece.highDb };
}

/** Pieces without the requirements that they come from, as plain data. */
export function bare(pieces: readonly Piece[] = []): Piece[] {
  return pieces.map(({ lowHz, highHz, lowDb, highDb }) => ({ lowHz, highHz, lowDb, highDb }));
}
