import { describe, expect, onTestFinished, test } from 'vitest';
import { BUFFER, codes, guarded, ownServer, sharedServer } from './fixtures.js';
import { DIST, LspClient } from './lsp-client.mjs';

const open = sharedServer();

test('requests are served only between initialize and shutdown', async () => {
  const client = new LspClient([`${DIST}server.cjs`, '--stdio'], {});
  onTestFinished(() => void client.process.kill());
  const textDocument = { uri: 'file:///early.pn', languageId: 'pn', version: 1, text: 'place' };
  const methods = ['textDocument/documentSymbol', 'pnguard/elements', 'no/such/method', 'shutdown'];
  const initialize = () => client.request('initialize', { processId: null, rootUri: null, capabilities: {} });
  const refuses = async (code) => {
    for (const method of methods)
      await expect(client.request(method, { textDocument })).rejects.toMatchObject({ code });
  };

  await client.notify('textDocument/didOpen', { textDocument });
  await refuses(-32002);
  await initialize();
  await expect(initialize()).rejects.toMatchObject({ code: -32600 });
  await client.notify('initialized', {});
  await client.request('shutdown');
  await client.notify('textDocument/didOpen', { textDocument });
  await refuses(-32600);
  await client.notify('exit');
  expect(await client.exited).toEqual([0, null]);
  expect(client.received).toEqual([]);
});

test.each(['file:///C:/Nets/cell.pn', 'file:///nets/[old] (2)/cell%2b.pn', 'file:///nets/zelle-ä.pn'])(
  'every message spells %s as the editor does',
  async (uri) => {
    const document = await open(BUFFER, uri);
    expect(await document.settled()).toMatchObject({ state: 'ok' });
    const seen = document.client.received.length;
    const position = document.rangeOf('P1 ->').start;
    const answers = [
      await document.actions('t1'),
      await document.request('definition', { position }),
      await document.request('references', { position, context: { includeDeclaration: true } }),
      await document.request('rename', { position, newName: 'idle' }),
      await document.command('pnguard.fixAll'),
    ];
    await document.settled();
    const said = JSON.stringify([answers, document.client.received.slice(seen)]);
    const spellings = said.match(/file:[^"]*(cell|zelle)[^"]*/g);
    expect(new Set(spellings)).toEqual(new Set([uri]));
    expect(document.text).toBe(guarded('P4 < 2'));
  },
);

describe('an editor that declares nothing', () => {
  const openBare = sharedServer({ capabilities: {} });

  test('gets plain text, in which a name stands as it is', async () => {
    const document = await openBare(BUFFER.replaceAll('P4', '`P*4\\`'));
    await document.settled();
    const [{ tooltip }] = await document.hints();
    expect(tooltip.kind).toBe('plaintext');
    expect(tooltip.value).toMatch(/^guard `P\*4\\` < 2\n[^]*^`P\*4\\` < 2 respects the spec place 'P3'\. Without it/m);
  });

  test('gets locations, a flat outline and a plain hover', async () => {
    const document = await openBare('for i in 1..2 { place A[i] }\nforbid A[1]');
    const position = document.rangeOf('A[1]').start;
    const { uri } = document;
    expect(await document.request('definition', { position })).toEqual([{ uri, range: document.rangeOf('A') }]);
    expect((await document.request('documentSymbol'))[1]).toEqual({
      name: 'A[i]',
      kind: 13,
      location: { uri, range: document.rangeOf('A[i]') },
      containerName: 'for i in 1..2',
    });
    expect((await document.request('hover', { position })).contents).toMatchObject({
      kind: 'plaintext',
      value: expect.stringMatching(/^place A\[i\]/),
    });
  });

  test('is offered no edit, and is handed that of Fix All', async () => {
    const document = await openBare(BUFFER);
    await document.settled();
    expect(await document.actions('t1')).toEqual([]);
    const { edited, edit } = await document.command('pnguard.fixAll');
    expect(edited).toBe(false);
    expect(document.client.received.filter(({ method }) => method === 'workspace/applyEdit')).toEqual([]);
    await document.edit(edit.changes[document.uri]);
    expect(document.text).toBe(guarded('P4 < 2'));
  });
});

test('an editor without code action literals gets its fixes as commands, which go stale', async () => {
  const client = await ownServer({ capabilities: { workspace: { applyEdit: true } } });
  const document = await client.open(BUFFER);
  await document.settled();
  const [fix] = await document.actions('t1');
  expect(Object.keys(fix)).toEqual(['title', 'command', 'arguments']);
  expect(client.capabilities.executeCommandProvider.commands).toContain(fix.command);
  await client.request('workspace/executeCommand', fix);
  await expect(client.request('workspace/executeCommand', fix)).rejects.toThrow('has changed');
  expect(document.text).toBe(guarded('P4 < 2'));
});

test.each([
  ['a comment', `// New.\n${BUFFER}`],
  ['the net', BUFFER.replace('CAP = 2', 'CAP = 3')],
])('a hint loses its edits after a change of %s', async (_, edited) => {
  const document = await open(BUFFER);
  await document.settled();
  const [hint] = await document.hints();
  expect(await document.client.request('inlayHint/resolve', hint)).toEqual(hint);
  await document.setText(edited);
  expect((await document.client.request('inlayHint/resolve', hint)).textEdits).toEqual([]);
});

test('a save that changes nothing sends no diagnostics, which would shut an open menu', async () => {
  const document = await open(BUFFER);
  await document.settled();
  const sent = document.notifications('textDocument/publishDiagnostics').length;
  await document.save();
  await document.settled();
  expect(document.notifications('textDocument/publishDiagnostics')).toHaveLength(sent);
});

test('a document without a tab has no problems, until it gets one again', async () => {
  const document = await open(BUFFER);
  await document.settled();
  for (const shown of [false, true]) {
    await document.client.notify('pnguard/shown', { uri: document.uri, shown });
    await document.settled();
    expect(codes(document)).toEqual(shown ? ['guard-missing'] : []);
  }
});
