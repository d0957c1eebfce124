import { expect, test } from 'vitest';
import { noControllerFields } from '../../../server/api/named-reasons.js';
import { diagnose } from '../../../server/diagnostics/diagnose.js';
import { fixesFor } from '../../../server/diagnostics/fixes.js';
import { analyse } from './analyse.js';

const MACHINE = `place idle = 1, busy, down
controllable start: idle -> busy
uncontrollable done: busy -> idle
uncontrollable fail: busy -> down
controllable repair: down -> idle
`;
const FORK = `place home = 1, left, right, out
controllable go_left: home -> left controllable go_right: home -> right
controllable from_left: left -> out controllable from_right: right -> out controllable back: out -> home
`;

// In `marked`, «these marks» surround each underlined requirement.
const CASES = {
  'a fault that can follow every start': {
    marked: `${MACHINE} forbid broken: «down > 0» forbid idle > 1`,
    conflict: ['deadlock', 'broken'],
    says: [
      "the ban on deadlock and the forbid 'broken' cannot both be upheld",
      "At the start, 'start' must be held back, because it lets the uncontrollable 'fail' follow, which breaks the forbid 'broken'.",
      'Nothing else can fire: a deadlock.',
      "A controller would exist if 'fail' were controllable",
      "'allow deadlock' would give a controller, but the plant would do nothing",
    ],
    replay: ['start', 'fail'],
  },
  'two ways, each forbidden': {
    marked: `${FORK} forbid «left» forbid wet: «right» goal «out»`,
    conflict: ['goal out', 'forbid left', 'wet'],
    says: ['cannot all be upheld', "'go_left' must be held back", "'go_right' must be held back"],
    replay: ['go_left'],
  },
  'a dead end that is further on': {
    marked: `${FORK} forbid gone: «out»`,
    conflict: ['deadlock', 'gone'],
    says: [
      "After 'go_",
      'the net can end in a deadlock',
      "add 'allow deadlock', but then 'from_left' and 'from_right'",
    ],
  },
  'rules on transitions, by label or by text': {
    marked: `${FORK} «forbid no_left: go_left when home» «forbid go_right unless out» live «back»`,
    conflict: ['live back', 'no_left', 'forbid go_right unless out'],
    says: ["the rule 'no_left' does not permit 'go_left'"],
  },
  'a spec place, without which the net is unbounded': {
    marked: `place idle = 1, busy spec place room = 2, stock
      controllable start: idle -> busy uncontrollable finish: busy + «room» -> idle + stock`,
    conflict: ['deadlock', 'room'],
    says: ["the spec place 'room' is empty"],
  },
  'the instances of a statement, underlined once': {
    marked:
      'place a = 1, b[1..2] for i in 1..2 { controllable go[i]: a -> b[i] controllable back[i]: b[i] -> a forbid «b[i]» }',
    conflict: ['deadlock', 'forbid b[1] > 0', 'forbid b[2] > 0'],
  },
  'a deadlock that misses a goal, where allowing it would not help': {
    marked: 'place a = 1, b uncontrollable halt: a -> b goal «initial»',
    conflict: ['goal initial'],
    lacks: 'allow deadlock',
  },
};

test.each(Object.entries(CASES))('%s', (_, { marked, conflict, says = [], lacks, replay }) => {
  const text = marked.replace(/[«»]/g, '');
  const analysis = analyse(text);
  expect(noControllerFields(analysis.parsed, analysis.answer)).toMatchObject({ conflict, conflictIsMinimal: true });
  const found = diagnose(analysis).filter(({ code }) => code === 'unsynthesizable');
  expect(found.map(({ span }) => text.slice(span.start, span.end))).toEqual(marked.match(/(?<=«).*?(?=»)/g));
  for (const phrase of says) expect(found[0].message).toContain(phrase);
  if (lacks) expect(found[0].message).not.toContain(lacks);
  if (replay) expect(found[0].witness.trace).toEqual(replay);
});

test('a remedy that leaves the plant nothing to do says so, and so does its fix', () => {
  const analysis = analyse('place a = 1, b uncontrollable slip: a -> b forbid b allow deadlock');
  const [diagnostic] = diagnose(analysis);
  expect(diagnostic.message).toContain("if 'slip' were controllable, but the plant would do nothing");
  expect(fixesFor(diagnostic, analysis)[0].title).toBe("Make 'slip' controllable (nothing would ever fire)");
});

test('a conflict that may have a member too many says so', () => {
  const analysis = analyse(`place go = 1, on, stock controllable start: go -> on
    uncontrollable make: on -> on + stock forbid full: stock > 2`);
  expect(noControllerFields(analysis.parsed, analysis.answer)).toMatchObject({
    conflict: ['deadlock', 'full'],
    conflictIsMinimal: false,
  });
  expect(diagnose(analysis)[0].message).toContain('could not be proved');
});
