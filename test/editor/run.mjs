/**
 * Tests the packaged extension in a real editor. Arguments pick files by a part of their name.
 * `*.suite.*` files run inside the extension host; `*.ui.mjs` files drive the window from outside.
 */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT, vsix } from './harness/profile.mjs';
import { runSuite } from './harness/suite.mjs';
import { PATIENCE_MS } from './harness/workbench.mjs';

const folder = join(ROOT, 'test/editor');
const wanted = process.argv.slice(2);
const filesLike = (pattern) =>
  readdirSync(folder)
    .filter((name) => pattern.test(name) && (wanted.length === 0 || wanted.some((part) => name.includes(part))))
    .map((name) => join(folder, name));

// An orderly exit stops the editor too.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

const suites = filesLike(/\.suite\./);
const uiTests = filesLike(/\.ui\.mjs$/);
if (suites.length + uiTests.length === 0) throw new Error(`No editor test is named like ${wanted.join(' or ')}.`);
vsix();
if (suites.length > 0) await runSuite(suites);

function passes(file) {
  const args = [
    join(ROOT, 'node_modules/mocha/bin/mocha.js'),
    file,
    '--bail',
    '--exit',
    `--timeout=${3 * PATIENCE_MS}`,
  ];
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit' });
  const interrupted = status === null || status > 128;
  if (interrupted) process.exit(1);
  return status === 0;
}

// The editor now and then drops a simulated gesture. A fault of ours fails in a second, fresh editor too.
for (const file of uiTests) {
  if (passes(file)) continue;
  console.log(`${basename(file)} failed; running it once more.`);
  if (!passes(file)) process.exit(1);
}
process.exit(0);
