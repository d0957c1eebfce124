import { describe, expect, test } from 'vitest';
import { BUFFER, codes, guarded, lastMessage, model, ownServer, sharedServer, T1, titles } from './fixtures.js';

const open = sharedServer({ initializationOptions: { view: true } });

const NEEDLESS = guarded('P4 < 2').replace('P6 + P3', 'P6 + P3 guard P4 > 0');
const HOPELESS = 'place a = 1, b\nuncontrollable t: a -> b\nuncontrollable u: a -> a\nforbid b > 0\n';

describe('quick fixes', () => {
  test.each([
    ['insert', BUFFER, 't1', guarded('P4 < 2')],
    ['insert, from the end of the statement', BUFFER, '-> P2', guarded('P4 < 2')],
    ['replace', guarded('P4 < 3'), 'P4 < 3', guarded('P4 < 2')],
    ['shorten', guarded('P4 < 2 and P3 > 0'), 'P3 > 0', guarded('P4 < 2')],
    ['remove', NEEDLESS, 'P4 > 0', guarded('P4 < 2')],
    ['make controllable', HOPELESS, undefined, HOPELESS.replace('uncontrollable t', 'controllable t')],
    ['declare', 'place a = 1\ncontrollable t: a -> bb\n', 'bb', 'place a = 1\nplace bb\ncontrollable t: a -> bb\n'],
    ['keep CRLF', BUFFER.replaceAll('\n', '\r\n'), 't1', guarded('P4 < 2').replaceAll('\n', '\r\n')],
    ['count in UTF-16', BUFFER.replace('t1', '/*😀*/t1'), 't1', guarded('P4 < 2').replace('t1', '/*😀*/t1')],
  ])('%s', async (_, text, at, expected) => {
    const document = await open(text);
    await document.settled();
    const [first] = await document.actions(at, ['quickfix']);
    await document.client.apply(first.edit);
    expect(document.text.replace(/ +/g, ' ')).toBe(expected.replace(/ +/g, ' '));
  });

  test('none is offered away from a problem', async () => {
    const document = await open(BUFFER);
    await document.settled();
    expect(await document.actions('t4')).toEqual([]);
  });

  test('an edit names its version, so that the editor refuses it after another', async () => {
    const document = await open(BUFFER);
    await document.settled();
    const [{ edit }] = await document.actions('t1');
    await document.replace('CAP = 2', 'CAP = 3');
    await expect(document.client.apply(edit)).rejects.toThrow('out of date');
  });

  test('fix all is among them when there are several guards to fix', async () => {
    const [one, several] = [await open(BUFFER), await open(model('fms-small'))];
    await Promise.all([one.settled(), several.settled()]);
    expect(titles(await one.actions('t1'))).not.toContain('Fix all guards in the file');
    expect(titles(await several.actions('t1'))).toContain('Fix all guards in the file');
  });
});

describe('fix all', () => {
  test('is not blocked by a guard for an instance that is gone', async () => {
    const bins = (guard) =>
      `const N = 2\nplace bin[1..N]\nfor i in 1..N {\n  controllable fill[i]: -> bin[i]\n    ${guard}\n  uncontrollable take[i]: bin[i] ->\n  forbid bin[i] > 2\n}\n`;
    const document = await open(bins('guard[3]: bin[3] < 2'));
    expect(await document.settled()).toMatchObject({ state: 'invalid' });
    expect(titles(await document.actions('guard[3]'))).toEqual(
      expect.arrayContaining(['Remove this guard', 'Fix all guards in the file']),
    );
    const [{ edit }] = await document.actions(undefined, ['source.fixAll']);
    await document.client.apply(edit);
    expect(document.text).toBe(bins('guard bin[i] < 2'));
  });

  test('as source.fixAll leaves nothing to fix', async () => {
    const document = await open(model('fms-small'));
    await document.settled();
    const actions = await document.actions('net', ['source.fixAll']);
    expect(actions.map(({ kind }) => kind)).toEqual(['source.fixAll.pnguard']);
    await document.client.apply(actions[0].edit);
    expect(await document.settled()).toMatchObject({ state: 'ok', summary: '205 markings, 5 guards' });
    expect(codes(document)).toEqual([]);
    expect(await document.actions('net', ['source.fixAll'])).toEqual([]);
  });

  test('as source.fixAll synthesises a changed net first', async () => {
    const document = await open(BUFFER);
    await document.settled();
    await document.replace('CAP = 2', 'CAP = 3');
    let actions = [];
    // On a slow machine the server stops waiting before the run ends.
    while (actions.length === 0) actions = await document.actions('net', ['source.fixAll']);
    await document.client.apply(actions[0].edit);
    expect(document.text).toContain('guard P4 < 3');
  });

  test('as source.fixAll gives nothing for a changed net when synthesis is manual', async () => {
    const client = await ownServer({ settings: { trigger: 'manual' } });
    const document = await client.open(BUFFER);
    await document.command('pnguard.synthesize');
    await document.settled();
    await document.replace('CAP = 2', 'CAP = 3');
    expect(await document.actions('net', ['source.fixAll'])).toEqual([]);
  });

  test('as a command synthesises a changed net first, and says when there is nothing to do', async () => {
    const document = await open(BUFFER);
    await document.settled();
    await document.replace('CAP = 2', 'CAP = 3');
    expect(await document.command('pnguard.fixAll')).toMatchObject({ edited: true });
    expect(document.text).toContain(`${T1} guard P4 < 3`);
    expect(await document.command('pnguard.fixAll')).toMatchObject({ edited: false, status: { state: 'ok' } });
  });
});

describe('a guard that Fix All loosens', () => {
  test('is named after the command', async () => {
    const document = await open(guarded('P4 < 1'));
    await document.command('pnguard.fixAll');
    expect(lastMessage(document)).toMatch(/^Loosened .*'t1'.*'forbid t1 unless P4 < 1'/);
  });

  test('is named after the code action, as on a save', async () => {
    const document = await open(guarded('P4 < 2').replace('P6 + P3', 'P6 + P3 guard P1 > 0'));
    await document.settled();
    const [{ command }] = await document.actions('net', ['source.fixAll']);
    await document.client.request('workspace/executeCommand', command);
    expect(lastMessage(document)).toMatch(/^Removed .*'t3'.*'forbid t3 unless P1 > 0'/);
  });
});

test.each([
  ['forbid a > 1;', 'forbid a > 1'],
  ['controllable t: a => a', 'controllable t: a -> a'],
  ['forbid a && busy', 'forbid a and busy'],
  ['forbid a || busy', 'forbid a or busy'],
  ['forbid !a', 'forbid not a'],
  ['forbid a AND busy', 'forbid a and busy'],
  ['forbid a OR busy', 'forbid a or busy'],
  ['forbid NOT a', 'forbid not a'],
  ['forbid a <> 1', 'forbid a != 1'],
  ['forbid a = 1', 'forbid a == 1'],
  ['const N := 1', 'const N = 1'],
  ['(* c *)', '/* c */'],
  ['controlable t: a -> a', 'controllable t: a -> a'],
  ['controllable t: a -> a if busy > 0', 'controllable t: a -> a when busy > 0'],
  ['uncontrollable t: a -> a guard busy > 0', 'uncontrollable t: a -> a when busy > 0'],
  ['controllable t: a -> bussy', 'controllable t: a -> busy'],
])('the slip in %j is one error, and its first fix mends it', async (typed, meant) => {
  const places = 'place a = 1, busy\n';
  const document = await open(places + typed);
  await document.settled();
  expect(document.diagnostics).toHaveLength(1);
  const [fix] = await document.actions(typed, ['quickfix']);
  await document.client.apply(fix.edit);
  expect(document.text).toBe(places + meant);
});

describe('the way to the view', () => {
  test('an action replays the trace of a diagnostic', async () => {
    const document = await open(HOPELESS);
    await document.settled();
    const replay = (await document.actions()).find(({ command }) => command);
    expect(replay.command).toMatchObject({ command: 'pnguard.replayTrace', arguments: [document.uri, ['t']] });
  });

  test('a lens opens it', async () => {
    const document = await open(BUFFER);
    const lenses = await document.request('codeLens');
    expect(lenses).toMatchObject([{ command: { command: 'pnguard.openView', arguments: [document.uri] } }]);
  });

  test('neither is offered to an editor without the view', async () => {
    const client = await ownServer();
    const document = await client.open(HOPELESS);
    await document.settled();
    expect((await document.actions()).filter(({ command }) => command)).toEqual([]);
    expect(client.capabilities.codeLensProvider).toBeUndefined();
  });
});
