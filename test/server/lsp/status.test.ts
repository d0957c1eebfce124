import { expect, test } from 'vitest';
import { BUFFER, codes, guarded, model, sharedServer } from './fixtures.js';

const open = sharedServer();

test.each([
  ['ok', '10 markings, 1 guard', BUFFER, 'guard-missing'],
  ['ok', '10 markings, 1 guard, 1 unsafe', guarded('P4 != 1'), 'guard-unsafe'],
  ['ok', '10 markings, 1 guard, 1 too strict', guarded('P4 < 1'), 'guard-restrictive'],
  ['ok', '1 marking, no guard needed', 'place a = 1 controllable t: a -> a', undefined],
  [
    'ok',
    '1.1e15 markings, no guard needed',
    `place a[1..50] = 1, b[1..50] for i in 1..50 { controllable t[i]: a[i] -> b[i] controllable u[i]: b[i] -> a[i] }`,
    undefined,
  ],
  [
    'unsynthesizable',
    'no controller exists',
    BUFFER.replace('controllable   t1', 'uncontrollable t1'),
    'unsynthesizable',
  ],
  ['invalid', '1 error', 'place a = 1 controllable t: a -> b', 'unknown-name'],
  ['stopped', 'stopped: unbounded', 'place a uncontrollable t: -> a', 'unbounded'],
])('%s: %s', async (state, summary, text, code) => {
  const document = await open(text);
  expect(await document.settled()).toMatchObject({ state, summary });
  expect(codes(document)[0]).toBe(code);
});

test('an empty file is not an error', async () => {
  const document = await open('// A plant, soon.\n');
  await document.settled();
  expect(document.diagnostics).toEqual([]);
});

test('a diagnostic about behaviour carries its trace and related places', async () => {
  const document = await open(BUFFER.replace('controllable   t1', 'uncontrollable t1'));
  await document.settled();
  const [{ severity, message, relatedInformation }] = document.diagnostics;
  expect(severity).toBe(1);
  expect(message).toContain('t1, t2, t1, t2, t1');
  expect(relatedInformation.map(({ location }) => document.textAt(location.range))).toContain('t2');
});

test('several files keep their own results, and closing one clears its problems alone', async () => {
  const documents = await Promise.all(['buffer', 'fms-small', 'cat-mouse'].map((name) => open(model(name))));
  const statuses = await Promise.all(documents.map((document) => document.settled()));
  expect(statuses.map(({ summary }) => summary)).toEqual([
    '10 markings, 1 guard',
    '205 markings, 5 guards',
    '6 markings, 4 guards',
  ]);
  await documents[0].close();
  await documents[1].settled();
  expect(documents[0].diagnostics).toEqual([]);
  expect(codes(documents[1])).toHaveLength(5);
});

test('opening, editing and saving raise no pop-up', async () => {
  const document = await open(BUFFER);
  for (const text of ['place', 'place a uncontrollable t: -> a', 'place a forbid true', BUFFER]) {
    await document.setText(text);
    await document.save();
    await document.settled();
  }
  expect(document.client.received.filter(({ method }) => method.startsWith('window/show'))).toEqual([]);
});
