// npm runs this when it installs the command from a git URL. pnpm runs it too, after every install, and needs nothing.
import { execSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';

if (!process.env.npm_config_user_agent?.startsWith('pnpm')) {
  const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));
  // With npm's own settings, such as --global, pnpm would install into the wrong place.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(global|prefix|force|location)$/i.test(name)),
  );
  rmSync('node_modules', { recursive: true, force: true });
  for (const command of ['install --frozen-lockfile --prod=false', 'run build --filter=@imt/cli'])
    execSync(`npx -y ${packageManager} ${command}`, { env, stdio: ['ignore', 2, 2] });
}
