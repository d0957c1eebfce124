import type { Location } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../../../language/problem.js';
import type { Program, ProgramFile } from '../../../language/program.js';
import type { SourceFile } from '../../../language/syntax/source-file.js';
import { rangeOf } from '../ranges.js';

/** For a file of the workspace. If it is open, this is the editor's document, with its URI and version. */
export function textDocumentOf({ tree }: SourceFile): TextDocument {
  return tree.$document!.textDocument;
}

export function locationIn(file: SourceFile, span: Span): Location {
  const document = textDocumentOf(file);
  return { uri: document.uri, range: rangeOf(document, span) };
}

export function fileAt({ root, files }: Program, span: Span): ProgramFile {
  return files.find(({ spanFile }) => spanFile === span.file) ?? root;
}

export function locationOf(program: Program, span: Span): Location {
  return locationIn(fileAt(program, span), span);
}
