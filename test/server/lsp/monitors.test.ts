import { expect, test } from 'vitest';
import { BUFFER, codes, guarded, lastMessage, sharedServer } from './fixtures.js';

const open = sharedServer();
const INSERT = 'pnguard.insertMonitors';

test('monitors come in one edit, after which the net needs no guard', async () => {
  const document = await open(BUFFER.replaceAll('\n', '\r\n'));
  await document.command(INSERT);
  expect(document.version).toBe(2);
  expect(lastMessage(document)).toContain('Inserted 1 monitor place');
  await document.save();
  expect(await document.settled()).toMatchObject({ summary: '10 markings, no guard needed' });
  expect(codes(document)).toEqual([]);
});

test('a stricter guard that gives way to them is named', async () => {
  const document = await open(guarded('P4 < 1'));
  await document.command(INSERT);
  expect(lastMessage(document)).toContain('forbid t1 unless');
});

test.each([
  ['needs no monitor', 'place a = 1 controllable t: a -> a'],
  ['No controller exists', BUFFER.replace('controllable   t1', 'uncontrollable t1')],
  ['nowhere', 'controllable t: nowhere ->'],
])('the file is left alone, with a message that has "%s"', async (reason, text) => {
  const document = await open(text);
  await document.command(INSERT);
  expect(lastMessage(document)).toContain(reason);
  expect(document.text).toBe(text);
});

test('monitors for an older text are not inserted', async () => {
  const document = await open(BUFFER);
  await document.settled();
  const done = document.command(INSERT);
  await document.replace('CAP = 2', 'CAP = 3');
  await done;
  expect(lastMessage(document)).toContain('changed meanwhile');
  expect(document.text).not.toContain('monitor');
});
