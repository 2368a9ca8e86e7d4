import { type Band, fromDb } from '@imt/core';
import { looksFor, scatterDb } from '../spectrum/chance';
import { cellsOf, type Run } from '../spectrum/runs';
import { findTones, withoutTones } from '../spectrum/tones';

/** Something that stands out of a spectrum, between the points at which it has fallen by 10 dB. */
export interface Signal extends Band {
  /** Its power, as far as the detector gives it. */
  powerMw: number;
  /** False where it is no wider than the run would show a tone, or too narrow for any carrier. */
  modulated: boolean;
  /** How far each edge may lie beyond the true one. */
  blurHz: number;
}

// Ripple and chance leave a floor within this of its lowest tenth.
const CONTRAST = fromDb(8);
const EDGE = fromDb(-10);
// A peak that comes this near to the one that it touches is the next carrier, past a shallow dip.
const LEVEL = fromDb(-6);
const MOST_BLOCKS = 2048;
const FEWEST_LOOKS = 12;
// What lies around a tone this much stronger is its phase noise or its leakage.
const PEDESTAL = 20;

/** The runs of blocks around each peak, the highest first. A peak on the flank of a higher one is none. */
function peaksOf(levels: Float64Array): [first: number, last: number][] {
  const floor = levels.toSorted()[Math.floor(levels.length / 10)];
  // The top of the peak that each block belongs to, and Infinity on a flank.
  const taken = new Float64Array(levels.length);
  const peaks: [number, number][] = [];
  const standing = [...levels.keys()].filter((i) => levels[i] > floor * CONTRAST).sort((a, b) => levels[b] - levels[a]);
  for (const top of standing) {
    if (taken[top]) continue;
    const edge = Math.max(levels[top] * EDGE, Math.sqrt(levels[top] * floor));
    let [first, last] = [top, top];
    while (levels[first - 1] >= edge && !taken[first - 1]) first--;
    while (levels[last + 1] >= edge && !taken[last + 1]) last++;
    const isFlank = Math.max(taken[first - 1] ?? 0, taken[last + 1] ?? 0) * LEVEL > levels[top];
    if (!isFlank) peaks.push([first, last]);
    taken.fill(isFlank ? Infinity : levels[top], first, last + 1);
  }
  return peaks;
}

function blockMeans(values: Float64Array, size: number): Float64Array {
  return new Float64Array(Math.ceil(values.length / size)).map((_, block) => {
    const end = Math.min((block + 1) * size, values.length);
    let sum = 0;
    for (let i = block * size; i < end; i++) sum += values[i];
    return sum / (end - block * size);
  });
}

/** The signals in a band of a run, the strongest first. `narrowestHz` is the least width that a carrier can have. */
export function findSignals(run: Run, band: Band, narrowestHz: number): Signal[] {
  const { frequenciesHz, edgesHz, powersMw, rbwHz, stepHz, noiseBandwidthHz } = run;
  const [start, end] = cellsOf(run, band);
  const tones = findTones(run, start, end);
  const bridged = withoutTones(run, tones, start, end);
  // A capture's length says how many looks a bin has, and neighbouring bins share them.
  const looks = run.iq?.durationS
    ? Math.max(1, run.iq.durationS * noiseBandwidthHz) * (stepHz / noiseBandwidthHz)
    : looksFor(scatterDb(run, start, end));
  const forChance = Math.ceil(FEWEST_LOOKS / looks);
  const size = Math.max(1, forChance, Math.ceil(bridged.length / MOST_BLOCKS), Math.floor(narrowestHz / 4 / stepHz));
  const levels = blockMeans(bridged, size);
  const blurHz = rbwHz + size * stepHz;
  const narrow = tones.map(({ index }): Signal => {
    const powerMw = powersMw[index] * (run.detector === 'rms' ? Math.max(1, stepHz / noiseBandwidthHz) : 1);
    return {
      lowHz: frequenciesHz[index],
      highHz: frequenciesHz[index],
      powerMw,
      modulated: false,
      blurHz: rbwHz + stepHz,
    };
  });
  const wide = peaksOf(levels).flatMap(([first, last]): Signal[] => {
    const [lowHz, highHz] = [edgesHz[start + first * size], edgesHz[Math.min(start + (last + 1) * size, end)]];
    const powerMw = (levels.subarray(first, last + 1).reduce((sum, mw) => sum + mw) * size * stepHz) / noiseBandwidthHz;
    if (narrow.some((tone) => tone.lowHz > lowHz && tone.lowHz < highHz && tone.powerMw > PEDESTAL * powerMw))
      return [];
    const modulated = highHz - lowHz > Math.max(0.6 * narrowestHz, 1.9 * rbwHz + 2 * stepHz);
    return [{ lowHz, highHz, powerMw, modulated, blurHz }];
  });
  const isDc = ({ lowHz }: Signal): boolean => Math.abs(lowHz - (run.iq?.centreHz ?? Infinity)) < stepHz;
  return [...wide, ...narrow.filter((tone) => !isDc(tone))].sort((a, b) => b.powerMw - a.powerMw);
}
