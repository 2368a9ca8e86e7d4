import { InputError } from '@imt/core';
import * as v from 'valibot';

function describe(issue: v.BaseIssue<unknown>): { path: (string | number)[]; cause: string } {
  const path = issue.path?.map(({ key }) => key as string | number) ?? [];
  // Of the alternatives of a union, the one that got furthest is what the author meant.
  const inner = issue.issues?.find((each) => each.path);
  if (inner) {
    const deeper = describe(inner);
    return { path: [...path, ...deeper.path], cause: deeper.cause };
  }
  if (issue.kind !== 'schema') return { path, cause: issue.message };
  if (issue.expected === 'never') return { path, cause: 'there is no such field' };
  if (issue.received === 'undefined') return { path, cause: 'this field is missing' };
  return { path, cause: `expected ${issue.expected}, and found ${issue.received.slice(0, 60)}` };
}

/** Parses JSON text against a schema. A mistake is named by its line, or by its path in the file. */
export function parseJson<Schema extends v.GenericSchema>(
  file: string,
  text: string,
  schema: Schema,
): v.InferOutput<Schema> {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const place = position && `line ${text.slice(0, Number(position)).split('\n').length}`;
    throw new InputError(
      `this is not valid JSON, or it is cut off (${message.replace(/ in JSON.*| at position.*/s, '').replace(/\s+/g, ' ')})`,
      { file, place },
    );
  }
  const parsed = v.safeParse(schema, json);
  if (parsed.success) return parsed.output;
  // A misspelt field is both unknown and missing, and its spelling is the better clue.
  const issues = parsed.issues.map(describe);
  const parent = issues[0].path.slice(0, -1).join();
  const { path, cause } =
    issues.find(
      (each) =>
        each.cause === 'there is no such field' &&
        each.path.slice(0, -1).join() === parent &&
        issues[0].cause === 'this field is missing',
    ) ?? issues[0];
  const place = path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i ? `.${key}` : key)).join('');
  throw new InputError(cause, { file, place: place || undefined });
}
