import fc from 'fast-check';

/** Options for `fc.assert`. `PNGUARD_RUNS` multiplies the runs and `PNGUARD_SEED` moves the seed, for a long search. */
export function seeded(numRuns) {
  return { seed: Number(process.env.PNGUARD_SEED ?? 1), numRuns: numRuns * Number(process.env.PNGUARD_RUNS ?? 1) };
}

// Uniform choices: fast-check's bias to extremes would make most nets trivial.
const between = (min, max) => fc.noBias(fc.integer({ min, max }));
const oneOf = (...values) => between(0, values.length - 1).map((index) => values[index]);
const chance = (percent) => between(0, 99).map((roll) => roll >= 100 - percent);
const list = (item, minLength, maxLength) => fc.noBias(fc.array(item, { minLength, maxLength }));
const sometimes = (percent, item) =>
  fc.tuple(chance(percent), item).map(([given, value]) => (given ? value : undefined));
const byPlace = (entries) => [...new Map(entries.map((entry) => [entry.place, entry])).values()];

export function randomCondition(places, depth = 1) {
  const term = fc.record({ place: between(0, places - 1), weight: oneOf(1, 1, 1, 1, 2, -1) });
  const comparison = fc.record({
    kind: fc.constant('compare'),
    terms: list(term, 1, 2).map(byPlace),
    relation: oneOf('>=', '>', '==', '<', '<=', '!='),
    bound: oneOf(1, 2, 0, 3),
  });
  if (depth === 0)
    return fc.oneof({ weight: 15, arbitrary: comparison }, { weight: 1, arbitrary: fc.constant({ kind: 'initial' }) });
  const part = randomCondition(places, depth - 1);
  return fc.oneof(
    part,
    fc.record({ kind: oneOf('and', 'and', 'or'), operands: list(part, 2, 3) }),
    fc.record({ kind: fc.constant('not'), operand: part }),
  );
}

/** True in few markings, as a useful `forbid` is. */
export function randomHazard(places) {
  const atom = fc
    .tuple(between(0, places - 1), oneOf('>=', '>=', '=='), oneOf(1, 1, 2, 0, 3))
    .map(([place, relation, bound]) => ({ kind: 'compare', terms: [{ place, weight: 1 }], relation, bound }));
  const conjunction = list(atom, 2, 3).map((operands) => ({ kind: 'and', operands }));
  return fc.oneof({ weight: 6, arbitrary: conjunction }, { weight: 1, arbitrary: randomCondition(places) });
}

/** Mostly moves tokens along a ring, so that most nets are bounded and lively; some make or destroy them. */
function randomTransition(places, index) {
  const place = between(0, places - 1);
  const arcs = list(fc.record({ place, weight: oneOf(1, 1, 2) }), 0, 2).map(byPlace);
  const move = fc.record({ from: place, to: place, weight: oneOf(1, 1, 1, 2) });
  const ringMove = fc.constant({ from: index % places, to: (index + 1) % places, weight: 1 });
  const side = (moves, end) =>
    [...Map.groupBy(moves, (one) => one[end])].map(([at, group]) => ({
      place: at,
      weight: group.reduce((sum, one) => sum + one.weight, 0),
    }));
  const conserving = fc.tuple(index < places ? ringMove : move, sometimes(20, move)).map((both) => {
    const moves = both.filter(Boolean);
    return { inputs: side(moves, 'from'), outputs: side(moves, 'to') };
  });
  return fc
    .tuple(
      fc.oneof(
        { weight: 14, arbitrary: conserving },
        { weight: 1, arbitrary: fc.record({ inputs: arcs, outputs: arcs }) },
      ),
      chance(25),
      sometimes(12, randomCondition(places)),
    )
    .map(([sides, uncontrollable, when]) => ({
      name: `t${index}`,
      controllable: !uncontrollable,
      ...sides,
      ...(when && { when }),
    }));
}

const mixedNet = fc.tuple(between(2, 6), between(0, 4)).chain(([places, extra]) => {
  const transitions = places + extra;
  const labelled = (condition) => condition.map((value) => ({ condition: value }));
  const goal = fc.oneof(fc.constant({ kind: 'initial' }), randomCondition(places));
  return fc.record(
    {
      places: fc.tuple(
        ...Array.from({ length: places }, (_, index) =>
          fc.record({
            name: fc.constant(`p${index}`),
            initial: index === 0 ? between(1, 3) : oneOf(0, 0, 1, 1, 2),
            spec: chance(10),
          }),
        ),
      ),
      transitions: fc.tuple(...Array.from({ length: transitions }, (_, index) => randomTransition(places, index))),
      forbids: list(labelled(randomHazard(places)), 0, 2),
      goals: sometimes(50, list(labelled(goal), 1, 2)).map((goals) => goals ?? []),
      live: sometimes(25, list(between(0, transitions - 1), 1, 2)).map((live) => [...new Set(live)]),
      allowDeadlock: chance(25),
    },
    { noNullPrototype: true },
  );
});

/** Two counters with forbidden points between allowed ones, where neither of the paper's forms may suffice. */
const gridNet = list(fc.tuple(between(1, 3), between(0, 3)), 1, 3).map((points) => {
  const compare = (place, relation, bound) => ({ kind: 'compare', terms: [{ place, weight: 1 }], relation, bound });
  const token = (place) => [{ place, weight: 1 }];
  return {
    places: [0, 1].map((place) => ({ name: `p${place}`, initial: 0, spec: false })),
    transitions: [0, 1].flatMap((place) => [
      { name: `up${place}`, controllable: true, inputs: [], outputs: token(place), when: compare(place, '<', 4) },
      { name: `down${place}`, controllable: true, inputs: token(place), outputs: [] },
    ]),
    forbids: points.map((point) => ({
      condition: { kind: 'and', operands: point.map((tokens, place) => compare(place, '==', tokens)) },
    })),
    goals: [],
    live: [],
    allowDeadlock: false,
  };
});

/** Small nets that mix weights, `when`, spec places and every requirement. Some are unbounded. */
export const randomNet = fc.oneof({ weight: 19, arbitrary: mixedNet }, { weight: 1, arbitrary: gridNet });

/** State machines and a counter that share transitions, with alternatives, spec parts and conditions. */
export const randomComposedNet = fc
  .tuple(list(fc.tuple(between(2, 3), chance(25), oneOf(1, 1, 1, 1, 2)), 1, 4), between(2, 6))
  .chain(([shapes, transitionCount]) => {
    const places = [];
    const machines = shapes.map(([size, spec, tokens]) => {
      const first = places.length;
      for (let at = 0; at < size; at++) places.push({ name: `p${first + at}`, initial: at === 0 ? tokens : 0, spec });
      return { first, size, spec };
    });
    const counter = places.push({ name: 'counter', initial: 1, spec: false }) - 1;
    const when = sometimes(15, randomCondition(places.length));
    const arcs = (place, weight = 1) => (place === undefined ? [] : [{ place, weight }]);
    const alternative = (inputs, outputs, when) => ({ inputs, outputs, ...(when && { when }) });
    const machinePart = ({ first, size, spec }) => {
      const state = between(first, first + size - 1);
      const move = fc
        .tuple(state, state, when, chance(12), sometimes(spec ? 0 : 6, fc.constant(counter)))
        .map(([from, to, when, bare, gain]) =>
          bare ? alternative([], [], when) : alternative(arcs(from), [...arcs(to), ...arcs(gain)], when),
        );
      // The arcs of a plant part may touch spec places too.
      return fc.tuple(chance(80), list(move, 1, 3)).map(([own, alternatives]) => ({ spec: spec && own, alternatives }));
    };
    const counterPart = fc.tuple(oneOf(1, 1, 2), chance(50)).map(([weight, skips]) => ({
      spec: false,
      alternatives: [alternative(arcs(counter, weight), []), ...(skips ? [alternative([], [])] : [])],
    }));
    const rule = randomCondition(places.length).map((when) => ({
      spec: true,
      alternatives: [alternative([], [], when)],
    }));
    const transition = (index) =>
      fc
        .tuple(
          chance(25),
          chance(50),
          ...machines.map((machine) => sometimes(50, machinePart(machine))),
          sometimes(15, counterPart),
          sometimes(15, rule),
        )
        .map(([uncontrollable, declared, ...drawn]) => {
          const parts = drawn.filter(Boolean);
          const isOwn = declared && parts[0]?.alternatives.length === 1 && !parts[0].spec;
          const own = isOwn ? parts.shift().alternatives[0] : alternative([], []);
          return { name: `t${index}`, controllable: !uncontrollable, ...own, ...(parts.length > 0 && { parts }) };
        });
    const overflow = { kind: 'compare', terms: [{ place: counter, weight: 1 }], relation: '>', bound: 3 };
    return fc.record(
      {
        places: fc.constant(places),
        transitions: fc.tuple(...Array.from({ length: transitionCount }, (_, index) => transition(index))),
        forbids: fc
          .tuple(list(randomHazard(places.length), 0, 1), chance(85))
          .map(([hazards, capped]) => [...hazards, ...(capped ? [overflow] : [])].map((condition) => ({ condition }))),
        goals: sometimes(35, fc.oneof(fc.constant({ kind: 'initial' }), randomCondition(places.length))).map(
          (condition) => (condition ? [{ condition }] : []),
        ),
        live: sometimes(15, between(0, transitionCount - 1)).map((live) => (live === undefined ? [] : [live])),
        allowDeadlock: chance(40),
      },
      { noNullPrototype: true },
    );
  });

/** The nets with random guards on some controllable transitions. */
export const withRandomGuards = (nets) =>
  nets.chain((net) =>
    fc.tuple(...net.transitions.map(() => sometimes(30, randomCondition(net.places.length)))).map((guards) => ({
      ...net,
      transitions: net.transitions.map((t, index) =>
        t.controllable && guards[index] ? { ...t, guard: guards[index] } : t,
      ),
    })),
  );

export const randomGuardedNet = withRandomGuards(randomNet);
