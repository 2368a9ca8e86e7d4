import {
  formatCitation,
  formatFrequency,
  InputError,
  type LimitPiece,
  limitDbmAt,
  limitLine,
  limitPieces,
  lowestPieces,
  type Piece,
  piecesBetween,
  type Requirement,
  type ResolvedLimits,
  raisePiece,
  spectralRequirements,
  toDb,
} from '@imt/core';

/** A file for another tool, and what its user should know of it. */
export interface Export {
  text: string;
  /** How the limits were converted and what was left out, as sentences. */
  notes: string[];
}

/** A corner of a limit line. */
export interface Corner {
  frequencyHz: number;
  limitDbm: number;
  /** False where there is no limit between the last corner and this one. */
  joined: boolean;
}

function flat(lowHz: number, highHz: number, levelDb: number): Piece {
  return { lowHz, highHz, lowDb: levelDb, highDb: levelDb };
}

/** The limit at each centre, held level from the first and last centre out to the ends of the printed range. */
function byCentre(requirement: Requirement): Piece[] {
  const { centres, span } = requirement;
  return [
    flat(span.lowHz, centres.lowHz, limitDbmAt(requirement, centres.lowHz)),
    ...piecesBetween(limitLine(requirement)),
    flat(centres.highHz, span.highHz, limitDbmAt(requirement, centres.highHz)),
  ];
}

/** The lowest limit of any filter that holds each frequency, so that no filter over a spectrum under it can fail. */
function byAnyFilter(requirement: Requirement): Piece[] {
  const halfHz = requirement.filter.bandwidthHz / 2;
  const points = limitLine(requirement);
  const line = piecesBetween(points);
  const moved = [-halfHz, halfHz].flatMap((byHz) =>
    line.map((piece) => ({ ...piece, lowHz: piece.lowHz + byHz, highHz: piece.highHz + byHz })),
  );
  const corners = points.map(({ frequencyHz, limitDbm }) => flat(frequencyHz - halfHz, frequencyHz + halfHz, limitDbm));
  return [...moved, ...corners];
}

function piecesIn(requirement: Requirement, rbwHz: number): LimitPiece[] {
  const { filter, stepHz, power, peakRbwHz, centres } = requirement;
  const narrower = rbwHz < filter.bandwidthHz;
  const slides = !stepHz && centres.lowHz < centres.highHz;
  const pieces = slides ? (narrower ? byAnyFilter : byCentre)(requirement) : limitPieces(requirement);
  // The peak of an impulse falls with the square of the bandwidth.
  const byDb = narrower ? (power === 'peak' && !peakRbwHz ? 2 : 1) * toDb(rbwHz / filter.bandwidthHz) : 0;
  return pieces.map((piece) => ({ ...raisePiece(piece, byDb), lowHz: Math.max(piece.lowHz, 0), requirement }));
}

function conversionNotes(limits: ResolvedLimits, used: Requirement[], rbwHz: number): string[] {
  const rbw = formatFrequency(rbwHz);
  const widths = (keep: (requirement: Requirement) => boolean): string =>
    [...new Set(used.filter(keep).map(({ filter }) => filter.bandwidthHz))]
      .sort((a, b) => a - b)
      .map((hz) => formatFrequency(hz))
      .join(', ');
  const [mean, peak] = ['mean', 'peak'].map((kind) =>
    widths(({ filter, power, peakRbwHz }) => filter.bandwidthHz > rbwHz && (peakRbwHz ? 'mean' : power) === kind),
  );
  const narrower = widths(({ filter }) => filter.bandwidthHz < rbwHz);
  const leftOut = new Set(
    limits.requirements.filter((each) => !used.includes(each)).map(({ citation }) => formatCitation(citation)),
  );
  const { carrierHz, powerDbm } = limits.point;
  return [
    `${limits.profile.id} at ${formatFrequency(carrierHz)} and ${Number(powerDbm.toFixed(2))} dBm, for an RBW of ${rbw}.`,
    mean &&
      `Limits in ${mean} are lowered by 10 log of the ratio of bandwidths, and on a slope to the lowest limit of any filter over each point. That is strict for a tone.`,
    peak &&
      `Peak limits in ${peak} are lowered by 20 log of the ratio of bandwidths. That is strict for noise and for a tone.`,
    narrower && `Limits in ${narrower} are kept as they are, which is strict for noise.`,
    used.some(({ power }) => power === 'peak') && 'Peak limits need a peak detector.',
    used.some(({ stepHz, exceptions }) => stepHz && exceptions) &&
      'Raster rows are drawn whole, and without their exceptions.',
    leftOut.size > 0 && `ACLR (${[...leftOut].join(', ')}) is no limit line, and is left out.`,
    ...limits.assumptions,
  ].filter((note): note is string => Boolean(note));
}

/** Pieces as corners, with those in a straight line left out. */
export function cornersOf(pieces: Piece[]): Corner[] {
  const corners: Corner[] = [];
  const slopeOf = (a: Corner, b: Corner): number => (b.limitDbm - a.limitDbm) / (b.frequencyHz - a.frequencyHz);
  for (const { lowHz, highHz, lowDb, highDb } of pieces.filter((piece) => piece.highHz - piece.lowHz > 4)) {
    const last = corners.at(-1);
    const joined = last !== undefined && lowHz - last.frequencyHz <= 4;
    const end = { frequencyHz: highHz, limitDbm: highDb, joined: true };
    if (!last || !joined || Math.abs(last.limitDbm - lowDb) > 1e-6)
      corners.push({ frequencyHz: joined ? last.frequencyHz : lowHz, limitDbm: lowDb, joined });
    else if (Math.abs(slopeOf(corners[corners.length - 2], last) - slopeOf(last, end)) < 1e-13) corners.pop();
    corners.push(end);
  }
  // Instruments want rising frequencies, so the higher corner of a step gives way by one hertz.
  for (const corner of corners) corner.frequencyHz = Math.round(corner.frequencyHz);
  for (const [i, corner] of corners.entries()) {
    const last = corners[i - 1];
    if (last?.frequencyHz !== corner.frequencyHz) continue;
    if (last.limitDbm > corner.limitDbm) last.frequencyHz -= 1;
    else corner.frequencyHz += 1;
  }
  return corners;
}

/** The limits as one line for an analyzer with one RBW, by default the narrowest bandwidth of the mask. It errs on the strict side. */
export function analyzerLine(
  limits: ResolvedLimits,
  rbwHz: number | undefined,
): { corners: Corner[]; notes: string[] } {
  const used = spectralRequirements(limits);
  if (used.length === 0) throw new InputError(`${limits.profile.id} has no limits to export at this operating point`);
  const near = used.some(({ kind }) => kind === 'mask') ? used.filter(({ kind }) => kind === 'mask') : used;
  const widthHz = rbwHz ?? Math.min(...near.map(({ filter }) => filter.bandwidthHz));
  if (!(widthHz > 0)) throw new InputError('{{rbwHz}} must be above 0 Hz', { option: 'rbwHz' });
  const corners = cornersOf(lowestPieces(used.flatMap((requirement) => piecesIn(requirement, widthHz))));
  // Rounded down, so that rounding is strict too.
  for (const corner of corners) corner.limitDbm = Math.floor(corner.limitDbm * 1e3 + 1e-6) / 1e3;
  return { corners, notes: conversionNotes(limits, used, widthHz) };
}
