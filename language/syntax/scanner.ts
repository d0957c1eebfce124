import type { PnKeywordNames } from '../generated/ast.js';
import { MAX_NAME_LENGTH, MAX_NESTING, MAX_PROBLEMS, MAX_TEXT_LENGTH, MAX_WORDS } from '../limits.js';
import { RESERVED_WORDS } from '../names.js';
import { grouped, problem, type Problem, type Span } from '../problem.js';

export type TokenKind = PnKeywordNames | 'NAME' | 'NUMBER';

export interface Token extends Span {
  kind: TokenKind;
  readonly text: string;
}

export interface Scan {
  /** Empty when the text is past a limit. */
  readonly tokens: readonly Token[];
  readonly comments: readonly Span[];
  readonly problems: readonly Problem[];
}

const kinds = (list: string): ReadonlySet<string> => new Set(list.split(' '));

export const STATEMENT_STARTS = kinds('net const spec place controllable uncontrollable forbid goal live allow for if');
/** After one of these comes an operator, a clause or a new statement, but never a name. */
export const OPERAND_ENDS = kinds('NAME NUMBER ) ] true false initial');
export const QUANTIFIERS = kinds('sum all any');
const STATEMENT_BOUNDARIES = kinds('{ } deadlock else');
const CONDITION_STARTS = kinds('NAME NUMBER ( - not true false initial');
const RESERVED = new Set(RESERVED_WORDS);

const SPACE = /\s+/y;
// Unbounded, the Unicode patterns would overflow the stack on a run of millions of characters.
const WORD = /[\p{L}\p{M}\p{N}_]{1,5000}/uy;
const UNREADABLE = /[^\s\p{L}\p{M}\p{N}_`\-+*/,:=<>()[\]{}]{1,5000}/uy;
const NUMBER = /^[0-9]+$/;
const SYMBOL = /->|\.\.|[<>=!]=|[-+*/,:=<>()[\]{}]/y;
const COMMENT = /\/\/[^\n\r]*|\/\*[^]*?(?:\*\/|$)/y;
const QUOTED = /`[^`]*`/y;
const QUOTED_ON_ONE_LINE = /`[^`\n\r]*`/y;
const UNCLOSED_NAME = /`[^\n\r]*/y;

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^&/, "Write 'and'."],
  [/^\|/, "Write 'or'."],
  [/^[!¬~]/, "Write 'not'."],
  [/^%/, "Write 'mod' for a remainder; a comment starts with '//'."],
  [/^#/, "A comment starts with '//'."],
  [/^;/, 'Statements need no separator.'],
  [/^\./, 'Numbers are whole, and a name with a dot needs backticks.'],
  [/^[→⟶]/, "Write '->'."],
  [/^[≤≥≠]/, "Write '<=', '>=' or '!='."],
  [/^["'‘’“”´]/, 'Put a name with spaces between backticks (`).'],
  [/^[\udc80-\udcff]/, 'The file mixes encodings; type this character again and save it as UTF-8.'],
  [/^\0/, 'This does not look like a text file.'],
];

/** Splits any text into tokens and comments, in linear time, and enforces the limits that protect the parser. */
export function scan(text: string): Scan {
  if (text.length > MAX_TEXT_LENGTH) {
    const message = `The file is longer than ${grouped(MAX_TEXT_LENGTH)} characters.`;
    return refusal(problem('input-too-large', message, { start: 0, end: 0 }));
  }
  let result = split(text, QUOTED);
  // With one backtick missing, the others pair up wrongly. Reading line by line finds the one at fault.
  if (result.problems.some(({ span }) => text[span.start] === '`')) result = split(text, QUOTED_ON_ONE_LINE);
  markKeywords(result.tokens);
  const tooDeep = findExcessNesting(result.tokens);
  if (!tooDeep) return result;
  return refusal(
    problem('nesting-too-deep', `Brackets and blocks are nested more than ${MAX_NESTING} deep.`, spanOf(tooDeep)),
  );
}

function refusal(reason: Problem): Scan {
  return { tokens: [], comments: [], problems: [reason] };
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}

function split(text: string, quoted: RegExp): Scan {
  const tokens: Token[] = [];
  const comments: Span[] = [];
  const problems: Problem[] = [];
  let end = 0;
  const take = (pattern: RegExp): boolean => {
    pattern.lastIndex = end;
    if (!pattern.test(text)) return false;
    end = pattern.lastIndex;
    return true;
  };

  while (problems.length < MAX_PROBLEMS) {
    take(SPACE);
    const start = end;
    if (start === text.length) break;
    if (tokens.length + comments.length === MAX_WORDS) {
      const message = `The file has more than ${grouped(MAX_WORDS)} words and symbols.`;
      return refusal(problem('input-too-large', message, { start, end: start + 1 }));
    }
    if (text[start] === '/' && take(COMMENT)) {
      comments.push({ start, end });
      if (text[start + 1] === '*' && (end - start < 4 || !text.endsWith('*/', end))) {
        problems.push(problem('syntax', "This comment is never closed with '*/'.", { start, end: start + 2 }));
      }
    } else if (take(SYMBOL)) {
      const symbol = text.slice(start, end);
      tokens.push({ kind: symbol as TokenKind, text: symbol, start, end });
    } else if (take(WORD) || take(quoted)) {
      const word = text.slice(start, end);
      const kind = RESERVED.has(word) ? (word as TokenKind) : NUMBER.test(word) ? 'NUMBER' : 'NAME';
      tokens.push({ kind, text: word, start, end });
      const fault = kind === 'NAME' ? findNameFault(word, { start, end }) : undefined;
      if (fault) problems.push(fault);
    } else {
      take(text[start] === '`' ? UNCLOSED_NAME : UNREADABLE);
      problems.push(problem('syntax', describeUnreadable(text.slice(start, end)), { start, end }));
    }
  }
  return { tokens, comments, problems };
}

function findNameFault(written: string, span: Span): Problem | undefined {
  const length = written.length - (written[0] === '`' ? 2 : 0);
  if (length === 0) return problem('syntax', 'A name cannot be empty.', span);
  if (length <= MAX_NAME_LENGTH) return undefined;
  return problem('input-too-large', `This name is longer than ${grouped(MAX_NAME_LENGTH)} characters.`, span);
}

function describeUnreadable(text: string): string {
  if (text[0] === '`') return 'This name has no closing backtick.';
  const code = text.codePointAt(0)!;
  const character = String.fromCodePoint(code);
  const shown = /\p{C}/u.test(character) ? `U+${code.toString(16).toUpperCase().padStart(4, '0')}` : `'${character}'`;
  const advice = ADVICE.find(([pattern]) => pattern.test(text))?.[1];
  return `Unexpected character ${shown}.${advice ? ` ${advice}` : ''}`;
}

/** The words of families are keywords only where a name could not stand, so they stay usable as names. */
function markKeywords(tokens: readonly Token[]): void {
  const opensLoop = (at: number): boolean =>
    tokens[at]?.text === 'for' && tokens[at + 1]?.kind === 'NAME' && tokens[at + 2]?.text === 'in';
  const beforeCondition = (at: number): boolean => CONDITION_STARTS.has(tokens[at + 1]?.kind) && !opensLoop(at + 1);
  const opensBranch = (at: number): boolean =>
    beforeCondition(at) && !(tokens[at + 1].text === 'if' && beforeCondition(at + 1) && tokens[at + 2].kind !== '-');

  const isKeyword = (at: number): boolean => {
    const previous = tokens[at - 1]?.kind ?? '}';
    const betweenStatements = OPERAND_ENDS.has(previous) || STATEMENT_BOUNDARIES.has(previous);
    switch (tokens[at].text) {
      // After '->' comes an output place or, when there is none, the next statement.
      case 'for':
        return betweenStatements || (previous === '->' && opensLoop(at));
      case 'if':
        return betweenStatements || (previous === '->' && opensBranch(at));
      case 'else':
        return previous === '}';
      case 'in':
      case 'mod':
        return OPERAND_ENDS.has(previous);
      case 'sum':
      case 'all':
      case 'any':
        return tokens[at + 1]?.kind === '(';
      case 'deadlock':
        return previous === 'allow';
      default:
        return false;
    }
  };
  tokens.forEach((token, at) => {
    if (token.kind === 'NAME' && isKeyword(at)) token.kind = token.text as TokenKind;
  });
}

/** The first bracket past the limit. Those that take more stack to parse count twice. */
function findExcessNesting(tokens: readonly Token[]): Token | undefined {
  let blocks = 0;
  let depths: number[] = [];
  return tokens.find(({ kind }, at) => {
    if (kind === '(' || kind === '[') {
      const previous = tokens[at - 1]?.kind;
      const costly = kind === '[' || previous === '-' || QUANTIFIERS.has(previous);
      depths.push((depths.at(-1) ?? 0) + (costly ? 2 : 1));
    } else if (kind === ')' || kind === ']') depths.pop();
    else if (kind === '{') blocks++;
    else if (kind === '}') blocks = Math.max(0, blocks - 1);
    else if (depths.length > 0 && STATEMENT_STARTS.has(kind)) depths = [];
    return blocks + (depths.at(-1) ?? 0) > MAX_NESTING;
  });
}
