import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readSettings } from '../../../server/lsp/settings.js';
import { BUFFER, codes, guarded, labels, model, ownServer } from './fixtures.js';
import { DIST } from './lsp-client.mjs';

const isOk = ({ state }) => state === 'ok';

describe('trigger', () => {
  test('onSave runs on opening and saving, not on typing', async () => {
    const document = await (await ownServer()).open(BUFFER);
    expect(await document.settled()).toMatchObject({ state: 'ok' });
    await document.replace('CAP = 2', 'CAP = 3');
    expect(await document.settled()).toMatchObject({ state: 'stale', summary: 'net changed' });
    await document.save();
    await document.settled();
    expect(await labels(document)).toEqual(['guard P4 < 3']);
  });

  test.each([
    ['onType', 'typed.pn'],
    ['onSave', 'untitled:Untitled-1'],
  ])('%s runs %s without a save', async (trigger, name) => {
    const document = await (await ownServer({ settings: { trigger } })).open(BUFFER, name);
    await document.settled();
    await document.replace('CAP = 2', 'CAP = 3');
    await document.status(isOk);
    expect(await labels(document)).toEqual(['guard P4 < 3']);
  });

  test('manual waits for the command, which a source action offers', async () => {
    const client = await ownServer({ settings: { trigger: 'manual' } });
    const document = await client.open(BUFFER);
    await document.save();
    expect(await document.settled()).toMatchObject({ state: 'stale', summary: 'not synthesised' });
    const [{ command }] = await document.actions('t1');
    await client.request('workspace/executeCommand', command);
    expect(await document.settled()).toMatchObject({ state: 'ok' });
  });
});

test('a change of settings takes effect at once', async () => {
  const client = await ownServer();
  const document = await client.open(model('transfer-line-1'));
  await document.settled();
  const best = await labels(document);
  const change = async (settings) => {
    const seen = client.received.length;
    await client.configure(settings);
    await client.until(() =>
      client.received.slice(seen).some(({ method }) => method === 'workspace/inlayHint/refresh'),
    );
    return document.settled();
  };

  await change({ method: 'paper' });
  expect(await labels(document)).not.toEqual(best);
  await change({ hints: false });
  expect(await labels(document)).toEqual([]);
  expect(codes(document)).toContain('guard-missing');
  expect(await change({ limits: { markings: 5 } })).toMatchObject({ summary: 'stopped: limit on markings' });
  expect(codes(document)).toEqual(['limit']);
  expect(await change({ engine: 'symbolic', effort: 2 })).toMatchObject({ summary: '28 markings, 2 guards' });
});

describe('other editors, through `pnguard lsp --stdio`', () => {
  const args = [`${DIST}cli.cjs`, 'lsp', '--stdio'];

  test('one that supports nothing optional gets diagnostics and hints, and is asked nothing', async () => {
    const client = await ownServer({ args, capabilities: {} });
    const document = await client.open(BUFFER);
    await document.settled();
    expect(codes(document)).toEqual(['guard-missing']);
    await document.edit((await document.hints())[0].textEdits);
    expect(document.text).toBe(guarded('P4 < 2'));
    expect(client.received.filter(({ method }) => /^(workspace|client)\//.test(method))).toEqual([]);
  });

  test('one without configuration requests gives settings at start-up, or sends them', async () => {
    const initializationOptions = { settings: { trigger: 'manual' } };
    const client = await ownServer({ args, capabilities: {}, initializationOptions });
    const document = await client.open(BUFFER);
    expect(await document.settled()).toMatchObject({ state: 'stale' });
    await client.configure({ trigger: 'onSave' });
    await document.status(isOk);
  });

  test('one that has no settings to give, and no dynamic registration, gets the defaults', async () => {
    const client = await ownServer({ args, capabilities: { workspace: { configuration: true } }, settings: null });
    expect(await (await client.open(BUFFER)).settled()).toMatchObject({ state: 'ok' });
    expect(client.received.filter(({ method }) => method === 'client/registerCapability')).toEqual([]);
  });
});

test.each([[null], ['text'], [{ trigger: 'never', method: 3, effort: -1, limits: { memoryMb: '9', seconds: 0 } }]])(
  'senseless settings give the defaults: %j',
  (given) => expect(readSettings(given)).toEqual(readSettings()),
);

test("the defaults that the extension declares are the server's", () => {
  const { contributes } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
  const declared = { limits: {} };
  for (const [key, property] of Object.entries(contributes.configuration.properties)) {
    const path = key.split('.').slice(1);
    (path.length > 1 ? declared.limits : declared)[path.at(-1)] = property.default;
  }
  expect(readSettings(declared)).toEqual(readSettings());
});
