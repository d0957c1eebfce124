import { realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import {
  DefaultLangiumDocuments,
  DocumentState,
  URI,
  type LangiumDocument,
  type LangiumSharedCoreServices,
} from 'langium';
import type { TextDocuments } from 'langium/lsp';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { programOf, type ImportResolver, type Program } from '../../../language/program.js';
import { sourceFileOf } from '../../../language/syntax/source-file.js';
import { readImport } from '../../api/disk-imports.js';

export type Lookup = LangiumDocument | { readonly reason: string };

/** What a document was parsed from. */
interface Origin {
  /** The editor's text, or the size and times of the file on disk. */
  readonly stamp: string;
  readonly open?: TextDocument;
  /** The same for every name of one file. */
  readonly realPath?: string;
}

/**
 * The documents that are open, and those that they import. Each is brought up to date when it is asked for, so no
 * answer waits for a build or depends on a file watcher. The editor's text counts before the disk's.
 */
export class PnDocuments extends DefaultLangiumDocuments {
  private readonly origins = new WeakMap<LangiumDocument, Origin>();
  private readonly linkedIn = new WeakMap<LangiumDocument, Program>();
  /** Linking asks for the imports at every name, and the disk need be looked at only once for all of them. */
  private readonly justFound = new Map<string, Lookup>();

  constructor(
    private readonly shared: LangiumSharedCoreServices,
    private readonly texts: TextDocuments<TextDocument>,
  ) {
    super(shared);
  }

  readonly resolveImport: ImportResolver = (path, from) => {
    const key = `${path}\n${from}`;
    if (this.justFound.size === 0) queueMicrotask(() => this.justFound.clear());
    const found = this.justFound.get(key) ?? this.imported(path, URI.parse(from));
    this.justFound.set(key, found);
    return 'reason' in found ? found : sourceFileOf(found);
  };

  /** With all that it imports. Its references are linked afresh if any of those has changed. */
  programOf(document: LangiumDocument): Program {
    const program = programOf(sourceFileOf(document), this.resolveImport);
    if (this.linkedIn.get(document) !== program) {
      this.shared.ServiceRegistry.getServices(document.uri).references.Linker.unlink(document);
      this.linkedIn.set(document, program);
    }
    return program;
  }

  ofText(open: TextDocument): LangiumDocument {
    const uri = URI.parse(open.uri);
    const known = this.getDocument(uri);
    const origin = known && this.origins.get(known);
    if (known && origin?.open === open && origin.stamp === open.getText()) return known;
    const document = this.langiumDocumentFactory.fromTextDocument(open, uri);
    return this.keep(document, { stamp: open.getText(), open });
  }

  /** A file that is already known under another name, through a link, keeps that one. */
  ofFile(uri: URI): Lookup {
    const named = this.texts.get(uri);
    if (named) return this.ofText(named);
    const { stamp, realPath } = originOnDisk(uri);
    const open = realPath && this.texts.all().find((text) => originOnDisk(URI.parse(text.uri)).realPath === realPath);
    if (open) return this.ofText(open);
    const known = realPath ? this.all.find((document) => this.origins.get(document)?.realPath === realPath) : undefined;
    if (known && this.origins.get(known)?.stamp === stamp) return known;
    if (known) this.deleteDocument(known.uri);
    const read = readImport(uri.fsPath);
    return 'reason' in read
      ? read
      : this.keep(this.langiumDocumentFactory.fromString(read.text, uri), { stamp, realPath });
  }

  /** Frees the documents that no open one imports. */
  forgetUnused(): void {
    const open = this.texts.all().flatMap(({ uri }) => this.getDocument(URI.parse(uri)) ?? []);
    const imported = open.flatMap((document) => this.linkedIn.get(document)?.files ?? []);
    const used = new Set([...open, ...imported.map(({ tree }) => tree.$document)]);
    for (const document of this.all.toArray()) if (!used.has(document)) this.deleteDocument(document.uri);
  }

  private imported(path: string, from: URI): Lookup {
    if (from.scheme !== 'file') return { reason: 'save this file first, so that there is a folder to look in' };
    return this.ofFile(URI.file(resolve(dirname(from.fsPath), path)));
  }

  private keep(document: LangiumDocument, origin: Origin): LangiumDocument {
    this.deleteDocument(document.uri);
    this.addDocument(document);
    this.origins.set(document, origin);
    // The scope provider needs nothing computed beforehand, so the linker may follow each reference on demand.
    document.state = DocumentState.ComputedScopes;
    return document;
  }
}

function originOnDisk({ scheme, fsPath }: URI): Origin {
  if (scheme !== 'file') return { stamp: '' };
  try {
    const { size, mtimeNs, ctimeNs } = statSync(fsPath, { bigint: true });
    return { stamp: `${size} ${mtimeNs} ${ctimeNs}`, realPath: realpathSync.native(fsPath) };
  } catch {
    // Reading the file will tell why.
    return { stamp: '' };
  }
}
