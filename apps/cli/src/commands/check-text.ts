import { formatCitation, formatFrequency } from '@imt/core';
import type { CheckResult, Reading, Result } from '@imt/measure';
import {
  checkPlot,
  distinctResults,
  foldResults,
  RESULT_HEADINGS,
  resultCells,
  type Summary,
  signed,
  summarize,
  tellingView,
  textPlot,
} from '@imt/report';
import { isTerminal, type Line, labelled, plotWidth, table } from '../terminal';
import { flagTerms } from '../terms';

const MOST_SETTINGS = 3;
const MOST_SPURS = 3;
// A spur with more margin than this is left to --verbose.
const CLOSE_SPUR_DB = 15;

/** The measured rows. Where both sides of a row pass, the worse stands for both. */
function foldSides(results: Result[]): Result[] {
  const isWorse = (a: Result, b: Result): boolean =>
    (a.marginDb ?? Infinity) < (b.marginDb ?? Infinity) || (a.marginDb === b.marginDb && a.side === 'upper');
  const rowOf = ({ id }: Result): string => id.replace(/^(\d+\.\d+)\.\d+/, '$1');
  return results.flatMap((result) => {
    if (result.status === 'not-measured') return [];
    const twin = results.find(
      (other) =>
        other !== result && rowOf(other) === rowOf(result) && other.status === 'pass' && result.status === 'pass',
    );
    return !twin ? result : isWorse(result, twin) ? { ...result, side: null } : [];
  });
}

/** The assumptions, with the settings of many traces left to `--verbose`. A planned measurement has a dozen or more. */
function foldAssumptions({ assumptions, remarks = [] }: CheckResult): string[] {
  const settings = remarks.filter(({ code }) => code === 'trace-settings').map(({ message }) => message);
  if (settings.length <= MOST_SETTINGS) return assumptions;
  return [
    `--verbose lists the RBW and the detector of each of the ${settings.length} traces.`,
    ...assumptions.filter((message) => !settings.includes(message)),
  ];
}

function spot({ frequencyHz, marginDb, measuredDbm }: Reading): string {
  return `${formatFrequency(frequencyHz ?? 0, 3)} (${marginDb === null ? `${measuredDbm?.toFixed(1) ?? '?'} dBm` : `${signed(marginDb)} dB`})`;
}

/** The table of results, in which a row that does not pass is coloured. */
function resultLines({ results }: CheckResult, verbose: boolean): Line[] {
  const shown = verbose
    ? results.map((result) => ({ result, cells: resultCells(result) }))
    : foldResults(foldSides(distinctResults(results)));
  return table([RESULT_HEADINGS, ...shown.map(({ cells }) => cells)]).map((text, line) => {
    const status = shown[line - 1]?.result.status ?? 'pass';
    return status === 'pass' ? text : { text, status };
  });
}

/** Some items as one sentence, or none. */
function joined(items: string[]): string[] {
  return items.length ? [items.join(', ')] : [];
}

function aclrSentence({ adjacentChannels, point, results }: CheckResult): string[] {
  // An offset from the middle of several carriers means nothing to a reader.
  const place = (offsetHz: number): string =>
    point.carriers
      ? formatFrequency(point.carrierHz + offsetHz)
      : `${offsetHz > 0 ? '+' : ''}${formatFrequency(offsetHz)}`;
  const ratios = adjacentChannels
    .filter(({ aclrDb, requiredDb }) => aclrDb !== null && requiredDb !== null)
    .map(({ offsetHz, aclrDb }) => `${aclrDb?.toFixed(2)} dB at ${place(offsetHz)}`);
  return joined([...new Set(ratios)]).map((text) =>
    results.some(({ when }) => when) ? `${text}, as means over time` : text,
  );
}

/** All that is said under the table, each kind under its label. */
function remarkLines(
  check: CheckResult,
  { headline, findings, nextSteps, notCovered }: Summary,
  verbose: boolean,
): string[] {
  const { results, spurs, notes } = check;
  const close = spurs.filter(({ marginDb }) => (marginDb ?? 0) < CLOSE_SPUR_DB).slice(0, MOST_SPURS);
  const exceptions = results.flatMap(({ citation, exceptions: own }) =>
    own.map((reading) => `${spot(reading)} under ${formatCitation(citation)}`),
  );
  const assumed = (verbose ? check.assumptions : foldAssumptions(check)).filter(
    (message) => !headline.endsWith(message),
  );
  const readings = notes.filter(({ kind }) => kind !== 'gap').map(({ clause, text }) => `${clause}: ${text}`);
  return [
    ...labelled('Failure', findings),
    ...labelled('ACLR', aclrSentence(check)),
    ...labelled('Spurs', joined((verbose ? spurs : close).map(spot))),
    ...labelled('Excused', joined(exceptions)),
    ...labelled('Next', nextSteps),
    ...labelled('Gaps', notCovered),
    ...labelled('Assumed', assumed),
    ...labelled('Readings', verbose ? readings : []),
  ];
}

/** A check for the terminal: the verdict, what was measured, and then what was not. */
export function checkLines(check: CheckResult, verbose: boolean): Line[] {
  const summary = summarize(check, flagTerms);
  const picture = isTerminal() && check.curves ? textPlot(checkPlot(check, tellingView(check)), plotWidth(), 12) : [];
  const warnings = check.warnings.filter((message) => message !== summary.headline);
  const blocks: Line[][] = [
    labelled('Warning', warnings),
    picture,
    resultLines(check, verbose),
    remarkLines(check, summary, verbose),
  ];
  return [
    { text: `${check.verdict.toUpperCase()}  ${summary.headline}`, status: check.verdict },
    summary.subject,
    ...blocks.flatMap((lines) => (lines.length ? ['', ...lines] : [])),
  ];
}
