import type { Position, Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type * as ast from '../../../language/generated/ast.js';
import type { Span } from '../../../language/problem.js';
import type { Program } from '../../../language/program.js';
import { FileIndex } from '../../../language/scope.js';
import type { Scan } from '../../../language/syntax/scanner.js';
import { nameSpan, type Declaration, type Use } from '../../../language/syntax/tree.js';
import { rangeOf } from '../ranges.js';
import { textDocumentOf } from '../workspace/locations.js';

/** A name in the text, declared or used. */
export interface Occurrence {
  readonly span: Span;
  readonly node: Declaration | Use;
}

/** One version of a document, and of what it imports, as the language features see it. A tree may lack any part. */
export class DocumentView {
  private static readonly cache = new WeakMap<Program, DocumentView>();

  readonly document: TextDocument;
  readonly text: string;
  readonly tree: ast.NetFile;
  readonly scan: Scan;
  /** In text order. */
  readonly occurrences: readonly Occurrence[];

  static of(program: Program): DocumentView {
    if (!this.cache.has(program)) this.cache.set(program, new DocumentView(program));
    return this.cache.get(program)!;
  }

  private constructor(readonly program: Program) {
    this.document = textDocumentOf(program.root);
    this.text = program.root.text;
    this.tree = program.root.tree;
    this.scan = program.root.scan;
    this.occurrences = occurrencesIn(this.tree);
  }

  /** Empty for an unknown name; several for a family that is declared in parts. They may stand in other files. */
  declarationsOf({ node }: Occurrence): readonly Declaration[] {
    const declaration = 'target' in node ? node.target.ref : node;
    return declaration ? this.program.scope.declarationsOf(declaration) : [];
  }

  /** The known name that the cursor touches. */
  occurrenceAt(position: Position): Occurrence | undefined {
    const offset = this.document.offsetAt(position);
    const touched = this.occurrences.findLast(({ span }) => span.start <= offset && offset <= span.end);
    return touched && this.declarationsOf(touched).length > 0 ? touched : undefined;
  }

  rangeOf(span: Span): Range {
    return rangeOf(this.document, span);
  }

  lineOf(offset: number): number {
    return this.document.positionAt(offset).line;
  }
}

export function occurrencesIn(tree: ast.NetFile): Occurrence[] {
  const { declarations, uses } = FileIndex.of(tree);
  return [...declarations, ...uses]
    .map((node) => ({ span: nameSpan(node), node }))
    .sort((a, b) => a.span.start - b.span.start);
}

export function isDeclaration({ node }: Occurrence): boolean {
  return !('target' in node);
}
