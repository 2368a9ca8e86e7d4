import type { Command } from 'commander';
import { comparisonFlags, parsePowerRange } from '../comparison-flags';
import { pointFlags } from '../flags';
import * as parse from '../parsers';
import { add, JSON_HELP, lazy, OUTPUT_HELP } from './command';

const TOLERANCE = [
  '--tolerance <dB>',
  'how far apart levels may be and still merge; 0 by default',
  parse.decibels,
] as const;
const POWER_RANGE = [
  '--power-range <LOW..HIGH>',
  'the carrier powers to go through, as in 0..24dBm; by default from 0 dBm to the typical power',
  parsePowerRange,
] as const;

function addMergeCommands(program: Command): void {
  comparisonFlags(
    add(
      program,
      'harmonize',
      'say which profiles can merge, and what that would cost each',
      'harmonize',
      'harmonize --profile wcdma --profile td-scdma --power 21dBm --tolerance 3',
      'harmonize --profile cdma-mc-3x:table-2.2=tia --profile cdma-mc-3x:table-2.2=arib',
    ),
  )
    .option(...TOLERANCE)
    .option(...POWER_RANGE)
    .option('--json', JSON_HELP)
    .action(lazy(() => import('../commands/harmonize')));

  comparisonFlags(
    add(
      program,
      'merge',
      'write the merged annexes as a contribution, in Markdown or for Word',
      'merge --output merged.docx',
      'merge --tolerance 2 --output merged.md',
    ),
  )
    .option(...TOLERANCE)
    .option('-o, --output <FILE>', `${OUTPUT_HELP}; a name that ends in .docx gives a Word file`)
    .action(lazy(() => import('../commands/merge')));
}

function addComparisonCommands(program: Command): void {
  comparisonFlags(
    add(
      program,
      'envelope',
      'write a common limit as a profile file',
      'envelope strictest --profile wcdma --profile cdma-mc-3x --carrier 1950MHz --output common.json',
      'envelope compromise --profile wcdma --profile cdma-mc-3x --power 21dBm --output halfway.json',
    ),
  )
    .argument(
      '<kind>',
      'loosest (all can meet it), strictest (it protects as each does) or compromise (the worst change is least)',
      parse.oneOf(['loosest', 'strictest', 'compromise']),
    )
    .option('-o, --output <FILE>', OUTPUT_HELP)
    .action(lazy(() => import('../commands/envelope')));

  comparisonFlags(
    add(
      program,
      'compare <first> <second>',
      'compare two profiles, or two readings of one, range by range',
      'compare td-scdma utra-tdd-1.28-ue',
      'compare wcdma td-scdma --axis spacing',
      'compare td-scdma td-scdma:table-3.1b=as-printed',
    ),
    false,
  )
    .option(
      '--axis <A>',
      'show all limits along one axis (offset, frequency or spacing), and not by domain',
      parse.oneOf(['offset', 'frequency', 'spacing']),
    )
    .option(...POWER_RANGE)
    .option('--json', JSON_HELP)
    .action(lazy(() => import('../commands/compare')));
}

function addRuleCommands(program: Command): void {
  pointFlags(
    add(
      program,
      'conformity',
      "check whether a profile's limits keep within a regional rule, or within another profile",
      'conformity --profile cdma2000 --carrier 1950MHz --power 24dBm --rule sm329-b --spacing 1.6MHz',
      'conformity --profile wcdma --rule lte-ue',
    ),
    'typical',
  )
    .requiredOption('--rule <R>', 'sm329-a, sm329-b, sm329-b-annex7, fcc-22.917, fcc-24.238, fcc-27.53, or any profile')
    .option('--spacing <F>', "the channel spacing, where it is not the profile's", parse.frequency)
    .option('--block <LOW..HIGH>', 'the licensed block of an FCC rule; the channel by default', parse.band)
    .option('--json', JSON_HELP)
    .action(lazy(() => import('../commands/conformity')));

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
    .action(lazy(() => import('../commands/audit')));
}

function addCoexistenceCommand(program: Command): void {
  const coexistence = pointFlags(
    add(
      program,
      'coexistence',
      "give the most power that a compliant transmitter puts into a victim band, or into another interface's channel",
      'coexistence',
      'coexistence --profile wcdma --profile dect --guard 2MHz --acs 40',
      'coexistence --profile wcdma --carrier 1950MHz --power 24dBm --victim 1953.08..1956.92MHz --roll-off 0.22 --acs 33 --target -20dBm',
    ),
    'typical',
  )
    .option(
      '--victim <LOW..HIGH>',
      "the victim's band, one chip rate wide for an RRC filter; without it, every pair of profiles",
      parse.band,
    )
    .option('--roll-off <X>', "the roll-off of the victim's RRC filter; rectangular by default", parse.fraction)
    .option('--acs <dB>', "the victim's adjacent-channel selectivity, for the ACIR; 33 for pairs", parse.decibels)
    .option(
      '--target <dBm>',
      'find the guard band that keeps the power at or under this; -20dBm for pairs',
      parse.power,
    )
    .option('--guard <F>', 'for pairs: the gap between the two channels; 0 by default', parse.frequency)
    .option('--noise-figure <dB>', "for pairs: the victim's noise figure; 9 by default", parse.decibels)
    .option(
      '--interference-to-noise <dB>',
      'for pairs: the interference that is tolerated; -6 by default',
      parse.decibels,
    )
    .option('--json', JSON_HELP)
    .action(lazy(() => import('../commands/coexistence')));
  // For pairs there are several profiles, or by default those of the draft.
  coexistence.options
    .find(({ long }) => long === '--profile')
    ?.makeOptionMandatory(false)
    .argParser(parse.repeated(String));
}

export function addAnalysisCommands(program: Command): void {
  addMergeCommands(program);
  addComparisonCommands(program);
  addRuleCommands(program);
  addCoexistenceCommand(program);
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
    .action(lazy(() => import('../commands/rescale')));
}
