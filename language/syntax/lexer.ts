import { GrammarAST, type AstNode, type Grammar, type Lexer, type LexerResult } from 'langium';
import { LineIndex } from '../line-index.js';
import type { Problem } from '../problem.js';
import { scan } from './scanner.js';
import { forEachNode } from './tree.js';

export type ParserToken = LexerResult['tokens'][number];

/** Hands the scanner's tokens to Langium's parser. Comments stay out of the syntax tree. */
export class PnLexer implements Lexer {
  readonly definition: Lexer['definition'];
  /** What the scanner found in the last text. */
  problems: readonly Problem[] = [];

  constructor(grammar: Grammar) {
    const names = ['NAME', 'NUMBER'];
    forEachNode(grammar, (node: AstNode) => {
      if (GrammarAST.isKeyword(node)) names.push(node.value);
    });
    this.definition = Object.fromEntries(names.map((name) => [name, { name }]));
  }

  tokenize(text: string): LexerResult {
    const scanned = scan(text);
    this.problems = scanned.problems;
    const lines = new LineIndex(scanned.tokens.length > 0 ? text : '');
    const tokens = scanned.tokens.map(({ kind, text: image, start, end }): ParserToken => {
      const tokenType = this.definition[kind];
      const first = lines.positionAt(start);
      const last = image[0] === '`' ? lines.positionAt(end - 1) : undefined;
      return {
        image,
        startOffset: start,
        endOffset: end - 1,
        startLine: first.line,
        endLine: (last ?? first).line,
        startColumn: first.column,
        endColumn: last?.column ?? first.column + image.length - 1,
        tokenTypeIdx: tokenType.tokenTypeIdx!,
        tokenType,
      };
    });
    return { tokens, hidden: [], errors: [] };
  }
}
