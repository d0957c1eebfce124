import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { fromRoot, grouped, printTable, scratch, timeCli, timeScript } from './measure.mjs';
import { timeSpin } from './spin.mjs';

const model = (name) => fromRoot(`test/models/${name}.pn`);

/** A copy of a model with other initial token counts. */
function remarked(name, counts) {
  const path = join(scratch, `${name}-remarked.pn`);
  writeFileSync(
    path,
    readFileSync(model(name), 'utf8').replace(/= (\d+)/g, (same, count) => `= ${counts[count] ?? count}`),
  );
  return path;
}

const cost = ({ seconds, megabytes }) => [seconds.toFixed(2), megabytes];

const spin = timeSpin(model('kanban-5'));
const counting = (label, path, engine, rival) => {
  const run = timeCli(['states', path, '--engine', engine]);
  return [
    label,
    engine,
    grouped(run.answer.states),
    ...cost(run),
    rival ? (rival.seconds / run.seconds).toFixed(1) : '',
  ];
};
printTable(
  'Counting states',
  ['net', 'engine', 'markings', 'seconds', 'MB', 'times as fast as SPIN'],
  [
    ...(spin ? [['Kanban, 5 cards', 'SPIN', grouped(spin.states), ...cost(spin), '']] : []),
    counting('Kanban, 5 cards', model('kanban-5'), 'explicit', spin),
    counting('Kanban, 5 cards', model('kanban-5'), 'symbolic', spin),
    counting('Kanban, 50 cards', remarked('kanban-5', { 5: 50 }), 'auto'),
  ],
);

const sets = join(scratch, 'explicit-sets.cjs');
buildSync({
  entryPoints: [fromRoot('test/bench/explicit-sets.ts')],
  outfile: sets,
  bundle: true,
  platform: 'node',
  inject: [fromRoot('scripts/node20-polyfills.mjs')],
});
const solving = (label, path) => {
  const run = timeScript(sets, [path]);
  const millions = Number(run.answer.explored) / 1e6;
  return [
    label,
    grouped(run.answer.explored),
    ...cost(run),
    (run.seconds / millions).toFixed(2),
    Math.round(run.megabytes / millions),
  ];
};
printTable(
  'Explicit synthesis up to the critical and sound sets',
  ['net', 'markings', 'seconds', 'MB', 'seconds a million', 'MB a million'],
  [
    solving('fms-large-m4', model('fms-large-m4')),
    solving('the same with 6 slots a machine', remarked('fms-large-m4', { 4: 6, 5: 7, 19: 27, 11: 15 })),
  ],
);
