/** The table of layers in docs/architecture.md, and the rule that holds each file to its row. */
import { isBuiltin } from 'node:module';
import { onEachImport, projectPath, resolveImport } from './imports.mjs';

/** What a package or a module of Node lets its user know. */
const SUBJECTS = {
  Langium: (name) => /^(langium|chevrotain)(\/|$)/.test(name),
  LSP: (name) => /^(vscode-(language|jsonrpc)|langium\/lsp)/.test(name),
  'VS Code': (name) => /^vscode($|-languageclient)/.test(name),
  'the terminal': (name) => /^(commander|(node:)?(tty|readline|console|process))(\/|$)/.test(name),
  Node: isBuiltin,
};

const CORE = ['language/', 'server/engine/', 'server/families/', 'server/diagnostics/'];
const SERVICES = [
  ...CORE,
  'drawing/',
  'server/formats/',
  'server/view/',
  'server/report/',
  'server/api/',
  'package.json',
];
const EDGES = ['LSP', 'VS Code', 'the terminal'];
const OUTSIDE_WORLD = Object.keys(SUBJECTS);

/**
 * A file belongs to the first folder that holds it. It may import from that folder and from those in `knows`, but not
 * from those in `hidden`, nor a package about one of the subjects that it `ignores`.
 */
export const LAYERS = {
  'language/model/': { knows: [], ignores: OUTSIDE_WORLD },
  'language/': { knows: [], ignores: ['VS Code', 'the terminal'] },
  'server/engine/': { knows: ['language/model/'], ignores: OUTSIDE_WORLD },
  'server/families/': { knows: ['language/', 'server/engine/'], ignores: EDGES },
  'server/diagnostics/': { knows: CORE, ignores: EDGES },
  'server/formats/': { knows: [...CORE, 'drawing/'], ignores: EDGES },
  'server/view/': {
    knows: [...CORE, 'drawing/'],
    hidden: ['server/engine/explicit/', 'server/engine/symbolic/'],
    ignores: EDGES,
  },
  'server/report/': { knows: [...CORE, 'drawing/', 'server/view/', 'package.json'], ignores: EDGES },
  'server/api/': { knows: SERVICES, ignores: EDGES },
  'server/lsp/': { knows: SERVICES, ignores: ['VS Code'] },
  'server/cli/': { knows: SERVICES, ignores: ['LSP', 'VS Code'] },
  'drawing/': { knows: [], ignores: OUTSIDE_WORLD },
  'client/webview/': { knows: ['client/', 'drawing/', 'server/lsp/protocol.ts'], ignores: OUTSIDE_WORLD },
  'client/': { knows: ['drawing/', 'server/lsp/protocol.ts'], ignores: ['Langium'] },
};

/** What `name`, imported by `file`, would let the folder know that it must not. */
function forbiddenKnowledge(folder, file, name) {
  const { knows, hidden = [], ignores } = LAYERS[folder];
  const target = resolveImport(file, name);
  if (target === undefined) return ignores.find((subject) => SUBJECTS[subject](name));
  const path = projectPath(target);
  const isIn = (folders) => folders.some((prefix) => path.startsWith(prefix));
  return isIn([folder, ...knows]) && !isIn(hidden) ? undefined : path;
}

export const layers = {
  meta: {
    type: 'problem',
    messages: {
      forbidden: '{{folder}} must not know {{what}}; see docs/architecture.md.',
      computed: 'Name what is imported in a plain string, so that its layer can be checked.',
      homeless: 'This file is in no layer. Give its folder a row in lint/layers.mjs and in docs/architecture.md.',
    },
  },
  create(context) {
    const folder = Object.keys(LAYERS).find((prefix) => projectPath(context.filename).startsWith(prefix));
    if (!folder) return { Program: () => context.report({ loc: { line: 1, column: 0 }, messageId: 'homeless' }) };
    return onEachImport((node, name) => {
      if (name === undefined) return context.report({ node, messageId: 'computed' });
      const what = forbiddenKnowledge(folder, context.filename, name);
      if (what) context.report({ node, messageId: 'forbidden', data: { folder, what } });
    });
  },
};
