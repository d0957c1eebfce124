import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { build } from 'esbuild';

const present = (entries) => Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path)));
const shared = { bundle: true, minifySyntax: true, minifyWhitespace: true, logLevel: 'warning' };

await rm('dist', { recursive: true, force: true });
await Promise.all([
  build({
    ...shared,
    entryPoints: present({
      cli: 'server/cli/main.ts',
      server: 'server/lsp/main.ts',
      worker: 'server/lsp/worker.ts',
      extension: 'client/extension.ts',
    }),
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    external: ['vscode'],
    inject: ['scripts/node20-polyfills.mjs'],
  }),
  build({
    ...shared,
    entryPoints: present({ main: 'client/webview/main.ts', 'layout-worker': 'client/webview/layout-worker.ts' }),
    outdir: 'dist/webview',
    minify: true,
    format: 'iife',
    target: 'es2022',
  }),
]);
