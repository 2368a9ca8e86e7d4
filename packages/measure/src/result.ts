import type {
  Band,
  Citation,
  Dbm,
  Kind,
  LimitPoint,
  Note,
  Remark,
  ResolvedLimits,
  ResolvedPoint,
  Side,
} from '@imt/core';
import type { SweepPlan } from './plan/types';

/** What is known of one requirement. */
export type Status = 'pass' | 'fail' | 'inconclusive' | 'not-measured';

/** `fail` if any requirement fails, `pass` if all pass and no problem stands against it, else `incomplete`. */
export type Verdict = 'pass' | 'fail' | 'incomplete';

/** A remark with its sentence. */
export interface WordedRemark extends Omit<Remark, 'template'> {
  /** The whole sentence, in the terms that were asked for. */
  message: string;
  /** Every option that the sentence names. */
  options?: string[];
}

/** A stretch of a capture, in seconds from its first sample. */
export interface TimeSpan {
  startS: number;
  endS: number;
}

/** The bursts or slots of a capture that were judged apart from the rest: the first of them, and how many there are. */
export interface When extends TimeSpan {
  periods: number;
}

/** A level at one filter position, against its limit. */
export interface Reading {
  /** The filter's centre, in Hz. */
  frequencyHz: number | null;
  /** The level in the filter, in dBm: the low bound where that fails, else the high bound. Null if uncalibrated. */
  measuredDbm: Dbm | null;
  /** The limit in the filter, in dBm; null where it is not known in dBm. */
  limitDbm: Dbm | null;
  /** The limit minus the level, in dB: negative is over. Null where the input sets no high bound and does not fail. */
  marginDb: number | null;
}

/** What is known of the transmitter's own power in a filter, whatever the limit. Each is null where it is not known in dBm. */
export interface Bounds {
  /** The best estimate, in dBm. */
  levelDbm?: Dbm | null;
  /** What is left of it when all that the bench could explain is taken off. */
  lowDbm?: Dbm | null;
  /** The most that it can be. */
  highDbm?: Dbm | null;
}

/** The outcome for one row of a table on one side of the carrier, with its worst position. */
export interface Result extends Reading, Bounds {
  /** Unique within one check. */
  id: string;
  kind: Kind;
  /** The table's number as printed; null where it has none. */
  table: string | null;
  status: Status;
  /** The measurement bandwidth, in Hz. */
  bandwidthHz: number;
  /** Whether the limit is on mean or on peak power. */
  power: 'mean' | 'peak';
  /** The share of the filter positions that were seen, from 0 to 1. */
  coverage: number;
  /** Why it did not pass, and what would settle it; null for a pass. */
  reason: string | null;
  /** The same as data. */
  reasons?: WordedRemark[];
  citation: Citation;
  /** The row's range as printed. */
  row: string;
  side: Side | null;
  /** The band that a measurement must span. */
  span: Band;
  /** The bands still to be swept. */
  unseen: Band[];
  /** The filter centres at which it neither passes nor fails. */
  open?: Band[];
  /** Which of the measurements gave the level, counted from 0. Sweeps that were joined count as the lowest of them. */
  input?: number | null;
  /** Where the level is that of some bursts or slots of a capture alone: when they were. */
  when?: When | null;
  /** For a limit on occupied bandwidth, which `bandwidthHz` then holds: the width that was measured, in Hz. */
  occupiedBandwidthHz?: number | null;
  /** The frequency of the strongest point inside the worst filter, in Hz. */
  peakHz: number | null;
  /** True where the level includes the ramps of the bursts. */
  transients: boolean;
  /** The positions over the limit that were judged against the table's level for exceptions. */
  exceptions: Reading[];
  /** The ids of the notes, readings among them, on which it rests. */
  notes: string[];
}

/** The power in one adjacent channel. */
export interface AdjacentChannel extends Reading, Bounds {
  /** The id of its result. */
  resultId: string;
  /** From the carrier, in Hz; negative below it. */
  offsetHz: number;
  /**
   * The best estimate of the reference power over this channel's power, in dB, as a mean over the like periods; null
   * where the reference is not known.
   */
  aclrDb: number | null;
  /** The least and the most that this ratio can be, in dB; null where it is not bounded. */
  aclrLowDb?: number | null;
  aclrHighDb?: number | null;
  /** The ratio that the table asks for, in dB; null where its limit is in dBm alone. */
  requiredDb: number | null;
  status: Status;
}

/** A peak that stands out from its surroundings, against the limit on a filter over it. */
export interface Spur extends Reading {
  /** The id of the result whose limit it is held against. */
  resultId: string;
  /** The measurement bandwidth, in Hz. */
  bandwidthHz: number;
}

/** Levels over frequency. NaN marks a position with no level. */
export interface Curve {
  /** In Hz, rising. */
  frequenciesHz: Float64Array;
  /** In dBm, or in dBFS where the check is not `calibrated`. */
  levelsDb: Float32Array;
}

/** The power of a capture over time, in the units of a `Curve`. */
export interface Timeline {
  file: string;
  /** Which of the measurements it is of, counted from 0. */
  input: number;
  /** The receiver's centre frequency, in Hz. */
  centreHz: number;
  /** In seconds from the first sample, rising. */
  timesS: Float64Array;
  /** The mean power around each time, and the highest over a few microseconds. */
  meanDb: Float32Array;
  highestDb: Float32Array;
  /** The bursts as they were gated, up to 2,000; none where the signal never pauses. */
  bursts: TimeSpan[];
}

/** What a plot of a check needs. */
export interface Curves {
  /** For each result: the level in its own filter, and its limit (empty where that is not known). */
  results: (Curve & { resultId: string; limit: LimitPoint[]; sliding: boolean })[];
  /** The inputs as read, in their own resolution bandwidth in Hz. */
  spectra: (Curve & { file: string; rbwHz: number })[];
  timelines?: Timeline[];
}

/**
 * The outcome of a check. Without `curves` it is plain JSON. `check` always gives the optional fields here and in its
 * results, which a result that was stored by an earlier version lacks.
 */
export interface CheckResult {
  schemaVersion: 1;
  verdict: Verdict;
  profile: ResolvedLimits['profile'];
  /** The operating point as it was resolved. */
  point: Omit<ResolvedPoint, 'powerDbm' | 'referenceDbm'>;
  /** The total carrier power in dBm; null where it was neither measured nor stated. */
  carrierPowerDbm: Dbm | null;
  carrierPowerSource: 'measured' | 'stated' | null;
  /** The least and the most that the input allows the carrier power to be, in dBm; null where it sets no bound. */
  carrierPowerLowDbm?: Dbm | null;
  carrierPowerHighDbm?: Dbm | null;
  /** Each carrier's centre in Hz and its own measured power in dBm, which is null where it was not measured. */
  carriers?: { centreHz: number; powerDbm: Dbm | null }[];
  /** The power in the channel's dBc reference filter, in dBm. */
  referenceDbm: Dbm | null;
  /** The band that holds 99% of the power near the carrier, in Hz. */
  occupiedBandwidthHz: number | null;
  /** False where some input has no scale in dBm. */
  calibrated: boolean;
  results: Result[];
  adjacentChannels: AdjacentChannel[];
  /** Up to ten, the smallest margin first. */
  spurs: Spur[];
  /** The analyzer sweeps that would settle what is open. */
  plan?: SweepPlan;
  /** The bands that the profile leaves without a limit. No verdict speaks for them. */
  noLimit: Band[];
  /** The notes that the results rest on, and every gap that the profile declares. */
  notes: Note[];
  /** All that the user should know, the most serious first. One of severity `problem` keeps the verdict from being a pass. */
  remarks?: WordedRemark[];
  /** The messages of the problems and the warnings. */
  warnings: string[];
  /** How the input was taken, and what was assumed, as sentences. */
  assumptions: string[];
  curves?: Curves;
}
