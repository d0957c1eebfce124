import type { ParseResult } from 'langium';
import { LineIndex } from '../line-index.js';
import { RESERVED_WORDS } from '../names.js';
import { problem, ProblemList, type Problem, type ProblemFix } from '../problem.js';
import { changesTo } from '../editing/token-edits.js';
import { ARROW, BLOCK_END, EXPRESSION, STATEMENT } from './expectations.js';
import type { Scan } from './scanner.js';
import { OPERAND_ENDS, startsLine, type Token } from './tokens.js';
import { forEachNode, spanOf } from './tree.js';

const SECOND_SIDE = /^(<|<=|>|>=|==|!=|and|or|not|implies)$/;

/** The scanner's problems and the parser's errors, without those that only follow from an earlier one. */
export function syntaxProblems(text: string, scan: Scan, result: ParseResult): Problem[] {
  if (scan.problems.length + result.parserErrors.length === 0) return [];
  const lines = new LineIndex(text);
  const kept = new ProblemList();
  const faultyLines = new Set<number>();
  // The first fault on a line explains the others there, and a character that could not be read comes first.
  const keep = (found: Problem, isCertain: boolean): void => {
    const { line } = lines.positionAt(found.span.start);
    if (isCertain || !faultyLines.has(line)) kept.add(found);
    faultyLines.add(line);
  };
  for (const found of scan.problems) keep(found, found.data?.fixes !== undefined);
  for (const { expected, at } of firstInEachStatement(scan.tokens, result)) {
    keep(new SyntaxFault(text, scan.tokens, at, expected).problem(), false);
  }
  return kept.inTextOrder();
}

/** `at` is the position of the token that did not fit, or the number of tokens at the end of the text. */
function firstInEachStatement(tokens: readonly Token[], result: ParseResult): { expected: string; at: number }[] {
  const statementStarts: number[] = [];
  forEachNode(result.value, (node) => {
    if (node.$containerProperty === 'statements') statementStarts.push(spanOf(node).start);
  });
  const count = (kind: string): number => tokens.filter((token) => token.kind === kind).length;
  const bracesPair = count('{') === count('}');

  const errors: { expected: string; at: number }[] = [];
  let [at, previousOffset] = [0, -1];
  for (const { message: expected, token } of result.parserErrors) {
    const offset = token.tokenType.name === 'EOF' ? Infinity : token.startOffset;
    while (at < tokens.length && tokens[at].start < offset) at++;
    const isBrace = tokens[at]?.kind === '}' ? expected === STATEMENT : expected === BLOCK_END && at === tokens.length;
    const follows = (isBrace && bracesPair) || !statementStarts.some((it) => previousOffset <= it && it < offset);
    if (errors.length === 0 || !follows) {
      errors.push({ expected: expected === BLOCK_END && at < tokens.length ? STATEMENT : expected, at });
    }
    previousOffset = offset;
  }
  return errors;
}

class SyntaxFault {
  private readonly previous?: Token;
  private readonly next?: Token;
  /** The tokens of the statement so far. */
  private readonly statement: readonly Token[];

  constructor(
    private readonly text: string,
    private readonly tokens: readonly Token[],
    private readonly at: number,
    private readonly expected: string,
  ) {
    [this.previous, this.next] = [tokens[at - 1], tokens[at + 1]];
    let first = Math.max(0, at - 1);
    while (first > 0 && !tokens[first].startsStatement) first--;
    this.statement = tokens.slice(first, at);
  }

  /** Words the error and chooses the token to show it on. */
  problem(): Problem {
    const { previous, expected } = this;
    const found = this.tokens.at(this.at);
    const bar = this.barForOr(found);
    if (bar) return on(bar, "Write 'or' in a condition; '|' separates alternatives.", this.changes(bar, 'or'));
    // The fault lies with the unfinished statement, not with the sound one that follows it.
    const isUnfinished = !found || ((found.startsStatement || found.kind === '}') && this.startsLine);
    if (previous && isUnfinished && (expected !== STATEMENT || !found)) {
      return on(previous, `Expected ${expected}${expected.includes(' after ') ? '' : ` after ${shown(previous)}`}.`);
    }
    return this.explain(found!) ?? on(found!, `Expected ${expected}, but found ${shown(found!)}.`);
  }

  private get startsLine(): boolean {
    return startsLine(this.text, this.tokens, this.at);
  }

  /** The `|` in `when A > 0 | B > 0`, which shows only where the second alternative turns out to be none. */
  private barForOr(found: Token | undefined): Token | undefined {
    if (found?.kind === '|' && this.statement.some(({ kind }) => kind === 'guard')) return found;
    const bar = this.statement.findLastIndex(({ kind }) => kind === '|');
    const clause = this.statement.slice(0, Math.max(0, bar)).findLast(({ kind }) => kind === 'when' || kind === '->');
    const isArrowMissing = this.expected === ARROW || bar === this.statement.length - 1;
    return clause?.kind === 'when' && isArrowMissing && SECOND_SIDE.test(found?.kind ?? '')
      ? this.statement[bar]
      : undefined;
  }

  /** Recognises the usual mistakes. */
  private explain(found: Token): Problem | undefined {
    const { expected, previous, next } = this;
    const { kind } = found;
    const wantsName = expected === EXPRESSION || expected === 'a name' || expected.startsWith('the name');
    if (wantsName && RESERVED_WORDS.includes(found.text)) {
      const quoted = `\`${kind}\``;
      const message = `Expected ${expected}, but found the keyword '${kind}'. As a name it needs backticks: ${quoted}.`;
      return on(found, message, this.changes(found, quoted));
    }
    if (wantsName) return undefined;
    if (kind === 'NAME' && previous?.kind === 'NUMBER' && !this.startsLine) {
      return on(found, `Expected '*' or another operator between ${shown(previous)} and ${shown(found)}.`);
    }
    if (expected !== STATEMENT) return undefined;
    const startsTransition = "A transition starts with 'controllable' or 'uncontrollable'.";
    if (found.text === 'transition') {
      return on(found, startsTransition, this.changes(found, 'controllable', 'uncontrollable'));
    }
    if (kind === 'NAME' && this.startsLine && next?.kind === ':') return on(found, startsTransition);
    const misplaced = this.misplaced(found);
    return misplaced === undefined ? undefined : on(found, misplaced);
  }

  /** Why the token can neither go on with its statement nor begin a new one. */
  private misplaced(found: Token): string | undefined {
    const { previous, statement } = this;
    const { kind } = found;
    if (kind === 'spec') return "Expected 'place' or 'on' after 'spec'.";
    if (kind === 'guard') {
      return "Unexpected 'guard'. It goes at the end of a transition's declaration, or stands alone as 'guard t: ...'.";
    }
    if (!previous) return undefined;
    const isBareDeclaration = /controllable$/.test(statement[0].kind) && statement.every((it) => it.kind !== ':');
    if (isBareDeclaration && !this.startsLine && kind !== '.' && kind !== '}') {
      return `Expected ':' after the transition's name, but found ${shown(found)}.`;
    }
    if (kind === 'when')
      return "Unexpected 'when'. A transition has one, after its output places and before its guard.";
    if (kind === 'unless') return "Unexpected 'unless'. It follows transitions, as in 'forbid t unless ...'.";
    if (this.startsLine) return undefined;
    if (kind === '.' && OPERAND_ENDS.has(previous.kind))
      return "Unexpected '.'. A new name with a dot needs backticks.";
    if (kind === 'NAME' && previous.kind === 'NAME') {
      return `Expected ',' or an operator between ${shown(previous)} and ${shown(found)}. A name with spaces needs backticks.`;
    }
    return `Unexpected ${shown(found)} after ${shown(previous)}.`;
  }

  private changes(token: Token, ...words: string[]): ProblemFix[] {
    return changesTo(this.text, token, words);
  }
}

function on({ start, end }: Token, message: string, fixes?: ProblemFix[]): Problem {
  return problem('syntax', message, { start, end }, fixes && { fixes });
}

function shown({ text }: Token): string {
  return `'${text.length > 40 ? `${text.slice(0, 40)}…` : text}'`.replace(/\s+/g, ' ');
}
