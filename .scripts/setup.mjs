// Installs and builds the workspace. The tools' output is shown only if one fails, so that it does not bury a result.
import { exec } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';

const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));
const notice = setTimeout(
  () => console.error('Installing and building whatever is out of date. The first time takes a few minutes.'),
  5000,
);

try {
  // Nobody could answer a question that is not shown.
  for (const command of ['install --frozen-lockfile --config.confirm-modules-purge=false', 'run build'])
    await promisify(exec)(`npx -y ${packageManager} ${command}`, { maxBuffer: Infinity });
} catch ({ cmd, stdout, stderr }) {
  console.error(`${stdout}${stderr}\nThis step failed: ${cmd}`);
  process.exitCode = 1;
} finally {
  clearTimeout(notice);
}
