import { posix } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { LAYERS } from '../../lint/layers.mjs';
import { read } from '../docs/markdown.js';

const eslint = new ESLint();

async function rulesBroken(filePath, text) {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  return messages.map(({ ruleId, message }) => ruleId ?? message);
}

/** For each layer: what it must not import, and one thing that it may. A name with an extension is a project file. */
const CASES = {
  'language/model/': ['langium node:fs language/printing/print.js server/engine/meter.js', 'language/model/net.js'],
  'language/': ['vscode commander server/engine/meter.js drawing/svg.js client/extension.js', 'langium'],
  'server/engine/': [
    'langium vscode-languageserver fs language/parse.js server/diagnostics/wording.js server/api/index.js',
    'language/model/net.js',
  ],
  'server/families/': ['vscode-languageserver server/diagnostics/wording.js server/cli/main.js', 'language/parse.js'],
  'server/diagnostics/': [
    'vscode-languageserver langium/lsp node:tty server/lsp/protocol.js server/cli/report.js',
    'server/engine/results.js',
  ],
  'server/formats/': ['vscode-jsonrpc commander server/lsp/protocol.js server/cli/report.js', 'saxes'],
  'server/view/': [
    'server/engine/explicit/marking-store.js server/engine/symbolic/forest.js server/lsp/protocol.js',
    'server/engine/results.js',
  ],
  'server/report/': [
    'vscode-languageserver commander server/cli/report.js server/api/index.js',
    'server/view/pictures.js',
  ],
  'server/api/': ['commander server/cli/report.js server/lsp/protocol.js', 'server/formats/read.js'],
  'server/lsp/': [
    'vscode vscode-languageclient/node server/cli/report.js client/extension.js',
    'vscode-languageserver',
  ],
  'server/cli/': ['vscode-languageserver/node server/lsp/protocol.js test/support/models.js', 'commander'],
  'drawing/': ['node:path path language/model/net.js server/view/answer.js client/extension.js', 'elkjs'],
  'client/webview/': ['vscode node:fs server/view/answer.js', 'drawing/svg.js'],
  'client/': ['langium server/lsp/main.js server/engine/results.js language/parse.js', 'server/lsp/protocol.js'],
};

test.each(Object.keys(LAYERS))('%s is held to what it may know', async (folder) => {
  const importing = (name) =>
    rulesBroken(`${folder}probe.ts`, `import '${name.endsWith('.js') ? `./${posix.relative(folder, name)}` : name}';`);
  const [forbidden, allowed] = CASES[folder];
  for (const name of forbidden.split(' ')) expect(await importing(name), name).toEqual(['architecture/layers']);
  expect(await importing(allowed)).toEqual([]);
});

test('every row of the table of layers is enforced', () => {
  const rows = read('docs/architecture.md').match(/(?<=^\| `)(language|server|drawing|client)\/[^`]*/gm);
  expect(Object.keys(LAYERS)).toEqual(expect.arrayContaining(rows));
});

test.each([
  "import type { A } from '../lsp/protocol.js'; export type B = A;",
  "export * from '../lsp/protocol.js';",
  "export { A } from '../lsp/protocol.js';",
  "export type A = import('../lsp/protocol.js').A;",
  "await import('../lsp/protocol.js');",
  "await import('../lsp/' + 'protocol.js');",
])('%s is an import too', async (text) => {
  expect(await rulesBroken('server/formats/probe.ts', text)).toEqual(['architecture/layers']);
});

test('a new folder needs a layer', async () => {
  expect(await rulesBroken('server/new/probe.ts', '')).toEqual(['architecture/layers']);
});

test('the terminal is not reached through globals either', async () => {
  const text = "console.log(''); process.stdout.write('');";
  expect(await rulesBroken('server/diagnostics/probe.ts', text)).toEqual(['no-console', 'no-restricted-properties']);
  expect(await rulesBroken('server/cli/probe.ts', text)).toEqual([]);
});

test.each([
  ['of types', 'server/formats/file-format.ts', "export type { ExportedNet } from './export.js';"],
  ['through several files', 'server/formats/read/limits.ts', "import '../convert.js';"],
  ['through a dynamic import', 'server/formats/read/overlay.ts', "import '../read.js';"],
])('a cycle %s is forbidden', async (_, filePath, text) => {
  expect(await rulesBroken(filePath, text)).toEqual(['architecture/cycles']);
});
