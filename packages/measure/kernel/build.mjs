// Compiles the kernel and embeds it as a module, so that the package needs no file access and runs in a browser.
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const flags = '--optimizeLevel 3 --shrinkLevel 0 --runtime stub --noAssert --importMemory --enable simd'.split(' ');
const baseDir = fileURLToPath(new URL('.', import.meta.url));
let binary;
const { error, stderr } = await asc.main(['kernel.ts', '--baseDir', baseDir, '--outFile', 'kernel.wasm', ...flags], {
  writeFile(_, bytes) {
    binary = bytes;
  },
});
if (error) throw new Error(`${error.message}\n${stderr}`);

const folder = new URL('../generated/', import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(
  new URL('kernel.ts', folder),
  `export const KERNEL_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`,
);
