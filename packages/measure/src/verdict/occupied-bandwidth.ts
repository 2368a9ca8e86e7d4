import type { OccupiedBandwidth as Rule } from '@imt/core';
import { remark } from '../remarks/remarks';
import type { Result, Status } from '../result';
import { isBlind, spans } from '../spectrum/runs';
import { readsMean } from '../spectrum/spectrum';
import type { Context } from '../what-it-proves/evidence';
import { occupiedBandwidthHz } from '../what-was-measured/carrier-power';
import type { Observation } from '../what-was-measured/observation';
import { NO_READING, withReasons } from './judge';

// A filter this much narrower than the limit resolves the carrier's edges.
const RESOLVED = 30;

/** The resolution filter and the instrument's noise only widen a carrier, so the width as read is a high bound. */
function statusIn(run: Observation, { span, maxHz, carrierHz }: Rule, widthHz: number): Status {
  if (widthHz <= maxHz) return 'pass';
  const { floorMw, knownMw = floorMw, plausibleMw } = run.noiseAt(carrierHz);
  const leastHz =
    occupiedBandwidthHz(run, span.lowHz, span.highHz, 2 * Math.min(knownMw, plausibleMw)) -
    2 * (run.rbwHz + run.stepHz);
  return leastHz > maxHz && !run.noFail ? 'fail' : 'inconclusive';
}

/** The result for one limit on the width that holds 99% of the power. */
export function judgeOccupiedBandwidth(rule: Rule, index: number, context: Context): Result {
  const { span, maxHz, carrierHz, citation, notes } = rule;
  const spanning = context.measured.witnesses.filter((run) => spans(run, span));
  const run = spanning.find(
    (each) => readsMean(each) && !isBlind(each) && Math.max(each.rbwHz, each.stepHz) <= maxHz / 10,
  );
  const widthHz = run ? occupiedBandwidthHz(run, span.lowHz, span.highHz) : NaN;
  const status = run ? statusIn(run, rule, widthHz) : spanning.length ? 'inconclusive' : 'not-measured';
  const isOpen = status !== 'pass' && status !== 'fail';
  const reason = isOpen
    ? remark('width-unresolved', { span, rbwHz: 10 ** Math.floor(Math.log10(maxHz / RESOLVED)) })
    : remark('too-wide', { widthHz, maxHz });
  return {
    id: `obw.${index}`,
    kind: 'obw',
    table: citation.table,
    status,
    ...NO_READING,
    frequencyHz: carrierHz,
    bandwidthHz: maxHz,
    occupiedBandwidthHz: run ? Math.round(widthHz) : null,
    power: 'mean',
    coverage: spanning.length ? 1 : 0,
    ...withReasons(status === 'pass' ? [] : [reason], context),
    citation,
    row: '99% of the power',
    side: null,
    span,
    unseen: spanning.length ? [] : [span],
    open: isOpen ? [span] : [],
    input: run?.input ?? null,
    when: null,
    peakHz: null,
    transients: false,
    exceptions: [],
    notes,
  };
}
