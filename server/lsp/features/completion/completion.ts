import { CompletionItemKind, type CompletionItem, type Position } from 'vscode-languageserver';
import type * as ast from '../../../../language/generated/ast.js';
import { quoteName } from '../../../../language/names.js';
import type { Span } from '../../../../language/problem.js';
import { programOf } from '../../../../language/program.js';
import { kindOf, type Namespace, type NameTable, type Scope } from '../../../../language/scope.js';
import { parseFile } from '../../../../language/syntax/source-file.js';
import type { Declaration } from '../../../../language/syntax/tree.js';
import type { DocumentView } from '../document-view.js';
import { contextAfter, unitPathBefore, type Context } from './context.js';
import { expectationIn, type NameKind, type ParameterAt } from './expectation.js';
import { importPathsAt } from './import-paths.js';

export const TRIGGER_CHARACTERS = ['.', '"', '/'];

const NAMESPACES: readonly Namespace[] = ['value', 'transition', 'unit', 'module'];

const ITEM_KINDS: Record<NameKind, CompletionItemKind> = {
  condition: CompletionItemKind.Property,
  constant: CompletionItemKind.Constant,
  definition: CompletionItemKind.Property,
  module: CompletionItemKind.Class,
  place: CompletionItemKind.Variable,
  transition: CompletionItemKind.Function,
  unit: CompletionItemKind.Module,
  variable: CompletionItemKind.TypeParameter,
};

export function completionsAt(view: DocumentView, position: Position, trigger?: string): CompletionItem[] {
  const offset = view.document.offsetAt(position);
  const inComment = ({ start, end }: Span): boolean =>
    start < offset && (offset < end || (offset === end && view.text[start + 1] === '/'));
  if (view.scan.comments.some(inComment)) return [];
  const paths = importPathsAt(view, offset);
  const word = wordAt(view, offset);
  if (paths || !word) return paths ?? [];

  const before = view.scan.tokens.filter(({ end }) => end <= word.start);
  const unitPath = unitPathBefore(before);
  // The character was part of a range or a division.
  if (trigger !== undefined && unitPath.names.length === 0) return [];
  const context = contextAfter(before.slice(0, unitPath.start));
  const startsLine = before.length === 0 || view.lineOf(before.at(-1)!.end) < position.line;
  const range = view.rangeOf(word);
  const quoted = view.text[word.start] === '`';
  return suggestions(scopeWhileTyping(view, word), context, unitPath.names, startsLine).map((item) => {
    const isKeyword = item.kind === CompletionItemKind.Keyword;
    return {
      ...item,
      filterText: quoted && !isKeyword ? `\`${item.label}\`` : item.label,
      sortText: `${isKeyword ? 1 : 0}${item.label}`,
      textEdit: { range, newText: isKeyword ? item.label : quoteName(item.label) },
    };
  });
}

/** The text that a completion replaces. There is nothing to complete in a number or a name of several lines. */
function wordAt({ text, scan }: DocumentView, offset: number): Span | undefined {
  const unclosed = scan.problems.find(
    ({ span }) => text[span.start] === '`' && span.start < offset && offset <= span.end,
  );
  if (unclosed && unclosed.span.end - unclosed.span.start !== 2) return { start: unclosed.span.start, end: offset };
  if (unclosed) return unclosed.span;
  const token = scan.tokens.find(({ start, end }) => start < offset && offset <= end);
  if (!token || (token.kind !== 'NAME' && !/^\w/.test(token.text))) return { start: offset, end: offset };
  if (token.kind === 'NUMBER' || /[\r\n]/.test(token.text)) return undefined;
  return { start: token.start, end: token.text[0] === '`' ? token.end : offset };
}

/** Where a name is still missing, the `unit` or `define` that starts the next line would be read as that name. */
function scopeWhileTyping({ program, text, scan }: DocumentView, { start, end }: Span): Scope {
  const next = scan.tokens.find((token) => token.start >= end);
  if (start < end || next?.kind !== 'NAME' || program.root.problems.length === 0) return program.scope;
  const mended = parseFile(`${text.slice(0, start)} _ ${text.slice(end)}`, program.root.file);
  return programOf(mended, program.resolveImport).scope;
}

function suggestions(
  scope: Scope,
  context: Context,
  unitPath: readonly string[],
  startsLine: boolean,
): CompletionItem[] {
  const moduleNamed = (name?: string): ast.Module | undefined =>
    name === undefined ? undefined : (scope.names.module.get(name)?.[0] as ast.Module | undefined);
  const parameterAt: ParameterAt = ({ name, commas }) => moduleNamed(name)?.parameters[commas]?.kind;
  const { names = [], keywords = [] } = expectationIn(context, startsLine, parameterAt);

  let tableOf = (namespace: Namespace): NameTable =>
    new Map([...scope.names[namespace], ...scope.namesIn(moduleNamed(context.module))[namespace]]);
  for (const name of unitPath) {
    const units = tableOf('unit').get(name) ?? [];
    tableOf = (namespace) => scope.membersOf(units, namespace);
  }
  const leadsToMembers = names.length > 0 && !names.includes('module');
  const declared = NAMESPACES.flatMap((namespace) => [...tableOf(namespace).values()].map(([first]) => first));
  const byKind = Map.groupBy(declared, kindOf);
  const kinds: readonly NameKind[] = leadsToMembers ? [...names, 'unit'] : names;
  const items = kinds.flatMap((kind) => byKind.get(kind) ?? []).map(itemFor);
  if (unitPath.length > 0) return items;
  const variables = names.includes('variable') ? context.variables : [];
  return [
    ...items,
    ...variables.map((label) => ({ label, kind: ITEM_KINDS.variable, detail: 'variable' })),
    ...keywords.map((label) => ({ label, kind: CompletionItemKind.Keyword })),
  ];
}

function itemFor(declaration: Declaration): CompletionItem {
  return { label: declaration.name, kind: ITEM_KINDS[kindOf(declaration)], detail: detailOf(declaration) };
}

function detailOf(declaration: Declaration): string {
  switch (declaration.$type) {
    case 'Transition':
      return declaration.$container.control;
    case 'Place':
      return declaration.$container.spec ? 'spec place' : 'place';
    case 'Unit':
      return declaration.module?.target?.$refText ?? 'unit';
    case 'Module':
      return `module(${declaration.parameters.map(({ kind, name }) => `${kind} ${name}`).join(', ')})`;
    default:
      return kindOf(declaration);
  }
}
