import { type Band, lowerBound } from '@imt/core';
import type { Spectrum } from '../spectrum';
import { concatenate } from './columns';

/** An unbroken stretch of a spectrum, whose points are all close enough to overlap or all too far apart. */
export interface Run extends Spectrum {
  /** The edges of the points' cells: halfway to each neighbour. */
  edgesHz: Float64Array;
  /** The mean step between points. */
  stepHz: number;
  /** True where the points are over one RBW apart. */
  sparse: boolean;
  /** Bands whose points add nothing to a low bound. */
  leaks: Band[];
}

// Exports round their frequencies, so a step of exactly one RBW comes out a little either way.
const ROUNDING = 1.01;

function slice(spectrum: Spectrum, start: number, end: number): Spectrum {
  const powersMw = spectrum.powersMw.subarray(start, end);
  const lowPowersMw = spectrum.lowPowersMw === spectrum.powersMw ? powersMw : spectrum.lowPowersMw.subarray(start, end);
  return { ...spectrum, frequenciesHz: spectrum.frequenciesHz.subarray(start, end), powersMw, lowPowersMw };
}

/** Whether the step before point `i` is a hole in the sweep, not a change to a coarser sweep. */
function isHole(frequenciesHz: Float64Array, i: number): boolean {
  const finestStep = (direction: number): number => {
    let finestHz = Infinity;
    for (let j = i + direction; Math.abs(j - i) <= 4 && j > 0 && j < frequenciesHz.length; j += direction) {
      finestHz = Math.min(finestHz, frequenciesHz[j] - frequenciesHz[j - 1]);
    }
    return finestHz === Infinity ? 0 : finestHz;
  };
  const usualHz = Math.max(finestStep(-1), finestStep(1));
  return frequenciesHz[i] - frequenciesHz[i - 1] > 1.5 * usualHz;
}

function split(spectrum: Spectrum): Spectrum[] {
  const { frequenciesHz, powersMw } = spectrum;
  const denseHz = spectrum.rbwHz * ROUNDING;
  const parts: Spectrum[] = [];
  let start = 0;
  const cut = (end: number, nextStart: number): void => {
    if (end > start) parts.push(slice(spectrum, start, end));
    start = nextStart;
  };
  for (let i = 0; i < powersMw.length; i++) {
    if (Number.isNaN(powersMw[i])) cut(i, i + 1);
    if (i <= start) continue;
    const stepHz = frequenciesHz[i] - frequenciesHz[i - 1];
    const firstHz = frequenciesHz[start + 1] - frequenciesHz[start];
    const changed = Math.abs(stepHz - firstHz) > 0.2 * firstHz;
    if (stepHz > denseHz && (changed || i === start + 1) && isHole(frequenciesHz, i)) cut(i, i);
    else if (changed && stepHz > denseHz !== firstHz > denseHz) cut(i, i - 1);
  }
  cut(powersMw.length, 0);
  return parts;
}

function meanStepHz({ frequenciesHz, rbwHz }: Spectrum): number {
  const last = frequenciesHz.length - 1;
  return last ? (frequenciesHz[last] - frequenciesHz[0]) / last : rbwHz;
}

function isSparse(spectrum: Spectrum): boolean {
  return meanStepHz(spectrum) > spectrum.rbwHz * ROUNDING;
}

function chained(parts: Spectrum[]): Spectrum {
  if (parts.length === 1) return parts[0];
  const column = (key: 'frequenciesHz' | 'powersMw' | 'lowPowersMw'): Float64Array =>
    concatenate(parts.map((part) => part[key]));
  return {
    ...parts[0],
    file: [...new Set(parts.map((part) => part.file))].join(' + '),
    frequenciesHz: column('frequenciesHz'),
    powersMw: column('powersMw'),
    lowPowersMw: column('lowPowersMw'),
    swept: { lowHz: parts[0].swept?.lowHz ?? -Infinity, highHz: parts.at(-1)?.swept?.highHz ?? Infinity },
  };
}

/** Joins stretches with the same settings that abut or overlap. */
function join(parts: Spectrum[]): Spectrum[] {
  const chains: Spectrum[][] = [];
  const overlapping: Spectrum[] = [];
  let [endHz, endStepHz] = [-Infinity, 0];
  for (const part of parts.toSorted((a, b) => a.frequenciesHz[0] - b.frequenciesHz[0])) {
    const { frequenciesHz } = part;
    const stepHz = meanStepHz(part);
    const abuts = frequenciesHz[0] - endHz <= (ROUNDING * (stepHz + endStepHz)) / 2;
    const start = abuts ? frequenciesHz.findIndex((hz) => hz > endHz + Math.min(stepHz, endStepHz) / 2) : 0;
    // The points that the join drops may hold a worse level, so their stretch also stands on its own.
    if (start !== 0) overlapping.push(part);
    if (start < 0) continue;
    if (!abuts) chains.push([]);
    chains[chains.length - 1].push(slice(part, start, frequenciesHz.length));
    [endHz, endStepHz] = [frequenciesHz[frequenciesHz.length - 1], stepHz];
  }
  return [...chains.map(chained), ...overlapping];
}

function toRun(spectrum: Spectrum): Run {
  const { frequenciesHz, rbwHz } = spectrum;
  const count = frequenciesHz.length;
  const edgesHz = new Float64Array(count + 1);
  for (let i = 1; i < count; i++) edgesHz[i] = (frequenciesHz[i - 1] + frequenciesHz[i]) / 2;
  edgesHz[0] = count > 1 ? 2 * frequenciesHz[0] - edgesHz[1] : frequenciesHz[0] - rbwHz / 2;
  edgesHz[count] = 2 * frequenciesHz[count - 1] - edgesHz[count - 1];
  return { ...spectrum, edgesHz, stepHz: meanStepHz(spectrum), sparse: isSparse(spectrum), leaks: [] };
}

/** Cuts spectra at their holes, and joins what abuts or overlaps and was measured alike. */
export function toRuns(spectra: Spectrum[]): Run[] {
  const groups = new Map<string, Spectrum[]>();
  for (const part of spectra.flatMap(split)) {
    const { rbwHz, noiseBandwidthHz, binned, detector, hold, readsLowDb, scale, iq } = part;
    const key = [
      rbwHz,
      noiseBandwidthHz,
      binned,
      detector,
      hold,
      readsLowDb,
      scale.id,
      iq?.view,
      isSparse(part),
    ].join();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(part);
  }
  return [...groups.values()].flatMap(join).map(toRun);
}

/** The band that a run shows to a filter of `bandwidthHz`. A point sees its cell, or as much of its RBW as the filter is wide. */
export function seenBand({ frequenciesHz, edgesHz, rbwHz, swept }: Run, bandwidthHz: number): Band {
  const halfHz = (rbwHz >= 0.9 * bandwidthHz ? bandwidthHz : 0) / 2;
  const last = frequenciesHz.length - 1;
  return {
    lowHz: Math.min(Math.max(edgesHz[0], swept?.lowHz ?? -Infinity), frequenciesHz[0] - halfHz),
    highHz: Math.max(Math.min(edgesHz[last + 1], swept?.highHz ?? Infinity), frequenciesHz[last] + halfHz),
  };
}

/** The cells of a run that `band` touches, and one more on each side, with the leaks taken out of the low bound. */
export function partOf(run: Run, { lowHz, highHz }: Band): Run {
  const start = Math.max(Math.min(lowerBound(run.edgesHz, lowHz), run.powersMw.length) - 2, 0);
  const end = Math.min(lowerBound(run.edgesHz, highHz) + 1, run.powersMw.length);
  const part = { ...run, ...slice(run, start, end), edgesHz: run.edgesHz.subarray(start, end + 1) };
  for (const leak of run.leaks) {
    const [from, to] = [lowerBound(part.frequenciesHz, leak.lowHz), lowerBound(part.frequenciesHz, leak.highHz + 1e-3)];
    if (from < to) part.lowPowersMw = part.lowPowersMw.slice().fill(0, from, to);
  }
  return part;
}
