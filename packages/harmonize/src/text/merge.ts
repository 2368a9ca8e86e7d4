import { formatCitation } from '@imt/core';
import type { Harmonization } from '../harmonize';
import type { ClosestPair, Difference } from '../merge/differences';
import type { MergedAnnex, MergeProposal } from '../merge/merge';
import { printedPartOf } from '../print/printed';
import { filterForFilterText } from './distances';
import { describeRow } from './rows';
import { counted, figure, inDecibels, labelsOf, listOf, MOST_LISTED, namesOf, withMinus } from './words';

/** A count of rows. Of a profile that is held to one band and its settings, only those in force were counted. */
function rowsText(count: number, { interfaces }: MergeProposal, ids = interfaces.map(({ id }) => id)): string {
  const isHeld = interfaces.some(({ id, heldAt }) => heldAt && ids.includes(id));
  return isHeld ? `${counted(count, 'row')} in force at these settings` : counted(count, 'printed row');
}

/** What a merge proposal achieves, as two sentences. */
export function describeMerge(proposal: MergeProposal): string {
  const { toleranceDb, originalRows, common, exceptions } = proposal;
  const loss = toleranceDb
    ? `No limit is tightened, and none is relaxed by more than ${toleranceDb} dB.`
    : 'No limit changes.';
  const parts = proposal.interfaces.every(printedPartOf) ? 'annexes' : 'profiles';
  const clauses = counted(common.length + exceptions.length, 'clause');
  return `In all, ${rowsText(originalRows, proposal)} ${originalRows === 1 ? 'becomes' : 'become'} ${clauses}, of which ${common.length || 'none'} ${common.length > 1 ? 'are' : 'is'} shared between ${parts}. ${loss}`;
}

/** How many clauses the merged text has at each tolerance, such as `61 at 0 dB, 58 at 3 dB`. */
export function describeClauseCounts({ clauseCounts }: Harmonization): string {
  return clauseCounts.map(({ clauses, toleranceDb }) => `${clauses} at ${toleranceDb} dB`).join(', ');
}

function subjectOf({ kind, range, band }: Difference): string {
  if (kind === 'off-power') return 'OFF power';
  return `the ${band ? `${band} ` : ''}row for ${range.replace(/, every.*/, '')}`;
}

/** How far apart the masks of two profiles are, as a sentence; nothing where they are equal. */
export function describeMasks([a, b]: string[], { pairs, point }: Harmonization): string[] {
  const pair = pairs.find(({ domain, first, second }) => domain === 'mask' && first === a && second === b);
  if (!pair?.noiseDb && !pair?.toneDb) return [];
  return [
    `At ${figure(point.powerDbm)} dBm their masks differ by up to ${inDecibels(pair.noiseDb ?? 0, pair.toneDb ?? 0)}${filterForFilterText(pair)}.`,
  ];
}

/** How the conditions of two profiles differ where their limits do not, as sentences. */
function describeConditions({ otherConditions, conditions = [] }: ClosestPair): string[] {
  return [
    ...(conditions.length ? [`Their conditions differ, and each keeps its own: ${conditions.join('; ')}.`] : []),
    ...(otherConditions
      ? [`They measure ${counted(otherConditions, 'shared row')} at other places or in other ways.`]
      : []),
  ];
}

/** The limits that set two profiles apart, and what it would cost to remove that. */
function describeDifferences({ profileIds, differences }: ClosestPair, result: Harmonization): string {
  const { toleranceDb, common, exceptions } = result.merge;
  const label = labelsOf(result.interfaces);
  const both = namesOf(profileIds.map(label));
  if (differences.length === 0) return `${both} have the same limits.`;
  if (differences.length > MOST_LISTED) {
    const holders = [...common, ...exceptions].map(
      ({ members }) => profileIds.filter((id) => members.some(({ profileId }) => profileId === id)).length,
    );
    const [alone, shared] = [1, 2].map((count) => holders.filter((each) => each === count).length);
    const counts = `${both} share ${counted(shared, 'clause')}, and ${alone || 'no'} more ${alone === 1 ? 'is' : 'are'} for one of them alone.`;
    return [counts, ...describeMasks(profileIds, result)].join(' ');
  }
  const what = differences.map((each) =>
    each.looser
      ? `${subjectOf(each)} (${each.looser.limit} against ${each.limit})`
      : `${subjectOf(each)} (${each.limit} in ${each.bandwidth}, in ${formatCitation(each.place)} alone)`,
  );
  const costs = differences.map(({ looser, place }) =>
    looser
      ? `tighten ${label(looser.place.profileId)} by ${figure(looser.differenceDb)} dB${looser.kind === 'off-power' ? ' when off' : ` at ${looser.range}`}`
      : `add that row of ${formatCitation(place)} to ${label(profileIds.find((id) => id !== place.profileId) ?? '')}`,
  );
  const isRelaxed = differences.some(({ looser }) => looser && looser.differenceDb <= toleranceDb);
  const kept = isRelaxed
    ? 'Within the tolerance, the merged annex takes the looser limit.'
    : 'The merged annex lets each keep its own limits there.';
  return withMinus(
    `The limits of ${both} differ only in ${what.join(', and in ')}. ${kept} To give both the stricter would ${listOf([...new Set(costs)])}.`,
  );
}

/** What merging into one annex achieves and costs, as paragraphs. */
export function describeAnnex(annex: MergedAnnex, result: Harmonization): string[] {
  const { merge, closestPairs, interfaces } = result;
  const label = labelsOf(interfaces);
  const own = [...merge.common, ...merge.exceptions].filter(({ members }) =>
    members.some(({ profileId }) => annex.profileIds.includes(profileId)),
  );
  const relaxedDb = Math.max(...own.map(({ relaxationDb }) => relaxationDb));
  const cost = relaxedDb ? `no limit relaxed by more than ${figure(relaxedDb)} dB` : 'no limit changed';
  const pair = closestPairs.find(({ profileIds }) => annex.profileIds.includes(profileIds[0]));
  const variants = annex.profileIds
    .filter((id) => !pair?.profileIds.includes(id))
    .flatMap((id) => {
      const alone = own.filter(({ members }) => members.every(({ profileId }) => profileId === id));
      const tables = namesOf(alone.map(({ members }) => formatCitation(members[0])));
      return alone.length ? ` ${label(id)} keeps ${counted(alone.length, 'row')} of its own, from ${tables}.` : [];
    });
  return [
    `${namesOf(annex.parts)} can merge, with ${cost}: their ${rowsText(annex.printedRows, merge, annex.profileIds)} become ${annex.clauses} clauses.`,
    ...(pair ? [describeDifferences(pair, result) + variants.join(''), describeConditions(pair).join(' ')] : []),
  ];
}

/** What the parts that do not merge still share, as one paragraph or none. */
export function describeApart(apart: MergedAnnex[], { merge, interfaces }: Harmonization): string[] {
  if (apart.length === 0 || interfaces.every(({ part }) => part === interfaces[0].part)) return [];
  const partOf = (id: string): string => interfaces.find((each) => each.id === id)?.part ?? id;
  const shares = apart.map(({ parts: [part] }) => {
    const clauses = merge.common.filter(({ members }) => members.some(({ profileId }) => partOf(profileId) === part));
    const others = clauses
      .flatMap(({ members }) => members.map(({ profileId }) => partOf(profileId)))
      .filter((each) => each !== part);
    return { part, clauses, others };
  });
  const some = shares.filter(({ clauses }) => clauses.length);
  const none = shares.filter(({ clauses }) => !clauses.length).map(({ part }) => part);
  if (some.length === 0 && apart.length > 1) return [`${namesOf(none)} stay apart, and share no row.`];
  // What one of two shares with the other needs saying only once.
  const isMutual =
    some.length === 2 && some.every(({ others }, i) => others.every((part) => part === some[1 - i].part));
  const details = some.slice(0, isMutual ? 1 : MOST_LISTED).map(({ part, clauses, others }) => {
    const [{ row, members }] = clauses;
    // One clause can hold several rows of a part, as where another prints two levels in one row.
    const { size } = new Set(
      clauses
        .flatMap((clause) => clause.members.filter(({ profileId }) => partOf(profileId) === part))
        .flatMap(({ clause, conditions, printedRows = [] }) =>
          printedRows.map((n) => `${clause} ${conditions.title} ${n}`),
        ),
    );
    const rows = size === 1 ? `one row (${describeRow(members[0].conditions, row).range})` : `${size} rows`;
    return `${part} shares ${rows} with ${namesOf(others)}`;
  });
  if (some.length > MOST_LISTED) details.push(`${some.length - MOST_LISTED} more share some rows`);
  if (none.length) details.push(`${namesOf(none)} ${none.length > 1 ? 'share' : 'shares'} no row with another`);
  return [
    `${namesOf(apart.map(({ parts }) => parts[0]))} ${apart.length > 1 ? 'stay' : 'stays'} apart. ${details.join('; ')}.`,
  ];
}
