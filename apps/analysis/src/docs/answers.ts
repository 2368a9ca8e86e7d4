import {
  formatFrequency,
  formatLevel,
  type Note,
  type OperatingPoint,
  type ResolvedLimits,
  resolveLimits,
} from '@imt/core';
import { answerOf, coexistence, conformity, describeConformity, type Harmonization, RULE_IDS } from '@imt/harmonize';
import { draftProfiles, findProfile } from '@imt/profiles';

/** The power of every figure on the findings page. The command and the demo start from it too. */
export const POWER_DBM = draftProfiles[0].typical.powerDbm;

export function limitsOf(id: string, point: Partial<OperatingPoint> = {}): ResolvedLimits {
  const profile = findProfile(id);
  return resolveLimits(profile, { ...profile.typical, powerDbm: POWER_DBM, ...point });
}

function categoryB(): string {
  const [general, withAnnex7] = (['sm329-b', 'sm329-b-annex7'] as const).map(
    (rule) =>
      conformity(limitsOf('cdma-mc-1x'), rule, { spacingHz: 1.6e6 }).exceedances.filter(
        ({ basis, fromOffsetHz }) => basis === 'noise' && fromOffsetHz > 0,
      )[0],
  );
  const where = `from ${formatFrequency(general.fromOffsetHz)} to ${formatFrequency(general.toOffsetHz)} off the carrier`;
  return `It does not. It is ${formatLevel(general.excessDb, 'dB')} over Category B's general figure ${where}. With Annex 7, which is derived here, the excess for noise is ${formatLevel(withAnnex7.excessDb, 'dB')}.`;
}

function innerGap(): string {
  const limits = limitsOf('cdma-mc-1x');
  const { noLimit } = coexistence(limits, { centreHz: limits.point.carrierHz + 1.25e6, bandwidthHz: 1.23e6 });
  const openHz = noLimit.reduce((sum, { lowHz, highHz }) => sum + highHz - lowHz, 0);
  return `Yes, if the next channel is to be protected: ${Math.round((100 * openHz) / 1.23e6)}% of its 1.23 MHz has no limit, so the leakage into it has no bound.`;
}

function otherClasses(): string {
  const [tia, arib] = ['tia', 'arib'].map(
    (choice) =>
      conformity(limitsOf('cdma-mc-3x', { readings: { 'table-2.2': choice } }), 'sm329-b').noLimit.at(-1)
        ?.fromOffsetHz ?? NaN,
  );
  return `The draft has no data on other classes. TIA's row leaves no limit beyond ${formatFrequency(tia)}, and ARIB's none beyond ${formatFrequency(arib)}.`;
}

function oneSetOfLimits({ pairs }: Harmonization): string {
  const widestDb = Math.max(...pairs.filter(({ domain }) => domain === 'mask').map(({ noiseDb }) => noiseDb ?? 0));
  return `One set cannot serve all five: the masks serve different channel spacings and lie up to ${widestDb.toFixed(1)} dB apart for noise. The general spurious limits above 1 GHz come closest.`;
}

function rulesExceeded(id: string, { interfaces }: Harmonization): string {
  const titles = RULE_IDS.map((rule) => conformity(limitsOf(id), rule))
    .filter(({ outcome }) => outcome === 'exceeds')
    .map(({ rule }) => rule.title.replace(/ \(.*|SM\.329 /, ''));
  return `${interfaces.find((each) => each.id === id)?.label} exceeds ${new Intl.ListFormat('en-GB').format(titles) || 'no rule that applies on its carrier'}.`;
}

/** The computed answer to an editor's note or a gap, or why it has none. */
export function answerTo({ id, clause }: Note, result: Harmonization): string {
  const annex = draftProfiles.filter(({ notes }) => notes?.some((note) => note.id === id && note.clause === clause));
  const oneXAgainstA = (): string =>
    `As for Category A, 1X ${describeConformity(conformity(limitsOf('cdma-mc-1x'), 'sm329-a'))}.`;
  const answers: Record<string, () => string> = {
    'draft-purpose': () => oneSetOfLimits(result),
    'draft-merge': () => answerOf(result)[0],
    'draft-base-stations': () => 'That is a question of policy.',
    'base-station': () => 'The draft gives no figures to compare.',
    'regional-rules': () => annex.map((profile) => rulesExceeded(profile.id, result)).join(' '),
    'aclr-wording': () => {
      const [first, second] = limitsOf(annex[0].id)
        .requirements.filter(({ kind, side }) => kind === 'aclr' && side === 'upper')
        .map(({ relative, absoluteDbm = [NaN] }) =>
          formatLevel(absoluteDbm[0] - (relative?.limitDbc[0] ?? NaN)).replace('-', '−'),
        );
      return `It matters where the absolute figure is the less stringent: below a carrier power of ${first} for the first adjacent channel, and below ${second} for the second.`;
    },
    'band-justification': () => {
      const guarded = annex[0].tables.find(({ protects }) => protects)?.protects;
      return `No computation answers that. The table protects ${guarded}.`;
    },
    'fcc-basis': () => `Beyond the boundary both are −13 dBm in 1 MHz, so neither is stricter there. ${oneXAgainstA()}`,
    'category-b': categoryB,
    'inner-gap': innerGap,
    'other-classes': otherClasses,
    'no-spurious': () => `Neither variant has a limit over most of the range of SM.329. ${oneXAgainstA()}`,
    'band-not-named': () =>
      `With the band taken as 1880–1900 MHz, the limits are ${describeConformity(conformity(limitsOf(annex[0].id), 'sm329-b'))} Category B (noise / tone), because the bandwidth narrows near the band.`,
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
