import { createHash } from 'node:crypto';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { writeDeclarations } from './declarations.mjs';
import { thirdPartyNotices } from './third-party-notices.mjs';

const shared = { bundle: true, minifySyntax: true, minifyWhitespace: true, metafile: true, logLevel: 'warning' };
const forNode = {
  ...shared,
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // The launcher's script has `require` alone.
  supported: { 'dynamic-import': false },
};

/** The largest libraries are bundles of their own, so that only the commands that use them pay for loading them. */
const librariesApart = {
  name: 'libraries-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^elkjs\// }, () => ({ path: './elk.cjs', external: true }));
    bundler.onResolve({ filter: /^any-ascii$/ }, ({ kind }) =>
      kind === 'require-call' ? undefined : { path: './any-ascii.cjs', external: true },
    );
  },
};

/** Commander loads it for subcommands that are programs of their own. There are none, and it slows every start. */
const noChildProcess = {
  name: 'no-child-process',
  setup(bundler) {
    const unused = { path: 'child_process', namespace: 'unused' };
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      /[\\/]commander[\\/]/.test(importer) ? unused : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = {};' }));
  },
};

const forPrograms = {
  ...forNode,
  external: ['vscode', 'web-worker'],
  inject: ['scripts/node20-polyfills.mjs'],
  plugins: [librariesApart, noChildProcess],
};

await rm('dist', { recursive: true, force: true });
const results = await Promise.all([
  build({
    ...forPrograms,
    entryPoints: {
      'library-worker': 'server/api/threads/worker.ts',
      helper: 'server/api/threads/helper.ts',
      elk: './node_modules/elkjs/lib/elk.bundled.js',
      'any-ascii': 'scripts/any-ascii.cjs',
      server: 'server/lsp/main.ts',
      worker: 'server/lsp/worker.ts',
      'format-worker': 'server/lsp/format-worker.ts',
      extension: 'client/extension.ts',
    },
  }),
  // Its size is paid for at every start, and it never shows a stack trace.
  build({ ...forPrograms, entryPoints: { commands: 'server/cli/main.ts' }, minifyIdentifiers: true }),
  // It runs on the caller's thread, so it gets no polyfills.
  build({ ...forNode, entryPoints: { library: 'server/api/index.ts' } }),
  build({
    ...shared,
    entryPoints: { main: 'client/webview/main.ts', 'layout-worker': 'client/webview/layout-worker.ts' },
    outdir: 'dist/webview',
    minify: true,
    format: 'iife',
    target: 'es2022',
  }),
]);
// ASCII is read twice as fast, and esbuild escapes all but regular expressions.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
const commands = (await readFile('dist/commands.cjs', 'utf8')).replace(/[\x80-\uffff]/g, escaped);
await writeFile('dist/commands.cjs', commands);
const hash = createHash('sha256').update(commands).digest('hex');
await build({
  ...forNode,
  entryPoints: { cli: 'server/cli/launcher.ts' },
  define: { BUNDLE_HASH: JSON.stringify(hash.slice(0, 12)) },
});
await writeDeclarations('dist/types');
await writeFile('dist/third-party-notices.txt', thirdPartyNotices(results));
