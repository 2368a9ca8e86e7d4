import {
  type Band,
  bandAround,
  completeLimits,
  formatFrequency,
  type Limits,
  limitPieces,
  mergeBands,
  piecesBetween,
  type Requirement,
  spuriousBoundaryHz,
  subtractBands,
  WHOLE_RANGE,
} from '@imt/core';
import type { CheckResult } from '@imt/measure';
import { timePlot } from './look-plots';
import { type Plot, type Series, seriesOf } from './plot';
import { signed } from './result-cells';
import { worstResult } from './summary';

/** The part of the spectrum to show: the mask and the adjacent channels, everything, or a band in Hz. */
export type View = 'near' | 'whole' | Band;

type Point = CheckResult['point'];

/** Each carrier's channel. */
function channelsOf({ carrierHz, bandwidthHz, carriers }: Point): Band[] {
  return (carriers ?? [{ centreHz: carrierHz, bandwidthHz }]).map((each) =>
    bandAround(each.centreHz, each.bandwidthHz),
  );
}

/** Several carriers are tinted, since nothing else in a plot of limits shows where they are. */
function carrierTints(point: Point): Plot['tints'] {
  const bands = channelsOf(point).map(({ lowHz, highHz }) => bandAround((lowHz + highHz) / 2, 0.97 * (highHz - lowHz)));
  return point.carriers && [{ label: 'Channel', style: 'carrier', bands }];
}

/** The band of a view, given the spans of the requirements near the carrier and of all of them. */
function bandOf(view: View, point: Point, near: Band[], all: Band[]): Band {
  if (typeof view === 'object') return view;
  if (view === 'whole' && all.length) {
    const merged = mergeBands(all);
    const [lowHz, highHz] = [Math.max(merged[0].lowHz, 9e3), merged[merged.length - 1].highHz];
    if (highHz > 1.2 * lowHz) return { lowHz, highHz };
  }
  const { carrierHz, bandwidthHz } = point;
  const spacingHz = Math.max(...channelsOf(point).map(({ lowHz, highHz }) => highHz - lowHz));
  const beyond = (channels: number): number => bandwidthHz / 2 + channels * spacingHz;
  const reachHz = Math.max(
    beyond(2),
    ...(view === 'whole' ? all : near).flatMap(({ lowHz, highHz }) => [carrierHz - lowHz, highHz - carrierHz]),
  );
  // A mask that runs to the edge of its band would squeeze its steps into a few pixels.
  const halfHz = 1.06 * (view === 'whole' ? reachHz : Math.min(reachHz, beyond(point.carriers ? 4 : 11.5)));
  return { lowHz: carrierHz - halfHz, highHz: carrierHz + halfHz };
}

function boundary(carrierHz: number, spacingHz: number): Plot['guides'] {
  return {
    label: 'SM.329 boundary',
    frequenciesHz: [-1, 1].map((side) => carrierHz + side * spuriousBoundaryHz(spacingHz)),
  };
}

/** From the lowest frequency that some input shows to the highest, with a little room. */
function measuredSpan(spectra: Pick<Series, 'frequenciesHz'>[]): Band | undefined {
  if (spectra.length === 0) return undefined;
  const lowHz = Math.min(...spectra.map(({ frequenciesHz }) => frequenciesHz[0]));
  const highHz = Math.max(...spectra.map(({ frequenciesHz }) => frequenciesHz[frequenciesHz.length - 1]));
  const roomHz = 0.04 * (highHz - lowHz);
  return { lowHz: Math.max(lowHz - roomHz, 0.9 * lowHz), highHz: highHz + roomHz };
}

/** The limits of a profile, each in its own bandwidth, with the ranges that have none. */
export function limitsPlot(limits: Limits, view: View = 'near'): Plot {
  const { profile, point, channel, requirements, noLimit } = completeLimits(limits);
  const bandwidths = [...new Set(requirements.map(({ filter }) => filter.bandwidthHz))].sort((a, b) => a - b);
  const isChannel = ({ kind, power }: Requirement): boolean => kind === 'aclr' && power === 'mean';
  const bandwidthOf = ({ filter, power }: Requirement): string =>
    formatFrequency(filter.bandwidthHz) + (filter.rollOff ? ' RRC' : '') + (power === 'peak' ? ', peak' : '');
  // All adjacent channels are drawn alike, so they share one entry in the legend.
  const channels = [...new Set(requirements.filter(isChannel).map(bandwidthOf))].join(' or ');
  const series = requirements.map((each) =>
    isChannel(each)
      ? seriesOf(limitPieces(each), `Adjacent channel in ${channels}`, 'strictest')
      : seriesOf(limitPieces(each), `In ${bandwidthOf(each)}`, bandwidths.indexOf(each.filter.bandwidthHz)),
  );
  const spans = (keep: (kind: string) => boolean): Band[] =>
    requirements.filter(({ kind }) => keep(kind)).map(({ span }) => span);
  return {
    title: `Limits of ${profile.name}`,
    levelTitle: 'Limit (dBm in its own bandwidth)',
    view: bandOf(
      view,
      point,
      spans((kind) => kind !== 'spurious'),
      spans(() => true),
    ),
    originHz: point.carrierHz,
    series,
    shading: { label: 'No limit', bands: noLimit },
    tints: carrierTints(point),
    guides: point.state === 'on' && !point.carriers ? boundary(point.carrierHz, channel.spacingHz) : undefined,
  };
}

/** A check: the level in each requirement's own bandwidth against its limit. The result must have its `curves`. */
export function checkPlot(check: CheckResult, view: View = 'near'): Plot {
  const { curves = { results: [], spectra: [] }, results, point } = check;
  const rbws = new Set(curves.spectra.map(({ rbwHz }) => formatFrequency(rbwHz, 1)));
  // All inputs are drawn alike, so they share one entry in the legend.
  const inputLabel = `Input in ${rbws.size > 1 ? 'its own RBW' : [...rbws][0]}`;
  const series: Series[] = curves.spectra.map((spectrum) => ({ ...spectrum, label: inputLabel, style: 'input' }));
  const markers: NonNullable<Plot['markers']> = [];
  const worst = worstResult(check);
  for (const { resultId, limit, sliding, ...curve } of curves.results) {
    const result = results.find(({ id }) => id === resultId);
    if (!result) continue;
    const single = limit.length === 1 && {
      lowHz: limit[0].frequencyHz - result.bandwidthHz / 2,
      highHz: limit[0].frequencyHz + result.bandwidthHz / 2,
    };
    const pieces = single ? [{ ...single, lowDb: limit[0].limitDbm, highDb: limit[0].limitDbm }] : piecesBetween(limit);
    series.push(
      result.kind === 'aclr'
        ? seriesOf(pieces, 'Adjacent-channel limit', 'channel')
        : seriesOf(pieces, 'Limit', 'limit'),
    );
    series.push({
      ...curve,
      label: sliding ? "Level in the limit's bandwidth" : 'Power in one channel',
      style: 'level',
      dots: !sliding,
    });
    const { status, frequencyHz, marginDb } = result;
    if (
      status === 'not-measured' ||
      frequencyHz === null ||
      marginDb === null ||
      (status !== 'fail' && result !== worst)
    )
      continue;
    const label = result === worst ? `Worst margin ${signed(marginDb)} dB` : undefined;
    markers.push({ frequencyHz, levelDb: curve.levelsDb[curve.frequenciesHz.indexOf(frequencyHz)], status, label });
  }
  const near = results.filter(({ kind }) => kind !== 'spurious').map(({ span }) => span);
  return {
    title: `Measured levels against the limits of ${check.profile.name}`,
    levelTitle: `Level (${check.calibrated ? 'dBm' : 'dB, not calibrated'})`,
    view: bandOf(
      view,
      point,
      near,
      results.map(({ span }) => span),
    ),
    originHz: point.carrierHz,
    focus: view === 'whole' ? measuredSpan(curves.spectra) : undefined,
    series,
    tints: carrierTints(point),
    shading: {
      label: 'Not measured',
      bands: mergeBands(results.flatMap(({ unseen }) => unseen)).flatMap((band) =>
        subtractBands(band, seenBands(check)),
      ),
    },
    markers: markers.filter(({ levelDb }) => Number.isFinite(levelDb)),
  };
}

/** The view that shows what decides a check: near the carrier, unless the worst result lies beyond. */
export function tellingView(check: CheckResult): View {
  const { lowHz, highHz } = checkPlot(check, 'near').view;
  const hz = worstResult(check)?.frequencyHz ?? check.point.carrierHz;
  return hz >= lowHz && hz <= highHz ? 'near' : 'whole';
}

// A recording that retunes at every step has too many to show.
const MOST_TIME_PLOTS = 4;

/** The power of each capture of a check over time. Of the periods that were judged apart, the worst is marked. */
export function checkTimePlots({ curves, results }: CheckResult): Plot[] {
  const apart = results
    .filter(({ when, marginDb }) => when && marginDb !== null)
    .sort((a, b) => Number(b.status === 'fail') - Number(a.status === 'fail') || (a.marginDb ?? 0) - (b.marginDb ?? 0));
  return (curves?.timelines ?? []).slice(0, MOST_TIME_PLOTS).map((timeline, _, all) => {
    const { when, marginDb } = apart.find(({ input }) => input === timeline.input) ?? {};
    const worst = when ? { ...when, label: `Worst period, margin ${signed(marginDb ?? 0)} dB` } : undefined;
    return timePlot(timeline, 'dB', all.length > 1, worst);
  });
}

/** What some requirement was measured over. A neighbour's unseen filters can reach into it. */
function seenBands({ results }: CheckResult): Band[] {
  return results.filter(({ coverage }) => coverage > 0).flatMap(({ span, unseen }) => subtractBands(span, unseen));
}

/** Several profiles' governing limits on one basis, in dBm in 1 MHz for `noise` and in dBm for a `tone`. */
export function overlayPlot(series: Series[], basis: 'noise' | 'tone', carrierHz: number, view: View = 'near'): Plot {
  const halfHz = 16e6;
  const views = {
    near: { lowHz: carrierHz - halfHz, highHz: carrierHz + halfHz },
    whole: WHOLE_RANGE,
  };
  return {
    title: `Limits compared, for ${basis === 'noise' ? 'noise' : 'a tone'}`,
    levelTitle: basis === 'noise' ? 'Limit for noise (dBm in 1 MHz)' : 'Limit for a tone (dBm)',
    view: typeof view === 'object' ? view : views[view],
    originHz: carrierHz,
    series,
  };
}
