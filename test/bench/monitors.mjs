// The monitors of the reference nets, and the time of the whole process beside that of `synth`.
import { fromRoot, printTable, timeCli } from './measure.mjs';

const MODELS = [
  'buffer',
  'cat-mouse',
  'two-lines',
  'fms-small',
  'fms-large',
  'fms-large-m4',
  'agv',
  'transfer-line-20',
];

printTable(
  'Monitor places',
  ['net', 'monitors', 'proved least', 'arcs', 'largest weight', 'time', 'times that of synth'],
  MODELS.map((model) => {
    const [found, guards] = ['monitors', 'synth'].map((command) =>
      timeCli([command, fromRoot(`test/models/${model}.pn`)]),
    );
    const { monitors, least } = found.answer;
    const arcs = monitors.reduce((total, monitor) => total + monitor.arcs, 0);
    const largest = Math.max(...monitors.flatMap(({ weights }) => Object.values(weights).map(Math.abs)));
    const times = [`${found.seconds.toFixed(2)} s`, (found.seconds / guards.seconds).toFixed(1)];
    return [model, monitors.length, least ? 'yes' : 'no', arcs, largest, ...times];
  }),
);
