import { describe, expect, test } from 'vitest';
import { Analyser } from '../../../server/engine/analyser.js';
import { countStates } from '../../../server/engine/count-states.js';
import { DEFAULT_OPTIONS } from '../../../server/engine/options.js';
import { expectedRows, modelNet, modelText, netOf } from '../../support/models.js';
import { replay } from '../../support/reference.js';

const withEngine = (engine) => ({ ...DEFAULT_OPTIONS, engine });
const cases = expectedRows().flatMap((row) =>
  (Number(row.admissible) < 1e6 ? ['explicit', 'symbolic'] : ['auto']).map((engine) => ({ ...row, engine })),
);

test.each(cases)(
  '$model has the counts of expected.tsv with the $engine engine',
  ({ model, engine, admissible, guards }) => {
    const net = modelNet(model);
    const behaviour = new Analyser().behaviour(net, withEngine(engine));
    expect(behaviour.count('admissible')).toBe(BigInt(admissible));
    if (guards)
      expect(net.transitions.filter((_, critical) => behaviour.count({ critical }) > 0n)).toHaveLength(Number(guards));
  },
);

test.each([
  ['explicit', 5, 2546432n, 24460016n],
  ['symbolic', 5, 2546432n, 24460016n],
  ['auto', 50, 10425941194901336n, 156123354932013560n],
])('the %s engine counts Kanban with %i cards', (engine, cards, states, edges) => {
  const net = netOf(modelText('kanban-5').replaceAll('= 5', `= ${cards}`));
  expect(countStates(net, withEngine(engine))).toMatchObject({ states, edges, deadlocks: 0n });
});

test('the order of the diagrams does not rely on the order of declaration', () => {
  const lines = modelText('transfer-line-20').split('\n');
  const declarations = lines.flatMap((line) => {
    const [, keyword, list] = /^((?:spec )?place) (.*)/.exec(line) ?? [];
    return keyword ? list.split(',').map((entry) => `${keyword} ${entry}`) : [line];
  });
  const scatter = (line) => [...line].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 0x01000193), 7);
  const net = netOf(declarations.sort((a, b) => scatter(a) - scatter(b)).join('\n'));
  const behaviour = new Analyser().behaviour(net, { ...DEFAULT_OPTIONS, limits: { memoryMb: 128 } });
  expect(behaviour.count('admissible')).toBe(379790104140308604728570n);
});

test.each(['transfer-line-20', 'tower-5-3'])('every far witness in %s replays', (model) => {
  const net = modelNet(model);
  const behaviour = new Analyser().behaviour(net, withEngine('symbolic'));
  const witnesses = behaviour.criticalTransitions.map((t) => behaviour.controlled.nearestSource(behaviour.lost, t));
  expect(witnesses.some((witness) => witness.mayDetour)).toBe(true);
  witnesses.forEach(({ marking, trace }, at) => {
    expect(replay(net, trace)).toEqual(marking);
    expect(behaviour.contains({ critical: behaviour.criticalTransitions[at] }, marking)).toBe(true);
  });
});

test('a long line of machines is solved in a small memory', () => {
  const net = netOf(modelText('serial').replace('N = 4', 'N = 150'));
  const behaviour = new Analyser().behaviour(net, { ...DEFAULT_OPTIONS, limits: { memoryMb: 64 } });
  // A station has 9 ways to hold at most 3 parts on 2 machines and in its buffer.
  expect(behaviour.count('admissible')).toBe(9n ** 150n);
});

describe.each(['explicit', 'symbolic'])(
  'with the %s engine, a transition shared by 30 units of 3 alternatives',
  (engine) => {
    test.each([
      ['alone', '', '', 3n],
      ['that each read their own threshold', 'when clock <= i', '', 4n],
      ['that each add to one counter', '', '+ total', 3n],
    ])('%s is an ordinary net', (_, when, gain, states) => {
      const net = netOf(`
      place total, clock = 31, a[1..30] = 1, b[1..30], c[1..30]
      controllable step
      ${when && 'controllable tick: 31*clock ->'}
      ${gain && 'on step: 30*total -> | ->'}
      for i in 1..30 { on step: a[i] -> b[i] ${gain} ${when} | b[i] -> c[i] | c[i] -> a[i] }`);
      expect(countStates(net, { ...withEngine(engine), limits: { memoryMb: 32 } }).states).toBe(states);
    });
  },
);

test('a requirement that spoils the kept order of the diagrams gets a new one', () => {
  const switches = (name) => `place ${name}[1..40], ${name}_off[1..40] = 1
    for i in 1..40 { controllable flip_${name}[i]: ${name}_off[i] -> ${name}[i] | ${name}[i] -> ${name}_off[i] }`;
  const text = `${switches('a')} ${switches('b')}`;
  const options = { ...DEFAULT_OPTIONS, limits: { memoryMb: 64 } };
  const analyser = new Analyser();
  expect(analyser.behaviour(netOf(text), options).count('admissible')).toBe(4n ** 40n);
  const paired = netOf(`${text} for i in 1..40 { forbid a[i] and b[i] }`);
  expect(analyser.behaviour(paired, options).count('admissible')).toBe(3n ** 40n);
});

test('unused nodes are reclaimed, so one small memory serves a long run of edits', () => {
  const options = { ...withEngine('symbolic'), limits: { memoryMb: 6 } };
  const analyser = new Analyser();
  for (let most = 20; most > 4; most--) {
    const net = netOf(`${modelText('fms-large')} forbid p1 + p5 + p14 < ${most}`);
    const expected = new Analyser().behaviour(net, withEngine('explicit')).count('admissible');
    expect(analyser.behaviour(net, options).count('admissible')).toBe(expected);
  }
  expect(analyser.work.explorations).toBe(1);
});
