export { guardBandHz, safeGuardBandHz, WIDEST_GUARD_HZ } from './coexistence/guard-band';
export { type CoexistenceMatrix, coexistenceMatrix, type Neighbours, type ReceiverModel } from './coexistence/matrix';
export { acirDb, type Coexistence, coexistence, type Victim } from './coexistence/victim';
export {
  type Change,
  type CommonLimit,
  type CommonLimitAt,
  type CommonLimitOptions,
  commonLimit,
  type FilterForFilter,
} from './compare/common-limit';
export type { Commonalities, Containment, Identical, LevelDifference, TablePair } from './compare/commonalities';
export { type Comparison, compareProfiles, type DomainComparison } from './compare/compare';
export type { PairDistance } from './compare/distances';
export { type Axis, LIMIT_DOMAINS, type LimitDomain } from './compare/domains';
export type { Group } from './compare/groups';
export type { ComparedRange, Relation } from './compare/ranges';
export { mergeSections } from './contribution/document';
export { markdownTable, mergeMarkdown } from './contribution/markdown';
export { mergeWord } from './contribution/word';
export type { Cost, Envelope, EnvelopeKind } from './envelope/envelope';
export { envelopeProfile } from './envelope/profile';
export { rescaleMask } from './envelope/rescale';
export { type ComparedInterface, type Harmonization, type HarmonizeOptions, harmonize } from './harmonize';
export { withChoices } from './limits/choices';
export type { Basis } from './limits/curves';
export type { Place } from './limits/rows';
export type { CommonPoint, ComparisonPoint } from './limits/transmitters';
export { expandMerge } from './merge/expand';
export { type Member, type MergedClause, type MergeProposal, proposeMerge } from './merge/merge';
export { audit, type Finding } from './rules/audit';
export {
  type Conformity,
  type ConformityOptions,
  conformity,
  type Exceedance,
  type OffsetRange,
} from './rules/conformity';
export { RULE_IDS, type RuleId } from './rules/rules';
export { answerOf } from './text/answer';
export { coexistenceTables } from './text/coexistence';
export {
  commonLimitTable,
  type DistanceCell,
  describeDistance,
  distanceMatrix,
  distanceTable,
  groupTable,
  interfaceTable,
} from './text/distances';
export { describeClauseCounts, describeMerge } from './text/merge';
export type { Wording } from './text/rows';
export { conformityTable, describeConformity } from './text/rules';
export { sharingSentences } from './text/sharing';
export { comparisonTable, costTable, type TextTable } from './text/tables';
export { DOMAIN_TITLES } from './text/words';
