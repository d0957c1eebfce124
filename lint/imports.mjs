import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

export function projectPath(file) {
  return relative(ROOT, file).replaceAll(sep, '/');
}

/** The source file that an import names; undefined for a package. */
export function resolveImport(importer, name) {
  if (!name.startsWith('.') && !isAbsolute(name)) return undefined;
  return resolve(dirname(importer), name).replace(/(?<!\.\w+)$|\.js$/, '.ts');
}

/** Listeners that pass `visit` every kind of import, with the imported name unless that is computed. */
export function onEachImport(visit) {
  const visitName = (node) => node && visit(node, typeof node.value === 'string' ? node.value : undefined);
  return {
    'ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration, ImportExpression, TSImportType': ({ source }) =>
      visitName(source),
    'CallExpression[callee.name="require"]': (call) => visitName(call.arguments[0]),
  };
}
