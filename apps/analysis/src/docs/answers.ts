import { formatFrequency, formatLevel, type Limits, type Note, type Profile, resolveLimits } from '@imt/core';
import { coexistence, conformity, describeMerge, type Harmonization, RULE_IDS, type RuleId } from '@imt/harmonize';
import { draftProfiles, findProfile } from '@imt/profiles';

function typical(profile: Profile, readings?: Record<string, string>): Limits {
  return resolveLimits(profile, { ...profile.typical, readings });
}

/** How a profile stands against a rule, in a few words. */
export function standing(profile: Profile, rule: RuleId, spacingHz?: number): string {
  const { outcome, exceedances } = conformity(typical(profile), rule, { spacingHz });
  if (outcome !== 'exceeds') return outcome === 'conforms' ? 'conforms' : 'within it, but with gaps';
  const [noise, tone] = ['noise', 'tone'].map((basis) =>
    Math.max(0, ...exceedances.filter((each) => each.basis === basis).map(({ excessDb }) => excessDb)).toFixed(1),
  );
  return `${noise} / ${tone} dB over`;
}

function categoryB(): string {
  const { exceedances } = conformity(typical(findProfile('cdma-mc-1x')), 'sm329-b', { spacingHz: 1.6e6 });
  return exceedances
    .filter(({ basis, fromOffsetHz }) => basis === 'noise' && fromOffsetHz > 0)
    .map(
      ({ fromOffsetHz, toOffsetHz, excessDb }) =>
        `It does not: it is ${formatLevel(excessDb, 'dB')} over Category B from ${formatFrequency(fromOffsetHz)} to ${formatFrequency(toOffsetHz)}.`,
    )
    .join(' ');
}

function innerGap(): string {
  const limits = typical(findProfile('cdma-mc-1x'));
  const { noLimit } = coexistence(limits, { centreHz: limits.point.carrierHz + 1.25e6, bandwidthHz: 1.23e6 });
  const openHz = noLimit.reduce((sum, { lowHz, highHz }) => sum + highHz - lowHz, 0);
  return `Yes, if the next channel is to be protected: ${Math.round((100 * openHz) / 1.23e6)}% of its 1.23 MHz has no limit, so the leakage into it has no bound.`;
}

function otherClasses(): string {
  const [tia, arib] = ['tia', 'arib'].map(
    (choice) =>
      conformity(typical(findProfile('cdma-mc-3x'), { 'table-2.2': choice }), 'sm329-b').noLimit.at(-1)?.fromOffsetHz ??
      NaN,
  );
  return `The draft has no data on other classes. TIA's row leaves no limit beyond ${formatFrequency(tia)}, and ARIB's none beyond ${formatFrequency(arib)}.`;
}

/** The computed answer to an editor's note or a gap, or why it has none. */
export function answerTo({ id, clause }: Note, result: Harmonization): string {
  const annex = draftProfiles.filter(({ notes }) => notes?.some((note) => note.id === id && note.clause === clause));
  const oneX = findProfile('cdma-mc-1x');
  const costliest = result.envelopes
    .filter(({ kind }) => kind === 'strictest')
    .flatMap(({ costs }) => costs)
    .reduce((a, b) => (b.largestDb > a.largestDb ? b : a));
  const answers: Record<string, () => string> = {
    'draft-purpose': () =>
      `Not without cost: a limit that protects as each annex does tightens ${costliest.profileId} by up to ${formatLevel(costliest.largestDb, 'dB')}.`,
    'draft-merge': () => describeMerge(result.merge),
    'draft-base-stations': () => 'None: it is a question of policy.',
    'base-station': () => 'None from the draft, which has nothing to compute with.',
    'regional-rules': () =>
      annex
        .map(
          (profile) =>
            `${profile.id} exceeds ${RULE_IDS.filter((rule) => conformity(typical(profile), rule).outcome === 'exceeds').join(', ') || 'none'}`,
        )
        .join('; '),
    'aclr-wording': () => {
      const { relative, absoluteDbm = [NaN] } = typical(annex[0]).requirements.filter(({ kind }) => kind === 'aclr')[0];
      return `It matters below a carrier power of ${formatLevel(absoluteDbm[0] - (relative?.limitDbc[0] ?? NaN))}, where the absolute figure is the less stringent for the first adjacent channel.`;
    },
    'band-justification': () =>
      'None by computation. The bands are those of PHS and of the GSM 900 and DCS 1800 downlinks, as far as each table has them.',
    'fcc-basis': () =>
      `Beyond the boundary both are −13 dBm in 1 MHz, so neither is stricter. Against Category A, 1X is ${standing(oneX, 'sm329-a')}.`,
    'category-b': categoryB,
    'inner-gap': innerGap,
    'other-classes': otherClasses,
    'no-spurious': () =>
      `Both variants have no limit over most of the range of SM.329. Against Category A, 1X is ${standing(oneX, 'sm329-a')}.`,
    'band-not-named': () =>
      `With the band taken as 1880–1900 MHz, the limits are ${standing(annex[0], 'sm329-b')} Category B (noise / tone), because the bandwidth narrows near the band.`,
  };
  if (!answers[id]) throw new Error(`the note ${id} has no answer`);
  return answers[id]();
}

/** Every editor's note of the draft. Some are held as gaps, because they report a missing limit. */
export function editorsNotes(): Note[] {
  const notes = draftProfiles
    .flatMap((profile) => profile.notes ?? [])
    .filter(({ kind, text }) => kind === 'editor' || (kind === 'gap' && text.includes('editor')));
  return [...new Set(notes)].sort(
    (a, b) => Number(a.clause.startsWith('Annex')) - Number(b.clause.startsWith('Annex')),
  );
}
