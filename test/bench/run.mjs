// Runs the benchmarks named on the command line, or all of them, one at a time. A folder stands for the comparison
// with the table that it holds.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { readTable } from '../support/table.mjs';
import { fromRoot } from './measure.mjs';

const ALL = ['guards', 'families', 'monitors', 'engines', 'growth', 'editor', 'view', 'language'];
const { values, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: { baseline: { type: 'string' } },
});
// npm runs a script in the package's folder.
const asTyped = (path) => resolve(process.env.INIT_CWD ?? '.', path);

function commandFor(name) {
  if (ALL.includes(name)) return [name];
  const table = join(asTyped(name), 'expected.tsv');
  if (!existsSync(table))
    throw new Error(`'${name}' is neither one of ${ALL.join(', ')} nor a folder with an expected.tsv`);
  const script = 'plant' in readTable(table)[0] ? 'plants' : 'state-spaces';
  return [script, asTyped(name), ...(values.baseline ? [asTyped(values.baseline)] : [])];
}

console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const [script, ...args] of (chosen.length > 0 ? chosen : ALL).map(commandFor)) {
  execFileSync(process.execPath, [fromRoot(`test/bench/${script}.mjs`), ...args], { stdio: 'inherit' });
}
