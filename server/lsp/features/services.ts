import {
  DefaultDocumentBuilder,
  DefaultLangiumDocuments,
  DefaultServiceRegistry,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type LangiumDocument,
  type Module,
  type URI,
} from 'langium';
import {
  createDefaultModule,
  createDefaultSharedModule,
  type LangiumServices,
  type LangiumSharedServices,
  type PartialLangiumServices,
  type PartialLangiumSharedServices,
} from 'langium/lsp';
import { LSPErrorCodes, ResponseError, type Connection } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { PnGeneratedModule, PnGeneratedSharedModule } from '../../../language/generated/module.js';
import type { ParsedNet } from '../../../language/parse.js';
import { pnModule } from '../../../language/services.js';
import { completionProvider } from './completion.js';
import { lowerDocument } from './document-view.js';
import { foldingRangeProvider } from './folding.js';
import { formatter } from './formatting.js';
import { createHoverProvider, type SynthesisLookup } from './hover.js';
import { definitionProvider, documentHighlightProvider, referencesProvider } from './navigation.js';
import { documentSymbolProvider } from './outline.js';
import { renameProvider } from './rename.js';
import { semanticTokenProvider } from './semantic-tokens.js';

export interface LanguageServices {
  /** For Langium's `startLanguageServer`. It publishes no diagnostics, watches no files and indexes nothing. */
  readonly shared: LangiumSharedServices;
  /** The net in a document's present text. The language features share the parse. */
  readonly parsedOf: (document: TextDocument) => ParsedNet;
}

export function createLanguageServices(connection: Connection, synthesisOf: SynthesisLookup): LanguageServices {
  const shared = inject(
    createDefaultSharedModule({ connection, ...EmptyFileSystem }),
    PnGeneratedSharedModule,
    sharedModule,
  );
  const features: Module<LangiumServices, PartialLangiumServices> = {
    lsp: {
      CompletionProvider: () => completionProvider,
      DefinitionProvider: () => definitionProvider,
      DocumentHighlightProvider: () => documentHighlightProvider,
      DocumentSymbolProvider: () => documentSymbolProvider,
      FoldingRangeProvider: () => foldingRangeProvider,
      Formatter: () => formatter,
      HoverProvider: () => createHoverProvider(synthesisOf),
      ReferencesProvider: () => referencesProvider,
      RenameProvider: () => renameProvider,
      SemanticTokenProvider: () => semanticTokenProvider,
    },
  };
  shared.ServiceRegistry.register(inject(createDefaultModule({ shared }), PnGeneratedModule, pnModule(), features));
  const documents = shared.workspace.LangiumDocuments as OnDemandDocuments;
  return { shared, parsedOf: (document) => lowerDocument(documents.current(document)) };
}

/**
 * A .pn file refers to no other, so there is no workspace to build. A document is parsed when something first asks
 * about its present version, and forgotten once it is closed.
 */
class OnDemandDocuments extends DefaultLangiumDocuments {
  private readonly parsed = new WeakMap<TextDocument, { text: string; document: LangiumDocument }>();

  constructor(private readonly shared: LangiumSharedServices) {
    super(shared);
  }

  current(source: TextDocument): LangiumDocument {
    const text = source.getText();
    if (this.parsed.get(source)?.text !== text) {
      this.parsed.set(source, { text, document: this.langiumDocumentFactory.fromTextDocument(source) });
    }
    return this.parsed.get(source)!.document;
  }

  override async getOrCreateDocument(uri: URI): Promise<LangiumDocument> {
    const source = this.shared.workspace.TextDocuments.get(uri);
    if (!source) throw new ResponseError(LSPErrorCodes.RequestFailed, `${uri} is not open.`);
    return this.current(source);
  }
}

class NothingToBuild extends DefaultDocumentBuilder {
  override waitUntil(): Promise<never> {
    return Promise.resolve(undefined as never);
  }
}

/** Whatever an editor sends is a .pn file, even one that is untitled or has another extension. */
class OneLanguage extends DefaultServiceRegistry {
  override getServices(): LangiumCoreServices {
    return this.all[0];
  }
}

const sharedModule: Module<LangiumSharedServices, PartialLangiumSharedServices> = {
  ServiceRegistry: (services) => new OneLanguage(services),
  workspace: {
    LangiumDocuments: (services) => new OnDemandDocuments(services),
    DocumentBuilder: (services) => new NothingToBuild(services),
  },
  lsp: {
    DocumentUpdateHandler: () => ({}),
    WorkspaceSymbolProvider: () => undefined,
  },
};
