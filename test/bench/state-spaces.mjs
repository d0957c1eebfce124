// `states` on a folder of PNML files, against the counts in its expected.tsv.
import { join } from 'node:path';
import { readTable } from '../support/table.mjs';
import { printTable, timeCli } from './measure.mjs';

const [folder] = process.argv.slice(2);

printTable(
  'State spaces',
  ['net', 'markings', 'seconds', 'MB'],
  readTable(join(folder, 'expected.tsv')).map(({ name, states, edges }) => {
    const { answer, seconds, megabytes } = timeCli(['states', join(folder, `${name}.pnml`), '--timeout', '60'], 1);
    if (answer.status === 'ok' && (answer.states !== states || answer.edges !== edges)) {
      throw new Error(`${name} has ${answer.states} markings and ${answer.edges} edges, not ${states} and ${edges}`);
    }
    return [
      name,
      answer.status === 'ok' ? Number(states).toPrecision(2) : answer.status,
      seconds.toFixed(2),
      megabytes,
    ];
  }),
);
