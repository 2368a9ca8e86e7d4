import { InputError } from '@imt/core';

/** The fields that a lab fills in on a report, with their headings. */
export const LAB_FIELDS = {
  device: 'Device',
  serial: 'Serial number',
  operator: 'Operator',
  instrument: 'Instrument',
  date: 'Date',
  remarks: 'Remarks',
} as const;

/** What a lab records of a test. Each is plain text. */
export type LabFields = Partial<Record<keyof typeof LAB_FIELDS, string>>;

type Entry = [name: string, value: unknown, place: string];

function entriesOfJson(text: string, file: string): Entry[] {
  try {
    return Object.entries(JSON.parse(text)).map(([name, value]) => [name, value, name]);
  } catch (error) {
    throw new InputError(`it is not valid JSON (${(error as Error).message})`, { file });
  }
}

function entriesOfLines(text: string, file: string): Entry[] {
  const entries: Entry[] = [];
  for (const [index, line] of text.split(/\r\n|\r|\n/).entries()) {
    const [, name, value] = /^\s*"?([a-z][a-z _-]*?)"?\s*[:=,;\t]\s*(.*?)\s*$/i.exec(line) ?? [];
    const last = entries.at(-1);
    if (/^\s*(#|$)/.test(line)) continue;
    if (last && /^\s/.test(line) && !fieldNamed(name ?? '')) last[1] = `${last[1]}\n${line.trim()}`.trim();
    else if (name) entries.push([name, value.replace(/^"(.*)"$/, '$1'), `line ${index + 1}`]);
    else throw new InputError('write each field as in "Device: PA-7"', { file, place: `line ${index + 1}` });
  }
  return entries;
}

function fieldNamed(name: string): keyof LabFields | undefined {
  const folded = (text: string): string => text.toLowerCase().replace(/[ _-]/g, '');
  const keys = Object.keys(LAB_FIELDS) as (keyof LabFields)[];
  return keys.find((key) => [key, folded(LAB_FIELDS[key])].includes(folded(name)));
}

/** Reads a lab's fields from a JSON object, or from lines of `Name: value` that an indented line continues. */
export function readLabFields(text: string, file: string): LabFields {
  const fields: LabFields = {};
  for (const [name, value, place] of (/^\s*\{/.test(text) ? entriesOfJson : entriesOfLines)(text, file)) {
    const key = fieldNamed(name);
    if (!key)
      throw new InputError(`a report has no field "${name}". It has ${Object.keys(LAB_FIELDS).join(', ')}`, {
        file,
        place,
      });
    if (key in fields) throw new InputError(`"${name}" is given twice`, { file, place });
    if (typeof value !== 'string' && typeof value !== 'number')
      throw new InputError('it must be text', { file, place });
    fields[key] = String(value);
  }
  if (Object.keys(fields).length === 0) throw new InputError('it holds no field, such as "Device: PA-7"', { file });
  return fields;
}
