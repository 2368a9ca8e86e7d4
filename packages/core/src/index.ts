export { holds } from './condition';
export { type Dbc, type Dbm, fromDb, scaleBandwidth, toDb } from './decibels';
export { type Domain, domainAt, spuriousBoundaryHz } from './domain';
export { DRAFT, DRAFT_NOTES } from './draft';
export { InputError, type InputErrorDetails } from './errors';
export { type Filter, filterGain, filterReachHz } from './filter';
export { assertProfile, completeLimits } from './forms';
export {
  type Limit,
  type Limits,
  limitsAt,
  type OccupiedBandwidth,
  type ResolvedCarrier,
  type ResolvedLimits,
  resolveLimits,
  WHOLE_RANGE,
} from './limits';
export { DETECTORS, type Detector, type IqCapture, type IqSegment, type Measurement, type Trace } from './measurement';
export type { Carrier, OperatingPoint, ResolvedPoint } from './operating-point';
export {
  emissionDensity,
  type LimitPiece,
  levelAt,
  limitPieces,
  lowestPieces,
  overlay,
  type Piece,
  piecesBetween,
  raisePiece,
  slicePiece,
  spectralRequirements,
} from './pieces';
export {
  type ByPower,
  type Channel,
  type Choice,
  type Condition,
  KINDS,
  type Kind,
  type Note,
  type OccupiedBandwidthRule,
  type Option,
  type PowerClass,
  type Profile,
  type Region,
  type Row,
  type Side,
  type Source,
  STATES,
  type State,
  type Station,
  type Table,
} from './profile';
export { type Band, bandAround, endsOf, type Interval, mergeBands, type Range, subtractBands } from './ranges';
export { AXES, describeRegion } from './region';
export {
  appliesAt,
  type Citation,
  formatCitation,
  type LimitPoint,
  type Line,
  limitDbmAt,
  limitLine,
  type Requirement,
  reachOf,
} from './requirement';
export { levelAtPower } from './resolve-row';
export { lowerBound, nearest } from './search';
export {
  dbmConverter,
  formatBand,
  formatFrequency,
  formatLevel,
  parseBand,
  parseCarrier,
  parseDecibels,
  parseFraction,
  parseFrequency,
  parsePower,
} from './units';
export { inTerms, type Remark, type Terms } from './wording';
