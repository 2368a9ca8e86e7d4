import {
  type Filter,
  filterReachHz,
  formatCitation,
  formatFrequency,
  formatLevel,
  InputError,
  KINDS,
  type LimitPiece,
  limitLine,
  mergeBands,
  overlay,
  type Piece,
  type Profile,
  piecesBetween,
  type Requirement,
  type Row,
  raisePiece,
  slicePiece,
  type Table,
} from '@imt/core';
import { type Clause, clausesOf, groupBy, levelsOf, shapeOf } from './clauses';
import { basisDb, limitCurve } from './curves';
import { type EnvelopeKind, highestOfAll } from './envelope';
import { atCommonPoint, type CommonPoint, type ComparisonPoint, type Subject } from './subjects';

/** A requirement's reference filter, unless that holds only a part of the carrier: then the total power stands in. */
function ownReference({ relative }: Requirement, { powerDbm }: CommonPoint): Filter | undefined {
  return relative?.referenceDbm === powerDbm ? relative.reference : undefined;
}

/** A piece of limit, in dBm in its requirement's filter, as a row over filter centres. */
function rowOf(piece: Piece, requirement: Requirement, { carrierHz, powerDbm }: CommonPoint): Row {
  const { filter, kind, side, stepHz, relative, exceptions } = requirement;
  const inOffsets = kind !== 'spurious' && side !== null;
  const [near, far] = inOffsets && side === 'lower' ? (['high', 'low'] as const) : (['low', 'high'] as const);
  const [from, to] = [near, far].map((end) =>
    inOffsets ? Math.abs(piece[`${end}Hz`] - carrierHz) : piece[`${end}Hz`],
  );
  const [nearDb, farDb] = [piece[`${near}Db`], piece[`${far}Db`]];
  return {
    ...(inOffsets ? { offsetHz: { from, to }, side } : { frequencyHz: { from, to } }),
    ...filter,
    ...(relative ? { limitDbc: nearDb - powerDbm } : { limitDbm: nearDb }),
    ...(nearDb !== farDb && { slope: { dbPerMhz: ((farDb - nearDb) * 1e6) / (to - from), fromHz: from } }),
    ...(stepHz && { raster: { stepHz, origin: requirement.centres.lowHz % stepHz === 0 ? 'zero' : 'carrier' } }),
    ...(exceptions && { exceptionDbm: exceptions.limitDbm }),
  };
}

/** Every mask and spurious limit of every profile, so that what passes it passes each of them. */
function strictestPieces(subjects: Subject[]): LimitPiece[] {
  return subjects.flatMap(({ limits }) =>
    limits.requirements
      .filter(({ kind }) => kind !== 'aclr')
      .flatMap((requirement) => piecesBetween(limitLine(requirement)).map((piece) => ({ ...piece, requirement }))),
  );
}

/** The loosest limit for noise, in its own filter, raised wherever another profile allows a stronger tone. */
function loosestPieces(subjects: Subject[]): LimitPiece[] {
  const [noise, tone] = (['noise', 'tone'] as const).map((basis) =>
    highestOfAll(subjects.map(({ limits }) => limitCurve(limits, basis))),
  );
  const own = noise.map((piece) => raisePiece(piece, -basisDb(piece.requirement, 'noise')));
  const limited = mergeBands(own);
  const masks = mergeBands(
    subjects.flatMap(({ limits }) => limits.requirements.filter(({ kind }) => kind === 'mask').map(({ span }) => span)),
  );
  return overlay([...own, ...tone]).flatMap(({ lowHz, highHz, pieces }) => {
    const { requirement } = pieces.find((piece) => own.includes(piece)) ?? pieces[0];
    const [highest] = pieces
      .map((piece) => slicePiece(piece, lowHz, highHz))
      .sort((a, b) => b.lowDb + b.highDb - a.lowDb - a.highDb);
    // No filter may reach into a range where some profile has no limit.
    const around = limited.find((band) => band.lowHz <= lowHz && highHz <= band.highHz) ?? highest;
    const kind = masks.some((span) => span.lowHz <= lowHz && highHz <= span.highHz) ? 'mask' : requirement.kind;
    const reachHz = filterReachHz(requirement.filter);
    const fromHz = Math.max(lowHz, requirement.centres.lowHz, around.lowHz + reachHz);
    const toHz = Math.min(highHz, requirement.centres.highHz, around.highHz - reachHz);
    return fromHz < toHz
      ? { ...slicePiece(highest, fromHz, toHz), requirement: { ...requirement, kind, power: 'mean' as const } }
      : [];
  });
}

/** ACLR and the quiet states are no line over frequency: they keep all their rows, or the loosest of those that all share. */
function otherTables(subjects: Subject[], kind: EnvelopeKind): Table[] {
  const clauses = subjects
    .flatMap(clausesOf)
    .filter(({ table }) => table.kind === 'aclr' || (table.state ?? 'on') !== 'on');
  const sum = (clause: Clause): number => levelsOf(clause).reduce((a, b) => a + b);
  const kept =
    kind === 'strictest'
      ? groupBy(clauses, (clause) => shapeOf(clause) + levelsOf(clause)).map(([first]) => first)
      : groupBy(clauses, (clause) => shapeOf(clause))
          .filter((group) => subjects.every((subject) => group.some((clause) => clause.subject === subject)))
          .map((group) => group.reduce((a, b) => (sum(b) > sum(a) ? b : a)));
  return groupBy(kept, ({ subject, table }) => subject.profile.id + JSON.stringify(table)).map((group) => {
    const { subject, table } = group[0];
    return {
      source: subject.profile.source,
      reference: subject.limits.channel.reference,
      ...table,
      rows: group.map(({ row }) => row),
    };
  });
}

/** A common limit of several profiles, as a profile that can be checked against and exported. */
export function envelopeProfile(
  profiles: readonly Profile[],
  kind: EnvelopeKind,
  given: ComparisonPoint = {},
): Profile {
  const { subjects, point } = atCommonPoint(profiles, given);
  const { carrierHz, powerDbm } = point;
  const pieces = kind === 'strictest' ? strictestPieces(subjects) : loosestPieces(subjects);
  const rows = pieces.map((piece) => ({
    ...piece,
    reference: ownReference(piece.requirement, point),
    row: rowOf(piece, piece.requirement, point),
  }));
  const distinct = groupBy(rows, ({ row, reference, requirement }) =>
    JSON.stringify([row, reference, requirement.power]),
  ).map(([first]) => first);
  const tables = groupBy(distinct, ({ requirement: { citation, kind: own, power }, reference }) =>
    JSON.stringify([citation, own, power, reference]),
  ).map((group): Table => {
    const { kind: tableKind, power, citation } = group[0].requirement;
    return {
      table: null,
      title: `The ${kind} envelope, from: ${citation.title}`,
      clause: `${formatCitation(citation)} (envelope)`,
      kind: tableKind,
      power,
      reference: group[0].reference,
      exceptions: group.find(({ requirement }) => requirement.exceptions)?.requirement.exceptions?.count,
      // These rows keep clear of the carrier, so they hold for that carrier alone.
      validFor: tableKind === 'spurious' ? { carrierHz: [{ at: carrierHz }] } : undefined,
      rows: group.map(({ row }) => row),
    };
  });
  tables.push(...otherTables(subjects, kind));
  const ids = profiles.map(({ id }) => id).join(', ');
  if (tables.length === 0)
    throw new InputError(
      `there is no frequency at which all of ${ids} have a limit, so their loosest envelope is empty`,
    );
  const spacings = subjects.map(({ limits }) => limits.channel.spacingHz);
  const widestHz = Math.max(...spacings);
  const bands = subjects.flatMap(({ limits }) => limits.point.txBand ?? []);
  const text = `This envelope is derived, and no standard. It is exact at ${formatFrequency(carrierHz)} and ${formatLevel(powerDbm)}, and its spurious limits hold for that carrier alone.`;
  return {
    id: `${kind}-envelope`,
    name: `The ${kind} envelope of ${profiles.length} profiles`,
    source: { document: `Computed from the profiles ${ids}`, provenance: 'derived' },
    stations: [...new Set(profiles.flatMap(({ stations }) => stations))],
    channels: [
      {
        spacingHz: kind === 'loosest' ? widestHz : Math.min(...spacings),
        powerBandwidthHz: widestHz,
        reference: { bandwidthHz: widestHz },
      },
    ],
    bursty: subjects.some(({ limits }) => limits.bursty),
    txBands: bands.length ? mergeBands(bands) : undefined,
    typical: { carrierHz, powerDbm },
    tables: tables.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind)),
    notes: [
      {
        id: 'derived',
        kind: 'gap',
        clause: `${kind} envelope`,
        text: [text, ...point.assumptions].join(' ').slice(0, 2000),
      },
    ],
  };
}
