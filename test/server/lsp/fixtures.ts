import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { DIST, LspClient } from './lsp-client.mjs';

export const model = (name) => readFileSync(new URL(`../../models/${name}.pn`, import.meta.url), 'utf8');

export const BUFFER = model('buffer');
export const T1 = 't1: P1 -> P2';
export const guarded = (guard) => BUFFER.replace(T1, `${T1} guard ${guard}`);

/** The buffer, under a name that tells scripted-worker.cjs how to misbehave. */
export const scripted = (script) => BUFFER.replace('net TwoMachines', `net ${script}`);

export const codes = (document) => document.diagnostics.map(({ code }) => code);
export const labels = async (document) => (await document.hints()).map(({ label }) => label);
export const lastMessage = ({ client }) =>
  client.received.findLast(({ method }) => method === 'window/showMessageRequest')?.params.message;
export const titles = (actions) => actions.map(({ title }) => title);

/** One server for the tests of a file. Gives a function that opens a document in it until the test ends. */
export function sharedServer(options = {}) {
  let client;
  beforeAll(async () => void (client = await LspClient.start(options)));
  afterAll(() => client.stop());
  return async (text, name?) => {
    const document = await client.open(text, name);
    onTestFinished(() => document.close());
    return document;
  };
}

/** A server for this test alone. */
export async function ownServer(options = {}) {
  const client = await LspClient.start(options);
  onTestFinished(() => client.stop());
  return client;
}

/** The options that start the real server with scripted-worker.cjs around the real worker. */
export function withScriptedWorker() {
  const folder = mkdtempSync(join(tmpdir(), 'pnguard-server-'));
  beforeAll(() => {
    copyFileSync(join(DIST, 'server.cjs'), join(folder, 'server.cjs'));
    copyFileSync(join(DIST, 'worker.cjs'), join(folder, 'real-worker.cjs'));
    copyFileSync(new URL('scripted-worker.cjs', import.meta.url), join(folder, 'worker.cjs'));
  });
  afterAll(() => rmSync(folder, { recursive: true }));
  return { args: [join(folder, 'server.cjs'), '--stdio'] };
}
