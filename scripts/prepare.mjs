// Builds on `npm install`, `npm pack` and an install from a git URL.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const run = (command) => execSync(command, { stdio: 'inherit' });

// For `npm install --global GIT_URL`, npm prepares its temporary clone with an install that is global too.
// That fetches no build tools, and leaves a link to the clone where the package is about to be unpacked.
if (process.env.npm_config_global === 'true' && !existsSync('node_modules')) {
  const installed = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), 'pnguard');
  const isClone = /git-clone/.test(process.cwd());
  if (
    isClone &&
    lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink() &&
    realpathSync(installed) === realpathSync('.')
  ) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
  // This runs the script again, and that run builds.
  run('npm ci --global=false --prefix . --include=dev --no-audit --no-fund');
} else {
  run('npm run build');
}
