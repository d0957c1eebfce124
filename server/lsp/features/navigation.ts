import {
  DocumentHighlightKind,
  type DocumentHighlight,
  type Location,
  type LocationLink,
  type Position,
} from 'vscode-languageserver';
import type { Span } from '../../../language/problem.js';
import type { Program } from '../../../language/program.js';
import type { SourceFile } from '../../../language/syntax/source-file.js';
import { nameSpan, spanOf, tokenSpan, type Declaration } from '../../../language/syntax/tree.js';
import { touches } from '../ranges.js';
import { locationIn } from '../workspace/locations.js';
import { isDeclaration, occurrencesIn, type DocumentView, type Occurrence } from './document-view.js';

/** The programs that hold a file. */
export type ProgramsWith = (file: string) => Program[];

export interface Mention extends Occurrence {
  readonly file: SourceFile;
}

export function definitionsAt(view: DocumentView, position: Position): LocationLink[] | undefined {
  const link = (origin: Span, file: SourceFile, whole: Span, name: Span): LocationLink => ({
    originSelectionRange: view.rangeOf(origin),
    targetUri: locationIn(file, whole).uri,
    targetRange: locationIn(file, whole).range,
    targetSelectionRange: locationIn(file, name).range,
  });
  const { program } = view;
  const occurrence = view.occurrenceAt(position);
  if (occurrence) {
    return view
      .declarationsOf(occurrence)
      .map((each) => link(occurrence.span, program.fileOf(each), spanOf(each), nameSpan(each)));
  }
  const offset = view.document.offsetAt(position);
  const statement = view.tree.statements.find((each) => touches(spanOf(each), { start: offset, end: offset }));
  if (statement?.$type !== 'Import' || !statement.path) return undefined;
  const wasRefused = program.problems.some(({ span }) => touches(span, spanOf(statement)));
  if (wasRefused) return undefined;
  const imported = program.resolveImport(statement.path, program.root.file);
  const top = { start: 0, end: 0 };
  return 'tree' in imported ? [link(tokenSpan(statement, 1), imported, top, top)] : undefined;
}

export function highlightsAt(view: DocumentView, position: Position): DocumentHighlight[] {
  const occurrence = view.occurrenceAt(position);
  if (!occurrence) return [];
  const [declaration] = view.declarationsOf(occurrence);
  return view.occurrences
    .filter((other) => nameOf(other) === declaration.name && view.declarationsOf(other)[0] === declaration)
    .map((other) => ({
      range: view.rangeOf(other.span),
      kind: isDeclaration(other) ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
}

export function referencesAt(
  view: DocumentView,
  position: Position,
  programsWith: ProgramsWith,
  includeDeclaration: boolean,
): Location[] {
  const occurrence = view.occurrenceAt(position);
  if (!occurrence) return [];
  const declarations = view.declarationsOf(occurrence);
  return mentionsOf(declarations, programsSeeing(view, declarations, programsWith))
    .filter((mention) => includeDeclaration || !isDeclaration(mention))
    .map(({ file, span }) => locationIn(file, span));
}

/** The view's own program first. */
export function programsSeeing(
  { program }: DocumentView,
  declarations: readonly Declaration[],
  programsWith: ProgramsWith,
): Program[] {
  const files = new Set(declarations.map((declaration) => program.fileOf(declaration).file));
  return [...new Set([program, ...[...files].flatMap(programsWith)])];
}

/** Every declaration and use of one thing, each once. */
export function mentionsOf(declarations: readonly Declaration[], programs: readonly Program[]): Mention[] {
  const mentions = new Map<Occurrence['node'], Mention>();
  const family = new Set(declarations);
  for (const { files, scope } of programs) {
    for (const file of files) {
      const namesakes = occurrencesIn(file.tree).filter((each) => nameOf(each) === declarations[0].name);
      for (const occurrence of namesakes) {
        const meant = scope.declarationsOf(occurrence.node);
        if (meant.some((each) => family.has(each))) mentions.set(occurrence.node, { ...occurrence, file });
      }
    }
  }
  return [...mentions.values()];
}

function nameOf({ node }: Occurrence): string {
  return 'target' in node ? node.target.$refText : node.name;
}
