import type { RenameProvider } from 'langium/lsp';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { applyEdits, type TextEdit } from '../../../language/edits.js';
import { MAX_NAME_LENGTH } from '../../../language/limits.js';
import { quoteName, unquoteName } from '../../../language/names.js';
import { parseNet } from '../../../language/parse.js';
import type { Span } from '../../../language/problem.js';
import { FileIndex, kindOf, variablesAt } from '../../../language/scope.js';
import { forEachNode, tokenSpan, type Declaration } from '../../../language/syntax/tree.js';
import { DocumentView, lowerDocument } from './document-view.js';

/** Renames a place, transition, constant or variable; a family as a whole. Backticks are added when needed. */
export const renameProvider: RenameProvider = {
  prepareRename(document, { position }) {
    const view = DocumentView.of(document);
    const occurrence = view.occurrenceAt(position);
    return occurrence && view.rangeOf(occurrence.span);
  },

  rename(document, { textDocument, position, newName }) {
    const view = DocumentView.of(document);
    const occurrence = view.occurrenceAt(position);
    if (!occurrence) return undefined;
    const [declaration] = occurrence.declarations;
    const name = readName(newName);
    const rival = findRival(view, declaration, name);
    if (rival && rival !== declaration) refuse(`There is already a ${kindOf(rival)} named '${name}'.`);
    const unread = findUnreadMention(view, declaration.name);
    if (unread)
      refuse(
        `Mend the syntax error on line ${view.lineOf(unread.start) + 1} first: '${declaration.name}' occurs in it.`,
      );

    const edits = view.occurrencesLike(occurrence).map(({ span }) => replacement(view.text, span, quoteName(name)));
    if (lowerDocument(document).net) {
      const [caused] = parseNet(applyEdits(view.text, edits)).problems;
      if (caused) refuse(caused.message);
    }
    return {
      changes: { [textDocument.uri]: edits.map(({ span, text }) => ({ range: view.rangeOf(span), newText: text })) },
    };
  },
};

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

function readName(typed: string): string {
  const name = /^`([^]*)`$/.exec(typed.trim())?.[1] ?? typed.trim();
  if (name === '') refuse('A name cannot be empty.');
  if (name.includes('`')) refuse('A name cannot contain a backtick.');
  if (name.length > MAX_NAME_LENGTH) refuse(`A name has at most ${MAX_NAME_LENGTH} characters.`);
  return name;
}

/** The declaration that the new name would clash with. */
function findRival({ scope, file }: DocumentView, declaration: Declaration, name: string): Declaration | undefined {
  if (declaration.$type === 'Transition') return scope.names.transition.get(name)?.[0];
  const overlaps = (other: Declaration): boolean =>
    declaration.$type !== 'Variable' ||
    variablesAt(other).includes(declaration) ||
    variablesAt(declaration).some((outer) => outer === other);
  return (
    scope.names.value.get(name)?.[0] ??
    FileIndex.of(file).declarations.find(
      (other) => other.$type === 'Variable' && other.name === name && overlaps(other),
    )
  );
}

/** A word with this name in text that the parser had to skip. Renaming would leave it behind. */
function findUnreadMention(view: DocumentView, name: string): Span | undefined {
  const read = new Set(view.occurrences.map(({ span }) => span.start));
  forEachNode(view.file, (node) => {
    if ('label' in node || (node.$type === 'NetName' && node.name)) read.add(tokenSpan(node, 1).start);
  });
  return view.scan.tokens.find(
    ({ kind, text, start }) => kind === 'NAME' && !read.has(start) && unquoteName(text) === name,
  );
}

/** A name in backticks may touch the word beside it; a plain one may not. */
function replacement(text: string, span: Span, written: string): TextEdit {
  const gap = (neighbour = ''): string => (/[\p{L}\p{M}\p{N}_]/u.test(neighbour) && written[0] !== '`' ? ' ' : '');
  return { span, text: gap(text[span.start - 1]) + written + gap(text[span.end]) };
}
