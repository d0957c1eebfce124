import { rm, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { thirdPartyNotices } from './third-party-notices.mjs';

const shared = { bundle: true, minifySyntax: true, minifyWhitespace: true, metafile: true, logLevel: 'warning' };
const forNode = {
  ...shared,
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  platform: 'node',
  format: 'cjs',
  target: 'node20',
};

/** The layout library is a bundle of its own, so that only the command that draws pays for loading it. */
const layoutApart = {
  name: 'layout-apart',
  setup: (bundler) => bundler.onResolve({ filter: /^elkjs\// }, () => ({ path: './elk.cjs', external: true })),
};

await rm('dist', { recursive: true, force: true });
const results = await Promise.all([
  build({
    ...forNode,
    entryPoints: {
      cli: 'server/cli/main.ts',
      'library-worker': 'server/api/threads/worker.ts',
      elk: './node_modules/elkjs/lib/elk.bundled.js',
      server: 'server/lsp/main.ts',
      worker: 'server/lsp/worker.ts',
      'format-worker': 'server/lsp/format-worker.ts',
      extension: 'client/extension.ts',
    },
    external: ['vscode', 'web-worker'],
    inject: ['scripts/node20-polyfills.mjs'],
    plugins: [layoutApart],
  }),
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
await writeFile('dist/third-party-notices.txt', thirdPartyNotices(results));
