import type { LangiumDocument } from 'langium';
import type { Position, Range } from 'vscode-languageserver';
import type * as ast from '../../../language/generated/ast.js';
import type { Span } from '../../../language/problem.js';
import { lowerProgram, type ParsedNet } from '../../../language/parse.js';
import { programOf } from '../../../language/program.js';
import { FileIndex, type Scope } from '../../../language/scope.js';
import type { Scan } from '../../../language/syntax/scanner.js';
import { sourceFileOf } from '../../../language/syntax/source-file.js';
import { nameSpan, type Declaration, type Use } from '../../../language/syntax/tree.js';

/** A name in the text, declared or used. */
export interface Occurrence {
  readonly span: Span;
  readonly node: Declaration | Use;
  /** Empty for an unknown name; several for a family that is declared in parts. */
  readonly declarations: readonly Declaration[];
}

/** One version of a document as the language features see it. Its tree may lack any part. */
export class DocumentView {
  private static readonly cache = new WeakMap<LangiumDocument, DocumentView>();

  readonly text: string;
  readonly file: ast.NetFile;
  readonly scope: Scope;
  /** In text order. */
  readonly occurrences: readonly Occurrence[];
  readonly scan: Scan;

  static of(document: LangiumDocument): DocumentView {
    if (!this.cache.has(document)) this.cache.set(document, new DocumentView(document));
    return this.cache.get(document)!;
  }

  private constructor(private readonly document: LangiumDocument) {
    this.text = document.textDocument.getText();
    this.file = document.parseResult.value as ast.NetFile;
    this.scope = programOf(sourceFileOf(document)).scope;
    this.scan = sourceFileOf(document).scan;
    const { declarations, uses } = FileIndex.of(this.file);
    this.occurrences = [...declarations, ...uses]
      .map((node) => ({ span: nameSpan(node), node, declarations: this.scope.declarationsOf(node) }))
      .sort((a, b) => a.span.start - b.span.start);
  }

  /** The known name that the cursor touches. */
  occurrenceAt(position: Position): Occurrence | undefined {
    const offset = this.document.textDocument.offsetAt(position);
    const touched = this.occurrences.findLast(({ span }) => span.start <= offset && offset <= span.end);
    return touched?.declarations.length ? touched : undefined;
  }

  /** Every declaration and use of the same thing. */
  occurrencesLike(occurrence: Occurrence | undefined): Occurrence[] {
    return occurrence
      ? this.occurrences.filter(({ declarations }) => declarations[0] === occurrence.declarations[0])
      : [];
  }

  rangeOf({ start, end }: Span): Range {
    const { textDocument } = this.document;
    return { start: textDocument.positionAt(start), end: textDocument.positionAt(end) };
  }

  lineOf(offset: number): number {
    return this.document.textDocument.positionAt(offset).line;
  }
}

export function lowerDocument(document: LangiumDocument): ParsedNet {
  return lowerProgram(programOf(sourceFileOf(document)));
}

export function isDeclaration({ node }: Occurrence): boolean {
  return !('target' in node);
}
