/** Habits from other languages, and misspelt keywords. Each is reported with its fix, and read as what was meant. */
import { MAX_PROBLEMS } from '../limits.js';
import { nearestName } from '../nearest-name.js';
import { problem, type Problem } from '../problem.js';
import { changesTo } from '../editing/token-edits.js';
import { startsStatement } from './keywords.js';
import {
  followsOperandOrStatement,
  kinds,
  OPERAND_ENDS,
  OPERAND_STARTS,
  QUANTIFIERS,
  startsLine,
  STATEMENT_STARTS,
  type Token,
  type TokenKind,
} from './tokens.js';

/** Symbols that the language lacks, and what they most often mean. */
export const FOREIGN_SYMBOLS: ReadonlyMap<string, TokenKind> = new Map([
  ['&&', 'and'],
  ['&', 'and'],
  ['||', 'or'],
  ['!', 'not'],
  ['¬', 'not'],
  ['~', 'not'],
  ['<>', '!='],
  ['≠', '!='],
  ['=<', '<='],
  ['≤', '<='],
  ['≥', '>='],
  ['===', '=='],
  [':=', '='],
  ['=>', '->'],
  ['-->', '->'],
  ['→', '->'],
  ['⟶', '->'],
]);

const WITH_PARTS = kinds('controllable uncontrollable on');
const WITH_VALUES = kinds('const place define unit');
const CONDITION_CLAUSES = kinds('when unless guard forbid goal if');
const AFTER_NAMES = kinds(': = , + * . ->');
const CONDITION_WORDS = ['and', 'or', 'implies', 'mod'];

interface Slip {
  readonly message: string;
  /** The likeliest first. */
  readonly meant: readonly TokenKind[];
}

export function mendSlips(text: string, tokens: readonly Token[]): Problem[] {
  const finder = new SlipFinder(text, tokens);
  const problems: Problem[] = [];
  for (let at = 0; at < tokens.length && problems.length < MAX_PROBLEMS; at++) {
    const token = tokens[at];
    const slip = finder.slipAt(at);
    if (slip) {
      const fixes = changesTo(text, token, slip.meant);
      problems.push(problem('syntax', slip.message, { start: token.start, end: token.end }, { fixes }));
      token.kind = slip.meant[0];
      token.startsStatement = startsStatement(tokens, at);
      if (token.kind === 'spec' && tokens[at + 1]) tokens[at + 1].startsStatement = false;
    }
    finder.pass(token);
  }
  return problems;
}

/** Follows the tokens from left to right. It finds nothing in a valid text. */
class SlipFinder {
  private statement = '';
  /** The keyword that the present clause began with, or `arcs`, or `value` after the `=` of a declaration. */
  private clause = '';
  private brackets = 0;

  constructor(
    private readonly text: string,
    private readonly tokens: readonly Token[],
  ) {}

  pass({ kind, startsStatement }: Token): void {
    if (startsStatement || kind === '{' || kind === '}' || kind === 'else' || this.statement === 'spec') {
      this.statement = this.clause = kind;
      this.brackets = 0;
    } else if (kind === '(' || kind === '[') this.brackets++;
    else if (kind === ')' || kind === ']') this.brackets--;
    else if (this.brackets > 0) return;
    else if (CONDITION_CLAUSES.has(kind)) this.clause = kind;
    else if (kind === '=') this.clause = 'value';
    else if (kind === ',') this.clause = this.statement;
    else if (kind === '|' || (kind === ':' && WITH_PARTS.has(this.clause))) this.clause = 'arcs';
  }

  slipAt(at: number): Slip | undefined {
    const { kind, text } = this.tokens[at];
    if (kind === 'NAME') return text[0] === '`' ? undefined : this.misspeltKeyword(at);
    if (kind === 'if') return this.ifForWhen(at);
    if (kind === '=') return this.equalsSign(at);
    if (kind === '|') return WITH_PARTS.has(this.statement) || !this.inCondition ? undefined : instead(text, 'or');
    if (kind === text || !FOREIGN_SYMBOLS.has(text)) return undefined;
    if (text === '=>' && this.inCondition) return instead(text, '>=', 'implies');
    return instead(text, text === '||' && this.clause === 'arcs' ? '|' : kind);
  }

  private get inCondition(): boolean {
    if (this.clause !== 'value') return CONDITION_CLAUSES.has(this.clause);
    return this.statement === 'define' || (this.statement === 'unit' && this.brackets > 0);
  }

  private equalsSign(at: number): Slip | undefined {
    const { text } = this.tokens[at];
    if (this.brackets === 0 && WITH_VALUES.has(this.clause)) return text === '=' ? undefined : instead(text, '=');
    if (WITH_PARTS.has(this.clause)) return instead(text, ':');
    if (this.clause === 'for' || this.opensQuantifier(at - 2)) return instead(text, 'in');
    if (this.inCondition && OPERAND_ENDS.has(this.tokens[at - 1].kind)) {
      return { message: `Unexpected '${text}'. To compare, write '=='.`, meant: ['=='] };
    }
    return undefined;
  }

  private opensQuantifier(at: number): boolean {
    return this.tokens[at]?.kind === '(' && QUANTIFIERS.has(this.tokens[at - 1]?.kind);
  }

  private ifForWhen(at: number): Slip | undefined {
    if (!this.clauseWords().includes('when') || !OPERAND_STARTS.has(this.tokens[at + 1]?.kind)) return undefined;
    let end = at + 1;
    while (end < this.tokens.length && !this.tokens[end].startsStatement && !/^[{}]$/.test(this.tokens[end].kind))
      end++;
    if (this.tokens[end]?.kind === '{') return undefined;
    return { message: "Write 'when' for a transition's condition; 'if' chooses between blocks.", meant: ['when'] };
  }

  private misspeltKeyword(at: number): Slip | undefined {
    const { text } = this.tokens[at];
    const meant = nearestName(text, this.keywordsThatFit(at)) as TokenKind | undefined;
    if (meant === undefined) return undefined;
    if (meant !== text.toLowerCase())
      return { message: `Unknown word '${text}'. Did you mean '${meant}'?`, meant: [meant] };
    return meant === text ? undefined : { message: `Keywords are in lower case: write '${meant}'.`, meant: [meant] };
  }

  /** None where a name may stand. */
  private keywordsThatFit(at: number): readonly string[] {
    const { text, tokens } = this;
    const previous = tokens[at - 1]?.kind;
    const next = tokens[at + 1]?.kind;
    if (previous === 'spec') return ['place', 'on'];
    if (previous === 'allow') return ['deadlock'];
    const beforeOperand = OPERAND_STARTS.has(next) && next !== '-';
    if (!followsOperandOrStatement(tokens, at) && !(previous === '->' && beforeOperand)) {
      if (!beforeOperand || !this.inCondition || startsLine(text, tokens, at + 1)) return [];
      return next === '(' ? ['not', ...QUANTIFIERS] : ['not'];
    }
    if (previous === '}' && (next === '{' || next === 'if')) return ['else'];
    // A keyword is followed by something on its line; a stray name often is not.
    if (!next || (startsLine(text, tokens, at + 1) && !this.inCondition)) return [];
    const mayStartStatement = (previous === '{' || startsLine(text, tokens, at)) && !AFTER_NAMES.has(next);
    const continuing = OPERAND_STARTS.has(next) || next === '[' ? this.continuingWords() : [];
    return mayStartStatement ? [...STATEMENT_STARTS, 'guard', ...continuing] : continuing;
  }

  private continuingWords(): string[] {
    if (this.clause === 'for') return ['in'];
    const operators = this.inCondition ? CONDITION_WORDS : this.clause === 'value' || this.brackets > 0 ? ['mod'] : [];
    return [...operators, ...this.clauseWords()];
  }

  private clauseWords(): string[] {
    const guard = this.statement === 'controllable' ? ['guard'] : [];
    if (this.clause === 'forbid') return ['when', 'unless'];
    return this.clause === 'arcs' ? ['when', ...guard] : guard;
  }
}

function instead(written: string, ...meant: TokenKind[]): Slip {
  return { message: `Write ${meant.map((word) => `'${word}'`).join(' or ')} instead of '${written}'.`, meant };
}
