import {
  type Band,
  bandAround,
  completeLimits,
  formatBand,
  formatCitation,
  formatFrequency,
  formatLevel,
  type Limits,
  levelAt,
  limitPieces,
  type ResolvedLimits,
  reachOf,
  spuriousBoundaryHz,
  subtractBands,
  WHOLE_RANGE,
} from '@imt/core';
import { coexistence } from '../coexistence/victim';
import { BASES, limitCurve, tidy } from '../limits/curves';
import { asOffsets, type OffsetRange } from './conformity';
import { atOuterEnd, besideGap, type Ground, restsOn } from './rests-on';

/** Something in a profile that its author may not have meant. */
export interface Finding extends OffsetRange {
  type: 'gap' | 'jump' | 'above-carrier' | 'mask-weaker-than-aclr' | 'mask-short-of-boundary' | 'mask-beyond-boundary';
  /** The size of a jump, the level over the carrier, or the ACLR that the mask implies, in dB; null for the rest. */
  valueDb: number | null;
  /** The finding in words. It says so where it rests on a reading, and so may be no fault of the source. */
  text: string;
  /** The ids of the profile's notes on the readings on which it rests, or may rest. */
  readings?: string[];
}

// A smaller step is what a change of bandwidth or a rounded table gives.
const JUMP_DB = 6;

// Stands in a sentence for the side of the carrier, until it is known whether the other side has the same.
const SIDE = '{side}';

/** A band in words: as offsets near the carrier, and as frequencies far from it. */
function where(band: Band, { point, channel }: ResolvedLimits): string {
  const [near, far] = [band.lowHz, band.highHz].map((hz) => Math.abs(hz - point.carrierHz)).sort((a, b) => a - b);
  const isOneSided = band.lowHz >= point.carrierHz || band.highHz <= point.carrierHz;
  return isOneSided && far <= Math.max(20e6, 5 * channel.spacingHz)
    ? `${formatBand({ lowHz: near, highHz: far }, 3)} ${SIDE} the carrier`
    : formatBand(band, 3);
}

function finding(
  type: Finding['type'],
  band: Band,
  limits: ResolvedLimits,
  valueDb: number | null,
  text: string,
  grounds: Ground[],
): Finding {
  const { ids, sentence } = restsOn(grounds, limits);
  return {
    type,
    ...asOffsets(band, limits.point.carrierHz),
    valueDb: valueDb && tidy(valueDb),
    text: text + sentence,
    readings: ids,
  };
}

/** Steps within a mask, or from a mask to what follows it, that show for noise and for a tone alike. */
function jumps(limits: ResolvedLimits): Finding[] {
  const [noise, tone] = BASES.map((basis) => limitCurve(limits, basis));
  return noise.slice(1).flatMap((next, i) => {
    const last = noise[i];
    const hz = next.lowHz;
    const [below, above] = [
      tone.find((piece) => piece.lowHz < hz && hz <= piece.highHz),
      tone.find((piece) => piece.lowHz <= hz && hz < piece.highHz),
    ];
    if (last.highHz !== hz || !below || !above || ![last, next].some(({ requirement }) => requirement.kind === 'mask'))
      return [];
    const outward = hz > limits.point.carrierHz ? 1 : -1;
    const [noiseDb, toneDb] = [next.lowDb - last.highDb, levelAt(above, hz) - levelAt(below, hz)].map(
      (db) => db * outward,
    );
    const stepDb = Math.abs(noiseDb) < Math.abs(toneDb) ? noiseDb : toneDb;
    if (noiseDb * toneDb <= 0 || Math.abs(stepDb) < JUMP_DB) return [];
    const band = { lowHz: hz, highHz: hz };
    return finding(
      'jump',
      band,
      limits,
      stepDb,
      `Going outward, the limit ${stepDb > 0 ? 'rises' : 'drops'} by at least ${formatLevel(Math.abs(stepDb), 'dB')} at ${where(band, limits)}.`,
      [
        [last.requirement, 'levels'],
        [next.requirement, 'levels'],
        ...atOuterEnd((outward > 0 ? last : next).requirement, hz, limits),
      ],
    );
  });
}

function aboveCarrier(limits: ResolvedLimits): Finding[] {
  if (limits.point.state !== 'on') return [];
  return limits.requirements.flatMap((requirement) => {
    const overDb =
      Math.max(...limitPieces(requirement).flatMap(({ lowDb, highDb }) => [lowDb, highDb])) -
      (requirement.relative?.referenceDbm ?? limits.point.powerDbm);
    if (!(overDb > 0)) return [];
    return finding(
      'above-carrier',
      requirement.span,
      limits,
      overDb,
      `${formatCitation(requirement.citation)} allows up to +${formatLevel(overDb, 'dBc')} at ${requirement.row}.`,
      [[requirement, 'levels']],
    );
  });
}

function weakMasks(limits: ResolvedLimits): Finding[] {
  if (!limits.requirements.some(({ kind }) => kind === 'mask')) return [];
  return limits.requirements.flatMap(({ kind, relative, centres, filter, citation, row, span }) => {
    if (kind !== 'aclr' || !relative) return [];
    const { impliedAclrDb } = coexistence(limits, { ...filter, centreHz: centres.lowHz });
    const requiredDb = -relative.limitDbc[0];
    if (impliedAclrDb === null || impliedAclrDb >= requiredDb) return [];
    const text = `The mask implies an ACLR of ${formatLevel(impliedAclrDb, 'dB')} at ${row}, and ${formatCitation(citation)} requires ${formatLevel(requiredDb, 'dB')}.`;
    const grounds = limits.requirements
      .filter((each) => each.kind === 'mask' && each.span.lowHz < span.highHz && span.lowHz < each.span.highHz)
      .map((each): Ground => [each, 'levels']);
    return finding('mask-weaker-than-aclr', span, limits, impliedAclrDb, text, grounds);
  });
}

function maskEnd(limits: ResolvedLimits): Finding[] {
  const { carrierHz } = limits.point;
  const masks = limits.requirements.filter(({ kind }) => kind === 'mask');
  const ends = masks.map(({ span }) => Math.max(carrierHz - span.lowHz, span.highHz - carrierHz));
  const [endHz, boundaryHz] = [Math.max(...ends), spuriousBoundaryHz(limits.channel.spacingHz, carrierHz)];
  if (ends.length === 0 || Math.abs(endHz - boundaryHz) < 1) return [];
  const short = endHz < boundaryHz;
  const band = { lowHz: carrierHz + Math.min(endHz, boundaryHz), highHz: carrierHz + Math.max(endHz, boundaryHz) };
  const text = `The mask ends at ${formatFrequency(endHz, 3)}, ${short ? 'short of' : 'beyond'} the SM.329 boundary at ${formatFrequency(boundaryHz, 3)} (with the channel spacing as the necessary bandwidth).`;
  const grounds: Ground[] = [[masks[ends.indexOf(endHz)], 'outer-end']];
  return [finding(short ? 'mask-short-of-boundary' : 'mask-beyond-boundary', band, limits, null, text, grounds)];
}

/** Where no filter reaches. Filters on a raster of channels leave gaps between them. */
function gaps({ requirements, carriers, point }: ResolvedLimits): Band[] {
  const reached = requirements.flatMap((each): Band[] =>
    each.stepHz && each.kind === 'aclr' ? limitPieces(each) : [reachOf(each)],
  );
  const channels = carriers.map(({ centreHz, channel }) => bandAround(centreHz, channel.spacingHz));
  return subtractBands(WHOLE_RANGE, [...reached, ...(point.state === 'on' ? channels : [])]);
}

/** Looks for gaps, jumps, limits above the carrier, and masks at odds with their ACLR or with the SM.329 boundary. */
export function audit(given: Limits): Finding[] {
  const limits = completeLimits(given);
  const open = gaps(limits).map((band) =>
    finding(
      'gap',
      band,
      limits,
      null,
      `There is no limit at ${where(band, limits)}.`,
      [band.lowHz, band.highHz].flatMap((hz) => besideGap(hz, limits)),
    ),
  );
  const all = [...aboveCarrier(limits), ...weakMasks(limits), ...maskEnd(limits), ...jumps(limits), ...open];
  // What holds on both sides is given once, for the upper side.
  return all.flatMap((each, i) => {
    if (all.findLastIndex(({ text }) => text === each.text) !== i) return [];
    const isBoth = all.findIndex(({ text }) => text === each.text) < i;
    return {
      ...each,
      text: each.text.replace(SIDE, isBoth ? 'on either side of' : each.toOffsetHz > 0 ? 'above' : 'below'),
    };
  });
}
