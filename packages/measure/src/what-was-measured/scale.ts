import { fromDb, type ResolvedLimits, toDb } from '@imt/core';
import type { Remarks } from '../remarks/remarks';
import { PEAK_OVER_MEAN, peakExcess, scatterDb } from '../spectrum/chance';
import { cellsOf } from '../spectrum/runs';
import { amplified, EXACT, holdsPeak, type Scale, UNGATED, uncalibrated } from '../spectrum/spectrum';
import type { Power } from './carrier-power';
import { isWhole, type Observation, showsCarrier } from './observation';
import { totalPower } from './observe';

// A transmitter's own tolerance, and a cable, explain this much between the stated and the measured power.
const TOLERANCE = fromDb(3);
// No transmitter of these kinds has 10 kW.
const IMPOSSIBLE_MW = fromDb(70);

/** The least that a carrier can be, also where a peak detector read it. */
function leastMw({ low, high }: Power, { sparse, powersMw }: Observation): number {
  if (low) return low;
  // The high bound fills each wide bucket with its reading, where only the reading itself is sure.
  return Math.min(high, sparse ? powersMw.reduce((a, b) => Math.max(a, b)) : high) / PEAK_OVER_MEAN;
}

/** The runs that measure the carrier, the finest first. Of two equally fine, the weaker sets the stricter dBc limits. */
export function witnessesOf(runs: Observation[]): Observation[] {
  const coarseness = ({ rbwHz, stepHz }: Observation): number => Math.max(rbwHz, stepHz);
  return runs
    .filter((run) => isWhole(run) && showsCarrier(run))
    .sort((a, b) => coarseness(a) - coarseness(b) || (a.total?.high ?? 0) - (b.total?.high ?? 0));
}

/** A carrier that no transmitter gives puts the whole scale in doubt. */
function withoutImpossible(runs: Observation[], remarks: Remarks): Observation[] {
  const impossible = witnessesOf(runs).find((run) => {
    const mw = run.scale.low > 0 && run.total ? leastMw(run.total, run) : 0;
    return mw > IMPOSSIBLE_MW && mw < Infinity;
  });
  if (!impossible?.total) return runs;
  remarks.add(
    'carrier-implausible',
    { carrierDbm: toDb(impossible.total.estimate || impossible.total.high), isCapture: impossible.iq !== undefined },
    impossible.file,
  );
  return runs.map((run) => ({ ...run, scale: { ...uncalibrated(run.input), doubt: 'implausible' } }));
}

/**
 * Scales each uncalibrated input that shows the carrier so that the carrier has the stated power, or else the one
 * measured in a calibrated input. One without the carrier stays as it is: nothing says that it had the same gain.
 */
function calibrated(
  runs: Observation[],
  limits: ResolvedLimits,
  statedDbm: number | undefined,
  remarks: Remarks,
): Observation[] {
  const witnesses = witnessesOf(runs).filter(({ total }) => total?.estimate);
  const powerMw =
    statedDbm === undefined ? witnesses.find(({ scale }) => scale === EXACT)?.total?.estimate : fromDb(statedDbm);
  const gains = new Map<string, number>();
  for (const { scale, total, file } of witnesses) {
    if (!powerMw || !total || scale.doubt !== 'uncalibrated' || gains.has(scale.id)) continue;
    gains.set(scale.id, powerMw / total.estimate);
    remarks.add('scaled-to-power', { powerDbm: toDb(powerMw), isStated: statedDbm !== undefined }, file);
  }
  return runs.map((run) => {
    const gain = gains.get(run.scale.id);
    if (!gain) return run;
    const scaled = { ...amplified(run, () => gain), scale: run.iq?.ungated ? UNGATED : EXACT };
    return { ...scaled, total: run.total && totalPower(scaled, limits) };
  });
}

/** The most that a run's carrier is likely to be. A peak detector that scatters as noise does has read it high. */
function likelyHighMw(run: Observation): number {
  const [carrier] = run.sighting.carriers;
  const excess = carrier?.modulated && holdsPeak(run) ? peakExcess(scatterDb(run, ...cellsOf(run, carrier))) : 1;
  return (run.total?.high ?? Infinity) / excess;
}

/** The scale of an input whose carrier is not the expected one: an undeclared pad, or a loss declared twice. */
function scaleAgainst(views: Observation[], expectedMw: number): Scale | undefined {
  const whole = views.find(isWhole);
  if (!whole?.total) return undefined;
  const id = `input ${whole.input}`;
  if (whole.total.low > expectedMw * TOLERANCE)
    return { id, low: expectedMw / whole.total.high, high: 1, doubt: 'power-differs' };
  // The stated power may be that of the strongest bursts alone.
  if (whole.scale !== EXACT || Math.max(...views.map(likelyHighMw)) * TOLERANCE >= expectedMw) return undefined;
  return {
    id,
    low: 1,
    high: expectedMw / leastMw(whole.total, whole),
    doubt: 'power-differs',
  };
}

/** Widens the bounds of the inputs whose carrier is far from the expected power, and of those that cannot show theirs. */
function withDoubts(runs: Observation[], statedDbm: number | undefined, remarks: Remarks): Observation[] {
  const measured = runs.filter(({ total, scale, iq }) => total && scale.low > 0 && iq?.kind !== 'ramps');
  const strongestMw = Math.max(0, ...measured.filter(isWhole).map(({ total }) => total?.low ?? 0));
  const expectedMw = statedDbm === undefined ? strongestMw : fromDb(statedDbm);
  const scales = new Map<number, Scale | undefined>();
  const confirmed = new Set<number>();
  for (const whole of measured.filter(isWhole)) {
    const { input, file, total } = whole;
    const scale = scaleAgainst(
      measured.filter((run) => run.input === input),
      expectedMw,
    );
    scales.set(input, scale);
    // A peak trace bounds its carrier from above only, so it may stand behind the same pad as the others.
    if (!scale && total && (total.low > 0 || leastMw(total, whole) * TOLERANCE >= expectedMw)) confirmed.add(input);
    if (!scale || !total) continue;
    const figures = {
      carrierDbm: toDb(total.estimate || total.high),
      expectedDbm: toDb(expectedMw),
      isStated: statedDbm !== undefined,
      isPeak: !total.low,
    };
    remarks.add(scale.high > 1 ? 'carrier-under-power' : 'carrier-over-power', figures, file);
  }
  const doubts = [...scales.values()].filter((scale) => scale !== undefined);
  if (doubts.length === 0) return runs;
  const widest: Scale = {
    id: doubts.length === scales.size && doubts.length === 1 ? doubts[0].id : 'in doubt',
    low: Math.min(...doubts.map(({ low }) => low)),
    high: Math.max(...doubts.map(({ high }) => high)),
    doubt: 'power-differs',
  };
  return runs.map((run) => {
    const scale = scales.get(run.input) ?? (run.scale === EXACT && confirmed.has(run.input) ? undefined : widest);
    if (!scale || run.scale.low === 0) return run;
    return {
      ...run,
      scale: run.scale === EXACT ? scale : { ...run.scale, low: scale.low, high: run.scale.high * scale.high },
    };
  });
}

/** Decides on what scale each run lies. */
export function withScales(
  runs: Observation[],
  limits: ResolvedLimits,
  statedDbm: number | undefined,
  remarks: Remarks,
): Observation[] {
  const possible = withoutImpossible(runs, remarks);
  // An input that the stated power calibrates agrees with it by construction, and confirms nothing.
  return calibrated(withDoubts(possible, statedDbm, remarks), limits, statedDbm, remarks);
}
