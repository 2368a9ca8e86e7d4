import { toJsonSchema } from '@valibot/to-json-schema';
import { DEFINITIONS, ProfileFile } from '../src/profile/schema';

/** The published JSON Schema, made from the one that the reader uses so that the two cannot drift apart. */
export function profileJsonSchema(): string {
  const schema = toJsonSchema(ProfileFile, { typeMode: 'input', definitions: DEFINITIONS });
  return `${JSON.stringify({ title: 'An @imt profile file, version 1', ...schema }, null, 2)}\n`;
}
