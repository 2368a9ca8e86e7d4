import { type Band, bandAround, filterReachHz, formatFrequency, toDb } from '@imt/core';
import type { FirstLook, Timeline, TimeSpan } from '@imt/measure';
import { shortNames, totalDb } from './looks';
import type { Plot, Series } from './plot';
import type { View } from './plots';

const channelBand = ({ centreHz, filterHz, rollOff }: FirstLook['carriers'][0]['channel'], atHz = centreHz): Band =>
  bandAround(atHz, 2 * filterReachHz({ bandwidthHz: filterHz, rollOff }));

function hull(bands: Band[]): Band {
  return {
    lowHz: Math.min(...bands.map(({ lowHz }) => lowHz)),
    highHz: Math.max(...bands.map(({ highHz }) => highHz)),
  };
}

/** The middle between a look's outermost channels, in Hz. */
function middleHz({ carriers }: FirstLook): number | undefined {
  return carriers.length
    ? (carriers[0].channel.centreHz + carriers[carriers.length - 1].channel.centreHz) / 2
    : undefined;
}

function viewOf(view: View, series: Series[], near: Band[]): Band {
  if (typeof view === 'object') return view;
  const whole = hull(series.map(({ frequenciesHz: hz }) => ({ lowHz: hz[0], highHz: hz[hz.length - 1] })));
  if (whole.lowHz === whole.highHz) return bandAround(whole.lowHz, 1e3);
  const { lowHz, highHz } = view === 'near' && near.length > 0 ? hull(near) : whole;
  return { lowHz: Math.max(lowHz, whole.lowHz), highHz: Math.min(highHz, whole.highHz) };
}

function lowered(bands: Band[], byHz: number): Band[] {
  return bands.map(({ lowHz, highHz }) => ({ lowHz: lowHz - byHz, highHz: highHz - byHz }));
}

/** What a close view shows: each carrier with two adjacent channels to a side, and the strongest spur. */
function nearBands({ carriers, spurs }: FirstLook): Band[] {
  if (carriers.length === 0) return [];
  return [
    ...carriers.map(({ channel }) => bandAround(channel.centreHz, 5.6 * channel.spacingHz)),
    ...spurs.slice(0, 1).map(({ frequencyHz }) => bandAround(frequencyHz, carriers[0].channel.spacingHz)),
  ];
}

function channelTints({ carriers, adjacentChannels }: FirstLook, shiftHz: number): Plot['tints'] {
  const outermost = (offsetHz: number) => carriers[offsetHz < 0 ? 0 : carriers.length - 1].channel;
  const own = carriers.map(({ channel }) => channelBand(channel));
  const adjacent = adjacentChannels.map(({ offsetHz, centreHz }) => channelBand(outermost(offsetHz), centreHz));
  return [
    { label: 'Carrier', style: 'carrier', bands: lowered(own, shiftHz) },
    { label: 'Adjacent channel', style: 'adjacent', bands: lowered(adjacent, shiftHz) },
  ];
}

/**
 * The spectra of one or more first looks, with the channels of the first. Several are brought to one bandwidth; and where
 * their units differ, or only some know their frequency, each is drawn relative to its own carriers.
 */
export function lookPlot(looks: readonly FirstLook[], view: View = 'near'): Plot {
  const [first] = looks;
  const names = shortNames(looks.map(({ file }) => file));
  const spectra = looks.flatMap(({ curves }) => curves.spectra);
  const unitsDiffer = looks.some(({ powerUnit }) => powerUnit !== first.powerUnit);
  const inDbc = unitsDiffer && looks.every((look) => Number.isFinite(totalDb(look)));
  const isPlaced = looks.every(({ centreKnown }) => centreKnown);
  const common = spectra.every(({ rbwHz }) => rbwHz) ? spectra[0] : undefined;
  const shiftOf = (look: FirstLook): number =>
    isPlaced || !look.centreKnown ? 0 : (middleHz(look) ?? look.curves.timeline?.centreHz ?? 0);
  const series = looks.flatMap((look, index) =>
    look.curves.spectra.map(({ frequenciesHz, levelsDb, noiseBandwidthHz }): Series => {
      const byDb =
        toDb(common ? (common.noiseBandwidthHz ?? 1) / (noiseBandwidthHz ?? 1) : 1) - (inDbc ? totalDb(look) : 0);
      return {
        label: unitsDiffer && !inDbc ? `${names[index]} (${look.powerUnit})` : names[index],
        style: looks.length > 1 ? index : 'level',
        thin: true,
        frequenciesHz: shiftOf(look) ? frequenciesHz.map((hz) => hz - shiftOf(look)) : frequenciesHz,
        levelsDb: byDb ? levelsDb.map((db) => db + byDb) : levelsDb,
      };
    }),
  );
  const near = looks.flatMap((look) => lowered(nearBands(look), shiftOf(look)));
  const { carriers, spurs } = first;
  const unit = inDbc ? 'dBc' : unitsDiffer ? 'dB' : first.powerUnit;
  return {
    title: `Spectrum of ${names.join(' and ')}`,
    levelTitle: `Level (${unit}${common?.rbwHz ? ` in ${formatFrequency(common.rbwHz, 1)}` : ''})`,
    view: viewOf(view, series, near),
    originHz: isPlaced ? middleHz(first) : undefined,
    axis: isPlaced ? undefined : { title: 'Offset from the centre (MHz)', unit: 1e6 },
    series,
    tints: channelTints(first, shiftOf(first)),
    guides:
      looks.length > 1
        ? undefined
        : { label: carriers.length ? 'Spur' : 'Peak', frequenciesHz: spurs.map(({ frequencyHz }) => frequencyHz) },
  };
}

/** The power of a capture over time, with its bursts as they were gated. `named` puts its file in the legend, and `worst` is a period to mark. */
export function timePlot(
  { file, timesS, meanDb, highestDb, bursts }: Timeline,
  unit: string,
  named = false,
  worst?: TimeSpan & { label: string },
): Plot {
  const endS = timesS[timesS.length - 1] + timesS[0] - Math.max(0, 1.5 * timesS[0] - (timesS[1] ?? 0) / 2) || 1;
  const [name, size] = endS >= 2 ? ['s', 1] : endS >= 2e-3 ? ['ms', 1e-3] : ['µs', 1e-6];
  const asBand = ({ startS, endS: highHz }: TimeSpan): Band => ({ lowHz: startS, highHz });
  return {
    title: `Power of ${file} over time`,
    levelTitle: `Power (${unit})`,
    view: { lowHz: timesS[0] < endS / 2 ? 0 : timesS[0], highHz: endS },
    axis: { title: `Time (${name})`, unit: size },
    series: [
      { label: 'Highest', style: 'input', frequenciesHz: timesS, levelsDb: highestDb },
      {
        label: named ? `Mean of ${shortNames([file])[0]}` : 'Mean',
        style: 'level',
        thin: true,
        frequenciesHz: timesS,
        levelsDb: meanDb,
      },
    ].filter(({ style }) => style === 'level' || highestDb.some((db, i) => db > meanDb[i])) as Series[],
    tints: [
      { label: 'Gated burst', style: 'carrier', bands: bursts.map(asBand) },
      { label: worst?.label ?? '', style: 'worst', bands: worst ? [asBand(worst)] : [] },
    ],
  };
}

/** The CCDF of each look that has one, beside that of Gaussian noise. Undefined where none has. */
export function ccdfPlot(looks: readonly FirstLook[]): Plot | undefined {
  const names = shortNames(looks.map(({ file }) => file));
  const curves = looks.flatMap(({ curves: { ccdf } }, index) => (ccdf?.overMeanDb.length ? { ...ccdf, index } : []));
  if (curves.length === 0) return undefined;
  const highHz = Math.max(12, ...curves.map(({ overMeanDb }) => Math.ceil(overMeanDb[overMeanDb.length - 1] + 0.5)));
  const noiseDb = Float64Array.from({ length: 58 }, (_, i) => i / 5);
  return {
    title: 'Share of the samples over each level',
    levelTitle: 'Share of samples above',
    levels: {
      low: -60,
      high: 0,
      step: 10,
      label: (db) => (db ? `10⁻${'⁰¹²³⁴⁵⁶'[-db / 10]}` : '1'),
    },
    view: { lowHz: 0, highHz },
    axis: { title: 'Level over the mean (dB)', unit: 1 },
    series: [
      {
        label: 'Gaussian noise',
        style: 'input',
        frequenciesHz: noiseDb,
        levelsDb: noiseDb.map((db) => toDb(Math.exp(-(10 ** (db / 10))))),
      },
      ...curves.map(
        ({ overMeanDb, probabilities, index }): Series => ({
          label: names[index],
          style: looks.length > 1 ? index : 'level',
          frequenciesHz: overMeanDb,
          levelsDb: probabilities.map(toDb),
        }),
      ),
    ],
  };
}
