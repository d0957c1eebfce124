import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { cycles } from './lint/cycles.mjs';
import { layers, LAYERS } from './lint/layers.mjs';

const withoutTerminal = Object.keys(LAYERS).filter((folder) => LAYERS[folder].ignores.includes('the terminal'));
const terminalUses = ['stdin', 'stdout', 'stderr', 'argv', 'exit', 'exitCode'].map((property) => ({
  object: 'process',
  property,
  message: 'This layer must not know the terminal; see docs/architecture.md.',
}));

export default defineConfig(
  { ignores: ['dist', 'language/generated', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  { files: ['test/**'], languageOptions: { globals: { ...globals.browser, ...globals.mocha } } },
  {
    files: ['{language,drawing,server,client}/**/*.ts'],
    plugins: { architecture: { rules: { layers, cycles } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'architecture/layers': 'error',
      'architecture/cycles': 'error',
    },
  },
  {
    files: withoutTerminal.map((folder) => `${folder}**/*.ts`),
    rules: { 'no-console': 'error', 'no-restricted-properties': ['error', ...terminalUses] },
  },
  {
    files: ['server/api/{answers,options}.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex: '.', message: 'Public types stand alone.' }] }] },
  },
);
