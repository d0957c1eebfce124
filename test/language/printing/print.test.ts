import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatText } from '../../../language/editing/format.js';
import { allOf, anyOf, comparePlace, holds, not } from '../../../language/model/condition.js';
import { partsOf } from '../../../language/model/net.js';
import { quoteName, tidyName } from '../../../language/names.js';
import { parseCondition, parseNet } from '../../../language/parse.js';
import { printCondition, printNet, wrapCondition } from '../../../language/printing/print.js';
import { randomComposedNet, randomCondition, randomGuardedNet, seeded } from '../../support/random-net.js';

const parsed = parseNet('place A, B, C');

test.each([
  ['A + B - C <= 1', 'A + B <= C + 1'],
  ['A - C <= -1', 'A + 1 <= C'],
  ['-A - 2*B < -3', 'A + 2*B > 3'],
  ['A - B == 0', 'A == B'],
  ['((A > 0) and (B > 0)) or (C > 0)', 'A > 0 and B > 0 or C > 0'],
  ['(A > 0 or B > 0) and not initial', '(A > 0 or B > 0) and not initial'],
])('%s is printed as %s', (text, printed) => {
  expect(printCondition(parseCondition(text, parsed).condition, parsed.net)).toBe(printed);
});

test('a printed condition means the same, wrapped or not', () => {
  const markings = Array.from({ length: 64 }, (_, code) => [code & 3, (code >> 2) & 3, code >> 4]);
  const truth = (condition) => markings.map((marking) => holds(condition, marking, parsed.net));
  const property = fc.property(randomCondition(3, 3), fc.integer({ min: 5, max: 200 }), (condition, width) => {
    const text = wrapCondition(condition, parsed.net, width).join('\n');
    expect(truth(parseCondition(text, parsed).condition)).toEqual(truth(condition));
  });
  fc.assert(property, seeded(300));
});

test('a condition of any depth and length is wrapped, and means the same when it is read back', () => {
  const wide = parseNet('place p[0..2999]');
  const isMarked = (place) => comparePlace(place, '>', 0);
  let deep = isMarked(0);
  for (let place = 1; place < 900; place++) {
    const operands = [isMarked(place), place % 7 === 0 ? not(deep) : deep];
    deep = place % 2 === 0 ? allOf(operands) : anyOf(operands);
  }
  const terms = wide.net.places.map((_, place) => ({ place, weight: 1 }));
  const sum = { kind: 'compare', terms, relation: '<', bound: 1500 };
  expect(Math.max(...wrapCondition(sum, wide.net, 80).map(({ length }) => length))).toBeLessThanOrEqual(80);
  expect(parseCondition(wrapCondition(sum, wide.net, 80).join('\n'), wide).condition).toEqual(sum);

  const { condition } = parseCondition(wrapCondition(deep, wide.net, 80).join('\n'), wide);
  // With the odd places empty and the even ones marked, no level decides; each marking lets one or two do so.
  for (let first = 0; first < 900; first++) {
    const marking = terms.map(({ place }) =>
      Number((place % 2 === 0) !== (place === first || place === (first * 31) % 900)),
    );
    expect(holds(condition, marking, wide.net)).toBe(holds(deep, marking, wide.net));
  }
});

test('a printed net reads back, and needs no formatting', () => {
  const structure = ({ places, transitions, live, allowDeadlock }) =>
    JSON.stringify([
      places,
      transitions.map((t) => [t.name, t.controllable, t.inputs, t.outputs]),
      live ?? [],
      allowDeadlock,
    ]);
  const property = fc.property(randomGuardedNet, (net) => {
    const text = printNet(net, { comments: ['two\nlines */'] });
    expect(structure(parseNet(text).net)).toBe(structure(net));
    expect(formatText(text)).toBe(text);
  });
  fc.assert(property, seeded(200));
});

test('a composed net reads back with its parts, and needs no formatting', () => {
  const property = fc.property(
    randomComposedNet,
    fc.array(fc.nat(2), { minLength: 16, maxLength: 16 }),
    (net, marking) => {
      const shape = ({ transitions }) =>
        transitions.map((transition) =>
          partsOf(transition).map(({ spec, alternatives }) => [
            spec,
            alternatives.map(({ inputs, outputs, when }) => [inputs, outputs, !when || holds(when, marking, net)]),
          ]),
        );
      const text = printNet(net);
      expect(shape(parseNet(text).net)).toEqual(shape(net));
      expect(formatText(text)).toBe(text);
    },
  );
  fc.assert(property, seeded(150));
});

test('what units declare keeps its name when it is printed', () => {
  const { net } = parseNet('module M { place p[1..2] controllable t: p[1] -> when p[2] } unit u[1] = M()');
  const names = ({ places, transitions }) => [...places, ...transitions].map(({ name }) => name);
  expect(names(parseNet(printNet(net)).net)).toEqual(['u[1].p[1]', 'u[1].p[2]', 'u[1].t']);
});

test('any name can be printed once it is tidied', () => {
  const awkward = fc.constantFrom('', ' ', '`', 'goal', '12', 'a\r\nb', '\uD800', 'x'.repeat(5000));
  const property = fc.property(fc.oneof(awkward, fc.string(), fc.string({ unit: 'binary' })), (raw) => {
    expect(parseNet(`place ${quoteName(tidyName(raw))}`).net.places[0].name).toBe(tidyName(raw));
    expect(parseNet(`place ${quoteName(raw)}`).problems).toEqual([]);
  });
  fc.assert(property, seeded(500));
});
