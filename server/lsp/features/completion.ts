/** Completion reads the tokens before the cursor, not the tree: the statement being typed is rarely whole. */
import type { CompletionProvider } from 'langium/lsp';
import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import { quoteName, unquoteName } from '../../../language/names.js';
import type { Span } from '../../../language/problem.js';
import type { Scope } from '../../../language/scope.js';
import { OPERAND_ENDS, QUANTIFIERS, STATEMENT_STARTS, type Token } from '../../../language/syntax/tokens.js';
import type { Declaration } from '../../../language/syntax/tree.js';
import { DocumentView } from './document-view.js';

/** Where the cursor stands in its statement. */
interface Context {
  /** The last keyword that opened a statement or clause, or the side of a transition: `inputs` or `outputs`. */
  readonly clause: string;
  readonly previous: string;
  readonly statement: string;
  readonly openBrackets: readonly string[];
  readonly variables: readonly string[];
  readonly startsLine: boolean;
}

const STATEMENTS = [
  ...['place', 'spec place', 'controllable', 'uncontrollable', 'forbid', 'goal', 'live', 'allow deadlock'],
  ...['const', 'net', 'for', 'if'],
];
const MARKING_CLAUSES = ['when', 'guard', 'forbid', 'goal'];
const NEW_NAME_AFTER = ['net', 'const', 'place', 'controllable', 'uncontrollable', 'for'];

export const completionProvider: CompletionProvider = {
  getCompletion(document, { position }) {
    const view = DocumentView.of(document);
    const offset = document.textDocument.offsetAt(position);
    const { tokens, comments } = view.scan;
    const inComment = ({ start, end }: Span): boolean =>
      start < offset && (offset < end || (offset === end && view.text[start + 1] === '/'));
    const word = wordAt(view, offset);
    if (!word || comments.some(inComment)) return { isIncomplete: false, items: [] };

    const before = tokens.filter(({ end }) => end <= word.start);
    const startsLine = before.length === 0 || view.lineOf(before.at(-1)!.end) < position.line;
    const range = view.rangeOf(word);
    const quoted = view.text[word.start] === '`';
    const items = suggestions(contextAfter(before, startsLine), view.scope).map((item): CompletionItem => {
      const isKeyword = item.kind === CompletionItemKind.Keyword;
      return {
        ...item,
        filterText: quoted && !isKeyword ? `\`${item.label}\`` : item.label,
        sortText: `${isKeyword ? 1 : 0}${item.label}`,
        textEdit: { range, newText: isKeyword ? item.label : quoteName(item.label) },
      };
    });
    return { isIncomplete: false, items };
  },
};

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

function contextAfter(tokens: readonly Token[], startsLine: boolean): Context {
  let [statement, clause] = ['', ''];
  const blocks: string[][] = [];
  let brackets: { opener: string; variables: string[] }[] = [];
  let loopVariables: string[] = [];
  tokens.forEach(({ kind }, at) => {
    if (kind === '{') blocks.push(loopVariables);
    if (kind === '}') blocks.pop();
    if (kind === '{' || kind === '}' || STATEMENT_STARTS.has(kind)) {
      [statement, clause, brackets, loopVariables] = [kind, kind, [], []];
    } else if (kind === 'when' || kind === 'guard') {
      clause = kind;
    } else if (kind === '(' || kind === '[') {
      brackets.push({ opener: kind === '(' ? tokens[at - 1]?.kind : kind, variables: [] });
    } else if (kind === ')' || kind === ']') {
      brackets.pop();
    } else if (kind === 'in') {
      (brackets.at(-1)?.variables ?? loopVariables).push(unquoteName(tokens[at - 1].text));
    } else if (kind === ':' && clause.endsWith('controllable')) {
      clause = 'inputs';
    } else if (kind === '->') {
      clause = 'outputs';
    }
  });
  return {
    statement,
    clause,
    previous: tokens.at(-1)?.kind ?? '{',
    openBrackets: brackets.map(({ opener }) => opener),
    variables: [...blocks.flat(), ...loopVariables, ...brackets.flatMap(({ variables }) => variables)],
    startsLine,
  };
}

function suggestions(context: Context, scope: Scope): CompletionItem[] {
  const { clause, previous, openBrackets } = context;
  const outside = openBrackets.length === 0;
  if (previous === 'spec') return keywords(['place']);
  if (previous === 'allow') return keywords(['deadlock']);
  if (previous === 'else') return keywords(['if']);
  if (previous === '}') return keywords([...STATEMENTS, 'else']);
  if (previous === '{' || previous === 'deadlock') return keywords(STATEMENTS);
  if (OPERAND_ENDS.has(previous)) return keywords(followingWords(context));
  if (clause === 'live' && outside) return declared(scope.names.transition);
  if (NEW_NAME_AFTER.includes(previous) || (previous === ',' && openBrackets.at(-1) !== '[')) return [];
  if (previous === '(' && QUANTIFIERS.has(openBrackets.at(-1)!)) return [];

  const values = declared(scope.names.value);
  const numbers = [
    ...values.filter(({ kind }) => kind === CompletionItemKind.Constant),
    ...context.variables.map((label) => ({ label, kind: CompletionItemKind.TypeParameter, detail: 'variable' })),
  ];
  const places = values.filter(({ kind }) => kind !== CompletionItemKind.Constant);
  if ((clause === 'inputs' || clause === 'outputs') && outside) {
    return [
      ...places,
      ...(previous === '*' ? [] : numbers),
      ...keywords(previous === '->' ? followingWords(context) : []),
    ];
  }
  if (MARKING_CLAUSES.includes(clause) && !openBrackets.includes('[')) {
    return [...places, ...numbers, ...keywords(['not', 'true', 'false', 'initial', 'sum', 'all', 'any'])];
  }
  return numbers;
}

/** The keywords that can follow a finished operand. */
function followingWords({ statement, clause, openBrackets, startsLine }: Context): string[] {
  const outside = openBrackets.length === 0;
  const inCondition = (MARKING_CLAUSES.includes(clause) || clause === 'if') && !openBrackets.includes('[');
  return [
    ...(inCondition ? ['and', 'or'] : []),
    ...(clause === 'for' && outside ? ['in'] : []),
    ...(outside ? [] : ['mod']),
    ...(outside && clause === 'outputs' ? ['when'] : []),
    ...(outside && statement === 'controllable' && ['outputs', 'when', 'guard'].includes(clause) ? ['guard'] : []),
    ...(startsLine ? STATEMENTS : []),
  ];
}

function keywords(words: readonly string[]): CompletionItem[] {
  return words.map((label) => ({ label, kind: CompletionItemKind.Keyword }));
}

function declared(table: ReadonlyMap<string, readonly Declaration[]>): CompletionItem[] {
  return Array.from(table, ([label, [node]]) => {
    if (node.$type === 'Transition')
      return { label, kind: CompletionItemKind.Function, detail: node.$container.control };
    if (node.$type !== 'Place') return { label, kind: CompletionItemKind.Constant, detail: 'constant' };
    return { label, kind: CompletionItemKind.Variable, detail: node.$container.spec ? 'spec place' : 'place' };
  });
}
