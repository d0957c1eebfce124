import { describe, expect, test } from 'vitest';
import { Analyser } from '../../../server/engine/analyser.js';
import { DEFAULT_OPTIONS } from '../../../server/engine/options.js';
import { modelText, netOf } from '../../support/models.js';

const CYCLE = 'place a = 1, b, c controllable go: a -> b controllable back: b -> a ';

const CASES = {
  'a sound net is silent': [`${CYCLE} goal initial live go`, []],
  'a finished job is no deadlock': ['place a = 1, b controllable go: a -> b goal b == 1', []],
  'a forbid that nothing reaches': [`${CYCLE} forbid c > 0`, [{ code: 'forbid-unreachable', index: 0 }]],
  'a transition that the plant never enables': [
    `${CYCLE} controllable never: c -> a`,
    [{ code: 'transition-dead', transition: 2, obstacle: 'plant' }],
  ],
  'a transition beyond a forbidden marking': [
    `${CYCLE} place d controllable enter: b -> c guard false controllable on: c -> d controllable off: d -> a forbid c > 0`,
    [2, 3, 4].map((transition) => ({ code: 'transition-blocked', transition })),
  ],
  'a transition that only a spec place holds': [
    `${CYCLE} spec place permit controllable held: a + permit -> b`,
    [{ code: 'transition-blocked', transition: 2, witness: { trace: [] } }],
  ],
  'a goal that the plant rules out': [
    `${CYCLE} goal c == 1`,
    [
      { code: 'unsynthesizable', loss: { requirement: { kind: 'goal' } } },
      { code: 'goal-unreachable', obstacle: 'plant' },
    ],
  ],
  'a goal beyond a forbid, in an unbounded plant': [
    'place n controllable up: -> n controllable down: n -> forbid n == 3 goal n == 5',
    [{ code: 'unsynthesizable' }, { code: 'goal-unreachable', obstacle: 'requirements', witness: { marking: [5] } }],
  ],
  'a goal that slides into a forbid': [
    `${CYCLE} uncontrollable slip: b -> c forbid c > 0 goal b == 1`,
    [
      { code: 'unsynthesizable', remedy: 2 },
      { code: 'goal-unreachable', obstacle: 'requirements' },
    ],
  ],
  'an overflow that no controller can stop': [
    modelText('buffer').replace('controllable   t1', 'uncontrollable t1'),
    [
      {
        code: 'unsynthesizable',
        remedy: 0,
        loss: { trace: [0, 1, 0, 1, 0], requirement: { kind: 'spec', transition: 1, place: 4 } },
      },
    ],
  ],
  'a deadlock is traced to the marking that is stuck': [
    'place a = 1, b, c uncontrollable one: a -> b uncontrollable two: b -> c',
    [{ code: 'unsynthesizable', remedy: undefined, loss: { trace: [0, 1], requirement: { kind: 'deadlock' } } }],
  ],
  'an exact guard that could be shorter': [
    modelText('buffer').replace('P1 -> P2', '$& guard P4 < 2 and P3 > 0'),
    [{ code: 'guard-shorter', transition: 0 }],
  ],
  'an exact guard of the same size is silent': [modelText('buffer').replace('P1 -> P2', '$& guard P3 > 0'), []],
};

describe.each(['explicit', 'symbolic'])('with the %s engine', (engine) => {
  test.each(Object.entries(CASES))('%s', (_, [text, findings]) => {
    expect(new Analyser().synthesize(netOf(text), { ...DEFAULT_OPTIONS, engine }).findings).toMatchObject(findings);
  });
});
