import { holds, type Requirement, type ResolvedLimits, reachOf } from '@imt/core';
import { printedPartOf, printedTableOf, type Supplied } from '../print/printed';

/** A requirement from which a finding follows, and what of it matters. */
export type Ground = [requirement: Requirement, aspect: Supplied['sets'][number]];

/** The ground for a finding at the frequency `hz`, if the requirement's table reaches no further from the carrier. */
export function atOuterEnd(requirement: Requirement, hz: number, { requirements, point }: ResolvedLimits): Ground[] {
  const outward = Math.sign(hz - point.carrierHz);
  const reachesPast = ({ tableIndex, centres }: Requirement): boolean =>
    tableIndex === requirement.tableIndex && outward * ((outward > 0 ? centres.highHz : centres.lowHz) - hz) > 1;
  return requirements.some(reachesPast) ? [] : [[requirement, 'outer-end']];
}

/** The grounds for a gap that ends at `hz`. */
export function besideGap(hz: number, limits: ResolvedLimits): Ground[] {
  return limits.requirements
    .filter((each) => reachOf(each).lowHz - 1 <= hz && hz <= reachOf(each).highHz + 1)
    .flatMap((each): Ground[] => [[each, 'gaps'], ...atOuterEnd(each, hz, limits)]);
}

/**
 * The readings on which a finding rests: the ids of their notes, and a sentence that says so. Where it is not known what
 * a source prints, any reading of the rows concerned may have decided it.
 */
export function restsOn(
  grounds: Ground[],
  { profile, notes, point }: ResolvedLimits,
): { ids: string[]; sentence: string } {
  const found = grounds.flatMap(([{ citation, notes: own }, aspect]) => {
    const named = { id: profile.id, source: citation };
    if (!printedPartOf(named))
      return notes
        .filter(({ id, kind }) => kind === 'reading' && own.includes(id))
        .map(({ id, clause }) => ({ id, text: clause, isKnown: false }));
    return (printedTableOf(named, citation).supplied ?? [])
      .filter(({ reading, sets, when }) => own.includes(reading) && sets.includes(aspect) && holds(when, point))
      .map(({ reading, text }) => ({ id: reading, text, isKnown: true }));
  });
  const [known, possible] = [true, false].map((is) =>
    [...new Set(found.filter(({ isKnown }) => isKnown === is).map(({ text }) => text))].join('; '),
  );
  return {
    ids: [...new Set(found.map(({ id }) => id))],
    sentence:
      (known && ` This rests on a reading: ${known}.`) + (possible && ` This may rest on a reading of ${possible}.`),
  };
}
