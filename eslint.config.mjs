import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const noClient = { regex: '(^|/)client/', message: 'Imports run one way: client -> server -> language.' };
const noServer = { ...noClient, regex: '(^|/)server/' };
const noEditor = { regex: '^vscode$', message: 'Only client/ knows VS Code.' };
const plainDataOnly = {
  regex: '^(langium|vscode|node:)|(^|/)(lsp|cli|formats|diagnostics|view)/|/language/(?!model/)',
  message: 'The engine sees a Net and nothing else: no Langium, LSP or I/O.',
};
const leafOnly = {
  regex: '^node:|(^|/)language/',
  message: 'drawing/ runs in the webview as well as the server, and knows only figures.',
};
const protocolOnly = {
  regex: '\\.\\./(language/|server/(?!lsp/protocol\\.js$))',
  message: 'The client talks to the server through server/lsp/protocol.ts alone.',
};

const restrict = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

export default defineConfig(
  { ignores: ['dist', 'language/generated', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  { files: ['test/**'], languageOptions: { globals: { ...globals.browser, ...globals.mocha } } },
  {
    files: ['{language,drawing,server,client}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  restrict(['language/**'], noClient, noServer, noEditor),
  restrict(['drawing/**'], noClient, noServer, noEditor, leafOnly),
  restrict(['server/**'], noClient, noEditor),
  restrict(['server/engine/**'], noClient, plainDataOnly),
  restrict(['client/**'], protocolOnly),
);
