import { formatFrequency, InputError, type Measurement, type Profile } from '@imt/core';
import { type CheckOptions, type FirstLook, firstLook, type Suggestion } from '@imt/measure';
import { profileForStation, profiles } from '@imt/profiles';
import { describeSuggestion, settingName, typedOptions } from '@imt/report';
import { checkCommand, pathWord } from '../shell';
import { EXIT, labelled, printError, withProgress } from '../terminal';
import type { TypedFlag } from '../typed-flags';

// These choose what `imt measure` measures, and mean nothing to `imt check`.
const MEASURE_ONLY = ['--filter', '--spacing', '--roll-off'];
const REPLACED = ['--profile', '--carrier', '--carriers', '--bandwidth', '--earfcn', '--nr-arfcn', '--uarfcn'];

/** The `imt check` command for a suggestion, with the flags that the user gave. A flag that only the user can fill is in capitals. */
export function commandFor(
  suggestion: Suggestion,
  paths: string[],
  given: TypedFlag[],
  name = suggestion.profile,
): string {
  const { carrier, carriers, bandwidth, 'tx-band': txBand, centre, only } = typedOptions(suggestion);
  const kept = given.filter(
    ([flag]) => ![...MEASURE_ONLY, ...REPLACED, ...(centre ? ['--centre'] : [])].includes(flag),
  );
  const isGiven = (flag: string, start = ''): boolean =>
    kept.some(([each, value = '']) => each === flag && value.startsWith(start));
  // Each carrier's own rated power is more than a measurement can tell.
  const withPowers = given.find(([flag, value = '']) => flag === '--carriers' && /:[^,]*:/.test(value))?.[1];
  const flags: (TypedFlag | false)[] = [
    ['--profile', name],
    carriers ? ['--carriers', withPowers ?? carriers] : ['--carrier', carrier],
    bandwidth !== undefined && ['--bandwidth', bandwidth],
    ...Object.entries(suggestion.options.settings ?? {}).map(
      ([id, choice]): TypedFlag | false => !isGiven('--setting', `${id}=`) && ['--setting', `${id}=${choice}`],
    ),
    txBand !== undefined && !isGiven('--tx-band') && ['--tx-band', txBand],
    centre !== undefined && ['--centre', centre],
    only !== undefined && !isGiven('--only') && ['--only', only],
    ...kept,
    ...suggestion.needs.map((option): TypedFlag => [`--${settingName(option)}`, settingName(option).toUpperCase()]),
  ];
  const words = flags.flatMap((flag) => flag || []).filter((word) => word !== undefined);
  return checkCommand([...paths.map(pathWord), ...words]);
}

/** Each suggestion with its command, which stays on one line so that it can be pasted. */
export function suggestionLines(suggestions: (Suggestion & { command: string })[]): string[] {
  return suggestions.flatMap((each) => [
    ...labelled(
      '',
      [[`${each.name}, ${describeSuggestion(each)}.`, ...each.doubts.map(({ message }) => message)].join(' ')],
      2,
    ),
    `    ${each.command}`,
  ]);
}

/** What `imt check` was given, short of a profile or a carrier. */
interface Unfinished {
  paths: string[];
  /** What each of the files holds. */
  files: Measurement[][];
  profile?: { name: string; data: Profile };
  options: Partial<CheckOptions>;
  given: TypedFlag[];
}

/** The first look that suggests a profile, or else the one with the most carriers. The others of a measurement may be sweeps far from it. */
async function bestLook({ files, options }: Unfinished, among: readonly Profile[]): Promise<FirstLook> {
  let best: FirstLook | undefined;
  for (const own of files) {
    const beside = files.filter((other) => other !== own).flat();
    const look = await withProgress((onProgress) => firstLook(own, among, { ...options, beside, onProgress }));
    if (look.suggestions.length > 0) return look;
    if (!best || look.carriers.length > best.carriers.length) best = look;
  }
  return best as FirstLook;
}

/** Refuses a check that lacks its profile or its carrier, and gives the commands that would fit. */
export async function refuseWithSuggestions(unfinished: Unfinished): Promise<void> {
  const { paths, profile, options, given } = unfinished;
  const lacking = [!profile && '--profile', options.carrierHz === undefined && '--carrier']
    .filter(Boolean)
    .join(' and ');
  const refusal = `a verdict needs ${lacking}, as in --profile wcdma --carrier 1950MHz`;
  const own = profile && (await bestLook(unfinished, [profileForStation(profile.data, options.station)]));
  const forStation = profiles.filter(({ stations }) => stations.includes(options.station ?? stations[0]));
  const anew = { ...unfinished, options: { ...options, ...(profile && { bandwidthHz: undefined }) } };
  const look = own?.suggestions.length ? own : await bestLook(anew, forStation);
  // A profile's settings mean nothing to another.
  const flags =
    profile && look !== own ? given.filter(([flag]) => flag !== '--setting' && flag !== '--reading') : given;
  const suggestions = look.suggestions.map((each) => ({
    ...each,
    command: commandFor(each, paths, flags, look === own ? profile?.name : undefined),
  }));
  const found = look.carriers.map(
    ({ centreHz, occupiedBandwidthHz }) =>
      `${formatFrequency(occupiedBandwidthHz, 2)} wide at ${formatFrequency(centreHz, 2)}`,
  );
  const shows = `${look.file} shows ${found.length ? `${found.length > 1 ? 'carriers' : 'a carrier'} ${found.join(', ')}` : 'no carrier'}`;
  if (suggestions.length === 0)
    throw new InputError(
      `${refusal}. ${shows}${found.length ? ', which fits no built-in profile' : ''}. \`imt profiles\` lists them, and \`imt measure\` says more.`,
    );
  const lacks = look.remarks.filter(({ option }) => option === 'rbwHz' || option === 'unit' || option === 'centreHz');
  const lines = [
    `error: a verdict needs ${lacking}. ${shows}${profile && look !== own ? `, which does not fit ${profile.name}` : ''}. To check it, choose one:`,
    ...suggestionLines(suggestions),
    ...labelled(
      'Note',
      lacks.map(({ message }) => message),
    ),
  ];
  for (const line of lines) printError(line);
  process.exitCode = EXIT.error;
}
