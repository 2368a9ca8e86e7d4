// The API reference, from the built type declarations: they are what a user installs, and are quick to read.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  Application,
  type ParameterReflection,
  type ProjectReflection,
  ReflectionKind,
  type TypeDocOptions,
} from 'typedoc';
import { load, type PluginOptions } from 'typedoc-plugin-markdown';
import { stampOf } from './stamp';

const PACKAGES = fileURLToPath(new URL('../../../packages', import.meta.url));

const LAYOUT: TypeDocOptions & Partial<PluginOptions> = {
  router: 'module',
  readme: 'none',
  groupOrder: ['Functions', 'Variables', 'Classes', 'Interfaces', 'Type Aliases'],
  sort: ['required-first', 'alphabetical'],
  disableSources: true,
  excludeExternals: true,
  hidePageHeader: true,
  hideBreadcrumbs: true,
  hidePageTitle: true,
  useCodeBlocks: true,
  expandParameters: true,
  expandObjects: true,
  parametersFormat: 'table',
  propertiesFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideOverrides: true, hideModifiers: true },
};

/** The pages of `docs/api` by file name: one for each package, and an index. */
export async function apiReference(): Promise<Map<string, string>> {
  const names = readdirSync(PACKAGES).sort();
  const folder = mkdtempSync(join(tmpdir(), 'imt-api-'));
  try {
    await render(names, folder);
    const pages = names.map((name): [string, string] => {
      const intro = `${descriptionOf(name)}. [Its README](../../packages/${name}/README.md) has examples.`;
      const page = `\n# @imt/${name}\n\n${intro}\n\n${readFileSync(join(folder, 'out', `${name}.md`), 'utf8')}`;
      return [`${name}.md`, stampOf(name, page) + page];
    });
    const rows = names.map((name) => `| [@imt/${name}](${name}.md) | ${descriptionOf(name)} |\n`).join('');
    return new Map([
      ...pages,
      [
        'README.md',
        `<!-- Written by \`npm run docs\`. -->\n\n# API reference\n\n| Package | Holds |\n| --- | --- |\n${rows}`,
      ],
    ]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function descriptionOf(name: string): string {
  return JSON.parse(readFileSync(join(PACKAGES, name, 'package.json'), 'utf8')).description;
}

/** Names each destructured parameter after its type. TypeDoc calls them all `__namedParameters`. */
function nameParameters(project: ProjectReflection): void {
  for (const parameter of project.getReflectionsByKind(ReflectionKind.Parameter) as ParameterReflection[]) {
    if (parameter.name !== '__namedParameters') continue;
    const [, type = 'Options'] = /^(?:(?:Pick|Omit|Partial)<)*([A-Z]\w*)/.exec(String(parameter.type)) ?? [];
    parameter.name = type.endsWith('Options') ? 'options' : type[0].toLowerCase() + type.slice(1);
  }
}

async function render(names: string[], folder: string): Promise<void> {
  // Side by side in one folder, each file gives its name to its page.
  const files = names.map((name) => join(folder, `${name}.d.ts`));
  for (const [index, name] of names.entries())
    writeFileSync(files[index], readFileSync(join(PACKAGES, name, 'dist/index.d.ts')));
  const tsconfig = join(folder, 'tsconfig.json');
  const compilerOptions = {
    strict: true,
    target: 'ES2023',
    module: 'Preserve',
    types: [],
    paths: { '@imt/*': ['./*.d.ts'] },
  };
  writeFileSync(tsconfig, JSON.stringify({ files, compilerOptions }));
  const app = await Application.bootstrapWithPlugins({
    ...LAYOUT,
    plugin: [load],
    name: '@imt',
    entryPoints: files.map((file) => file.replaceAll('\\', '/')),
    tsconfig,
    out: join(folder, 'out'),
    skipErrorChecking: true,
    logLevel: 'Error',
  });
  const project = await app.convert();
  if (project) nameParameters(project);
  if (project) await app.generateOutputs(project);
  if (app.logger.hasErrors()) throw new Error('TypeDoc could not write the API reference');
}
