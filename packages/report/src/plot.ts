import type { Band, Piece } from '@imt/core';
import { frequencyAxis, isLogarithmic, roundSteps } from './axes';
import { type Content, type Markup, markup } from './markup';
import { PLOT_STYLE, SERIES_COUNT } from './plot-style';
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
  series: Series[];
  /** Hatched ranges, and what they stand for. */
  shading?: { label: string; bands: Band[] };
  /** Upright lines, and what they stand for. */
  guides?: { label: string; frequenciesHz: number[] };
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

const [LEFT, RIGHT, TOP, BOTTOM] = [52, 14, 10, 42];
const LEGEND_ROW = 18;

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

function classOf({ style, dots }: Series): string {
  return `line ${typeof style === 'number' ? `s${style % SERIES_COUNT}` : style}${dots ? ' dots' : ''}`;
}

/** The frame of any chart: its size, its title and its style. */
export function svgDocument(width: number, height: number, title: string, content: Content): Markup {
  return markup`<svg xmlns="http://www.w3.org/2000/svg" class="imt-plot" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}"><style>${PLOT_STYLE}</style><rect class="paper" width="${width}" height="${height}"/>${content}</svg>`;
}

/** The grid lines, labels and title of a level axis. */
export function levelAxis(
  low: number,
  high: number,
  width: number,
  height: number,
  title: string,
): { yAt: (db: number) => number; axis: Markup } {
  const yAt = (db: number): number =>
    Math.round(10 * (TOP + ((height - TOP - BOTTOM) * (high - db)) / (high - low))) / 10;
  const ticks = roundSteps(low, high, Math.max(3, height / 45)).map(
    (db) =>
      markup`<path class="grid" d="M${LEFT} ${yAt(db)}H${width - RIGHT}"/><text class="quiet" x="${LEFT - 6}" y="${yAt(db) + 4}" text-anchor="end">${db}</text>`,
  );
  return {
    yAt,
    axis: markup`${ticks}<text transform="translate(13 ${(TOP + height - BOTTOM) / 2})rotate(-90)" text-anchor="middle">${title}</text>`,
  };
}

function legend(
  entries: [label: string, sample: Markup][],
  width: number,
  y: number,
): { content: Markup[]; height: number } {
  let [x, row] = [LEFT, 0];
  const content = [...new Map(entries)].map(([label, sample]) => {
    const length = 44 + 7 * label.length;
    if (x > LEFT && x + length > width) [x, row] = [LEFT, row + 1];
    x += length;
    return markup`<g transform="translate(${Math.round(x - length)} ${y + row * LEGEND_ROW + 8})">${sample}<text x="32" y="4">${label}</text></g>`;
  });
  return { content, height: entries.length ? (row + 1) * LEGEND_ROW + 4 : 0 };
}

function markersOf(
  { markers = [] }: Plot,
  x: (hz: number) => number,
  y: (db: number) => number,
  width: number,
): Markup[] {
  return markers
    .filter(({ frequencyHz }) => x(frequencyHz) >= LEFT && x(frequencyHz) <= width - RIGHT)
    .map(({ frequencyHz, levelDb, status, label }) => {
      const leftward = x(frequencyHz) > width / 2;
      const shape = status === 'fail' ? 'M0 -2l-6 -11h12z' : 'M0 -6l6 6l-6 6l-6 -6z';
      const text =
        label &&
        markup`<text class="halo ${status}" x="${leftward ? -10 : 10}" y="${status === 'fail' ? -6 : 18}" text-anchor="${leftward ? 'end' : 'start'}">${label}</text>`;
      return markup`<g transform="translate(${x(frequencyHz)} ${y(levelDb)})"><path class="${status}" d="${shape}"/>${text}</g>`;
    });
}

/** Draws a plot as SVG, `width` pixels wide and `height` high without its legend. Long series are thinned without losing a peak. */
export function drawPlot(plot: Plot, width = 860, height = 380): Drawing {
  const { view, series, shading, guides } = plot;
  const [warp, unwarp] = isLogarithmic(view) ? [(hz: number) => Math.log(Math.max(hz, 1)), Math.exp] : [Number, Number];
  const [pixels, inner] = [width - LEFT - RIGHT, height - TOP - BOTTOM];
  const xAt = (hz: number): number =>
    LEFT + (pixels * (warp(hz) - warp(view.lowHz))) / (warp(view.highHz) - warp(view.lowHz));
  const frequencyAt = (x: number): number =>
    unwarp(warp(view.lowHz) + ((warp(view.highHz) - warp(view.lowHz)) * (x - LEFT)) / pixels);
  const x = (hz: number): number =>
    Math.round(10 * xAt(Math.min(Math.max(hz, view.lowHz - 1e-3 * (view.highHz - view.lowHz)), 1.001 * view.highHz))) /
    10;

  // Each line as points inside the view. One that crosses an edge is cut there, so that far-off points do not set the scale.
  const lines = series.map(({ frequenciesHz, levelsDb, dots }) => {
    const indices = thin(frequenciesHz, levelsDb, view, pixels, (pixel) => frequencyAt(LEFT + pixel));
    return indices.map((i, k): [number, number] => {
      const hz = Math.min(Math.max(frequenciesHz[i], view.lowHz), view.highHz);
      if (i < 0 || hz === frequenciesHz[i]) return [hz, levelsDb[i] ?? NaN];
      const other = dots ? -1 : indices[frequenciesHz[i] < hz ? k + 1 : k - 1];
      return [
        hz,
        levelsDb[i] +
          ((levelsDb[other] - levelsDb[i]) * (hz - frequenciesHz[i])) / (frequenciesHz[other] - frequenciesHz[i]),
      ];
    });
  });
  const levels = lines
    .flat()
    .map(([, db]) => db)
    .filter(Number.isFinite);
  const high = 10 * Math.ceil(levels.reduce((a, b) => Math.max(a, b), levels.length ? -Infinity : 0) / 10 + 0.6);
  const low = Math.max(high - 170, 10 * Math.floor(levels.reduce((a, b) => Math.min(a, b), high - 20) / 10 - 0.4));
  const { yAt, axis } = levelAxis(low, high, width, height, plot.levelTitle);
  const y = (db: number): number => yAt(Math.max(db, low));
  const paths = lines.map((points, s) =>
    points
      .map(([hz, db], k) =>
        Number.isNaN(db)
          ? ''
          : series[s].dots || !k || Number.isNaN(points[k - 1][1])
            ? `M${x(hz)} ${y(db)}h0`
            : `L${x(hz)} ${y(db)}`,
      )
      .join(''),
  );

  const { ticks, title } = frequencyAxis(view, plot.originHz, Math.max(3, pixels / 70));
  const shaded = (shading?.bands ?? [])
    .filter(({ lowHz, highHz }) => highHz > view.lowHz && lowHz < view.highHz)
    .map(({ lowHz, highHz }) => [x(Math.max(lowHz, view.lowHz)), x(Math.min(highHz, view.highHz))]);
  const upright = (guides?.frequenciesHz ?? []).filter((hz) => hz >= view.lowHz && hz <= view.highHz);
  const entries = series.flatMap((each, s): [string, Markup][] =>
    paths[s] ? [[each.label, markup`<path class="${classOf(each)}" d="${each.dots ? 'M12 0h0' : 'M0 0h24'}"/>`]] : [],
  );
  if (shading && shaded.length)
    entries.push([shading.label, markup`<rect fill="url(#imt-hatch)" y="-6" width="24" height="12"/>`]);
  if (guides && upright.length) entries.push([guides.label, markup`<path class="guide" d="M12 -7v14"/>`]);
  const key = legend(entries, width, height);
  const content = [
    markup`<pattern id="imt-hatch" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path class="hatch" d="M1 0v7"/></pattern>`,
    axis,
    ticks.map(
      ({ value, label }) =>
        markup`<path class="grid" d="M${x(value)} ${TOP}v${inner}"/><text class="quiet" x="${x(value)}" y="${height - BOTTOM + 16}" text-anchor="${x(value) > width - 30 ? 'end' : 'middle'}">${label}</text>`,
    ),
    markup`<text x="${LEFT + pixels / 2}" y="${height - 8}" text-anchor="middle">${title}</text>`,
    shaded.map(
      ([from, to]) =>
        markup`<rect fill="url(#imt-hatch)" x="${from}" y="${TOP}" width="${(to - from).toFixed(1)}" height="${inner}"/>`,
    ),
    upright.map((hz) => markup`<path class="guide" d="M${x(hz)} ${TOP}v${inner}"/>`),
    series.map((each, s) => paths[s] && markup`<path class="${classOf(each)}" d="${paths[s]}"/>`),
    markup`<rect class="frame" x="${LEFT}" y="${TOP}" width="${pixels}" height="${inner}"/>`,
    markersOf(plot, xAt, y, width),
    key.content,
  ];
  return { svg: svgDocument(width, height + key.height, plot.title, content), frequencyAt, xAt };
}
