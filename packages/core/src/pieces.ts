import { toDb } from './decibels';
import { assertLimits, completeLimits } from './forms';
import type { Limits } from './limits';
import { type Band, bandAround, clip, interpolate, subtractBands } from './ranges';
import { type LimitPoint, type Line, limitDbmAt, limitLine, lineAt, type Requirement } from './requirement';

/** A level that is straight in dB over a band. */
export interface Piece extends Band {
  lowDb: number;
  highDb: number;
}

/** A piece of the limit that a requirement sets. */
export interface LimitPiece extends Piece {
  requirement: Requirement;
}

/** A piece's level at a frequency in Hz, in dB. */
export function levelAt({ lowHz, highHz, lowDb, highDb }: Piece, frequencyHz: number): number {
  return interpolate(lowHz, lowDb, highHz, highDb, frequencyHz);
}

/** The part of a piece, or its continuation, from `lowHz` to `highHz`. */
export function slicePiece<P extends Piece>(piece: P, lowHz: number, highHz: number): P {
  return { ...piece, lowHz, highHz, lowDb: levelAt(piece, lowHz), highDb: levelAt(piece, highHz) };
}

/** The straight pieces between the corners of a limit line. A single corner gives one piece of no width. */
export function piecesBetween(corners: readonly LimitPoint[]): Piece[] {
  return (corners.length > 1 ? corners.slice(1) : corners).map((high, index) => {
    const low = corners[index];
    return { lowHz: low.frequencyHz, highHz: high.frequencyHz, lowDb: low.limitDbm, highDb: high.limitDbm };
  });
}

/** A piece raised by `byDb`. */
export function raisePiece<P extends Piece>(piece: P, byDb: number): P {
  return { ...piece, lowDb: piece.lowDb + byDb, highDb: piece.highDb + byDb };
}

/**
 * A requirement's limit, in dBm in its own bandwidth, over the frequencies that it governs: its printed range with the
 * line carried on past the first and last position, or each channel that it names.
 */
export function limitPieces(requirement: Requirement): LimitPiece[] {
  const { centres, span, filter, stepHz, relative, absoluteDbm } = requirement;
  const halfHz = filter.bandwidthHz / 2;
  const overhangs = span.lowHz > centres.lowHz - halfHz || span.highHz < centres.highHz + halfHz;
  if (centres.lowHz === centres.highHz || (stepHz && !overhangs)) {
    const count = stepHz ? Math.round((centres.highHz - centres.lowHz) / stepHz) + 1 : 1;
    return Array.from({ length: count }, (_, index) => {
      const centreHz = centres.lowHz + index * (stepHz ?? 0);
      const limitDbm = limitDbmAt(requirement, centreHz);
      const { lowHz, highHz } = clip(bandAround(centreHz, filter.bandwidthHz), span);
      return { lowHz, highHz, lowDb: limitDbm, highDb: limitDbm, requirement };
    });
  }
  const carriedOn = (line: Line): Line => [lineAt(line, centres, span.lowHz), lineAt(line, centres, span.highHz)];
  const corners = limitLine({
    centres: span,
    relative: relative && { ...relative, limitDbc: carriedOn(relative.limitDbc) },
    absoluteDbm: absoluteDbm && carriedOn(absoluteDbm),
  });
  return piecesBetween(corners).map((piece) => Object.assign(piece, { requirement }));
}

/**
 * Cuts the frequency axis at the ends of all pieces and wherever two cross, so that their order holds within each band.
 * Gives each band that any piece covers, in rising order, with the pieces over it.
 */
export function overlay<P extends Piece>(pieces: readonly P[]): (Band & { pieces: P[] })[] {
  const waiting = pieces.toSorted((a, b) => b.lowHz - a.lowHz);
  const ends = new Float64Array(pieces.flatMap(({ lowHz, highHz }) => [lowHz, highHz])).sort();
  const bands: (Band & { pieces: P[] })[] = [];
  let active: P[] = [];
  for (let i = 1; i < ends.length; i++) {
    const [lowHz, highHz] = [ends[i - 1], ends[i]];
    if (lowHz === highHz) continue;
    active = [...active];
    while (waiting.length && waiting[waiting.length - 1].lowHz <= lowHz) active.push(waiting.pop() as P);
    active = active.filter((piece) => piece.highHz >= highHz);
    if (!active[0]) continue;
    const cuts = [lowHz, highHz];
    for (let a = 0; a < active.length; a++) {
      for (let b = 0; b < a; b++) {
        const below = levelAt(active[a], lowHz) - levelAt(active[b], lowHz);
        const above = levelAt(active[a], highHz) - levelAt(active[b], highHz);
        // Lines that only touch, rounding aside, do not cross.
        if (below * above < 0 && Math.min(Math.abs(below), Math.abs(above)) > 1e-9)
          cuts.push(interpolate(below, lowHz, above, highHz, 0));
      }
    }
    cuts.sort((a, b) => a - b);
    for (let k = 1; k < cuts.length; k++)
      if (cuts[k] > cuts[k - 1]) bands.push({ lowHz: cuts[k - 1], highHz: cuts[k], pieces: active });
  }
  return bands;
}

/** The lowest of overlapping pieces at each frequency, exactly, in rising order. */
export function lowestPieces<P extends Piece>(pieces: readonly P[]): P[] {
  const lowest: P[] = [];
  let last: P | undefined;
  for (const { lowHz, highHz, pieces: over } of overlay(pieces)) {
    const middleHz = (lowHz + highHz) / 2;
    const piece = over.reduce((a, b) => (levelAt(b, middleHz) < levelAt(a, middleHz) - 1e-9 ? b : a));
    const fromHz = piece === last ? (lowest.pop() as P).lowHz : lowHz;
    lowest.push(slicePiece(piece, fromHz, highHz));
    last = piece;
  }
  return lowest;
}

/** The requirements that bound the spectrum point by point: all but ACLR, which counts only where there is no mask. */
export function spectralRequirements(limits: Pick<Limits, 'requirements'>): Requirement[] {
  assertLimits(limits);
  const { requirements } = limits;
  const hasMask = requirements.some(({ kind }) => kind === 'mask');
  return requirements.filter(({ kind }) => kind !== 'aclr' || !hasMask);
}

/**
 * The highest noise density that a compliant transmitter may have, in dBm/Hz, with each active carrier spread evenly over
 * its channel wherever no limit applies there. Frequencies with no limit have no piece.
 */
export function emissionDensity(limits: Limits): Piece[] {
  const limited = lowestPieces(
    spectralRequirements(limits).flatMap((each) =>
      limitPieces(each).map((piece) => raisePiece(piece, -toDb(each.filter.bandwidthHz))),
    ),
  ).map(({ requirement: _requirement, ...piece }) => piece);
  const { carriers, point } = completeLimits(limits);
  if (point.state !== 'on') return limited;
  for (const { centreHz, channel, powerDbm = point.powerDbm } of carriers) {
    const densityDb = powerDbm - toDb(channel.spacingHz);
    for (const band of subtractBands(bandAround(centreHz, channel.spacingHz), limited))
      limited.push({ ...band, lowDb: densityDb, highDb: densityDb });
  }
  return limited.sort((a, b) => a.lowHz - b.lowHz);
}
