import { Command } from 'commander';
import { version } from '../package.json';
import { Inputs } from './files';
import { comparisonFlags, fileFlags, pointFlags } from './flags';
import * as parse from './parsers';

const JSON_HELP = 'print JSON alone';
const OUTPUT_HELP = 'write to this file, not to standard output';
const ONLY_HELP = 'only these of mask, aclr, spurious and off-power';

/** An action whose module is loaded only when its command is called, which keeps `imt limit` quick. */
function lazy<Args extends unknown[]>(load: () => Promise<{ run(inputs: Inputs, ...args: Args): Promise<void> }>) {
  return async (...args: Args): Promise<void> => (await load()).run(new Inputs(), ...args);
}

function add(program: Command, usage: string, description: string, ...examples: string[]): Command {
  return program
    .command(usage)
    .description(description)
    .addHelpText('after', `\nExamples:\n${examples.map((each) => `  imt ${each}`).join('\n')}`);
}

function addLimitCommands(program: Command): void {
  add(
    program,
    'profiles [profile]',
    "list the profiles, or one profile's tables, options and notes",
    'profiles',
    'profiles td-scdma',
  )
    .option('--json', JSON_HELP)
    .action(lazy(() => import('./commands/profiles')));

  pointFlags(
    add(
      program,
      'limit',
      'look up the limits at one frequency, or the whole table',
      'limit --profile wcdma --carrier 1950MHz --power 24dBm',
      'limit --profile dect --carrier 1890.432MHz --power 24dBm --at 1902MHz',
    ),
    'required',
  )
    .option('--at <F>', "the filter's centre frequency", parse.frequency)
    .option('--offset <F>', 'the same, as an offset from the carrier', parse.frequency)
    .option('--json', JSON_HELP)
    .action(lazy(() => import('./commands/limit')));

  pointFlags(
    add(
      program,
      'export',
      'write the limits for another tool, or as a profile file to edit',
      'export --profile wcdma --carrier 1950MHz --power 24dBm --format seamcat',
      'export --profile wcdma --carrier 1950MHz --power 24dBm --format rs-scpi --rbw 30kHz --only mask',
    ),
    'typical',
  )
    .requiredOption(
      '--format <F>',
      'json, csv, svg, seamcat, rs-csv, rs-scpi or keysight-scpi',
      parse.oneOf(['json', 'csv', 'svg', 'seamcat', 'rs-csv', 'rs-scpi', 'keysight-scpi']),
    )
    .option('--rbw <F>', "the RBW that a limit line is for; by default the mask's narrowest bandwidth", parse.frequency)
    .option('--only <KINDS>', ONLY_HELP, parse.kinds)
    .option('--view <V>', 'for svg: near (the default) or whole', parse.oneOf(['near', 'whole']))
    .option('-o, --output <FILE>', OUTPUT_HELP)
    .action(lazy(() => import('./commands/export')));
}

function addMeasurementCommands(program: Command): void {
  const check = add(
    program,
    'check <files...>',
    'check traces and IQ captures (or - for standard input) against a profile',
    'check sweep.dat --profile wcdma --carrier 1950MHz --only mask,aclr',
    'check near.csv wide.csv --profile wcdma --carrier 1950MHz --rbw 30kHz --detector rms --report out.html',
    'check burst.sigmf-meta --profile dect --carrier 1890.432MHz --power 24dBm --only aclr',
    'check --each lot/*.csv --profile wcdma --carrier 1950MHz --only mask --summary lot.xml',
  );
  fileFlags(pointFlags(check, 'required'))
    .optionsGroup('How it was measured:')
    .option('--gated', 'mean traces were taken during the bursts only')
    .option('--duty <D>', 'the duty cycle of ungated bursts, as in 0.125 or 1/8', parse.fraction)
    .option('--path-loss <dB|FILE>', 'loss up to the instrument: flat, or a table of frequency and dB')
    .option('--uncertainty <dB>', 'measurement uncertainty, which widens both bounds', parse.decibels)
    .option('--noise-floor <dBm>', "the analyzer's own noise, as read in the trace's RBW", parse.power)
    .option('--usable-fraction <X>', 'the share of the sample rate that counts as seen', parse.fraction)
    .optionsGroup('Options:')
    .option('--only <KINDS>', ONLY_HELP, parse.kinds)
    .option('--power-class <C>', 'warn if the measured power is above this class')
    .option('--report <FILE.html>', 'also write a self-contained report')
    .option('--each', 'judge each file on its own, and go on past a bad one')
    .option('--summary <FILE>', 'with --each: write a summary as .csv, or as JUnit .xml')
    .option('--verbose', 'also print every row, every assumption and the readings')
    .option('--json', JSON_HELP)
    .action(lazy(() => import('./commands/check')));

  fileFlags(
    add(
      program,
      'inspect <file>',
      'show what a file holds, and the power in bands',
      'inspect sweep.dat',
      'inspect capture.cf32 --sample-rate 30.72MHz --band -2.5MHz..2.5MHz',
    ),
  )
    .option('--band <LOW..HIGH>', 'a band to integrate (repeatable)', parse.repeated(parse.band))
    .option('--json', JSON_HELP)
    .action(lazy(() => import('./commands/inspect')));

  pointFlags(
    add(
      program,
      'synth',
      'make a synthetic test signal',
      'synth --profile dect --output dect.sigmf-meta',
      'synth --profile wcdma --backoff 4 --spur 9MHz:-20dBm --output bad.csv',
    ),
    'typical',
  )
    .requiredOption('-o, --output <FILE>', 'a .sigmf-meta (with its data), a raw .cf32, or a .csv trace')
    .option('--backoff <dB>', "the amplifier's input under its saturation; linear by default", parse.decibels)
    .option('--spur <OFFSET:POWER>', 'an unwanted tone, as in 5MHz:-10dBm (repeatable)', parse.repeated(parse.spur))
    .option('--noise <dBm/Hz>', 'white noise; by default 155 dB under the carrier', parse.density)
    .option('--samples <N>', 'the number of complex samples', parse.count)
    .option('--seed <N>', 'the seed; 1 by default', parse.count)
    .option('--rbw <F>', 'the RBW of a trace; 10 kHz where the span allows', parse.frequency)
    .action(lazy(() => import('./commands/synth')));
}

function addAnalysisCommands(program: Command): void {
  const tolerance = [
    '--tolerance <dB>',
    'how far apart levels may be and still merge; 0 by default',
    parse.decibels,
  ] as const;
  comparisonFlags(
    add(
      program,
      'harmonize',
      'find what profiles share, and what one common limit would cost each',
      'harmonize',
      'harmonize --profile wcdma --profile td-scdma --power 21dBm --tolerance 3',
    ),
  )
    .option(...tolerance)
    .option('--json', JSON_HELP)
    .action(lazy(() => import('./commands/harmonize')));

  comparisonFlags(
    add(program, 'merge', 'write the merged annexes as Markdown', 'merge --tolerance 2 --output merged.md'),
  )
    .option(...tolerance)
    .option('-o, --output <FILE>', OUTPUT_HELP)
    .action(lazy(() => import('./commands/merge')));

  comparisonFlags(
    add(
      program,
      'envelope',
      'write a common limit as a profile file',
      'envelope strictest --profile wcdma --profile cdma-mc-3x --carrier 1950MHz --output common.json',
    ),
  )
    .argument(
      '<kind>',
      'loosest (all can meet it) or strictest (it protects as each does)',
      parse.oneOf(['loosest', 'strictest']),
    )
    .option('-o, --output <FILE>', OUTPUT_HELP)
    .action(lazy(() => import('./commands/envelope')));

  comparisonFlags(
    add(
      program,
      'compare <first> <second>',
      'compare two profiles range by range',
      'compare td-scdma utra-tdd-1.28-ue',
      'compare wcdma td-scdma --axis spacing',
    ),
    false,
  )
    .option('--axis <A>', 'offset (the default), frequency or spacing', parse.oneOf(['offset', 'frequency', 'spacing']))
    .option('--json', JSON_HELP)
    .action(lazy(() => import('./commands/compare')));

  pointFlags(
    add(
      program,
      'conformity',
      'hold a profile against a regional rule',
      'conformity --profile cdma2000 --carrier 1950MHz --power 24dBm --rule sm329-b --spacing 1.6MHz',
    ),
    'typical',
  )
    .requiredOption('--rule <R>', 'sm329-a, sm329-b, fcc-22.917 or fcc-24.238', (text) => text.toLowerCase())
    .option('--spacing <F>', "the channel spacing, where it is not the profile's", parse.frequency)
    .option('--block <LOW..HIGH>', 'the licensed block of an FCC rule; the channel by default', parse.band)
    .option('--json', JSON_HELP)
    .action(lazy(() => import('./commands/conformity')));

  pointFlags(
    add(
      program,
      'audit',
      "look for gaps, jumps and contradictions in a profile's limits",
      'audit --profile td-scdma --reading table-3.1b=as-printed',
    ),
    'typical',
  )
    .option('--json', JSON_HELP)
    .action(lazy(() => import('./commands/audit')));

  pointFlags(
    add(
      program,
      'coexistence',
      'the most that a compliant transmitter puts into a victim band',
      'coexistence --profile wcdma --carrier 1950MHz --power 24dBm --victim 1953.08..1956.92MHz --roll-off 0.22 --acs 33 --target -20dBm',
    ),
    'typical',
  )
    .requiredOption('--victim <LOW..HIGH>', "the victim's band; for an RRC filter, one chip rate wide", parse.band)
    .option('--roll-off <X>', "the roll-off of the victim's RRC filter; rectangular by default", parse.fraction)
    .option('--acs <dB>', "the victim's adjacent-channel selectivity, for the ACIR", parse.decibels)
    .option('--target <dBm>', 'find the guard band that keeps the power at or under this', parse.power)
    .option('--json', JSON_HELP)
    .action(lazy(() => import('./commands/coexistence')));

  pointFlags(
    add(
      program,
      'rescale',
      "derive a profile file from another's mask, for another channel spacing",
      'rescale --profile wcdma --spacing 10MHz --output wide.json',
    ),
    'typical',
  )
    .requiredOption('--spacing <F>', 'the new channel spacing', parse.frequency)
    .option('-o, --output <FILE>', OUTPUT_HELP)
    .action(lazy(() => import('./commands/rescale')));
}

export function createProgram(): Command {
  const program = new Command('imt')
    .description('Look up, check and compare the unwanted-emission limits of the IMT-2000 radio interfaces.')
    .version(version)
    .exitOverride()
    .addHelpText(
      'after',
      `
Examples:
  imt limit --profile wcdma --carrier 1950MHz --power 24dBm
  imt synth --profile wcdma --output try.csv
  imt check try.csv --profile wcdma --carrier 1950MHz --only mask,aclr
  imt harmonize

Exit status: 0 pass or done, 1 fail, 2 bad usage or input, 3 incomplete.`,
    );
  addLimitCommands(program.commandsGroup('Limits:'));
  addMeasurementCommands(program.commandsGroup('Measurements:'));
  addAnalysisCommands(program.commandsGroup('Analysis:'));
  return program;
}
