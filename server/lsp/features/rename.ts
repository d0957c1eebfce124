import { UriUtils, URI } from 'langium';
import { LSPErrorCodes, ResponseError, type Position } from 'vscode-languageserver';
import { applyEdits, type TextEdit } from '../../../language/editing/edits.js';
import { MAX_NAME_LENGTH } from '../../../language/limits.js';
import { quoteName, unquoteName } from '../../../language/names.js';
import { lowerProgram } from '../../../language/parse.js';
import type { Span } from '../../../language/problem.js';
import { programOf, type Program } from '../../../language/program.js';
import { declaredNamespace, FileIndex, kindOf, moduleAround, variablesAt } from '../../../language/scope.js';
import { parseFile, type SourceFile } from '../../../language/syntax/source-file.js';
import { forEachNode, tokenSpan, type Declaration } from '../../../language/syntax/tree.js';
import { toLspEdits } from '../ranges.js';
import type { FileEdits } from '../workspace-edit.js';
import { locationIn, textDocumentOf } from '../workspace/locations.js';
import { occurrencesIn, type DocumentView } from './document-view.js';
import { mentionsOf, programsSeeing, type ProgramsWith } from './navigation.js';

/**
 * Renames a thing in every net that sees it; a family as a whole. Backticks are added when needed. It refuses a name
 * that would change what any of those nets means.
 */
export function renameEdits(
  view: DocumentView,
  position: Position,
  newName: string,
  programsWith: ProgramsWith,
): Omit<FileEdits, 'version'>[] | undefined {
  const occurrence = view.occurrenceAt(position);
  if (!occurrence) return undefined;
  const name = readName(newName);
  // Units of one family may be of several modules, and `u[i].x` then names the `x` of each.
  const declarations = view.program.scope.declarationsOf(occurrence.node);
  const programs = programsSeeing(view, declarations, programsWith);
  const mentions = mentionsOf(declarations, programs);
  const changes = [...Map.groupBy(mentions, ({ file }) => file.file).values()].map((inFile) => {
    const [{ file }] = inFile;
    return { file, edits: inFile.map(({ span }) => replacement(file.text, span, quoteName(name))) };
  });
  const renamed = new Map(
    changes.map(({ file, edits }) => [file.file, parseFile(applyEdits(file.text, edits), file.file)]),
  );

  for (const program of programs) {
    const fault = faultOf(program, declarations[0], name, renamed);
    if (fault) refuse(program === view.program ? fault : `In ${baseName(program.root)}: ${fault}`);
  }
  return changes.map(({ file, edits }) => {
    const document = textDocumentOf(file);
    return { uri: document.uri, edits: toLspEdits(document, edits) };
  });
}

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

function baseName({ file }: SourceFile): string {
  return UriUtils.basename(URI.parse(file));
}

function readName(typed: string): string {
  const name = /^`([^]*)`$/.exec(typed.trim())?.[1] ?? typed.trim();
  if (name === '') refuse('A name cannot be empty.');
  if (name.includes('`')) refuse('A name cannot contain a backtick.');
  if (name.length > MAX_NAME_LENGTH) refuse(`A name has at most ${MAX_NAME_LENGTH} characters.`);
  return name;
}

/** Why the program could not take the new name. `renamed` has the files that change, as they would be. */
function faultOf(
  program: Program,
  declaration: Declaration,
  name: string,
  renamed: ReadonlyMap<string, SourceFile>,
): string | undefined {
  const rival = findRival(program, declaration, name);
  if (rival && name !== declaration.name) return `There is already a ${kindOf(rival)} named '${name}'.`;
  for (const file of program.files) {
    const unread = findUnreadMention(file, declaration.name);
    if (!unread) continue;
    const line = `line ${locationIn(file, unread).range.start.line + 1}`;
    const where = file === program.root ? line : `${line} of ${baseName(file)}`;
    return `Mend the syntax error on ${where} first: '${declaration.name}' occurs in it.`;
  }
  const after = programOf(renamed.get(program.root.file) ?? { ...program.root }, (path, from) => {
    const imported = program.resolveImport(path, from);
    return ('file' in imported && renamed.get(imported.file)) || imported;
  });
  const meanings = meaningsIn(after);
  if (meaningsIn(program).some((before, use) => before !== undefined && before !== meanings[use])) {
    return `In a module, one '${name}' would hide another.`;
  }
  return lowerProgram(program).net && lowerProgram(after).problems[0]?.message;
}

/** The declaration that the new name would clash with. */
function findRival(program: Program, declaration: Declaration, name: string): Declaration | undefined {
  const module = moduleAround(declaration);
  const namespace = declaredNamespace(declaration);
  const sibling = program.scope.namesIn(module)[namespace].get(name)?.[0];
  if (sibling || namespace !== 'value') return sibling;
  const overlaps = (variable: Declaration): boolean =>
    declaration.$type === 'Variable'
      ? variablesAt(variable).includes(declaration) || variablesAt(declaration).some((outer) => outer === variable)
      : moduleAround(variable) === module;
  return declarationsIn(program).find((other) => other.$type === 'Variable' && other.name === name && overlaps(other));
}

function declarationsIn({ files }: Program): Declaration[] {
  return files.flatMap(({ tree }) => FileIndex.of(tree).declarations);
}

/** For each use of a name, the number of its declaration. */
function meaningsIn(program: Program): (number | undefined)[] {
  const numbers = new Map(declarationsIn(program).map((declaration, number) => [declaration, number]));
  const uses = program.files.flatMap(({ tree }) => FileIndex.of(tree).uses);
  return uses.map((use) => numbers.get(program.scope.declarationsOf(use)[0]));
}

/** A word with this name in text that the parser had to skip. Renaming would leave it behind. */
function findUnreadMention({ tree, scan, problems }: SourceFile, name: string): Span | undefined {
  if (problems.length === 0) return undefined;
  const read = new Set(occurrencesIn(tree).map(({ span }) => span.start));
  forEachNode(tree, (node) => {
    if ('label' in node || (node.$type === 'NetName' && node.name)) read.add(tokenSpan(node, 1).start);
  });
  return scan.tokens.find(({ kind, text, start }) => kind === 'NAME' && !read.has(start) && unquoteName(text) === name);
}

/** A name in backticks may touch the word beside it; a plain one may not. */
function replacement(text: string, span: Span, written: string): TextEdit {
  const gap = (neighbour = ''): string => (/[\p{L}\p{M}\p{N}_]/u.test(neighbour) && written[0] !== '`' ? ' ' : '');
  return { span, text: gap(text[span.start - 1]) + written + gap(text[span.end]) };
}
