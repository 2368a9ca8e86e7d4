import { readdirSync, readFileSync } from 'node:fs';

const packages = new URL('../packages/', import.meta.url);

/** The version of every library package, by name. Both apps bundle them all, and record them in their reports. */
export function packageVersions() {
  const manifests = readdirSync(packages)
    .sort()
    .map((name) => JSON.parse(readFileSync(new URL(`${name}/package.json`, packages), 'utf8')));
  return Object.fromEntries(manifests.map(({ name, version }) => [name, version]));
}
