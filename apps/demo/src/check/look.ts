import type { FirstLook, Suggestion, WordedRemark } from '@imt/measure';
import {
  type Content,
  ccdfPlot,
  describeLook,
  describeSuggestion,
  htmlTable,
  lookPlot,
  lookRemarks,
  lookTable,
  markup,
  type Plot,
  timePlot,
  typedOptions,
} from '@imt/report';
import type { Chart } from '../chart';
import { card, folded, settingButton } from '../dom';
import { forgetProfileSettings } from '../profiles';
import type { Settings } from '../settings';
import type { Asks } from './asks';
import { STAND_IN_RATE_HZ } from './messages';
import { halfWidth, plotCard, pointAt } from './plots';

// What a file can lack. The page asks for these above the plot, and says the rest under the figures.
const LACKS = ['rbw-unknown', 'unit-unknown', 'centre-unknown'];

/** The changes that take the page back from a check to the first look. */
export function withoutChoice(settings: Settings): Settings {
  const standIn = settings['stand-in'] && { centre: '', 'stand-in': '' };
  return { ...forgetProfileSettings(settings), profile: '', carrier: '', only: '', ...standIn };
}

function settingsOf(suggestion: Suggestion, centreKnown: boolean): Settings {
  const { bandwidthHz, settings = {} } = suggestion.options;
  return {
    profile: suggestion.profile,
    ...typedOptions(suggestion),
    // The page offers the bandwidths in a list, by their hertz.
    ...(bandwidthHz && { bandwidth: String(bandwidthHz) }),
    ...Object.fromEntries(Object.entries(settings).map(([id, choice]) => [`setting.${id}`, choice])),
    ...(!centreKnown && { 'stand-in': 'yes' }),
  };
}

/** One button for each profile that fits. Of several files, the first that fits any speaks for all. */
export function suggestionButtons(looks: FirstLook[], settings: Settings): Content {
  const look = looks.find(({ suggestions }) => suggestions.length > 0);
  // A choice of what to check stands, unless it came with a stand-in.
  const base = { ...withoutChoice(settings), only: settings['stand-in'] ? '' : settings.only };
  const buttons = look?.suggestions.map((each) =>
    settingButton(
      { ...base, ...settingsOf(each, look.centreKnown) },
      markup`<b>${each.name}</b><span class="hint">${[`${each.profile}, ${describeSuggestion(each)}.`, ...each.doubts.map(({ message }) => message)].join(' ')}</span>`,
      'suggestion',
    ),
  );
  return buttons && markup`<div class="suggestions">${buttons}</div>`;
}

function readout(plot: Plot, hz: number, toleranceHz: number): string {
  const levels = plot.series.flatMap(({ label, frequenciesHz, levelsDb }) => {
    if (hz < frequenciesHz[0] || hz > frequenciesHz[frequenciesHz.length - 1]) return [];
    const db = levelsDb[pointAt({ frequenciesHz, levelsDb }, hz, toleranceHz)];
    return Number.isNaN(db)
      ? []
      : `${db.toFixed(2)} ${/\((\w+)/.exec(plot.levelTitle)?.[1]}${plot.series.length > 1 ? ` (${label})` : ''}`;
  });
  return levels.join('; ') || 'not measured';
}

export function lookChart(looks: FirstLook[]): Chart {
  const whole = lookPlot(looks, 'whole');
  return {
    plot: (view) => lookPlot(looks, view),
    readout: (hz, toleranceHz) => readout(whole, hz, toleranceHz),
    hasOffsets: whole.axis !== undefined,
  };
}

/** The spectra of captures with no sample rate, over shares of that rate. */
export function unscaledChart(looks: FirstLook[]): Chart {
  const bare = looks.map((look) => ({ ...look, carriers: [], adjacentChannels: [], spurs: [] }));
  const unit = STAND_IN_RATE_HZ / 100;
  return {
    ...lookChart(bare),
    plot: (view) => ({
      ...lookPlot(bare, view),
      levelTitle: `Level (${looks[0].powerUnit} in one bin)`,
      axis: { title: 'Offset from the centre (% of the sample rate)', unit },
    }),
    placeOf: (hz) => `${Number((hz / unit).toFixed(3))}%`,
  };
}

/** Where on the page a remark goes. With no carrier there are no figures for it to stand under. */
function placeOf({ code, severity }: WordedRemark, looks: FirstLook[]): 'top' | 'figures' | 'assumptions' {
  if (severity === 'assumption') return code.startsWith('filter-') ? 'figures' : 'assumptions';
  return LACKS.includes(code) || looks.every(({ carriers }) => carriers.length === 0) ? 'top' : 'figures';
}

/** What goes above the plot of a first look: what was found, the profiles that fit, and what the files lack. */
export function lookTop(looks: FirstLook[], settings: Settings, asks: Asks): Content {
  const buttons = suggestionButtons(looks, settings);
  const hasCarrier = looks.some(({ carriers }) => carriers.length > 0);
  const found = looks.length > 1 ? `${looks.length} files side by side` : describeLook(looks[0]);
  const advice = buttons
    ? `For a verdict${looks.length > 1 ? ' on them all as one measurement' : ''}, choose a profile that fits.`
    : `${hasCarrier ? 'No built-in profile fits. ' : ''}For a verdict, choose a profile and give the carrier in the settings.`;
  const urgent = lookRemarks(looks).filter((remark) => placeOf(remark, looks) === 'top');
  return [
    markup`<section class="card" id="look"><h2>${found} <span class="hint">${advice}</span></h2>${buttons}</section>`,
    urgent.map((remark) => asks.alert(remark)),
  ];
}

/** The figures of the first looks, with what bears on them and the choice of the ACLR filter. */
export function figuresOf(looks: FirstLook[], asks: Asks): Content {
  const rows = lookTable(looks);
  const warnings = lookRemarks(looks).filter((remark) => placeOf(remark, looks) === 'figures');
  return rows.length > 1 && markup`<div id="figures">${htmlTable(rows)}</div>${asks.list(warnings)}`;
}

/** All that goes under the plot of a first look. */
export function lookDetails(looks: FirstLook[], width: number, asks: Asks): Content {
  const overTime = looks.flatMap(({ curves: { timeline }, powerUnit }) =>
    timeline?.timesS.length ? timePlot(timeline, powerUnit, looks.length > 1) : [],
  );
  const ccdf = ccdfPlot(looks);
  const half = halfWidth(width);
  const assumed = lookRemarks(looks).filter((remark) => placeOf(remark, looks) === 'assumptions');
  const figures = card('Figures', figuresOf(looks, asks));
  const statistics = [
    plotCard('Power over time', overTime, figures ? half : width),
    ccdf && plotCard('CCDF', [ccdf], half),
  ];
  return [
    figures && overTime.length > 0
      ? markup`<div class="pair">${figures}<div>${statistics}</div></div>`
      : [figures, statistics],
    folded('Assumptions', asks.list(assumed)),
  ];
}
