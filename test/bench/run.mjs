// Runs the benchmarks named on the command line, or all of them, one at a time.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fromRoot } from './measure.mjs';

const ALL = ['guards', 'monitors', 'engines', 'editor', 'view', 'language'];
const chosen = process.argv.slice(2);

console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of chosen.length > 0 ? chosen : ALL) {
  execFileSync(process.execPath, [fromRoot(`test/bench/${name}.mjs`)], { stdio: 'inherit' });
}
