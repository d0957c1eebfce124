// What ten times the net costs.
import { fromRoot, printTable, timeCli } from './measure.mjs';

const NETS = [
  ['transfer line', 'synth', 'examples/transfer-line.pn', 20],
  ['philosophers', 'synth', 'examples/philosophers.pn', 10],
  ['stations in series', 'synth', 'test/models/serial.pn', 100],
  ['ring', 'synth', 'test/models/ring.pn', 1000],
  ['switches', 'states', 'test/models/switches.pn', 200],
];

printTable(
  'Ten times the net',
  ['net', 'command', 'N', 'seconds', 'seconds at 10 N', 'ratio', 'MB at 10 N'],
  NETS.map(([name, command, path, size]) => {
    const [small, large] = [size, size * 10].map((n) => timeCli([command, fromRoot(path), '--const', `N=${n}`]));
    const ratio = large.answer.status === 'ok' ? (large.seconds / small.seconds).toFixed(1) : large.answer.status;
    return [name, command, size, small.seconds.toFixed(2), large.seconds.toFixed(2), ratio, large.megabytes];
  }),
);
