/** Forbids cycles of imports. The rules of the usual plugins pass over imports of types, and this one does not. */
import { readFileSync, statSync } from 'node:fs';
import typescript from 'typescript';
import { onEachImport, projectPath, resolveImport } from './imports.mjs';

/** An editor keeps ESLint running while files change, so each entry has the time of its file. */
const scanned = new Map();

function importsOf(file) {
  const modified = file.endsWith('.ts') && statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (!modified) return [];
  if (scanned.get(file)?.modified !== modified) {
    const { importedFiles } = typescript.preProcessFile(readFileSync(file, 'utf8'));
    const imports = importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []);
    scanned.set(file, { modified, imports });
  }
  return scanned.get(file).imports;
}

/** A shortest chain of imports from `start` to `goal`. The files in `cleared` have none, and more are added. */
function chainBetween(start, goal, cleared) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const next of importsOf(file)) {
      if (!chains.has(next) && !cleared.has(next)) chains.set(next, [...chain, next]);
    }
  }
  for (const file of chains.keys()) cleared.add(file);
  return undefined;
}

export const cycles = {
  meta: { type: 'problem', messages: { cycle: 'This import closes a cycle: {{chain}}.' } },
  create(context) {
    const cleared = new Set();
    return onEachImport((node, name) => {
      const target = name && resolveImport(context.filename, name);
      const chain = target && chainBetween(target, context.filename, cleared);
      if (chain) context.report({ node, messageId: 'cycle', data: { chain: chain.map(projectPath).join(' -> ') } });
    });
  },
};
