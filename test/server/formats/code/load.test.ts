import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { conservedSums } from '../../../../server/formats/code/conserved-sums.js';
import { netOf } from '../../../support/models.js';
import { randomComposedNet, randomNet, seeded } from '../../../support/random-net.js';
import { evaluate, explore } from '../../../support/reference.js';
import { hasGcc, runWithC } from './drivers.js';
import { generate } from './generation.js';
import { StructuredTextBlock } from './st-interpreter.js';

const NET = netOf(`net Cell place idle = 1, busy, left, right
  spec place room = 2
  controllable start: idle -> busy guard room > 0
  uncontrollable finish: busy + room -> idle + left + right
  controllable ship: left + right -> room
  forbid crowded: busy + left + right > 4`);

/** The counts of idle, busy, left, right and room, and the fault that loading them gives. */
const LOADS = [
  [[0, 1, 1, 1, 1], 0],
  [[1, 0, 2, 2, 0], 0],
  [[2, -1, 0, 0, 2], 3],
  [[1, 0, 32767, 32767, 32767], 3],
  [[1, 1, 0, 0, 2], 4],
  [[1, 0, 1, 0, 1], 4],
  [[0, 1, 2, 2, 0], 5],
];
const INITIAL = [1, 0, 0, 0, 2];

describe('the block', () => {
  const loading = (marking) => ({
    Load: true,
    ...Object.fromEntries(NET.places.map(({ name }, place) => [`load_${name}`, marking[place]])),
  });
  function after(...scans) {
    const block = new StructuredTextBlock(generate(NET, 'st', { load: true }).code);
    for (const inputs of scans) block.call(inputs);
    const granted = block.pins('grant_').filter((pin) => block.output(pin));
    return { marking: block.pins('m_').map((pin) => block.output(pin)), fault: block.output('FaultCode'), granted };
  }

  test.each(LOADS)('loads %j with fault %i', (marking, fault) => {
    const granted = fault ? [] : ['GRANT_SHIP'];
    const state = after({ req_start: true, req_ship: true }, loading(marking), { Load: false });
    expect(state).toEqual({ marking: fault ? INITIAL : marking, fault, granted });
  });

  const [[busy]] = LOADS;
  test.each([
    ['a load clears a fault', [{ fired_finish: true }, loading(busy)], busy],
    ['a load clears a refusal', [loading([9, 9, 9, 9, 9]), loading(busy)], busy],
    ['nothing is granted or counted meanwhile', [{ ...loading(busy), req_ship: true, fired_finish: true }], busy],
    ['events go on from there', [loading(busy), { Load: false, fired_finish: true }], [1, 0, 2, 2, 0]],
    ['Reset wins', [{ ...loading(busy), Reset: true }], INITIAL],
  ])('%s', (_, scans, marking) => expect(after(...scans)).toEqual({ marking, fault: 0, granted: [] }));
});

test.skipIf(!hasGcc)('C takes and refuses the same markings', () => {
  const program = `#define CELL_INTERFACE_ONLY
    #include "controller.c"
    #include <stdio.h>
    int main(void) {
      const int16_t loads[][CELL_PLACES] = { ${LOADS.map(([marking]) => `{ ${marking} }`)} };
      for (int at = 0; at < ${LOADS.length}; at++) {
        cell_controller c;
        cell_init(&c);
        cell_report(&c, CELL_T_finish);
        bool taken = cell_load(&c, loads[at]);
        if (taken != !c.fault || taken != cell_allowed(&c, CELL_T_ship)) return 1;
        for (int p = 0; p < CELL_PLACES; p++) printf("%d,", c.marking[p]);
        printf("%d\\n", (int)c.fault);
      }
      return 0;
    }`;
  const expected = LOADS.map(([marking, fault]) => `${fault ? INITIAL : marking},${fault}`);
  expect(runWithC(generate(NET, 'c', { load: true }).code, program).split('\n')).toEqual(expected);
});

/** Of vectors of small whole numbers, by elimination without division. */
function rank(vectors) {
  const [pivot, ...others] = vectors.filter((vector) => vector.some((value) => value !== 0n));
  if (!pivot) return 0;
  const at = pivot.findIndex((value) => value !== 0n);
  return 1 + rank(others.map((row) => row.map((value, index) => value * pivot[at] - pivot[index] * row[at])));
}

/** What a firing changes, for every combination of alternatives. */
function changesOf(net, transition) {
  const tokens = (arcs, place) => BigInt(arcs.find((arc) => arc.place === place)?.weight ?? 0);
  const plus = (sum, { inputs, outputs }) => sum.map((value, at) => value + tokens(outputs, at) - tokens(inputs, at));
  return (transition.parts ?? []).reduce(
    (sums, { alternatives }) => sums.flatMap((sum) => alternatives.map((alternative) => plus(sum, alternative))),
    [
      plus(
        net.places.map(() => 0n),
        transition,
      ),
    ],
  );
}

test('the conserved sums hold in every reachable marking, and none is missing', () => {
  const property = fc.property(fc.oneof(randomNet, randomComposedNet), (net) => {
    const sums = conservedSums(net);
    const markings = explore(net, { limit: 200 })?.map(({ marking }) => marking) ?? [];
    expect(markings.filter((marking) => !sums.every((sum) => evaluate(sum, marking, net)))).toEqual([]);
    const weights = sums.map(({ terms }) =>
      net.places.map((_, place) => BigInt(terms.find((term) => term.place === place)?.weight ?? 0)),
    );
    const changes = net.transitions.flatMap((transition) => changesOf(net, transition));
    expect(rank(weights)).toBe(net.places.length - rank(changes));
  });
  fc.assert(property, seeded(200));
});
