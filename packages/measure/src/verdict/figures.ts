import { type Band, fromDb, limitDbmAt, limitLine, lowerBound, nearest, toDb } from '@imt/core';
import type { AdjacentChannel, Curves, Spur, Status } from '../result';
import type { Spectrum } from '../spectrum';
import { type Assessment, isOver, readingAt, rounded, shownMw } from './assessment';

const MOST_SPURS = 10;
// As in an analyzer's peak table: a peak rises and falls by this much.
const EXCURSION = fromDb(6);

function statusAt({ levels }: Assessment, k: number): Status {
  if (isOver(levels.lowRatio[k])) return 'fail';
  if (!levels.seen[k]) return 'not-measured';
  return isOver(levels.highRatio[k]) ? 'inconclusive' : 'pass';
}

/** The power in each adjacent channel that was measured. `carrierDbm` serves where the table has no dBc reference. */
export function adjacentChannels(
  assessments: Assessment[],
  carrierHz: number,
  carrierDbm: number | null,
): AdjacentChannel[] {
  const channels = assessments.flatMap((assessment) => {
    const { id, requirement, levels, references } = assessment;
    const { kind, power, relative, stepHz } = requirement;
    if (kind !== 'aclr' || power !== 'mean' || !(stepHz || levels.centresHz.length === 1)) return [];
    return Array.from(levels.centresHz, (centreHz, k): AdjacentChannel => {
      const reading = readingAt(assessment, k);
      const aclrDb = relative
        ? (references.length && assessment.limitKnown ? relative.referenceDbm : NaN) - toDb(shownMw(levels, k))
        : (carrierDbm ?? NaN) - (reading.measuredDbm ?? NaN);
      const requiredDb = relative ? -relative.limitDbc[0] : null;
      return {
        resultId: id,
        offsetHz: centreHz - carrierHz,
        ...reading,
        aclrDb: rounded(aclrDb),
        requiredDb,
        status: statusAt(assessment, k),
      };
    });
  });
  return channels.filter(({ status }) => status !== 'not-measured').sort((a, b) => a.offsetHz - b.offsetHz);
}

interface Peak {
  hz: number;
  strength: number;
}

/** Adds a peak to the strongest few, of which no two share a filter. */
function keepStrongest(peaks: Peak[], peak: Peak, bandwidthHz: number): void {
  const neighbour = peaks.findIndex(({ hz }) => Math.abs(hz - peak.hz) < bandwidthHz);
  if (neighbour >= 0 && peaks[neighbour].strength >= peak.strength) return;
  peaks[neighbour >= 0 ? neighbour : Math.min(peaks.length, MOST_SPURS - 1)] = peak;
  peaks.sort((a, b) => b.strength - a.strength);
}

function isIn(hz: number, bands: Band[]): boolean {
  return bands.some(({ lowHz, highHz }) => lowHz <= hz && hz <= highHz);
}

function spursOf(assessment: Assessment): Spur[] {
  const { id, requirement, levels } = assessment;
  const { span, filter, centres } = requirement;
  const peaks: Peak[] = [];
  const lowestLimitMw = fromDb(Math.min(...limitLine(requirement).map(({ limitDbm }) => limitDbm)));
  for (const { frequenciesHz, powersMw, leaks } of levels.runs) {
    const end = lowerBound(frequenciesHz, span.highHz + filter.bandwidthHz);
    let trough = Infinity;
    let top = -1;
    for (let i = lowerBound(frequenciesHz, span.lowHz - filter.bandwidthHz); i < end; i++) {
      const mw = powersMw[i];
      if (top >= 0 && mw * EXCURSION < powersMw[top]) {
        const hz = frequenciesHz[top];
        // Noise has a peak every few points, and nearly all are too weak to look at further.
        const weakest = peaks.length < MOST_SPURS ? 0 : peaks[MOST_SPURS - 1].strength;
        if (powersMw[top] > weakest * lowestLimitMw && isIn(hz, [span]) && !isIn(hz, leaks)) {
          const strength =
            powersMw[top] / fromDb(limitDbmAt(requirement, Math.min(Math.max(hz, centres.lowHz), centres.highHz)));
          if (strength > weakest) keepStrongest(peaks, { hz, strength }, filter.bandwidthHz);
        }
        trough = mw;
        top = -1;
      } else if (mw > (top >= 0 ? powersMw[top] : trough * EXCURSION)) top = i;
      else if (mw < trough) trough = mw;
    }
  }
  return peaks.flatMap(({ hz }) => {
    const k = nearest(levels.centresHz, hz);
    if (Math.abs(levels.centresHz[k] - hz) > filter.bandwidthHz / 2) return [];
    return { resultId: id, ...readingAt(assessment, k), frequencyHz: hz, bandwidthHz: filter.bandwidthHz };
  });
}

/** The peaks nearest to a mask or spurious limit, each against the limit that it comes nearest to. */
export function worstSpurs(assessments: Assessment[]): Spur[] {
  const marginOf = ({ marginDb, limitDbm, measuredDbm }: Spur): number =>
    marginDb ?? (limitDbm ?? 1e3) - (measuredDbm ?? 0);
  return assessments
    .filter(({ requirement }) => requirement.kind === 'mask' || requirement.kind === 'spurious')
    .flatMap(spursOf)
    .sort((a, b) => marginOf(a) - marginOf(b))
    .filter((spur, index, all) => all.findIndex((other) => other.frequencyHz === spur.frequencyHz) === index)
    .slice(0, MOST_SPURS);
}

function decibels(length: number, milliwattsAt: (index: number) => number): Float32Array {
  const levelsDb = new Float32Array(length);
  for (let i = 0; i < length; i++) levelsDb[i] = toDb(milliwattsAt(i) || NaN);
  return levelsDb;
}

export function curvesOf(assessments: Assessment[], spectra: Spectrum[]): Curves {
  return {
    results: assessments.map(({ id, requirement, levels, limitKnown }) => ({
      resultId: id,
      frequenciesHz: levels.centresHz,
      levelsDb: decibels(levels.centresHz.length, (k) =>
        levels.seen[k] || isOver(levels.lowRatio[k]) ? shownMw(levels, k) : NaN,
      ),
      limit: limitKnown ? limitLine(requirement) : [],
      sliding: !requirement.stepHz && levels.centresHz.length > 1,
    })),
    spectra: spectra
      .filter(({ iq }) => !iq || iq.view === 'mean')
      .map(({ file, rbwHz, frequenciesHz, powersMw }) => ({
        file,
        rbwHz,
        frequenciesHz: frequenciesHz.slice(),
        levelsDb: decibels(powersMw.length, (i) => powersMw[i]),
      })),
  };
}
