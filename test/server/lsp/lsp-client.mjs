/** An editor in miniature: talks to the built server over a real stdio connection. */
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

export const DIST = fileURLToPath(new URL('../../../dist/', import.meta.url));

const CAPABILITIES = {
  workspace: {
    applyEdit: true,
    configuration: true,
    didChangeConfiguration: { dynamicRegistration: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    semanticTokens: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
    workspaceEdit: { documentChanges: true },
  },
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'source'] } } },
    definition: { linkSupport: true },
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ['markdown'] },
    publishDiagnostics: { relatedInformation: true },
  },
};

export class LspClient {
  /** Every notification and request of the server, in order, as `{method, params}`. */
  received = [];
  #events = new EventEmitter().setMaxListeners(0);
  #documents = new Map();

  /** `settings` is the section `pnguard`; `args` are Node's, to start the server another way. */
  static async start({
    settings = {},
    capabilities = CAPABILITIES,
    initializationOptions,
    rootUri = null,
    args = [`${DIST}server.cjs`, '--stdio'],
  } = {}) {
    const client = new LspClient(args, settings);
    const params = { processId: process.pid, rootUri, capabilities, initializationOptions };
    client.capabilities = (await client.request('initialize', params)).capabilities;
    await client.notify('initialized', {});
    return client;
  }

  constructor(args, settings) {
    this.settings = settings;
    this.process = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'] });
    this.exited = once(this.process, 'exit');
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.connection.onClose(() => this.connection.dispose());
    this.connection.onNotification((method, params) => this.#record(method, params));
    this.connection.onRequest(async (method, params) => {
      this.#record(method, params);
      if (method === 'workspace/configuration') return params.items.map(() => this.settings);
      if (method !== 'workspace/applyEdit') return null;
      await this.apply(params.edit);
      return { applied: true };
    });
    this.connection.listen();
  }

  #record(method, params) {
    this.received.push({ method, params });
    this.#events.emit('message');
  }

  request(method, params) {
    return this.connection.sendRequest(method, params);
  }

  notify(method, params) {
    return this.connection.sendNotification(method, params);
  }

  /** Gives what `probe` gives once that is truthy. It is tried again after each message of the server. */
  async until(probe) {
    const died = this.exited.then(() => Promise.reject(new Error('The server has exited.')));
    died.catch(() => {});
    for (;;) {
      const value = probe();
      if (value) return value;
      await Promise.race([once(this.#events, 'message'), died]);
    }
  }

  configure(settings) {
    this.settings = settings;
    return this.notify('workspace/didChangeConfiguration', { settings: { pnguard: settings } });
  }

  /** Opens a document, which need not exist on disk. */
  async open(text, name = `net-${this.#documents.size}.pn`) {
    const document = new OpenDocument(this, name.includes(':') ? name : `file:///nets/${name}`, text);
    const { uri } = document;
    this.#documents.set(uri, document);
    await this.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'pn', version: 1, text } });
    return document;
  }

  /** Applies a workspace edit; throws if it is for another version. */
  async apply({ changes = {}, documentChanges = [] }) {
    for (const [uri, edits] of Object.entries(changes)) await this.#documents.get(uri).edit(edits);
    for (const { textDocument, edits } of documentChanges) {
      const document = this.#documents.get(textDocument.uri);
      if ((textDocument.version ?? document.version) !== document.version) throw new Error('The edit is out of date.');
      await document.edit(edits);
    }
  }

  async stop() {
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    await this.exited;
  }
}

class OpenDocument {
  version = 1;

  constructor(client, uri, text) {
    this.client = client;
    this.uri = uri;
    this.text = text;
    this.openedAt = client.received.length;
  }

  get #lines() {
    return TextDocument.create(this.uri, 'pn', this.version, this.text);
  }

  /** The range of the first `part`, or of the whole text. */
  rangeOf(part = this.text) {
    const start = this.text.indexOf(part);
    if (start < 0) throw new Error(`The document has no "${part}".`);
    return { start: this.#lines.positionAt(start), end: this.#lines.positionAt(start + part.length) };
  }

  textAt(range) {
    return this.#lines.getText(range);
  }

  setText(text) {
    this.text = text;
    const textDocument = { uri: this.uri, version: ++this.version };
    return this.client.notify('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
  }

  edit(edits) {
    return this.setText(TextDocument.applyEdits(this.#lines, edits));
  }

  replace(part, newText) {
    return this.edit([{ range: this.rangeOf(part), newText }]);
  }

  save() {
    return this.client.notify('textDocument/didSave', { textDocument: { uri: this.uri } });
  }

  close() {
    return this.client.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
  }

  /** Sends `textDocument/<name>` for this document. */
  request(name, params = {}) {
    return this.client.request(`textDocument/${name}`, { textDocument: { uri: this.uri }, ...params });
  }

  command(command) {
    return this.client.request('workspace/executeCommand', { command, arguments: [this.uri] });
  }

  hints() {
    return this.request('inlayHint', { range: this.rangeOf() });
  }

  actions(part, only) {
    return this.request('codeAction', { range: this.rangeOf(part), context: { diagnostics: [], only } });
  }

  /** The parameters of each such notification about this document. */
  notifications(method) {
    return this.client.received
      .slice(this.openedAt)
      .filter((message) => message.method === method && message.params.uri === this.uri)
      .map((message) => message.params);
  }

  /** As last published. They are sent before the status that they go with. */
  get diagnostics() {
    return this.notifications('textDocument/publishDiagnostics').at(-1)?.diagnostics ?? [];
  }

  /** Waits for a status of the current version that `accept`s. */
  async status(accept = () => true) {
    // The answer to a request shows that the server has seen all that was sent before.
    await this.client.request('pnguard/elements', { uri: this.uri });
    return this.client.until(() => {
      const status = this.notifications('pnguard/status').at(-1);
      return status?.version === this.version && accept(status) && status;
    });
  }

  /** Waits until nothing runs, and gives the status. */
  settled() {
    return this.status(({ state }) => state !== 'running');
  }
}
