// The total size of each reference net's guards by both methods, and the time of the whole `synth` process.
import { readTable } from '../support/table.mjs';
import { fromRoot, printTable, timeCli } from './measure.mjs';

function measure(model, method) {
  const { seconds, answer } = timeCli(['synth', fromRoot(`test/models/${model}.pn`), '--method', method]);
  const { guards } = answer;
  return { guards, size: guards.reduce((total, guard) => total + guard.size, 0), time: `${seconds.toFixed(2)} s` };
}

printTable(
  'Guard sizes, in place mentions',
  ['net', 'guards', 'CIF', 'paper', 'best', 'proved minimal', 'time, paper', 'time, best'],
  readTable(fromRoot('test/models/expected.tsv')).map(({ model, cif_size = '-' }) => {
    const [paper, best] = ['paper', 'best'].map((method) => measure(model, method));
    const minimal = best.guards.filter((guard) => guard.minimalAmong).length;
    return [model, best.guards.length, cif_size, paper.size, best.size, minimal, paper.time, best.time];
  }),
);
