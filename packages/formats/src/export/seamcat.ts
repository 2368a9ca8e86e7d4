import {
  completeLimits,
  emissionDensity,
  formatBand,
  formatFrequency,
  formatLevel,
  InputError,
  type Limits,
  type Piece,
  subtractBands,
  WHOLE_RANGE,
} from '@imt/core';
import { cornersOf, type Export } from './limit-line';

const STEP_HZ = 100;
const MHZ_IN_DB = 60;

/** SEAMCAT's text mask: offset in MHz, level in dBc of the total power, and reference bandwidth in kHz. */
export function exportSeamcat(given: Limits): Export {
  const limits = completeLimits(given);
  const { carrierHz, powerDbm } = limits.point;
  if (limits.requirements.length === 0)
    throw new InputError(`${limits.profile.id} has no limits to export at this operating point`);
  const density = emissionDensity(limits);
  // SEAMCAT misbehaves outside its mask, so the mask spans every band that a victim could use.
  const gaps = subtractBands(WHOLE_RANGE, density);
  const fill = gaps.map((gap): Piece => {
    const below = density.findLast(({ highHz }) => highHz <= gap.lowHz)?.highDb ?? -Infinity;
    const above = density.find(({ lowHz }) => lowHz >= gap.highHz)?.lowDb ?? -Infinity;
    return { ...gap, lowDb: Math.max(below, above), highDb: Math.max(below, above) };
  });
  const corners = cornersOf([...density, ...fill].sort((a, b) => a.lowHz - b.lowHz));
  // A step is two points 100 Hz apart. The lower one moves, so that no power is lost.
  for (const [i, corner] of corners.entries()) {
    const [before, last, next] = [corners[i - 2], corners[i - 1], corners[i + 1]];
    if (!last || corner.frequencyHz - last.frequencyHz > 1) continue;
    if (last.limitDbm > corner.limitDbm)
      corner.frequencyHz = Math.min(last.frequencyHz + STEP_HZ, (corner.frequencyHz + next.frequencyHz) / 2);
    else last.frequencyHz = Math.max(corner.frequencyHz - STEP_HZ, (last.frequencyHz + before.frequencyHz) / 2);
  }
  const text = corners
    .map(
      ({ frequencyHz, limitDbm }) =>
        `${((frequencyHz - carrierHz) / 1e6).toFixed(6)}\t${(limitDbm + MHZ_IN_DB - powerDbm).toFixed(3)}\t1000.0\n`,
    )
    .join('');
  const notes = [
    `${limits.profile.id} at ${formatFrequency(carrierHz)} and ${formatLevel(powerDbm)}. Limits are scaled to 1 MHz as noise, and floors are included, so the mask holds for this power alone.`,
    ...limits.assumptions,
  ];
  if (gaps.length) {
    const listed =
      gaps
        .slice(0, 4)
        .map((gap) => formatBand(gap, 3))
        .join(', ') + (gaps.length > 4 ? ` and ${gaps.length - 4} more ranges` : '');
    notes.push(
      `There is no limit in ${listed}. SEAMCAT cannot show that, so the higher of the neighbouring levels stands in: it is not a limit.`,
    );
  }
  return { text, notes };
}
