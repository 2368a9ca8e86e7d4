// Writes the pages, plots and example measurements that are computed from the packages.
import { writeFileSync } from 'node:fs';
import { generatedDocs } from './docs/all';

for (const [path, text] of await generatedDocs())
  writeFileSync(new URL(`../../../docs/${path}`, import.meta.url), text);
