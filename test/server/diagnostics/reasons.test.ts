import { expect, test } from 'vitest';
import { namedReasons } from '../../../server/api/named-reasons.js';
import { diagnose } from '../../../server/diagnostics/diagnose.js';
import { fixesFor } from '../../../server/diagnostics/fixes.js';
import { markingPhrase, tracePhrase } from '../../../server/diagnostics/wording.js';
import { Analyser } from '../../../server/engine/analyser.js';
import { DEFAULT_OPTIONS } from '../../../server/engine/options.js';
import { modelNet, modelText, netOf, TWO_REASONS } from '../../support/models.js';
import { analyse } from './analyse.js';

function reasonsOf(text) {
  const { parsed, answer } = analyse(text);
  return namedReasons(parsed, answer.guards[0]);
}

test('each clause has its own requirement and witness', () => {
  expect(reasonsOf(TWO_REASONS)).toMatchObject([
    {
      clause: 'r2_zone == 0',
      requirements: ['collision'],
      witness: { marking: { r2_zone: 1 }, loss: { trace: ['r1_enter'], marking: { r1_zone: 1, r2_zone: 1 } } },
    },
    { clause: 'belt < 3', requirements: ['deadlock'], witness: { marking: { belt: 3 } } },
  ]);
});

const RISK = 'const K = 1 place a = 1, b controllable stay: a -> a controllable go: a -> b uncontrollable back: b -> a';

test.each([
  ['forbid far: b', 'far'],
  ['forbid b >=\n  K', 'forbid b >= K'],
  ['forbid b /* any */ >= K', 'forbid b >= 1'],
  ['for i in 1..2 { forbid b >= i }', 'forbid b >= 1'],
  ['module M(place p) { forbid far: p } unit u = M(b)', 'u.far'],
  ['forbid stuck: back when b', 'stuck'],
  ['forbid back, stay when b', 'forbid back, stay when b'],
  ['module M(transition t) { forbid t when b } unit u = M(back)', 'forbid back when b > 0'],
  ['spec place key spec on back: key ->', 'key'],
  ['spec place x, y spec on back: x -> y | y -> x', 'spec on back: x -> y | y -> x'],
])('the requirement in %j goes by %j', (statement, name) => {
  expect(reasonsOf(`${RISK} ${statement}`)[0].requirements).toEqual([name]);
});

test('past the budget every clause has a requirement, and a request finds the rest', () => {
  const net =
    netOf(`place idle[0..250] = 1, busy[0..250], buffer[0..250] controllable feed: -> buffer[0] when buffer[0] < 1
    for i in 1..250 {
      controllable start[i]: idle[i] + buffer[i - 1] -> busy[i]
      uncontrollable finish[i]: busy[i] -> idle[i] + buffer[i]
      forbid buffer[i] > 1
    }
    controllable ship: buffer[250] ->`);
  const analyser = new Analyser();
  const { guards } = analyser.synthesize(net, DEFAULT_OPTIONS);
  expect(guards.map(({ reasons }) => reasons[0].requirements)).toEqual(
    net.forbids.map((_, index) => [{ kind: 'forbid', index }]),
  );
  expect(guards.at(-1).reasons[0].partial).toBe(true);
  const [{ reasons }] = analyser.reasons(net, DEFAULT_OPTIONS, { guards: guards.slice(-1) });
  expect(reasons[0].partial).toBeUndefined();
  expect(reasons[0].danger.loss.requirement).toEqual({ kind: 'forbid', index: 249 });
});

test('a plainer guard is the second fix', () => {
  const analysis = analyse(modelText('buffer'));
  const plainer = netOf(`${modelText('buffer')} goal P4 == 0 or P4 == 1`).goals[0].condition;
  const withPlainer = {
    ...analysis,
    answer: { ...analysis.answer, guards: [{ ...analysis.answer.guards[0], plainer }] },
  };
  expect(fixesFor(diagnose(withPlainer)[0], withPlainer).map(({ title }) => title)).toEqual([
    'Insert guard: P4 < 2',
    'Insert the plainer guard: P4 == 0 or P4 == 1',
    "Insert the paper's form: not (P4 >= 2)",
  ]);
});

test('a large marking is told by its changes, those that matter first', () => {
  const net = netOf('place idle[1..20] = 1, busy[1..20]');
  const working = (count) => net.places.map((_, place) => Number(place % 20 < count === place >= 20));
  expect(markingPhrase(net, working(0))).toBe('as at the start');
  expect(markingPhrase(net, working(1))).toBe('as at the start, but busy[1] = 1, idle[1] = 0');
  expect(markingPhrase(net, working(15), [14])).toMatch(
    /^as at the start, but idle\[15] = 0, busy\[1] = 1, .* 20 more changes$/,
  );
});

test('a long trace keeps its two ends', () => {
  const trace = Array.from({ length: 100 }, (_, step) => step % 2);
  expect(tracePhrase(modelNet('buffer'), trace)).toMatch(/^(t1, t2, ){3}\.\.\. 84 more \.\.\.(, t1, t2){5}$/);
});

test.each([
  ['transition-dead', 'synth', 'place a[1..9] for i in 1..9 { controllable t[i]: a[i] -> } allow deadlock'],
  [
    'transition-blocked',
    'synth',
    'module M { place a = 1, b controllable t: a -> b forbid b } for i in 1..9 { unit u[i] = M() } allow deadlock',
  ],
  ['forbid-unreachable', 'synth', 'module M { place a forbid a } unit u = M(), v = M(), w = M() allow deadlock'],
  ['violated', 'check', 'place a[1..9] = 1 for i in 1..9 { controllable t[i]: a[i] -> live t[i] } allow deadlock'],
])('the instances of a statement share one %s', (code, run, text) => {
  const found = diagnose(analyse(text, { run }));
  expect(found.filter((diagnostic) => diagnostic.code === code).map(({ alike }) => alike.length > 2)).toEqual([true]);
});
