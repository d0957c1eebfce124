/** Completion reads the tokens before the cursor, not the tree: the statement being typed is rarely whole. */
import { unquoteName } from '../../../../language/names.js';
import type { Token } from '../../../../language/syntax/tokens.js';

export interface OpenBracket {
  /** `[`, or for a round one the kind of token before it. */
  readonly opener: string;
  /** The name before a round one. */
  readonly name: string;
  readonly variables: string[];
  commas: number;
}

/** Where the cursor stands. */
export interface Context {
  /** The keyword that opened the statement. */
  readonly statement: string;
  /** That, or the last keyword that opened a clause, or `inputs`, `outputs`, `targets`, or `value` within an expression. */
  readonly clause: string;
  readonly previous: string;
  readonly brackets: readonly OpenBracket[];
  readonly variables: readonly string[];
  /** The name of the module whose body this is. */
  readonly module?: string;
  readonly inBlock: boolean;
}

interface Block {
  readonly variables: readonly string[];
  readonly module?: string;
}

export function contextAfter(tokens: readonly Token[]): Context {
  const blocks: Block[] = [];
  let statement = '';
  let clause = '';
  let brackets: OpenBracket[] = [];
  let opening: { variables: string[]; module?: string } = { variables: [] };
  for (const [at, { kind, text, startsStatement }] of tokens.entries()) {
    const before = tokens[at - 1];
    if (kind === '{') blocks.push(opening);
    if (kind === '}') blocks.pop();
    if (kind === '{' || kind === '}' || startsStatement || before?.kind === 'spec' || before?.kind === 'else') {
      statement = kind;
      clause = kind === 'on' || kind === 'live' || kind === 'guard' ? 'targets' : kind;
      brackets = [];
      opening = { variables: [] };
    } else if (before?.kind === 'module') {
      opening.module = unquoteName(text);
    } else if (kind === '(' || kind === '[') {
      const name = unquoteName(before?.text ?? '');
      brackets.push({ opener: kind === '(' ? before?.kind : kind, name, variables: [], commas: 0 });
    } else if (kind === ')' || kind === ']') {
      brackets.pop();
    } else if (kind === 'in') {
      (brackets.at(-1) ?? opening).variables.push(unquoteName(before.text));
    } else if (brackets.length === 0) {
      clause = clauseAfter(kind, statement, clause);
    } else if (kind === ',') {
      brackets.at(-1)!.commas++;
    }
  }
  return {
    statement,
    clause,
    previous: tokens.at(-1)?.kind ?? '{',
    brackets,
    variables: [...blocks, opening, ...brackets].flatMap(({ variables }) => variables),
    module: blocks.findLast(({ module }) => module !== undefined)?.module,
    inBlock: blocks.length > 0,
  };
}

function clauseAfter(kind: string, statement: string, clause: string): string {
  const hasParts = statement === 'on' || statement.endsWith('controllable');
  if (kind === 'when' || kind === 'unless' || kind === 'guard') return kind;
  if (kind === '->') return 'outputs';
  if (kind === '|' && hasParts) return 'inputs';
  if (kind === ':' && hasParts && clause !== 'guard') return 'inputs';
  if (kind === ':' && statement === 'guard') return 'guard';
  if (kind === ',' && statement === 'forbid') return 'targets';
  if (clause === 'forbid' && kind !== 'NAME' && kind !== '.' && kind !== ':') return 'value';
  if (kind === '=' && statement === 'define') return 'value';
  return clause;
}

/** The names before the dots of `a[i].b.`, which ends the tokens, and where the first of them stands. */
export function unitPathBefore(tokens: readonly Token[]): { names: string[]; start: number } {
  const names: string[] = [];
  let start = tokens.length;
  while (tokens[start - 1]?.kind === '.') {
    let at = start - 2;
    for (let depth = 0; at >= 0 && (depth > 0 || tokens[at].kind === ']'); at--) {
      if (tokens[at].kind === ']') depth++;
      if (tokens[at].kind === '[') depth--;
    }
    names.unshift(tokens[at]?.kind === 'NAME' ? unquoteName(tokens[at].text) : '');
    start = Math.max(at, 0);
  }
  return { names, start };
}
