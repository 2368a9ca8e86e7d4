import { holds } from './condition';
import type { Dbm } from './decibels';
import { InputError } from './errors';
import { assertProfile } from './forms';
import { type OperatingPoint, type ResolvedPoint, resolvePoint } from './operating-point';
import type { Channel, Kind, Note, Profile } from './profile';
import { type Band, bandAround, clip, subtractBands } from './ranges';
import { appliesAt, type Citation, limitDbmAt, type Requirement, reachOf } from './requirement';
import { resolveTables } from './resolve-tables';
import { formatFrequency, formatLevel } from './units';
import { inTerms, type Remark } from './wording';

/** From 9 kHz to 12.75 GHz: the widest range that any table of the draft speaks of, and 3GPP's general spurious range. */
export const WHOLE_RANGE: Readonly<Band> = { lowHz: 9e3, highHz: 12.75e9 };

/** A carrier, with the channel that it fills. */
export interface ResolvedCarrier {
  /** In Hz. */
  centreHz: number;
  channel: Channel;
  /** Its own power in dBm, where there are several carriers. */
  powerDbm?: Dbm;
}

/** A limit on the width that holds 99% of the power in `span`, with 0.5% left out on each side. */
export interface OccupiedBandwidth {
  /** The centre of the carrier, or of a block of contiguous carriers, in Hz. */
  carrierHz: number;
  /** The widest that it may be, in Hz. */
  maxHz: number;
  /** The band to measure over. */
  span: Band;
  citation: Citation;
  /** The ids of the notes on which it rests. */
  notes: string[];
}

/** A profile at one operating point: the one form from which checking, comparing and exporting all start. */
export interface Limits {
  /** The id and name of the profile. */
  profile: Pick<Profile, 'id' | 'name'>;
  point: ResolvedPoint;
  /** With several carriers, one channel that runs between their outermost edges. */
  channel: Channel;
  /** Every carrier, in rising order. */
  carriers?: ResolvedCarrier[];
  /** The slot or subframe in each of which the limits must hold, in seconds. */
  measurementPeriodS?: number;
  /** True where the transmitter is on and sends in bursts. */
  bursty: boolean;
  requirements: Requirement[];
  /** Rows that apply but state no figure at this point. Their levels are not limits, and nothing can pass them. */
  unstated: Requirement[];
  /** The limits on occupied bandwidth, in rising order. */
  occupiedBandwidths?: OccupiedBandwidth[];
  /** The bands from 9 kHz to 12.75 GHz, outside an active carrier's channel, that no requirement's filter reaches. */
  noLimit: Band[];
  /** The profile's notes that hold at this point. */
  notes: Note[];
  /** What was assumed because it was not given, and what to beware of at this point. */
  remarks?: Remark[];
  /** The remarks as sentences, in the library's terms. */
  assumptions: string[];
}

/** `Limits` with every field, as `resolveLimits` gives them. */
export type ResolvedLimits = Required<Limits>;

/** A limit on one filter position. */
export interface Limit {
  kind: Kind;
  /** The table's number as printed; null where it has none. */
  table: string | null;
  /** The limit, in dBm in `bandwidthHz`. */
  limitDbm: Dbm;
  /** The measurement bandwidth, in Hz. */
  bandwidthHz: number;
  /** Whether the limit is on mean or on peak power. */
  power: 'mean' | 'peak';
  citation: Citation;
  /** The row's range as printed. */
  row: string;
  /** The ids of the notes on which it rests. */
  notes: string[];
}

/** One limit for each block of contiguous carriers, with a span that stops in the middle of a gap. */
function occupiedBandwidthsOf({ occupiedBandwidth: rule, source }: Profile, blocks: Band[]): OccupiedBandwidth[] {
  if (!rule) return [];
  const { table, clause, spanChannels, minSpanHz = 0, notes = [] } = rule;
  return blocks.map(({ lowHz, highHz }, index) => {
    const [carrierHz, maxHz] = [(lowHz + highHz) / 2, highHz - lowHz];
    const span = clip(bandAround(carrierHz, Math.max(spanChannels * maxHz, minSpanHz)), {
      lowHz: (lowHz + (blocks[index - 1]?.highHz ?? -Infinity)) / 2,
      highHz: (highHz + (blocks[index + 1]?.lowHz ?? Infinity)) / 2,
    });
    return {
      carrierHz,
      maxHz,
      span,
      citation: { ...(rule.source ?? source), clause, table, title: 'Occupied bandwidth' },
      notes,
    };
  });
}

/** Resolves a profile at an operating point to plain requirements. Throws an `InputError` for a point it cannot serve. */
export function resolveLimits(profile: Profile, operatingPoint: OperatingPoint): ResolvedLimits {
  assertProfile(profile);
  const remarks: Remark[] = [];
  const [point, sites, channels] = resolvePoint(profile, operatingPoint, remarks);
  const several = sites.length > 1;
  const served = profile.stations.includes(point.station);
  const notes = (profile.notes ?? []).filter(({ when }) => sites.some((site) => holds(when, site)));
  const resolveWith = (changed?: Record<string, string>): Requirement[][] =>
    resolveTables(
      profile,
      sites.map((site) => ({ ...site, settings: { ...site.settings, ...changed } })),
      channels,
    );
  const [requirements, unstated] = served ? resolveWith() : [[], []];
  const all = [...requirements, ...unstated];
  for (const each of all) each.notes = each.notes.filter((id) => notes.some((note) => note.id === id));

  const remark = (code: string, template: string, severity: Remark['severity'] = 'assumption') =>
    remarks.push({ code, severity, template });
  const { referenceLossDb, reference } = sites[0].channel;
  if (referenceLossDb && operatingPoint.referenceDbm === undefined && all.some((each) => each.relative))
    remark(
      'reference-assumed',
      `The ${formatFrequency(reference.bandwidthHz)} reference is assumed to be ${formatLevel(point.referenceDbm)}, ` +
        `${formatLevel(referenceLossDb, 'dB')} below the stated power, where it is not measured.`,
    );
  if (several && !profile.severalCarriers)
    remark(
      'no-carrier-rules',
      `${profile.id} has no rules for several carriers, so the nearest carrier's limits apply.`,
      'warning',
    );
  for (const { id, choices } of profile.options ?? []) {
    const [chosen, first] = [point.settings[id], choices[0]];
    // A setting whose default follows the point, such as the band, has no one choice to be compared with.
    if (!chosen || chosen === first.id || first.when || first.defaultWhen) continue;
    try {
      if (JSON.stringify(resolveWith()) === JSON.stringify(resolveWith({ [id]: first.id })))
        remark('setting-adds-nothing', `{{settings=${id}=${chosen}}} changes no limit here.`, 'warning');
    } catch {
      // The default cannot be served here, so the choice does make a difference.
    }
  }
  for (const { id, text, severity } of notes) if (severity) remark(id, text, severity);

  const { bursty = false } = profile;
  const { state, bandwidthHz } = point;
  const blocks = state === 'on' ? channels : [];
  return {
    profile: { id: profile.id, name: profile.name },
    point,
    channel: several ? { spacingHz: bandwidthHz, reference: { bandwidthHz } } : sites[0].channel,
    carriers: sites.map(({ carrierHz, channel, powerDbm }) => ({
      centreHz: carrierHz,
      channel,
      ...(several && { powerDbm }),
    })),
    measurementPeriodS: profile.measurementPeriodS ?? 1e-3,
    bursty: state === 'on' && (typeof bursty === 'boolean' ? bursty : holds(bursty, sites[0])),
    requirements,
    unstated,
    occupiedBandwidths: served ? occupiedBandwidthsOf(profile, blocks) : [],
    noLimit: subtractBands(WHOLE_RANGE, [...requirements.map(reachOf), ...blocks]),
    notes,
    remarks,
    assumptions: remarks.map(({ template }) => inTerms(template)),
  };
}

/** Every limit on a filter centred on `frequencyHz`. The list is empty where the profile sets none. */
export function limitsAt(profile: Profile, point: OperatingPoint, frequencyHz: number): Limit[] {
  if (!(frequencyHz >= 0)) throw new InputError(`${frequencyHz} is not a frequency in Hz`);
  return resolveLimits(profile, point)
    .requirements.filter((requirement) => appliesAt(requirement, frequencyHz))
    .map((requirement) => ({
      kind: requirement.kind,
      table: requirement.citation.table,
      limitDbm: limitDbmAt(requirement, frequencyHz),
      bandwidthHz: requirement.filter.bandwidthHz,
      power: requirement.power,
      citation: requirement.citation,
      row: requirement.row,
      notes: requirement.notes,
    }));
}
