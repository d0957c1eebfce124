import {
  createParser,
  CstNodeBuilder,
  LangiumParser,
  type AstNode,
  type CstNode,
  type LangiumCoreServices,
  type ParseResult,
} from 'langium';
import { LineIndex } from '../line-index.js';
import { ProblemList, type Problem } from '../problem.js';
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

/** Langium's builder searches a node's siblings from the front, which takes quadratic time on long lists. */
class LinearCstNodeBuilder extends CstNodeBuilder {
  override addHiddenNodes(): void {}

  override removeNode(node: CstNode): void {
    const siblings = node.container?.content as CstNode[] | undefined;
    if (siblings?.at(-1) === node) siblings.pop();
    else super.removeNode(node);
  }
}

/** After a syntax error, reports it once and carries on at the next statement. */
export class PnParser extends LangiumParser {
  private problems = new ProblemList();
  private faultyLines = new Set<number>();
  /** Blocks whose '{' was skipped, so that their '}' is no news. */
  private skippedBlocks = 0;

  constructor(services: LangiumCoreServices) {
    super(services);
    Object.assign(this, { nodeBuilder: new LinearCstNodeBuilder() });
    createParser(services.Grammar, this, this.lexer.definition).finalize();
  }

  private get cursor(): TokenCursor {
    return this.wrapper as unknown as TokenCursor;
  }

  override parse<T extends AstNode = AstNode>(text: string): SyntaxResult<T> {
    this.problems = new ProblemList();
    this.faultyLines = new Set();
    this.skippedBlocks = 0;
    const result = super.parse<T>(text);
    this.cursor.input = [];
    return { ...result, problems: this.withScannerProblems(text) };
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
      while (this.kindAhead() !== 'EOF' && (this.problems.isFull || !this.atStatementBoundary())) this.skipToken();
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
    const { problem, token } = syntaxProblem(expected, { previous, found, next });
    if (!this.faultyLines.has(token.startLine!)) this.problems.add(problem);
    this.faultyLines.add(token.startLine!);
  }

  /** A character that could not be read explains whatever else went wrong on its line. */
  private withScannerProblems(text: string): Problem[] {
    const unreadable = (this.lexer as PnLexer).problems;
    if (unreadable.length === 0) return this.problems.inTextOrder();
    const lines = new LineIndex(text);
    const seen = new Set<number>();
    const merged = new ProblemList();
    for (const found of [...unreadable, ...this.problems.inTextOrder()]) {
      const { line } = lines.positionAt(found.span.start);
      if (!seen.has(line)) merged.add(found);
      seen.add(line);
    }
    return merged.inTextOrder();
  }
}
