import { expect, it } from 'vitest';
import { elementsAt } from '../../../client/view/elements-at.js';

const range = (from, to, uri = 'net.pn') => ({
  uri,
  range: { start: { line: 1, character: from }, end: { line: 1, character: to } },
});
const ELEMENTS = [
  { kind: 'transition', name: 't[1]', ranges: [range(0, 30)] },
  { kind: 'transition', name: 't[2]', ranges: [range(0, 30)] },
  { kind: 'place', name: 'idle', ranges: [range(20, 24), range(40, 44)] },
  { kind: 'place', name: 'imported', ranges: [range(0, 50, 'devices.pn')] },
];

it.each([
  ['a place inside a transition', 22, ['idle']],
  ['the end of a name', 44, ['idle']],
  ['every instance of a family', 5, ['t[1]', 't[2]']],
  ['nothing between statements', 35, []],
])('the cursor finds %s', (_, character, names) => {
  expect(elementsAt(ELEMENTS, 'net.pn', { line: 1, character }).map(({ name }) => name)).toEqual(names);
});
