import { writeFileSync } from 'node:fs';
import { profileJsonSchema } from './json-schema';

writeFileSync(new URL('../profile.schema.json', import.meta.url), profileJsonSchema());
