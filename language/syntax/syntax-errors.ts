import type { LangiumCoreServices } from 'langium';
import { RESERVED_WORDS } from '../names.js';
import { problem, type Problem } from '../problem.js';
import type { ParserToken } from './lexer.js';
import { STATEMENT_STARTS } from './scanner.js';

const EXPRESSION = 'a number, a name or a condition';
const PLACE = 'the name of a place';
export const STATEMENT = "a statement such as 'place', 'controllable', 'uncontrollable', 'forbid' or 'goal'";

/** By grammar rule and missing token, or by the token alone. */
const EXPECTATIONS: Record<string, string> = {
  'NetName NAME': 'the name of the net',
  'Constant NAME': 'the name of a constant',
  'Constant =': "'=' and the constant's value",
  'Place NAME': PLACE,
  'Arc NAME': PLACE,
  'Transition NAME': 'the name of the transition',
  'Transition :': "':' after the transition's name",
  'Transition ->': "'->' between the input and output places",
  'TransitionReference NAME': 'the name of a transition',
  'Guard :': "':' after the instance, as in 'guard[1]: ...'",
  'Variable NAME': "a variable and its range, as in 'i in 1..N'",
  'Variable in': "'in' and a range, as in 'i in 1..N'",
  'Variable ..': "'..' and the end of the range",
  'Atom :': "':' after the range",
  '{': "'{' to open the block",
  '}': "'}' to close the block",
  ')': "a closing ')'",
  ']': "a closing ']'",
};

const ruleOf = (ruleName: string): string => ruleName.replace('\u200B', '');

/** Makes each parser error's message just the thing that was expected; `syntaxProblem` does the rest. */
export const expectationProvider: LangiumCoreServices['parser']['ParserErrorMessageProvider'] = {
  buildMismatchTokenMessage: ({ expected: { name }, ruleName }) =>
    EXPECTATIONS[`${ruleOf(ruleName)} ${name}`] ?? EXPECTATIONS[name] ?? `'${name}'`,
  buildNoViableAltMessage: ({ ruleName }) => (ruleOf(ruleName) === 'Statement' ? STATEMENT : EXPRESSION),
  buildEarlyExitMessage: () => EXPRESSION,
  buildNotAllInputParsedMessage: () => STATEMENT,
};

export interface Surroundings {
  readonly text: string;
  readonly previous?: ParserToken;
  /** Absent at the end of the file. */
  readonly found?: ParserToken;
  readonly next?: ParserToken;
}

/** Words a syntax error and chooses the token to show it on. */
export function syntaxProblem(expected: string, around: Surroundings): Problem {
  const { previous, found } = around;
  const at = ({ startOffset, image }: ParserToken, message: string): Problem =>
    problem('syntax', message, { start: startOffset, end: startOffset + image.length });
  // The fault lies with the unfinished statement, not with the sound one that follows it.
  if (previous && (!found || (startsLine(around) && endsStatement(found) && expected !== STATEMENT))) {
    return at(previous, `Expected ${expected}${expected.includes(' after ') ? '' : ` after ${shown(previous)}`}.`);
  }
  return at(found!, explain(expected, around) ?? `Expected ${expected}, but found ${shown(found!)}.`);
}

/** Recognises the usual slips. */
function explain(expected: string, around: Surroundings): string | undefined {
  const { previous, found, next } = around;
  const kind = found!.tokenType.name;
  const wantsName = expected === EXPRESSION || expected.startsWith('the name');
  if (wantsName && RESERVED_WORDS.includes(kind)) {
    return `Expected ${expected}, but found the keyword '${kind}'. As a name it needs backticks: \`${kind}\`.`;
  }
  if (expected === EXPRESSION || wantsName || !previous) return undefined;
  const sameLine = !startsLine(around);
  const before = previous.tokenType.name;
  if (kind === '=' && /^[<>]$/.test(next?.image ?? ''))
    return `Unexpected '=${next!.image}'. Write '->', '<=' or '>='.`;
  if (kind === 'NAME' && before === 'NUMBER' && sameLine) {
    return `Expected '*' or another operator between ${shown(previous)} and ${shown(found!)}.`;
  }
  if (expected !== STATEMENT && !expected.includes("')'")) return undefined;
  if (kind === '=') return "Unexpected '='. To compare, write '=='.";
  if (expected !== STATEMENT) return undefined;
  if (kind === 'when') return "Unexpected 'when'. A transition has one, after its output places and before its guard.";
  if (kind === 'guard') return "Unexpected 'guard'. A guard goes at the end of a transition.";
  if (found!.image === 'transition' || (kind === 'NAME' && !sameLine && next?.image === ':')) {
    return "A transition starts with 'controllable' or 'uncontrollable'.";
  }
  if (!sameLine) return undefined;
  if (kind === 'NAME' && before === 'NAME') {
    return `Expected ',' or an operator between ${shown(previous)} and ${shown(found!)}. A name with spaces needs backticks.`;
  }
  return `Unexpected ${shown(found!)} after ${shown(previous)}.`;
}

function startsLine({ text, previous, found }: Surroundings): boolean {
  return /[\r\n]/.test(text.slice(previous!.endOffset, found!.startOffset));
}

function endsStatement({ tokenType: { name } }: ParserToken): boolean {
  return STATEMENT_STARTS.has(name) || name === '}';
}

function shown({ image }: ParserToken): string {
  return `'${image.length > 40 ? `${image.slice(0, 40)}…` : image}'`.replace(/\s+/g, ' ');
}
