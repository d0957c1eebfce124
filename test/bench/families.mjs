// What one guard for each family adds to a run.
import { join } from 'node:path';
import { fromRoot, printTable, scratch, timeCli } from './measure.mjs';

const pathOf = (name) => fromRoot(name.includes('/') ? `${name}.pn` : `test/server/families/nets/${name}.pn`);
const seconds = (run) => `${run.seconds.toFixed(2)} s`;

const NETS = [
  'examples/philosophers',
  'examples/transfer-line',
  'power',
  'test/models/serial',
  'track',
  'zones',
  'readers',
];
// The first needs `any`, which is tried late, and the second has no such guards to find.
const HARD_NETS = ['standby', 'examples/tower'];

printTable(
  'A net with loops, and the same written out',
  ['net', 'statements with one guard', 'written out', 'with loops', 'ratio'],
  [...NETS, ...HARD_NETS].map((name) => {
    const flat = join(scratch, `${name.split('/').at(-1)}.pn`);
    timeCli(['convert', pathOf(name), '-o', flat], 1);
    const [without, looped] = [flat, pathOf(name)].map((file) => timeCli(['synth', file]));
    return [
      name,
      looped.answer.families.length,
      seconds(without),
      seconds(looped),
      (looped.seconds / without.seconds).toFixed(2),
    ];
  }),
);
