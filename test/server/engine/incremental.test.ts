import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Analyser } from '../../../server/engine/analyser.js';
import { Cancelled } from '../../../server/engine/meter.js';
import { DEFAULT_OPTIONS } from '../../../server/engine/options.js';
import { modelNet, modelText, netOf } from '../../support/models.js';
import { randomCondition, randomHazard, randomNet, seeded } from '../../support/random-net.js';

const change = (list, index, patch) => list.with(index, { ...list[index], ...patch(list[index]) });

/** Functions from a net to its next version. */
function randomEdit({ places, transitions }) {
  const place = fc.nat(places.length - 1);
  const transition = fc.nat(transitions.length - 1);
  const onPlace = (patch) => place.map((p) => (net) => ({ ...net, places: change(net.places, p, patch) }));
  const onTransition = (patch) =>
    transition.map((t) => (net) => ({ ...net, transitions: change(net.transitions, t, patch) }));
  const condition = randomCondition(places.length);
  return fc.oneof(
    onPlace(({ name }) => ({ name: `${name}x` })),
    onPlace(({ spec }) => ({ spec: !spec })),
    onPlace(({ initial }) => ({ initial: (initial + 1) % 3 })),
    onTransition(({ controllable }) => ({ controllable: !controllable, guard: undefined })),
    condition.chain((guard) => onTransition(({ controllable }) => (controllable ? { guard } : {}))),
    condition.chain((when) => onTransition(() => ({ when }))),
    randomHazard(places.length).map((hazard) => (net) => ({
      ...net,
      forbids: [...net.forbids, { condition: hazard }],
    })),
    condition.map((goal) => (net) => ({ ...net, goals: [{ condition: goal }] })),
    transition.map((t) => (net) => ({ ...net, live: [t] })),
    fc.constant((net) => ({ ...net, forbids: net.forbids.slice(1) })),
    fc.constant((net) => ({ ...net, goals: [], live: [] })),
    fc.constant((net) => ({ ...net, allowDeadlock: !net.allowDeadlock })),
  );
}

describe.each(['explicit', 'symbolic'])('with the %s engine', (engine) => {
  const options = { ...DEFAULT_OPTIONS, engine };

  test('any sequence of edits gives what a fresh run gives', () => {
    const limited = { ...options, limits: { markings: 400, memoryMb: 256 } };
    const histories = randomNet.chain((net) =>
      fc.tuple(fc.constant(net), fc.array(randomEdit(net), { minLength: 4, maxLength: 8 })),
    );
    const property = fc.property(histories, ([first, edits]) => {
      const analyser = new Analyser();
      let net = first;
      for (const edit of [(same) => same, ...edits]) {
        net = edit(net);
        expect(analyser.synthesize(net, limited)).toEqual(new Analyser().synthesize(net, limited));
      }
    });
    fc.assert(property, seeded(100));
  });

  /** What the second version costs after the first. */
  function workFor(before, after) {
    const analyser = new Analyser();
    analyser.synthesize(netOf(before), options);
    const start = analyser.work;
    expect(analyser.synthesize(netOf(after), options)).toEqual(new Analyser().synthesize(netOf(after), options));
    return Object.fromEntries(Object.entries(analyser.work).map(([name, total]) => [name, total - start[name]]));
  }

  const fms = modelText('fms-small');

  test.each([
    ['a comment', `// note\n${fms}`],
    ['a rename', fms.replaceAll('p18', 'robot').replace('t1:', 'load:')],
    ['a written guard', fms.replace('p1 + p18 -> p2', 'p1 + p18 -> p2 guard p3 == 0')],
  ])('%s costs nothing', (_, edited) => {
    expect(workFor(fms, edited)).toEqual({ explorations: 0, markingsExpanded: 0, fixpoints: 0, minimisations: 0 });
  });

  test.each([
    ['a requirement that changes no set', `${fms}\nforbid p1 > 6`],
    ['a change of controllability', fms.replace('controllable t8', 'uncontrollable t8')],
  ])('%s only solves again', (_, edited) => {
    expect(workFor(fms, edited)).toEqual({ explorations: 0, markingsExpanded: 0, fixpoints: 1, minimisations: 0 });
  });

  test('only the transitions whose sets changed are minimised again', () => {
    const choice = `place start = 1, a, b, n = 2, m
      controllable left: start -> a        controllable right: start -> b
      controllable up: a + n -> a + m      controllable down: b + n -> b + m
      allow deadlock                       forbid a == 1 and m == 2`;
    expect(workFor(choice, `${choice} forbid b == 1 and m == 2`)).toMatchObject({ explorations: 0, minimisations: 1 });
  });

  test('a cancelled run leaves the caches sound', () => {
    const net = modelNet('agv');
    const paper = { ...options, method: 'paper' };
    const analyser = new Analyser();
    for (const polls of [1, 2, 3]) {
      let left = polls;
      expect(() => analyser.synthesize(net, paper, { cancelled: () => --left === 0 })).toThrow(Cancelled);
    }
    expect(analyser.synthesize(net, paper)).toEqual(new Analyser().synthesize(net, paper));
  });
});

test('lifting a forbid expands only the markings that it opens', () => {
  const counter = (most) => netOf(`place n controllable up: -> n controllable down: n -> forbid n > ${most}`);
  const analyser = new Analyser();
  analyser.synthesize(counter(5), DEFAULT_OPTIONS);
  expect(analyser.work.markingsExpanded).toBe(6);
  expect(analyser.synthesize(counter(8), DEFAULT_OPTIONS).admissible).toBe(9n);
  expect(analyser.work).toMatchObject({ explorations: 1, markingsExpanded: 9 });
});
