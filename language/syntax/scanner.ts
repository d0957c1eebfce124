import { MAX_NAME_LENGTH, MAX_NESTING, MAX_PROBLEMS, MAX_TEXT_LENGTH, MAX_WORDS } from '../limits.js';
import { RESERVED_WORDS } from '../names.js';
import { grouped, problem, type Problem, type Span, type TextEdit } from '../problem.js';
import { markKeywords } from './keywords.js';
import { FOREIGN_SYMBOLS, mendSlips } from './slips.js';
import { QUANTIFIERS, type Token, type TokenKind } from './tokens.js';

export interface Scan {
  /** Empty when the text is past a limit. */
  readonly tokens: readonly Token[];
  readonly comments: readonly Span[];
  /** One with a fix is a slip that has been read as it was meant. */
  readonly problems: readonly Problem[];
}

const RESERVED = new Set(RESERVED_WORDS);

const SPACE = /\s+/y;
// Unbounded, the Unicode patterns would overflow the stack on a run of millions of characters.
const WORD = /[\p{L}\p{M}\p{N}_]{1,5000}/uy;
const UNREADABLE = /[^][^\s\p{L}\p{M}\p{N}_`\-+*/,:=<>()[\]{}]{0,5000}/uy;
const NUMBER = /^[0-9]+$/;
const SYMBOL = /--?>|\.\.|===|[<>=!:]=|=[<>]|<>|&&?|\|\|?|[-+*/,:=<>()[\]{}!~¬≠≤≥→⟶.]/y;
const COMMENT = /\/\/[^\n\r]*|\/\*[^]*?(?:\*\/|$)/y;
const PLC_COMMENT = /\(\*[^]*?(?:\*\)|$)/y;
const HASH_COMMENT = /#[^\n\r]*/y;
const SEMICOLONS = /;+/y;
const QUOTED = /`[^`]*`/y;
const QUOTED_ON_ONE_LINE = /`[^`\n\r]*`/y;
const PATH = /"[^"\n\r]*"/y;
const UNCLOSED_NAME = /`[^\n\r]*/y;

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^%/, "Write 'mod' for a remainder; a comment starts with '//'."],
  [/^\./, 'Numbers are whole.'],
  [/^["'‘’“”´]/, 'Put a name with spaces between backticks (`), and the path of an import between double quotes.'],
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
  if (!tooDeep) return { ...result, problems: [...result.problems, ...mendSlips(text, result.tokens)] };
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
  const isDecimalPoint = (at: number): boolean =>
    text[at] === '.' && text[at + 1] !== '.' && tokens.at(-1)?.kind === 'NUMBER' && tokens.at(-1)?.end === at;
  const add = (kind: TokenKind, start: number): void => {
    tokens.push({ kind, text: text.slice(start, end), start, end, startsStatement: false });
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
    } else if (take(WORD) || take(quoted)) {
      const word = text.slice(start, end);
      const kind = RESERVED.has(word) ? (word as TokenKind) : NUMBER.test(word) ? 'NUMBER' : 'NAME';
      add(kind, start);
      const fault = kind === 'NAME' ? findNameFault(word, { start, end }) : undefined;
      if (fault) problems.push(fault);
    } else if (take(PLC_COMMENT) || take(HASH_COMMENT)) {
      comments.push({ start, end });
      problems.push(foreignComment(text.slice(start, end), start));
    } else if (!isDecimalPoint(start) && take(SYMBOL)) {
      const symbol = text.slice(start, end);
      add(FOREIGN_SYMBOLS.get(symbol) ?? (symbol as TokenKind), start);
    } else if (tokens.at(-1)?.text === 'import' && take(PATH)) {
      add('PATH', start);
    } else if (take(SEMICOLONS)) {
      problems.push(semicolon(text, { start, end }));
    } else {
      take(text[start] === '`' ? UNCLOSED_NAME : UNREADABLE);
      problems.push(problem('syntax', describeUnreadable(text.slice(start, end)), { start, end }));
    }
  }
  return { tokens, comments, problems };
}

function semicolon(text: string, span: Span): Problem {
  const edit = { span, text: /\S/.test(text[span.end] ?? '') ? ' ' : '' };
  const fixes = [{ title: "Remove the ';'", edits: [edit] }];
  return problem('syntax', "Statements need no ';'.", span, { fixes });
}

function foreignComment(written: string, start: number): Problem {
  const replace = (from: number, length: number, text: string): TextEdit => ({
    span: { start: start + from, end: start + from + length },
    text,
  });
  if (written[0] === '#') {
    const edit = replace(0, 1, '//');
    const fixes = [{ title: "Change to '//'", edits: [edit] }];
    return problem('syntax', "A comment starts with '//'.", edit.span, { fixes });
  }
  const opening = replace(0, 2, '/*');
  const isClosed = written.length >= 4 && written.endsWith('*)');
  const edits = isClosed ? [opening, replace(written.length - 2, 2, '*/')] : [opening];
  const fixes = [{ title: "Change to '/* */'", edits }];
  return problem('syntax', "Write a comment as '/* ... */' or after '//'.", opening.span, { fixes });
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

/** The first bracket or dot past the limit. Brackets that take more stack to parse count twice. */
function findExcessNesting(tokens: readonly Token[]): Token | undefined {
  let blocks = 0;
  /** For each open bracket: the depth inside it, and the dots in the name before it. */
  let open: { depth: number; dots: number }[] = [];
  let dots = 0;
  return tokens.find(({ kind, startsStatement }, at) => {
    const previous = tokens[at - 1]?.kind;
    if (kind === '(' || kind === '[') {
      const costly = kind === '[' || previous === '-' || QUANTIFIERS.has(previous);
      open.push({ depth: (open.at(-1)?.depth ?? 0) + dots + (costly ? 2 : 1), dots });
      dots = 0;
    } else if (kind === ')' || kind === ']') dots = open.pop()?.dots ?? 0;
    else if (kind === '.') dots++;
    else if (previous !== '.') dots = 0;

    if (kind === '{') blocks++;
    else if (kind === '}') blocks = Math.max(0, blocks - 1);
    else if (startsStatement && open.length > 0) open = [];
    return blocks + (open.at(-1)?.depth ?? 0) + dots > MAX_NESTING;
  });
}
