import { type Band, DETECTORS, type Detector, STATES, type State, type Station } from '@imt/core';
import type { ReadOptions, SelectOptions } from '@imt/formats';
import type { Command } from 'commander';
import * as parse from './parsers';

export interface ChoiceFlags {
  power?: number;
  bandwidth?: number;
  reading?: Record<string, string>;
  setting?: Record<string, string>;
  json?: boolean;
  output?: string;
}

export interface PointFlags extends ChoiceFlags {
  profile: string;
  carrier?: number;
  state?: State;
  station?: Station;
  txBand?: Band;
  reference?: number;
}

export interface ComparisonFlags extends ChoiceFlags {
  profile?: string[];
  carrier?: number;
  tolerance?: number;
}

export interface FileFlags extends Omit<ReadOptions, 'openSibling'>, SelectOptions {
  rbw?: number;
  detector?: Detector;
  averaging?: 'power' | 'log' | 'voltage';
  unit?: string;
  sampleRate?: number;
  fullScale?: number;
}

function choiceFlags(command: Command): Command {
  return command
    .option('--power <dBm>', 'total carrier power, as in 23dBm or 200mW', parse.power)
    .option('--bandwidth <F>', 'channel bandwidth, for a profile with several', parse.frequency)
    .option('--reading <NAME=CHOICE>', 'another reading of an unclear table (repeatable)', parse.choice)
    .option('--setting <NAME=CHOICE>', 'a setting of the equipment or the test (repeatable)', parse.choice);
}

/** The flags that name a profile and its operating point. */
export function pointFlags(command: Command, carrier: 'required' | 'typical'): Command {
  command
    .optionsGroup('Operating point:')
    .requiredOption('--profile <P>', 'a name from `imt profiles`, or a profile file');
  if (carrier === 'required')
    command.requiredOption('--carrier <F>', 'carrier frequency, as in 1950MHz', parse.carrier);
  else
    command.option(
      '--carrier <F>',
      "carrier frequency; it and the power default to the profile's typical ones",
      parse.carrier,
    );
  return choiceFlags(command)
    .option('--state <S>', `${STATES.join(', ')}; on by default`, parse.oneOf(STATES))
    .option('--station <S>', "terminal or base; by default the profile's own", parse.oneOf(['terminal', 'base']))
    .option('--tx-band <LOW..HIGH>', 'transmit band, where the profile knows none for the carrier', parse.band)
    .option('--reference <dBm>', 'the dBc reference, where it is not measured and is not the total power', parse.power)
    .optionsGroup('Options:');
}

/** The flags that put several profiles at one operating point. */
export function comparisonFlags(command: Command, withProfiles = true): Command {
  command.optionsGroup('Operating point:');
  if (withProfiles)
    command.option(
      '--profile <P>',
      'a name or a profile file (repeatable); by default the eight of the draft',
      parse.repeated(String),
    );
  return choiceFlags(
    command.option('--carrier <F>', 'the common carrier; by default one that suits every profile', parse.carrier),
  ).optionsGroup('Options:');
}

/** The flags that say how to read a file, and what it leaves unsaid. */
export function fileFlags(command: Command): Command {
  return command
    .optionsGroup('What the file does not say:')
    .option('--rbw <F>', 'resolution bandwidth of a trace', parse.frequency)
    .option('--detector <D>', DETECTORS.join(', '), parse.oneOf(DETECTORS))
    .option(
      '--averaging <A>',
      'the scale on which a trace was averaged: power, log or voltage',
      parse.oneOf(['power', 'log', 'voltage']),
    )
    .option('--unit <U>', 'unit of the levels: dBm, dBuV, dBmV, W, V, dBm/Hz, dBFS, ...')
    .option('--sample-rate <F>', 'sample rate of IQ', parse.sampleRate)
    .option('--full-scale <dBm>', 'power of an IQ signal of magnitude 1, or of 0 dB in an SDR log', parse.power)
    .optionsGroup('How to read it:')
    .option('--trace <N>', 'one of several traces, sweeps or columns, from 1', parse.count)
    .option('--sweeps <HOW>', "combine a log's sweeps by mean (the default) or max", parse.oneOf(['mean', 'max']))
    .option('--channel <N>', 'one of several IQ channels, from 1', parse.count)
    .option(
      '--format <F>',
      'cf32, cs16, cs8, cu8, iq-csv or table',
      parse.oneOf(['cf32', 'cs16', 'cs8', 'cu8', 'iq-csv', 'table']),
    )
    .option('--columns <A,B>', 'the columns of frequency and level, or of I and Q', parse.columns)
    .option('--frequency-unit <U>', 'Hz, kHz, MHz or GHz, for a plain table', parse.oneOf(['Hz', 'kHz', 'MHz', 'GHz']))
    .option('--decimal <MARK>', 'point or comma', parse.oneOf(['point', 'comma']))
    .optionsGroup('Options:');
}
