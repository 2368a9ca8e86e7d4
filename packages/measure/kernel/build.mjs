// Compiles the kernel and embeds it as a module, so that the package needs no file access and runs in a browser.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const source = readFileSync(new URL('kernel.ts', import.meta.url), 'utf8');
const options = {
  optimizeLevel: 3,
  shrinkLevel: 0,
  runtime: 'stub',
  noAssert: true,
  importMemory: true,
  enable: ['simd'],
};
const { error, stderr, binary } = await asc.compileString(source, options);
if (error) throw new Error(`${error.message}\n${stderr}`);

const folder = new URL('../generated/', import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(
  new URL('kernel.ts', folder),
  `export const KERNEL_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`,
);
