import { rm, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { thirdPartyNotices } from './third-party-notices.mjs';

const shared = { bundle: true, minifySyntax: true, minifyWhitespace: true, metafile: true, logLevel: 'warning' };

/** The layout library is a bundle of its own, so that only the command that draws pays for loading it. */
const layoutApart = {
  name: 'layout-apart',
  setup: (bundler) => bundler.onResolve({ filter: /^elkjs\// }, () => ({ path: './elk.cjs', external: true })),
};

await rm('dist', { recursive: true, force: true });
const results = await Promise.all([
  build({
    ...shared,
    entryPoints: {
      cli: 'server/cli/main.ts',
      elk: './node_modules/elkjs/lib/elk.bundled.js',
      server: 'server/lsp/main.ts',
      worker: 'server/lsp/worker.ts',
      'format-worker': 'server/lsp/format-worker.ts',
      extension: 'client/extension.ts',
    },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    external: ['vscode', 'web-worker'],
    inject: ['scripts/node20-polyfills.mjs'],
    plugins: [layoutApart],
  }),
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
