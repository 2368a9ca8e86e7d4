import type { Band, Piece } from '@imt/core';
import { BOTTOM, LEFT, legend, levelAxis, RIGHT, svgDocument, TOP, ticksOf } from './frame';
import { type Markup, markup } from './markup';
import { SERIES_COUNT } from './plot-style';
import { scaleOf } from './scale';
import { thin } from './thin';

/** A line on a plot. Series with the same label share one entry in the legend. */
export interface Series {
  label: string;
  /** What it shows, or a number to pick one of eight colours. */
  style: 'input' | 'level' | 'limit' | 'channel' | 'strictest' | 'loosest' | number;
  /** In Hz, rising. */
  frequenciesHz: Float64Array;
  /** NaN breaks the line. */
  levelsDb: Float32Array | Float64Array;
  /** True to draw the points and not join them. */
  dots?: boolean;
  /** True for a fine, unbroken line, as a noisy trace needs. */
  thin?: boolean;
}

/** Levels over frequency. */
export interface Plot {
  /** For readers who cannot see it. */
  title: string;
  /** The title of the level axis. */
  levelTitle: string;
  /** The frequencies shown, in Hz. A wide view is logarithmic. */
  view: Band;
  /** The carrier in Hz. A view near it counts in offsets. */
  originHz?: number;
  /** A band of a wide view that is enlarged, where it would be too small to read. */
  focus?: Band;
  /** For a straight axis that is not one of plain frequency: its title, and the size of the unit in which it counts. */
  axis?: { title: string; unit: number };
  /** A level axis with fixed ends, ticks `step` apart, and labels of its own. */
  levels?: { low: number; high: number; step: number; label(db: number): string };
  series: Series[];
  /** Coloured ranges behind the lines, and what they stand for. */
  tints?: { label: string; style: 'carrier' | 'adjacent' | 'worst'; bands: Band[] }[];
  /** Hatched ranges, and what they stand for. */
  shading?: { label: string; bands: Band[] };
  /** Upright lines, and what they stand for. */
  guides?: { label: string; frequenciesHz: number[] };
  /** A marker's label goes in the legend, where it covers no line. */
  markers?: { frequencyHz: number; levelDb: number; status: 'pass' | 'fail' | 'inconclusive'; label?: string }[];
}

/** A drawn plot. */
export interface Drawing {
  /** A complete SVG document, which can also stand inside HTML. */
  svg: Markup;
  /** The frequency in Hz at a distance in pixels from the left edge. */
  frequencyAt(x: number): number;
  /** The distance in pixels from the left edge of a frequency in Hz. */
  xAt(frequencyHz: number): number;
}

/** Straight pieces as a series. Pieces that meet are joined, and the line breaks between those that do not. */
export function seriesOf(pieces: readonly Piece[], label: string, style: Series['style']): Series {
  const points = pieces.flatMap(({ lowHz, highHz, lowDb, highDb }, i) => [
    ...(i && pieces[i - 1].highHz < lowHz ? [[lowHz, NaN]] : []),
    [lowHz, lowDb],
    [highHz, highDb],
  ]);
  return {
    label,
    style,
    frequenciesHz: Float64Array.from(points, ([hz]) => hz),
    levelsDb: Float64Array.from(points, ([, db]) => db),
  };
}

function classOf({ style, dots, thin: isThin }: Series): string {
  return `line ${typeof style === 'number' ? `s${style % SERIES_COUNT}` : style}${dots ? ' dots' : ''}${isThin ? ' thin' : ''}`;
}

type Marker = NonNullable<Plot['markers']>[0];

/** A fail is a triangle that points at its level. The marker that has a label also has a ring. */
function markerShape({ status, label }: Marker): Markup {
  const ring = label && markup`<circle class="ring ${status}" r="9" cy="${status === 'fail' ? -8 : 0}"/>`;
  return markup`${ring}<path class="${status}" d="${status === 'fail' ? 'M0 -2l-5 -10h10z' : 'M0 -5l5 5l-5 5l-5 -5z'}"/>`;
}

type Point = [hz: number, db: number];

/** A series as points inside the view. It is cut where it crosses an edge, so that far-off points do not set the scale. */
function pointsIn(
  view: Band,
  { frequenciesHz, levelsDb, dots }: Series,
  pixels: number,
  hzAt: (pixel: number) => number,
): Point[] {
  const indices = thin(frequenciesHz, levelsDb, view, pixels, hzAt);
  return indices.map((i, k) => {
    const hz = Math.min(Math.max(frequenciesHz[i], view.lowHz), view.highHz);
    if (i < 0 || hz === frequenciesHz[i]) return [hz, levelsDb[i] ?? NaN];
    const other = dots ? -1 : indices[frequenciesHz[i] < hz ? k + 1 : k - 1];
    const riseDb =
      ((levelsDb[other] - levelsDb[i]) * (hz - frequenciesHz[i])) / (frequenciesHz[other] - frequenciesHz[i]);
    return [hz, levelsDb[i] + riseDb];
  });
}

// A level further under the highest is drawn on the floor.
const DEEPEST_DB = 170;

/** Round ends for a level axis, with room above and below the points. */
function levelRange(points: Point[]): { low: number; high: number } {
  const levels = points.map(([, db]) => db).filter(Number.isFinite);
  const highest = levels.reduce((a, b) => Math.max(a, b), levels[0] ?? 0);
  const high = 10 * Math.ceil(highest / 10 + 0.6);
  const lowest = levels.reduce((a, b) => Math.min(a, b), high - 20);
  return { low: Math.max(high - DEEPEST_DB, 10 * Math.floor(lowest / 10 - 0.4)), high };
}

/** The SVG path of some points. Each stretch starts with a step of no length, so that a lone point shows. */
function pathOf(points: Point[], dots: boolean | undefined, place: (hz: number, db: number) => string): string {
  const steps = points.map(([hz, db], k) => {
    if (Number.isNaN(db)) return '';
    return dots || k === 0 || Number.isNaN(points[k - 1][1]) ? `M${place(hz, db)}h0` : `L${place(hz, db)}`;
  });
  return steps.join('');
}

/** Draws a plot as SVG, `width` pixels wide and `height` high without its legend. Long series are thinned without losing a peak. */
export function drawPlot(plot: Plot, width = 860, height = 380): Drawing {
  const { view, series, shading, guides } = plot;
  const [pixels, inner] = [width - LEFT - RIGHT, height - TOP - BOTTOM];
  const scale = scaleOf(plot, Math.max(6, pixels / 70));
  const xAt = (hz: number): number => LEFT + pixels * scale.shareAt(hz);
  const frequencyAt = (x: number): number => scale.valueAt((x - LEFT) / pixels);
  const x = (hz: number): number => Math.round(10 * xAt(Math.min(Math.max(hz, view.lowHz), view.highHz))) / 10;
  const isShown = (hz: number): boolean => hz >= view.lowHz && hz <= view.highHz;

  const lines = series.map((each) => pointsIn(view, each, pixels, (pixel) => frequencyAt(LEFT + pixel)));
  const { low, high } = plot.levels ?? levelRange(lines.flat());
  const { yAt, axis } = levelAxis(low, high, width, height, plot.levelTitle, plot.levels);
  const y = (db: number): number => yAt(Math.max(db, low));
  const paths = lines.map((points, s) => pathOf(points, series[s].dots, (hz, db) => `${x(hz)} ${y(db)}`));

  const rectangles = (bands: Band[], paint: Markup): Markup[] =>
    bands
      .filter(({ lowHz, highHz }) => highHz > view.lowHz && lowHz < view.highHz)
      .map(
        ({ lowHz, highHz }) =>
          markup`<rect ${paint} x="${x(lowHz)}" y="${TOP}" width="${Math.max(x(highHz) - x(lowHz), 1).toFixed(1)}" height="${inner}"/>`,
      );
  const areas = [
    ...(plot.tints ?? []).map(({ style, ...rest }) => ({ ...rest, paint: markup`class="tint ${style}"` })),
    ...(shading ? [{ ...shading, paint: markup`fill="url(#imt-hatch)"` }] : []),
  ]
    .map((area) => ({ ...area, drawn: rectangles(area.bands, area.paint) }))
    .filter(({ drawn }) => drawn.length > 0);
  const upright = (guides?.frequenciesHz ?? []).filter(isShown);
  const markers = (plot.markers ?? []).filter(({ frequencyHz }) => isShown(frequencyHz));
  // A line that only ends on the frame cannot be seen.
  const isInView = ({ frequenciesHz: hz }: Series): boolean => hz[0] < view.highHz && hz[hz.length - 1] > view.lowHz;
  const entries = series.flatMap((each, s): [string, Markup][] =>
    paths[s] && isInView(each)
      ? [[each.label, markup`<path class="${classOf(each)}" d="${each.dots ? 'M12 0h0' : 'M0 0h24'}"/>`]]
      : [],
  );
  for (const { label, paint } of areas) entries.push([label, markup`<rect ${paint} y="-6" width="24" height="12"/>`]);
  if (guides && upright.length) entries.push([guides.label, markup`<path class="guide" d="M12 -7v14"/>`]);
  for (const marker of markers) {
    const sample = markup`<g transform="translate(12 ${marker.status === 'fail' ? 7 : 0})scale(.85)">${markerShape(marker)}</g>`;
    if (marker.label) entries.unshift([marker.label, sample]);
  }
  const key = legend(entries, width, height);
  const content = [
    markup`<pattern id="imt-hatch" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path class="hatch" d="M1 0v7"/></pattern>`,
    axis,
    ticksOf(scale.ticks, x, width, height),
    markup`<text x="${LEFT + pixels / 2}" y="${height - 8}" text-anchor="middle">${scale.title}</text>`,
    areas.map(({ drawn }) => drawn),
    upright.map((hz) => markup`<path class="guide" d="M${x(hz)} ${TOP}v${inner}"/>`),
    scale.breaks.map((hz) => markup`<path class="frame" d="M${x(hz)} ${TOP}v${inner}m-5 4l6 -8m-2 8l6 -8"/>`),
    series.map((each, s) => paths[s] && markup`<path class="${classOf(each)}" d="${paths[s]}"/>`),
    markup`<rect class="frame" x="${LEFT}" y="${TOP}" width="${pixels}" height="${inner}"/>`,
    markers.map(
      (marker) =>
        markup`<g transform="translate(${x(marker.frequencyHz)} ${y(marker.levelDb)})">${markerShape(marker)}</g>`,
    ),
    key.content,
  ];
  return { svg: svgDocument(width, height + key.height, plot.title, content), frequencyAt, xAt };
}
