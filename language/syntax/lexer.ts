import { GrammarAST, type AstNode, type Grammar, type Lexer, type LexerResult } from 'langium';
import type { Problem } from '../problem.js';
import { scan } from './scanner.js';
import { forEachNode } from './tree.js';

export type ParserToken = LexerResult['tokens'][number];

/** Hands the scanner's tokens to Langium's parser. They carry offsets only, and comments stay out of the tree. */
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
    const tokens = scanned.tokens.map(({ kind, text: image, start, end }): ParserToken => {
      const tokenType = this.definition[kind];
      return { image, startOffset: start, endOffset: end - 1, tokenTypeIdx: tokenType.tokenTypeIdx!, tokenType };
    });
    return { tokens, hidden: [], errors: [] };
  }
}
