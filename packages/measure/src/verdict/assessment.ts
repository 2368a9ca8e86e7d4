import { fromDb, limitDbmAt, type Requirement, toDb } from '@imt/core';
import { type Levels, levelsOf } from '../levels/levels';
import type { Run } from '../levels/runs';
import type { Reading } from '../result';
import { EXACT } from '../spectrum';
import { type CarrierKnowledge, type Reference, referenceOn, referencesFor, thresholdsOn } from './reference';

/** One requirement with the levels at all its positions. */
export interface Assessment {
  id: string;
  /** With the reference that was used, and without its floor where the levels are not in dBm. */
  requirement: Requirement;
  levels: Levels;
  references: Reference[];
  /** False where the limit cannot be given in the units of the levels. */
  limitKnown: boolean;
  /** False where the figure depends on a carrier power that is not known. */
  figureKnown: boolean;
  /** The positions that were judged against the level for exceptions. */
  excused: Set<number>;
}

/** Whether a level over its limit is above 1. A level exactly on the limit passes, rounding aside. */
export function isOver(ratio: number): boolean {
  return ratio > 1 + 1e-9;
}

/** A figure in dB as it is reported: to four decimals, and null where it is not finite. */
export function rounded(db: number): number | null {
  return Number.isFinite(db) ? Math.round(db * 1e4) / 1e4 + 0 : null;
}

export function assess(requirement: Requirement, runs: Run[], carrier: CarrierKnowledge): Assessment {
  const { relative } = requirement;
  const references = relative ? referencesFor(relative.reference, relative.referenceDbm, carrier) : [];
  const thresholdsFor = (run: Run) => thresholdsOn(run.scale, requirement, references, carrier.powerKnown);
  const levels = levelsOf(requirement, runs, thresholdsFor, carrier.options.uncertaintyDb);
  const scale = (levels.runs[0] ?? carrier.runs[0])?.scale ?? EXACT;
  const reference = referenceOn(scale, references);
  const comparable = scale.low > 0 || reference?.scale.id === scale.id;
  const shown = { ...requirement };
  if (relative && reference) shown.relative = { ...relative, referenceDbm: toDb(reference.low) };
  if (relative && scale.low === 0) shown.absoluteDbm = undefined;
  const figureKnown = carrier.powerKnown || !requirement.powerSwingDb;
  const limitKnown = comparable && figureKnown && (!relative || reference !== undefined);
  return { id: requirement.id, requirement: shown, levels, references, limitKnown, figureKnown, excused: new Set() };
}

/** Judges the worst positions of each table against its level for exceptions, for the low and the high bound apart. */
export function grantExceptions(assessments: Assessment[]): void {
  const eligible = assessments.filter(({ requirement }) => requirement.exceptions);
  for (const tableIndex of new Set(eligible.map(({ requirement }) => requirement.tableIndex))) {
    const rows = eligible.filter(({ requirement }) => requirement.tableIndex === tableIndex);
    for (const bound of ['lowRatio', 'highRatio'] as const) {
      const over: { row: Assessment; k: number; ratio: number }[] = [];
      for (const row of rows) {
        for (const [k, ratio] of row.levels[bound].entries())
          if (isOver(ratio) && ratio < Infinity) over.push({ row, k, ratio });
      }
      for (const { row, k } of over.sort((a, b) => b.ratio - a.ratio).slice(0, rows[0].requirement.exceptions?.count)) {
        const { requirement, levels, excused } = row;
        const allowedDb = (requirement.exceptions?.limitDbm ?? NaN) - limitDbmAt(requirement, levels.centresHz[k]);
        levels[bound][k] /= fromDb(Math.max(allowedDb, 0));
        excused.add(k);
      }
    }
  }
}

/** The level to show at a position, in mW: the low bound where that fails or is all there is, else the high bound. */
export function shownMw({ lowRatio, lowMw, highMw }: Levels, k: number): number {
  return isOver(lowRatio[k]) || !(highMw[k] > 0 && highMw[k] < Infinity) ? lowMw[k] : highMw[k];
}

/** The run that gave the level shown at a position. */
export function runAt(levels: Levels, k: number): Run | undefined {
  return levels.runs[shownMw(levels, k) === levels.lowMw[k] ? levels.lowRun[k] : levels.highRun[k]];
}

export function readingAt({ levels, requirement, limitKnown }: Assessment, k: number): Reading {
  const frequencyHz = levels.centresHz[k];
  const measuredDb = toDb(shownMw(levels, k));
  // A level over the least that an unknown limit could be has no margin to speak of.
  const highRatio = limitKnown || !isOver(levels.highRatio[k]) ? levels.highRatio[k] : Infinity;
  const marginDb = -toDb(isOver(levels.lowRatio[k]) ? levels.lowRatio[k] : highRatio);
  const nominalDb = limitKnown ? limitDbmAt(requirement, frequencyHz) : NaN;
  const calibrated = runAt(levels, k)?.scale.low !== 0;
  return {
    frequencyHz,
    measuredDbm: calibrated ? rounded(measuredDb) : null,
    limitDbm: calibrated ? rounded(Number.isFinite(measuredDb + marginDb) ? measuredDb + marginDb : nominalDb) : null,
    marginDb: rounded(marginDb),
  };
}
