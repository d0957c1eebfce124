/** Most keywords are keywords only where a name could not stand, so they stay usable as names. */
import {
  followsOperandOrStatement,
  kinds,
  OPERAND_ENDS,
  OPERAND_STARTS,
  STATEMENT_STARTS,
  type Token,
  type TokenKind,
} from './tokens.js';

const AFTER_TARGET = kinds(', : [ .');
const AFTER_NEW_NAME = kinds('= [');
const AFTER_FORBIDDEN_TRANSITION = kinds(', when unless');

/** Turns names into keywords where they are, and marks the tokens that start statements. */
export function markKeywords(tokens: readonly Token[]): void {
  let statement = '';
  let brackets = 0;
  tokens.forEach((token, at) => {
    const previous = tokens[at - 1]?.kind;
    const atParameter = statement === 'module' && brackets > 0 && (previous === '(' || previous === ',');
    const atModuleName = previous === 'module' || (statement === 'unit' && previous === '=');
    if (token.kind === 'NAME' && !atModuleName && isKeyword(tokens, at, atParameter)) {
      token.kind = token.text as TokenKind;
    }
    token.startsStatement = !atParameter && startsStatement(tokens, at);
    if (token.startsStatement) {
      statement = token.kind;
      brackets = 0;
    } else if (token.kind === '(') brackets++;
    else if (token.kind === ')') brackets--;
  });
}

function isKeyword(tokens: readonly Token[], at: number, atParameter: boolean): boolean {
  const previous = tokens[at - 1]?.kind;
  switch (tokens[at].text) {
    case 'on':
    case 'define':
    case 'unit':
    case 'module':
    case 'import':
    case 'for':
    case 'if':
      // After '->' comes an output place or, when there is none, the next statement.
      return previous === '->'
        ? hasStatementShape(tokens, at)
        : previous === 'spec' || followsOperandOrStatement(tokens, at);
    case 'else':
      return previous === '}';
    case 'in':
    case 'mod':
    case 'implies':
    case 'unless':
      return OPERAND_ENDS.has(previous);
    case 'sum':
    case 'all':
    case 'any':
      return tokens[at + 1]?.kind === '(';
    case 'deadlock':
      return previous === 'allow';
    case 'transition':
    case 'condition':
      return atParameter;
    default:
      return false;
  }
}

/** Whether the word at `at` and those after it can only be read as a statement, and not as a place and what follows. */
function hasStatementShape(tokens: readonly Token[], at: number): boolean {
  const [word, next, third] = [tokens[at]?.text, tokens[at + 1], tokens[at + 2]];
  if (word === 'if') return opensBranch(tokens, at);
  if (word === 'import') return next?.kind === 'PATH';
  if (next?.kind !== 'NAME' || !third) return false;
  switch (word) {
    case 'for':
      return third.text === 'in';
    case 'on':
      return AFTER_TARGET.has(third.kind);
    case 'define':
    case 'unit':
      return AFTER_NEW_NAME.has(third.kind);
    case 'module':
      // In `-> module if (N > 1)` and `-> if module mod (N)`, it is a name.
      return third.kind === '{' || (third.kind === '(' && next.text !== 'if' && next.text !== 'mod');
    default:
      return false;
  }
}

function opensBranch(tokens: readonly Token[], at: number): boolean {
  const beforeCondition = (word: number): boolean =>
    OPERAND_STARTS.has(tokens[word + 1]?.kind) &&
    (tokens[word + 1].text === 'if' || !hasStatementShape(tokens, word + 1));
  if (!beforeCondition(at)) return false;
  return !(tokens[at + 1].text === 'if' && beforeCondition(at + 1) && tokens[at + 2].kind !== '-');
}

/** Outside a module's parameters. */
export function startsStatement(tokens: readonly Token[], at: number): boolean {
  const { kind } = tokens[at];
  if (kind === 'guard') return kindAfterReference(tokens, at + 1) === ':';
  return STATEMENT_STARTS.has(kind) && tokens[at - 1]?.kind !== 'spec' && tokens[at - 1]?.kind !== 'else';
}

/** Whether the `forbid` at `at` is about transitions, as in `forbid a, b when E`, and not about markings. */
export function forbidsFiring(tokens: readonly Token[], at: number): boolean {
  const hasLabel = tokens[at + 2]?.kind === ':';
  return AFTER_FORBIDDEN_TRANSITION.has(kindAfterReference(tokens, at + (hasLabel ? 3 : 1)) ?? '');
}

/** What follows a name such as `a[i + 1].b` that begins at `start`. */
function kindAfterReference(tokens: readonly Token[], start: number): TokenKind | undefined {
  let at = start;
  while (tokens[at]?.kind === 'NAME') {
    at = tokens[at + 1]?.kind === '[' ? afterIndices(tokens, at + 1) : at + 1;
    if (tokens[at]?.kind !== '.') return tokens[at]?.kind;
    at++;
  }
  return undefined;
}

/** Gives up at the next word that starts such a search, which keeps them linear together. */
function afterIndices(tokens: readonly Token[], opening: number): number {
  let depth = 0;
  for (let at = opening; at < tokens.length; at++) {
    const { kind } = tokens[at];
    if (kind === 'guard' || kind === 'forbid') return at;
    if (kind === '[') depth++;
    if (kind === ']' && --depth === 0) return at + 1;
  }
  return tokens.length;
}
