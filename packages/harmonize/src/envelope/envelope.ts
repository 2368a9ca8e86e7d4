import {
  type Band,
  formatCitation,
  type LimitPiece,
  lowestPieces,
  mergeBands,
  overlay,
  slicePiece,
  subtractBands,
} from '@imt/core';
import { type Basis, excessAtEnds, negated, tidy } from '../limits/curves';

/** A piece of a limit, with the profile that it comes from. */
export interface MemberPiece extends LimitPiece {
  profileId: string;
}

/** `loosest`: every profile can meet it, so it has no limit where any has none. `strictest`: it protects as each does. */
export type EnvelopeKind = 'loosest' | 'strictest';

/** What one interface would give up or take on under an envelope. */
export interface Cost {
  profileId: string;
  /** The largest change in its limit, in dB, where both have one: looser under `loosest`, tighter under `strictest`. */
  largestDb: number;
  /** The filter centre at which that is, in Hz; null where nothing changes. */
  frequencyHz: number | null;
  /** What sets the envelope there, such as `Table 4.4`. */
  setBy?: string;
  /** Where its limit changes. */
  changed: Band[];
  /** Where it loses its limit altogether (`loosest`), or gains one that it did not have (`strictest`). */
  unmatched: Band[];
}

/** A common limit on one basis. */
export interface Envelope {
  kind: EnvelopeKind;
  basis: Basis;
  /** In dBm in 1 MHz for `noise`, and in dBm for a `tone`. Each names the profile and the table that set it. */
  pieces: (Omit<MemberPiece, 'requirement'> & { table: string | null })[];
  costs: Cost[];
}

/** The highest of the curves, where every one of them has a limit. */
export function highestOfAll<P extends LimitPiece>(curves: P[][]): P[] {
  const everywhere = { lowHz: -Infinity, highHz: Infinity };
  const gaps = mergeBands(curves.flatMap((curve) => subtractBands(everywhere, curve)));
  return lowestPieces(curves.flat().map(negated)).flatMap((piece) =>
    subtractBands(piece, gaps).map(({ lowHz, highHz }) => slicePiece(negated(piece), lowHz, highHz)),
  );
}

function costOf(profileId: string, curve: LimitPiece[], envelope: LimitPiece[]): Cost {
  const cost: Cost = { profileId, largestDb: 0, frequencyHz: null, changed: [], unmatched: [] };
  for (const { lowHz, highHz, pieces } of overlay([...curve, ...envelope])) {
    if (pieces.length === 1) {
      cost.unmatched.push({ lowHz, highHz });
      continue;
    }
    const changes = excessAtEnds(pieces[0], pieces[1], lowHz, highHz).map((db) => tidy(Math.abs(db)));
    const largestDb = Math.max(...changes);
    if (largestDb > 0) cost.changed.push({ lowHz, highHz });
    if (largestDb <= cost.largestDb) continue;
    cost.largestDb = largestDb;
    cost.setBy = formatCitation((curve.includes(pieces[0]) ? pieces[1] : pieces[0]).requirement.citation);
    cost.frequencyHz = changes[0] === changes[1] ? (lowHz + highHz) / 2 : changes[0] > changes[1] ? lowHz : highHz;
  }
  return { ...cost, changed: mergeBands(cost.changed), unmatched: mergeBands(cost.unmatched) };
}

/** `curves` holds each profile's limit on the basis, by profile id. */
export function envelopeOf(curves: Map<string, LimitPiece[]>, kind: EnvelopeKind, basis: Basis): Envelope {
  const members = [...curves].map(([profileId, curve]) =>
    curve.map((piece) => Object.assign({}, piece, { profileId })),
  );
  const pieces = kind === 'strictest' ? lowestPieces(members.flat()) : highestOfAll(members);
  return {
    kind,
    basis,
    pieces: pieces.map(({ requirement, ...piece }) => Object.assign(piece, { table: requirement.citation.table })),
    costs: [...curves].map(([profileId, curve]) => costOf(profileId, curve, pieces)),
  };
}
