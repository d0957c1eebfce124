// The total size of each reference net's guards by both methods, and the time of the whole `synth` process.
import { readFileSync } from 'node:fs';
import { fromRoot, printTable, timeCli } from './measure.mjs';

const [columns, ...rows] = readFileSync(fromRoot('test/models/expected.tsv'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split('\t'));

function measure(model, method) {
  const { seconds, answer } = timeCli(['synth', fromRoot(`test/models/${model}.pn`), '--method', method]);
  const { guards } = answer;
  return { guards, size: guards.reduce((total, guard) => total + guard.size, 0), time: `${seconds.toFixed(2)} s` };
}

printTable(
  'Guard sizes, in place mentions',
  ['net', 'guards', 'CIF', 'paper', 'best', 'proved minimal', 'time, paper', 'time, best'],
  rows.map((row) => {
    const [paper, best] = ['paper', 'best'].map((method) => measure(row[0], method));
    const minimal = best.guards.filter((guard) => guard.minimalAmong).length;
    const cif = row[columns.indexOf('cif_size')];
    return [row[0], best.guards.length, cif, paper.size, best.size, minimal, paper.time, best.time];
  }),
);
