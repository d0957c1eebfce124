import { createParser, LangiumParser, type AstNode, type LangiumCoreServices, type ParseResult } from 'langium';
import { MAX_PROBLEMS } from '../limits.js';
import { LineIndex } from '../line-index.js';
import { ProblemList, type Problem } from '../problem.js';
import { LeanCstBuilder } from './cst-builder.js';
import type { ParserToken, PnLexer } from './lexer.js';
import { STATEMENT_STARTS } from './scanner.js';
import { STATEMENT, syntaxProblem } from './syntax-errors.js';

export interface SyntaxResult<T> extends ParseResult<T> {
  /** The tree is complete when there are none. Otherwise any node in it may lack parts. */
  readonly problems: readonly Problem[];
}

/** The protected part of Chevrotain's parser that recovery needs. */
interface TokenCursor {
  LA(distance: number): ParserToken;
  SKIP_TOKEN(): ParserToken;
  getCurrRuleFullName(): string;
  input: ParserToken[];
}

const STATEMENT_LISTS = /^(NetFile|Block)\b/;

/** After a syntax error, reports it once and carries on at the next statement. */
export class PnParser extends LangiumParser {
  private text = '';
  private errors: Problem[] = [];
  /** Blocks whose '{' was skipped, so that their '}' is no news. */
  private skippedBlocks = 0;

  constructor(services: LangiumCoreServices) {
    super(services);
    createParser(services.Grammar, this, this.lexer.definition).finalize();
  }

  private get cursor(): TokenCursor {
    return this.wrapper as unknown as TokenCursor;
  }

  override parse<T extends AstNode = AstNode>(text: string): SyntaxResult<T> {
    this.text = text;
    this.errors = [];
    this.skippedBlocks = 0;
    // Langium keeps its builder private.
    const builder = new LeanCstBuilder();
    Object.assign(this, { nodeBuilder: builder });
    const result = super.parse<T>(text);
    // The parser outlives the text, so it must not hold on to the tree or the tokens.
    builder.buildRootNode('');
    this.cursor.input = [];
    return { ...result, problems: this.onePerLine() };
  }

  override many(index: number, repetition: Parameters<LangiumParser['many']>[1]): void {
    if (this.isRecording() || !STATEMENT_LISTS.test(this.cursor.getCurrRuleFullName())) {
      return super.many(index, repetition);
    }
    const inBlock = this.cursor.getCurrRuleFullName().startsWith('Block');
    for (;;) {
      try {
        super.many(index, repetition);
        const kind = this.kindAhead();
        if (kind === 'EOF' || (kind === '}' && inBlock)) return;
        if (kind === '}' && this.skippedBlocks > 0) this.skippedBlocks--;
        else this.report(STATEMENT);
        this.skipToken();
      } catch (error) {
        if (!(error instanceof Error && 'resyncedTokens' in error)) throw error;
        this.report(error.message);
      }
      while (this.kindAhead() !== 'EOF' && (this.errors.length > MAX_PROBLEMS || !this.atStatementBoundary()))
        this.skipToken();
    }
  }

  private kindAhead(): string {
    return this.cursor.LA(1).tokenType.name;
  }

  private atStatementBoundary(): boolean {
    return STATEMENT_STARTS.has(this.kindAhead()) || this.kindAhead() === '}';
  }

  private skipToken(): void {
    if (this.kindAhead() === '{') this.skippedBlocks++;
    this.cursor.SKIP_TOKEN();
  }

  private report(expected: string): void {
    const [previous, found, next] = [0, 1, 2]
      .map((distance) => this.cursor.LA(distance))
      .map((token) => (token?.tokenType.name === 'EOF' ? undefined : token));
    this.errors.push(syntaxProblem(expected, { text: this.text, previous, found, next }));
  }

  /** The first fault on a line explains the others there, and a character that could not be read comes first. */
  private onePerLine(): Problem[] {
    const all = [...(this.lexer as PnLexer).problems, ...this.errors];
    if (all.length === 0) return [];
    const lines = new LineIndex(this.text);
    const kept = new ProblemList();
    for (const [first] of Map.groupBy(all, ({ span }) => lines.positionAt(span.start).line).values()) kept.add(first);
    return kept.inTextOrder();
  }
}
