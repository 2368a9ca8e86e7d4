import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../cli/test/imt';

export const LIBRARIES = readdirSync(join(ROOT, 'packages'));

export function textOf(...path) {
  return readFileSync(join(ROOT, ...path), 'utf8');
}
