import { InputError, type Piece, type Profile } from '@imt/core';
import { clausesOf } from './clauses';
import { type Commonalities, commonalitiesOf } from './commonalities';
import { BASES, type Basis, limitCurve } from './curves';
import { type Envelope, envelopeOf } from './envelope';
import { type MergeProposal, merger } from './merge';
import { atCommonPoint, type CommonPoint, type ComparisonPoint } from './subjects';

/** The operating point, and how far apart levels may be and still merge. */
export interface HarmonizeOptions extends ComparisonPoint {
  /** In dB; 0 by default. */
  toleranceDb?: number;
}

/** What a set of profiles has in common, what one limit for all would cost, and how they could merge. */
export interface Harmonization extends Commonalities {
  point: CommonPoint;
  /** Each profile with its governing limit: in dBm in 1 MHz for `noise`, and in dBm for a `tone`. */
  profiles: { id: string; spacingHz: number; curves: Record<Basis, Piece[]> }[];
  /** The loosest and the strictest, each on both bases. */
  envelopes: Envelope[];
  merge: MergeProposal;
  /** How the number of clauses falls as the tolerance, in dB, grows. */
  clauseCounts: { toleranceDb: number; clauses: number }[];
}

const TOLERANCES_DB = [0, 1, 2, 3, 6, 10, 15, 20];

/** Compares any set of profiles at one operating point. The work is exact on their straight lines, with no grid. */
export function harmonize(
  profiles: readonly Profile[],
  { toleranceDb = 0, ...given }: HarmonizeOptions = {},
): Harmonization {
  if (!(toleranceDb >= 0 && toleranceDb < Infinity))
    throw new InputError('--tolerance must be 0 dB or more', { option: 'toleranceDb' });
  const { subjects, point } = atCommonPoint(profiles, given);
  const clauses = subjects.map(clausesOf);
  const [noise, tone] = BASES.map(
    (basis) => new Map(subjects.map(({ profile, limits }) => [profile.id, limitCurve(limits, basis)])),
  );
  const bare = (pieces: Piece[] = []): Piece[] =>
    pieces.map(({ lowHz, highHz, lowDb, highDb }) => ({ lowHz, highHz, lowDb, highDb }));
  const { count, propose } = merger(subjects, clauses.flat());
  return {
    point,
    profiles: subjects.map(({ profile: { id }, limits }) => ({
      id,
      spacingHz: limits.channel.spacingHz,
      curves: { noise: bare(noise.get(id)), tone: bare(tone.get(id)) },
    })),
    ...commonalitiesOf(clauses, toleranceDb),
    envelopes: (['loosest', 'strictest'] as const).flatMap((kind) => [
      envelopeOf(noise, kind, 'noise'),
      envelopeOf(tone, kind, 'tone'),
    ]),
    merge: propose(toleranceDb),
    clauseCounts: TOLERANCES_DB.map((each) => ({ toleranceDb: each, clauses: count(each) })),
  };
}
