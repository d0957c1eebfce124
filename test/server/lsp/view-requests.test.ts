import { expect, test } from 'vitest';
import { BUFFER, guarded, sharedServer } from './fixtures.js';

const open = sharedServer();
const send = (document, name, params = {}) =>
  document.client.request(`pnguard/${name}`, { uri: document.uri, ...params });
const aboutT1 = { query: { kind: 'transition', name: 't1' } };

test('the view is answered for the net as it stands, or not at all', async () => {
  const document = await open(BUFFER);
  await document.settled();
  expect(await send(document, 'view', aboutT1)).toMatchObject({ version: 1, state: 'ok', answer: { critical: '2' } });

  await document.setText(guarded('P4 < 1').replaceAll('P4', 'stored'));
  expect(await send(document, 'view', aboutT1)).toMatchObject({ answer: { guard: 'stored < 2' } });
  // The edited guard is judged in the background, and the status says so until that ends.
  await document.settled();

  await document.replace('CAP = 2', 'CAP = 3');
  expect(await send(document, 'view', aboutT1)).toEqual({ version: 3, state: 'stale', summary: 'net changed' });
});

test('an unbounded net can still be played', async () => {
  const document = await open('place a uncontrollable t: -> a');
  await document.settled();
  const query = { kind: 'game', trace: ['t'], position: 1, guards: true };
  expect(await send(document, 'view', { query })).toMatchObject({ state: 'stopped', answer: { position: 1 } });
});

test('elements come with their ranges, while the net is valid', async () => {
  const document = await open(BUFFER);
  const elements = await send(document, 'elements');
  expect(elements).toHaveLength(10);
  for (const { name, selection } of elements) expect(document.textAt(selection.range)).toBe(name);
  expect(elements.find(({ name }) => name === 'P4').ranges).toHaveLength(3);
  await document.setText('place');
  expect(await send(document, 'elements')).toBeNull();
});

test('a condition is read against the document', async () => {
  const document = await open(BUFFER);
  expect(await send(document, 'condition', { text: 'P4 == CAP' })).toMatchObject({ condition: { bound: 2 } });
  expect((await send(document, 'condition', { text: 'P9 > 0' })).error).toContain('P9');
});
