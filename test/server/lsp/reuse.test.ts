import { expect, test } from 'vitest';
import { BUFFER, labels, model, sharedServer, T1 } from './fixtures.js';

const open = sharedServer();
const TWO_LINES = `${BUFFER}
place Q1 = 1, Q2, stock
controllable   u1: Q1 -> Q2
uncontrollable u2: Q2 -> Q1 + stock
uncontrollable u3: stock ->
forbid stock > 2
`;

async function saveAndCount(document, text) {
  const before = (await document.settled()).work;
  await document.setText(text);
  await document.save();
  const { state, work } = await document.settled();
  expect(state).toBe('ok');
  return Object.fromEntries(Object.keys(work).map((key) => [key, work[key] - before[key]]));
}

test.each([
  ['a comment', `// note\n${TWO_LINES}`],
  ['layout', TWO_LINES.replaceAll(' -> ', '\n->\n')],
  ['a rename', TWO_LINES.replaceAll('stock', 'pile').replace('t1', 'start')],
  ['a written guard', TWO_LINES.replace(T1, `${T1} guard P4 < 1`)],
])('%s costs no work', async (_, text) => {
  const work = await saveAndCount(await open(TWO_LINES), text);
  expect(work).toEqual({ explorations: 0, markingsExpanded: 0, fixpoints: 0, minimisations: 0 });
});

test.each([
  ['a goal that holds anyway', `${TWO_LINES}goal initial\n`, { markingsExpanded: 0, minimisations: 0 }],
  ['a stricter forbid', TWO_LINES.replace('stock > 2', 'stock > 1'), { markingsExpanded: 0 }],
  [
    'controllability',
    TWO_LINES.replace('uncontrollable t4', 'controllable t4'),
    { markingsExpanded: 0, minimisations: 0 },
  ],
  ['a lifted forbid', TWO_LINES.replace('stock > 2', 'stock > 3'), {}],
])('%s reuses the graph, and gives what a fresh run gives', async (_, text, expected) => {
  const document = await open(TWO_LINES);
  expect(await saveAndCount(document, text)).toMatchObject({ explorations: 0, ...expected });
  const fresh = await open(text);
  await fresh.settled();
  // A hint's data names its document.
  const shown = async (of) => (await of.hints()).map((hint) => ({ ...hint, data: undefined }));
  expect(await shown(document)).toEqual(await shown(fresh));
});

test('a changed arc explores again', async () => {
  const work = await saveAndCount(await open(BUFFER), BUFFER.replace('P6 -> P5', 'P6 + P1 -> P5 + P1'));
  expect(work.explorations).toBeGreaterThan(0);
});

test('a closed file leaves no cache behind', async () => {
  const first = await open(BUFFER, 'reopened.pn');
  const { work } = await first.settled();
  await saveAndCount(first, model('fms-small'));
  await first.close();
  const second = await open(BUFFER, 'reopened.pn');
  expect((await second.settled()).work).toEqual(work);
});

test('of many open files the oldest loses its caches, but not its result', async () => {
  const oldest = await open(BUFFER);
  const { work } = await oldest.settled();
  for (let count = 0; count < 8; count++) await (await open(BUFFER)).settled();
  expect(await labels(oldest)).toEqual(['guard P4 < 2']);
  await oldest.setText(`${BUFFER}goal initial\n`);
  await oldest.save();
  // A worker that had been kept would have counted the fixpoints of both runs.
  expect((await oldest.settled()).work).toEqual(work);
});
