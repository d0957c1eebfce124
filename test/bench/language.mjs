import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { fromRoot, grouped, printTable, scratch, timeProcess, timeScript } from './measure.mjs';

const script = join(scratch, 'language-timing.cjs');
buildSync({
  entryPoints: [fromRoot('test/bench/language-timing.ts')],
  outfile: script,
  bundle: true,
  minifySyntax: true,
  minifyWhitespace: true,
  platform: 'node',
  inject: [fromRoot('scripts/node20-polyfills.mjs')],
});
const empty = join(scratch, 'empty.cjs');
writeFileSync(empty, '');

const cold =
  timeProcess(process.execPath, [script, '5'], 9).seconds - timeProcess(process.execPath, [empty], 9).seconds;
const [small, large] = [5000, 50_000].map((lines) => timeScript(script, [String(lines)], 1).answer.milliseconds);
printTable(
  'Parsing and validating',
  ['lines', 'state', 'milliseconds', 'times 5,000 lines'],
  [
    [5, 'cold, with loading the parser', (cold * 1000).toFixed(0), ''],
    [grouped(5000), 'warm', small.toFixed(0), '1.0'],
    [grouped(50_000), 'warm', large.toFixed(0), (large / small).toFixed(1)],
  ],
);
