import { afterAll, beforeAll } from 'vitest';
import { LspClient } from '../lsp-client.mjs';

/** Starts a server for one test file. The result opens a text in which `|` marks the cursor. */
export function useServer(settings = {}) {
  let client;
  beforeAll(async () => (client = await LspClient.start({ settings })) && undefined);
  afterAll(() => client.stop());
  return async (marked, name?) => {
    const document = await client.open(marked.replace('|', ''), name);
    const position = document.rangeOf(marked.split('|')[0]).end;
    return { client, document, ask: (feature, params = {}) => document.request(feature, { position, ...params }) };
  };
}
