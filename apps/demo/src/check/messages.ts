import type { Profile } from '@imt/core';
import type { ReadOptions, SelectOptions } from '@imt/formats';
import type { CheckOptions, CheckResult } from '@imt/measure';
import type { SynthOptions } from '@imt/synth';

/** What the page asks of the worker. */
export interface Job {
  files: File[];
  profile: Profile;
  /** Without a carrier, that of an IQ capture is used. */
  options: Partial<CheckOptions>;
  read: ReadOptions & SelectOptions;
  /** What to check while no file can be. */
  example: SynthOptions & { type: 'trace' | 'iq'; options: CheckOptions & { powerDbm: number } };
  wantsReport: boolean;
}

/** Why a file, or the check as a whole, could not be judged. */
export interface Problem {
  message: string;
  file?: string;
  /** The library option that mends it. */
  option?: string;
}

export interface Outcome {
  result?: CheckResult;
  /** What the result is of, where it is the example. */
  example?: string;
  /** What each file was found to hold, by its name. */
  facts: [name: string, text: string][];
  problems: Problem[];
  /** The middle of the first sweep, in Hz, to offer as the carrier. */
  middleHz?: number;
  report?: string;
}

export type Reply = { progress: number } | { outcome: Outcome };
