import { fromDb, lowerBound, mergeBands, type Requirement, reachOf } from '@imt/core';
import { concatenate, isBlind, seenBand } from '../spectrum/runs';
import { overlaps } from '../spectrum/transmission';
import type { Observation } from '../what-was-measured/observation';
import { type Columns, columnsOf, copyHigh, worstOf } from './columns';
import { type Context, type Evidence, evidenceOf } from './evidence';
import { Positions } from './positions';
import { centresWithin, reachesInto, Slide } from './slide';
import { serves } from './suitability';

/** The levels at the filter positions of one requirement, and the evidence that they come from. */
export interface Levels extends Columns {
  evidence: Evidence[];
}

const BATCH = 16384;
// Enough positions to a bandwidth to draw the filter's shape.
const KEPT_PER_BANDWIDTH = 4;

interface Workspace {
  /** What all inputs say together, and what the one in hand says. */
  all: Columns;
  one: Columns;
  /** Sums over the inputs that each show a part of the filter. */
  parts: Columns;
  /** The highest bounds that still pass, of any input. */
  loosest: Columns;
}

// Fresh memory costs more than the arithmetic done in it, so one batch of room serves every call.
let workspace: Workspace | undefined;

/** Slides the filter over one input, and adds what that says to what the others do. */
function addInput(workspace: Workspace, centresHz: Float64Array, slides: Slide[], amongSeveral: boolean): void {
  const [{ touched }] = slides;
  const [start, end] = [lowerBound(centresHz, touched.lowHz), lowerBound(centresHz, touched.highHz)];
  for (const [i, slide] of slides.entries()) slide.raise(workspace.one, centresHz, start, end, i === 0);
  takeTightest(workspace, slides[0], start, end);
  if (amongSeveral) takeLoosest(workspace, slides[0], start, end);
}

/** Takes the high bounds of the input in hand, from position `start` up to `end`, where they are the tightest so far. */
function takeTightest({ all, one, parts }: Workspace, slide: Slide, start: number, end: number): void {
  const { whole, canPass } = slide;
  const { run } = slide.evidence;
  const { seen, centresHz } = all;
  const bridges = canPass && !isBlind(run);
  for (let k = start; k < end; k++) {
    if (centresHz[k] >= whole.lowHz && centresHz[k] <= whole.highHz) {
      if (one.highRatio[k] < all.highRatio[k] || seen[k] === 0) copyHigh(one, all, k);
      seen[k] = Math.max(seen[k], one.highMw[k] === Infinity ? run.rbwHz / run.stepHz : 1);
    } else if (bridges) {
      parts.highRatio[k] += one.highRatio[k];
      parts.highMw[k] += one.highMw[k];
      parts.estimateMw[k] = Math.max(parts.estimateMw[k], one.estimateMw[k]);
      parts.highRun[k] = one.highRun[k];
    }
  }
}

function takeLoosest({ all, one, loosest }: Workspace, { whole }: Slide, start: number, end: number): void {
  for (let k = start; k < end; k++)
    if (
      all.centresHz[k] >= whole.lowHz &&
      all.centresHz[k] <= whole.highHz &&
      one.highRatio[k] <= 1 &&
      one.highRatio[k] > loosest.highRatio[k]
    )
      copyHigh(one, loosest, k);
}

/** A filter across the junction of unlike sweeps holds no more than the sum of what each allows. */
function bridgeJunctions(
  { all, parts }: Workspace,
  centresHz: Float64Array,
  slides: Slide[],
  requirement: Requirement,
): void {
  const usable = slides.filter(
    ({ canPass, evidence: { run } }) => canPass && reachesInto(run, requirement) && !isBlind(run),
  );
  for (let k = 0; k < centresHz.length; k++) {
    if (parts.highMw[k] === 0 || (all.seen[k] === 1 && all.highRatio[k] <= Math.max(1, parts.highRatio[k]))) continue;
    const hz = centresHz[k];
    const partial = usable.filter(
      ({ touched, whole }) => hz >= touched.lowHz && hz < touched.highHz && (hz < whole.lowHz || hz > whole.highHz),
    );
    if (partial.length < 2) continue;
    const covered = mergeBands(partial.map(({ evidence: { run } }) => seenBand(run, requirement.filter.bandwidthHz)));
    if (
      !covered.map((band) => centresWithin(band, requirement)).some(({ lowHz, highHz }) => lowHz <= hz && hz <= highHz)
    )
      continue;
    copyHigh(parts, all, k);
    all.seen[k] = 1;
  }
}

/** The slides by input: a trace stands alone, and the spectra of a capture at one centre frequency go together. */
function byInput(slides: Slide[]): Slide[][] {
  const inputs = new Map<string | Slide, Slide[]>();
  for (const slide of slides) {
    const { input, iq } = slide.evidence.run;
    const key = iq ? [input, iq.centreHz].join() : slide;
    inputs.set(key, [...(inputs.get(key) ?? []), slide]);
  }
  return [...inputs.values()];
}

/** The second stage: slides a requirement's filter over some runs, and keeps the tightest bounds at each position. */
export function levelsOf(requirement: Requirement, allRuns: Observation[], context: Context): Levels {
  const { bandwidthHz } = requirement.filter;
  const evidence = allRuns
    .filter((run) => serves(run, requirement) && overlaps(seenBand(run, bandwidthHz), reachOf(requirement)))
    // Where no input bounds a position, the first that shows it is reported, and that should be one with the carrier on.
    .sort((a, b) => Number(a.noPass !== undefined) - Number(b.noPass !== undefined))
    .map((run) => evidenceOf(run, requirement, context));
  const slides = evidence.map(
    (each, index) => new Slide(each, index, requirement, fromDb(context.options.uncertaintyDb ?? 0)),
  );
  const inputs = byInput(slides);

  const positions = new Positions(
    requirement,
    inputs.map(([first]) => first.evidence.run),
  );
  const room = (): Columns => columnsOf(() => new Float64Array(BATCH));
  workspace ??= { all: room(), one: room(), parts: room(), loosest: room() };
  const { all, parts, loosest } = workspace;
  const kept: Columns[] = [];
  for (let count = positions.fill(all.centresHz); count > 0; count = positions.fill(all.centresHz)) {
    const centresHz = all.centresHz.subarray(0, count);
    const several = inputs.length > 1;
    const shared = several ? [parts.highRatio, parts.highMw, parts.estimateMw, loosest.highRatio] : [];
    for (const column of [...Object.values(all), ...shared])
      if (column !== all.centresHz) column.fill(column === all.highRatio ? Infinity : 0, 0, count);
    for (const own of inputs) addInput(workspace, centresHz, own, several);
    if (several) bridgeJunctions(workspace, centresHz, slides, requirement);
    for (const slide of slides) slide.prove(all);
    if (several) for (const slide of slides) slide.narrowMargins(all, loosest, centresHz);
    const worthThinning = !requirement.stepHz && (count === BATCH || kept.length > 0);
    kept.push(worstOf(all, count, worthThinning ? bandwidthHz / KEPT_PER_BANDWIDTH : 0));
  }
  return { evidence, ...columnsOf((name) => concatenate(kept.map((each) => each[name]))) };
}
