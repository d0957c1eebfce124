/**
 * Tests the packaged extension in a real editor. Arguments pick files by a part of their name.
 * `*.suite.*` files run inside the extension host; `*.ui.mjs` files drive the window from outside.
 */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Mocha } from 'mocha';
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

// Within a file, each test goes on from where the last one ended.
const mocha = new Mocha({ bail: true, timeout: 3 * PATIENCE_MS });
for (const file of uiTests) mocha.addFile(file);
await mocha.loadFilesAsync();
mocha.run((failures) => process.exit(failures === 0 ? 0 : 1));
