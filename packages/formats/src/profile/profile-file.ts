import { type Condition, holds, InputError, type OperatingPoint, type Profile, resolveLimits } from '@imt/core';
import { INPUT_LIMITS } from '../input-limits';
import { parseJson } from '../json';
import { allBytes, type ByteSource } from '../source';
import { decodeText } from '../text/decode';
import { mistakesIn } from './mistakes';
import { ProfileFile } from './schema';

/** Reads a profile file. A mistake throws an `InputError` whose `place` is its path in the file. */
export async function readProfile(source: ByteSource): Promise<Profile> {
  const file = source.name;
  const text = decodeText(await allBytes(source, INPUT_LIMITS.metadataBytes, 'a profile file'));
  const { $schema: _schema, schemaVersion: _version, ...profile } = parseJson(file, text, ProfileFile);
  for (const [place, cause] of mistakesIn(profile)) throw new InputError(cause, { file, place });
  return profile;
}

/** The profile with only the channel and the choices that a point names, and with that point as its typical one. */
function narrowed(profile: Profile, given: OperatingPoint): Profile {
  const { point, channel } = resolveLimits(profile, given);
  const named = Object.keys({ ...given.readings, ...given.settings }).map((id) => id.toLowerCase());
  const chosen = Object.fromEntries(
    Object.entries({ ...point.readings, ...point.settings }).filter(([id]) => named.includes(id.toLowerCase())),
  );
  const narrow = <T extends { when?: Condition }>(item: T): T[] => {
    if (!item.when) return [item];
    const { options = {}, bandwidthHz, ...rest } = item.when;
    const entries = Object.entries(options);
    if (!holds({ bandwidthHz, options: Object.fromEntries(entries.filter(([id]) => id in chosen)) }, point)) return [];
    const open = entries.filter(([id]) => !(id in chosen));
    const when = { ...rest, ...(open.length > 0 && { options: Object.fromEntries(open) }) };
    return [{ ...item, when: Object.keys(when).length ? when : undefined }];
  };
  const notes = profile.notes?.flatMap(narrow);
  const withNotes = <T extends { notes?: string[] }>(item: T): T => ({
    ...item,
    notes: item.notes?.filter((id) => notes?.some((note) => note.id === id)),
  });
  const txBands = [...(given.txBand ? [given.txBand] : []), ...(profile.txBands ?? []).flatMap(narrow)];
  return {
    ...profile,
    aliases: undefined,
    channels: [channel],
    txBands: txBands.length ? txBands : undefined,
    typical: { carrierHz: point.carrierHz, powerDbm: point.powerDbm },
    options: profile.options?.map((option) =>
      option.id in chosen
        ? {
            ...option,
            choices: option.choices
              .filter(({ id }) => id === chosen[option.id])
              .map(({ id, title }) => ({ id, title })),
          }
        : option,
    ),
    tables: profile.tables
      .flatMap(narrow)
      .map((table) => ({ ...withNotes(table), rows: table.rows.flatMap(narrow).map(withNotes) }))
      .filter(({ rows }) => rows.length > 0),
    notes,
  };
}

/** A profile as the JSON text of a profile file: whole, or narrowed to an operating point as a start for one's own. */
export function writeProfile(profile: Profile, point?: OperatingPoint): string {
  const json = JSON.stringify({ schemaVersion: 1, ...(point ? narrowed(profile, point) : profile) }, null, 2);
  // An interval or a filter is easier to read on one line. JSON strings hold no raw line end, so none is touched.
  return `${json.replace(/[{[]\n(?:[^\n{}[\]]{1,60}\n){1,3} *[}\]]/g, (short) => short.replace(/\n */g, ' '))}\n`;
}
