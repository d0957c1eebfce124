import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  DefaultServiceRegistry,
  inject,
  type LangiumCoreServices,
  type LangiumSharedCoreServices,
} from 'langium';
import { NormalizedTextDocuments, type TextDocuments } from 'langium/lsp';
import { NodeFileSystem } from 'langium/node';
import type { Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { PnGeneratedModule, PnGeneratedSharedModule } from '../../../language/generated/module.js';
import { pnModule } from '../../../language/services.js';
import { PnDocuments } from './documents.js';

export interface Workspace {
  /** What the editor has open, under the URIs as it spells them. */
  readonly texts: TextDocuments<TextDocument>;
  readonly documents: PnDocuments;
  readonly shared: LangiumSharedCoreServices;
}

/** Whatever an editor sends is a .pn file, even one that is untitled or has another extension. */
class OneLanguage extends DefaultServiceRegistry {
  override getServices(): LangiumCoreServices {
    return this.all[0];
  }
}

export function createWorkspace(connection: Connection): Workspace {
  const texts = new NormalizedTextDocuments(TextDocument);
  texts.listen(connection);
  // In place of Langium's handler, which respells the URI: some editors know a document by their own spelling alone.
  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    texts.set(TextDocument.create(uri, languageId, version, text));
  });
  const shared: LangiumSharedCoreServices = inject(
    createDefaultSharedCoreModule(NodeFileSystem),
    PnGeneratedSharedModule,
    {
      ServiceRegistry: (services: LangiumSharedCoreServices) => new OneLanguage(services),
      workspace: { LangiumDocuments: (services: LangiumSharedCoreServices) => new PnDocuments(services, texts) },
    },
  );
  const documents = shared.workspace.LangiumDocuments as PnDocuments;
  const language = inject(createDefaultCoreModule({ shared }), PnGeneratedModule, pnModule(documents.resolveImport));
  shared.ServiceRegistry.register(language);
  texts.onDidClose(() => documents.forgetUnused());
  return { texts, documents, shared };
}
