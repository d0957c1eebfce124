#!/usr/bin/env node
/**
 * Runs the command line's bundle with the code that V8 compiled for it in an earlier run, which is much of the time
 * that a small net takes. That code is kept beside the bundle, where only those can write who could change the bundle.
 */
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** From the build. V8 itself would take the code of any bundle of the same length. */
declare const BUNDLE_HASH: string;

// Node 20 optimises in one dear step, and a run of a second or two spends a fifth less if it does so later and inlines
// less. Later versions have a cheaper step between, and other flags.
if (process.versions.v8.startsWith('11.')) {
  setFlagsFromString('--interrupt-budget=500000 --max-inlined-bytecode-size-cumulative=200');
}

const bundle = join(__dirname, 'commands.cjs');
// Each command compiles other functions.
const command = /^[a-z]{1,10}$/.exec(process.argv[2] ?? '')?.[0] ?? 'other';
const cache = join(__dirname, `${command}-${BUNDLE_HASH}-${process.version}-${process.arch}.v8cache`);

const cachedData = readCache();
const source = `(function (require, __filename, __dirname) {${readFileSync(bundle, 'latin1')}\n})`;
const script = new Script(source, { filename: bundle, cachedData });
if (!cachedData || script.cachedDataRejected) process.once('exit', (code) => code === 0 && writeCache());
script.runInThisContext()(require, bundle, __dirname);

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cache);
  } catch {
    return undefined;
  }
}

/** In one step, since V8 does not check what it is given. */
function writeCache(): void {
  const temporary = `${cache}.${process.pid}.v8cache`;
  try {
    // The empty file finds out whether it is worth making the data.
    writeFileSync(temporary, '', { flag: 'wx' });
    writeFileSync(temporary, script.createCachedData(), { flush: true });
    renameSync(temporary, cache);
  } catch {
    // An installation that cannot be written to just starts more slowly.
    if (existsSync(temporary)) rmSync(temporary, { force: true });
  }
}
