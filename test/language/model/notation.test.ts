import { expect, test } from 'vitest';
import { initialMarking } from '../../../language/model/net.js';
import { markingNotation } from '../../../language/model/notation.js';
import { netOf } from '../../support/models.js';

test.each([
  ['place P10 = 1, P1 = 1, P5, P4 = 2', 'P1 P4^2 P10'],
  ['place idle = 1, busy, free = 3', 'idle free^3'],
  ['place b2 = 1, a1 = 1', 'b2 a1'],
  ['place P1', '(no tokens)'],
])('%s is written %s', (text, written) => {
  const net = netOf(text);
  expect(markingNotation(net, initialMarking(net))).toBe(written);
});
