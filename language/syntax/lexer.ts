import { GrammarAST, type Grammar, type Lexer, type LexerResult, type LexingReport } from 'langium';
import { MAX_PROBLEMS } from '../limits.js';
import { LineIndex } from '../line-index.js';
import { forbidsFiring } from './keywords.js';
import { scan, type Scan } from './scanner.js';
import type { Token } from './tokens.js';
import { forEachNode } from './tree.js';

type ParserToken = LexerResult['tokens'][number];

export interface ScanReport extends LexingReport {
  readonly scan: Scan;
}

const TERMINALS = ['NAME', 'NUMBER', 'PATH', 'GUARD_OF', 'FORBID_FIRING'];
/** No rule of the grammar takes this token. */
const SKIPPED = 'SKIPPED';
/** One fault often causes several. */
const MAX_PARSER_ERRORS = 4 * MAX_PROBLEMS;

/** Hands the scanner's tokens to Langium's parser. Comments stay out of the tree. */
export class PnLexer implements Lexer {
  readonly definition: Lexer['definition'];
  private latest: ParserToken[] = [];
  private latestCount = 0;
  private errors = 0;

  constructor(grammar: Grammar) {
    const names = [...TERMINALS, SKIPPED];
    forEachNode(grammar, (node) => {
      if (GrammarAST.isKeyword(node)) names.push((node as GrammarAST.Keyword).value);
    });
    this.definition = Object.fromEntries(names.map((name) => [name, { name }]));
  }

  tokenize(text: string): LexerResult {
    const scanned = scan(text);
    const lines = new LineIndex(text);
    this.errors = 0;
    this.latestCount = scanned.tokens.length;
    this.latest = scanned.tokens.map(({ text: written, start, end }, at): ParserToken => {
      const tokenType = this.definition[terminalOf(scanned.tokens, at)];
      const first = lines.positionAt(start);
      // Only a name in backticks can hold a line end.
      const last = written[0] === '`' ? lines.positionAt(end - 1) : undefined;
      return {
        image: written,
        startOffset: start,
        endOffset: end - 1,
        startLine: first.line,
        startColumn: first.column,
        endLine: (last ?? first).line,
        endColumn: last?.column ?? first.column + written.length - 1,
        tokenTypeIdx: tokenType.tokenTypeIdx!,
        tokenType,
      };
    });
    const report: ScanReport = { diagnostics: [], scan: scanned };
    return { tokens: this.latest, hidden: [], errors: [], report };
  }

  /** After too many errors, the rest of the text is skipped: each recovery costs the parser time and stack. */
  countError(): void {
    if (++this.errors !== MAX_PARSER_ERRORS) return;
    const tokenType = this.definition[SKIPPED];
    const skipped = { ...this.latest[this.latestCount - 1], tokenType, tokenTypeIdx: tokenType.tokenTypeIdx! };
    this.latest.fill(skipped, 0, this.latestCount);
  }
}

function terminalOf(tokens: readonly Token[], at: number): string {
  const { kind, startsStatement } = tokens[at];
  if (kind === 'guard' && startsStatement) return 'GUARD_OF';
  return kind === 'forbid' && forbidsFiring(tokens, at) ? 'FORBID_FIRING' : kind;
}
