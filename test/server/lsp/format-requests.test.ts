import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CONVERT, GENERATE, REPORT } from '../../../server/lsp/protocol.js';
import { modelText } from '../../support/models.js';
import { LspClient } from './lsp-client.mjs';

let client;
beforeAll(async () => (client = await LspClient.start({ settings: { engine: 'explicit' } })));
afterAll(() => client.stop());

const source = (name, text) => ({ uri: `file:///nets/${name}`, content: Buffer.from(text).toString('base64') });

test('a net is exported and imported again', async () => {
  const exported = await client.request(CONVERT, { ...source('a.pn', modelText('buffer')), format: 'pnml' });
  expect(exported.problems).toMatchObject([{ severity: 'warning' }]);
  const imported = await client.request(CONVERT, { ...source('a.pnml', exported.text), format: 'pn' });
  expect(imported.text).toContain('spec place P3 = 2, P4');
  expect(imported.summary).toContain('Read 6 places, 4 transitions');
});

test('an import can ask which transitions are uncontrollable, and tells namesakes apart', async () => {
  const transition = (id) => `<transition id="${id}"><name><text>end*</text></name></transition>`;
  const file = `<pnml><net id="n"><place id="p"/>${transition('a')}${transition('b')}<arc id="c" source="p" target="b"/></net></pnml>`;
  const params = { ...source('a.pnml', file), format: 'pn', asksControl: true };
  expect(await client.request(CONVERT, params)).toEqual({
    transitions: [
      { name: 'end*', arcs: '->' },
      { name: 'end*', arcs: 'p ->' },
    ],
    problems: [],
  });
  const { text } = await client.request(CONVERT, { ...params, uncontrollable: [1] });
  expect(text).toMatch(/^controllable .*\nuncontrollable .*: p ->/m);
});

test('a broken net gets its located error', async () => {
  expect(await client.request(CONVERT, { ...source('a.pn', '\nforbid x > 1'), format: 'tina' })).toEqual({
    problems: [expect.objectContaining({ severity: 'error', line: 2, column: 8 })],
  });
});

test('code is generated only for a net that verifies, and is named after its file', async () => {
  const generate = (text) => client.request(GENERATE, { ...source('my%20cell.pn', text), target: 'st' });
  expect((await generate('place a = 1 controllable t: a -> a')).text).toContain('FUNCTION_BLOCK my_cell_Controller');
  const refused = await generate(modelText('buffer'));
  expect(refused.text).toBeUndefined();
  expect(refused).toMatchObject({ summary: 'No code was generated.', lacksGuards: true });
  expect(refused.problems).toContainEqual(expect.objectContaining({ severity: 'error', line: 11 }));
});

test('generated code comes with what a scan can get wrong', async () => {
  const net = 'place a = 1, b = 1 uncontrollable shuts: a -> uncontrollable passes: b -> when a allow deadlock';
  const { text, problems } = await client.request(GENERATE, { ...source('a.pn', net), target: 'st' });
  expect(text).toContain('FUNCTION_BLOCK');
  expect(problems).toMatchObject([{ severity: 'warning', code: 'scan-order' }]);
});

test('the server answers during a long verification, which can be cancelled', async () => {
  const endless = 'place a[1..60] = 1, b[1..60] for i in 1..60 { controllable t[i]: a[i] -> b[i] } allow deadlock';
  const cancellation = new CancellationTokenSource();
  const slow = client.connection.sendRequest(GENERATE, { ...source('a.pn', endless), target: 'c' }, cancellation.token);
  expect((await client.request(CONVERT, { ...source('b.net', 'pl a'), format: 'pn' })).text).toContain('place a');
  cancellation.cancel();
  await expect(slow).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
});

test('a report is a page with the verdict and the picture', async () => {
  const { text, summary } = await client.request(REPORT, source('a.pn', modelText('buffer')));
  expect(summary).toContain('a requirement is violated');
  expect(text).toMatch(/^<!DOCTYPE html>[^]*P4 &lt; 2[^]*<svg/);
});
