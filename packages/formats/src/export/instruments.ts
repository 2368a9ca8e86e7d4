import { completeLimits, type Limits, type ResolvedLimits } from '@imt/core';
import { analyzerLine, type Corner, type Export } from './limit-line';

/** Options for a limit line. */
export interface LimitLineOptions {
  /** The RBW of the sweep, in Hz; by default the narrowest bandwidth of the mask. */
  rbwHz?: number;
}

const RS_MOST_POINTS = 200;

/** Text that cannot end a quoted string, a command, a cell or a line, nor start a formula. */
function plain(text: string): string {
  return text
    .replace(/[^\w .,()/+-]/g, ' ')
    .replace(/^[ +-]+/, '')
    .replace(/ +/g, ' ');
}

/** An R&S line cannot be broken, so over a range with no limit it rises out of the way. */
function unbroken({ point }: ResolvedLimits, corners: Corner[]): { points: Corner[]; notes: string[] } {
  const limitDbm = Math.ceil(Math.max(point.powerDbm, ...corners.map((corner) => corner.limitDbm)) + 20);
  const points = corners.flatMap((corner, i) => {
    if (corner.joined || i === 0) return [corner];
    const ends = [corners[i - 1].frequencyHz + 1, corner.frequencyHz - 1];
    return [...ends.map((frequencyHz) => ({ frequencyHz, limitDbm, joined: true })), corner];
  });
  return {
    points,
    notes: points.length > corners.length ? [`Where there is no limit, the line stands at ${limitDbm} dBm.`] : [],
  };
}

function rsLine(
  limits: ResolvedLimits,
  { rbwHz }: LimitLineOptions,
): { points: Corner[]; notes: string[]; name: string } {
  const line = analyzerLine(limits, rbwHz);
  const { points, notes } = unbroken(limits, line.corners);
  if (points.length > RS_MOST_POINTS)
    notes.push(
      `The line has ${points.length} points, and an R&S analyzer takes ${RS_MOST_POINTS}: export fewer kinds of limit at a time.`,
    );
  return { points, notes: [...line.notes, ...notes], name: plain(limits.profile.id) || 'limit' };
}

/** A Rohde & Schwarz limit-line CSV file. */
export function exportRsCsv(given: Limits, options: LimitLineOptions = {}): Export {
  const limits = completeLimits(given);
  const { points, notes, name } = rsLine(limits, options);
  const lines = [
    'sep=;',
    'Type;RS_LimitLineDefinition;',
    'FileFormatVersion;1.00;',
    'OptionID;SpectrumAnalyzer',
    `Name;${name}`,
    `Comment;${plain(notes.join(' '))}`,
    'XAxisScaling;LINEAR',
    'XAxisUnit;FREQ_HZ',
    'XAxisScaleMode;ABSOLUTE',
    'YAxisUnit;LEVEL_DBM',
    'YAxisScaleMode;ABSOLUTE',
    'Mode;UPPER',
    'ThresholdUnit;LEVEL_DBM',
    'ThresholdValue;-200',
    'MarginValue;0',
    `NoOfPoints;${points.length}`,
    ...points.map(({ frequencyHz, limitDbm }) => `${frequencyHz};${limitDbm}`),
  ];
  return { text: `${lines.join('\r\n')}\r\n`, notes };
}

/** SCPI commands that set limit line 1 of a Rohde & Schwarz analyzer, and check trace 1 against it. */
export function exportRsScpi(given: Limits, options: LimitLineOptions = {}): Export {
  const limits = completeLimits(given);
  const { points, notes, name } = rsLine(limits, options);
  const commands = [
    `NAME '${name}'`,
    'CONT:MODE ABS',
    `CONT ${points.map(({ frequencyHz }) => frequencyHz).join(',')}`,
    'UPP:MODE ABS',
    'UNIT DBM',
    `UPP ${points.map(({ limitDbm }) => limitDbm).join(',')}`,
    'UPP:STAT ON',
    'TRAC1:CHEC ON',
    // Without this the line is drawn, and nothing is checked against it.
    'STAT ON',
  ];
  return { text: commands.map((command) => `CALC:LIM1:${command}\n`).join(''), notes };
}

/** The SCPI command that loads limit line 1 of a Keysight analyzer. */
export function exportKeysightScpi(given: Limits, { rbwHz }: LimitLineOptions = {}): Export {
  const limits = completeLimits(given);
  const { corners, notes } = analyzerLine(limits, rbwHz);
  const triples = corners.map(({ frequencyHz, limitDbm, joined }) => `${frequencyHz},${limitDbm},${Number(joined)}`);
  notes.push(
    "The command only loads the line. Turn on limit 1 and its test in the analyzer's limit menu, or nothing is checked.",
  );
  if (corners.length > 100)
    notes.push(
      `The line has ${corners.length} points, and some analyzers take only 100 or 200: export fewer kinds of limit at a time.`,
    );
  return { text: `:CALC:LLIN1:DATA ${triples.join(',')}\n`, notes };
}
