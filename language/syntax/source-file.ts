import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type LangiumDocument,
  type LangiumParser,
  type Module,
  type ParseResult,
  type PartialLangiumCoreServices,
} from 'langium';
import type * as ast from '../generated/ast.js';
import { PnGeneratedModule, PnGeneratedSharedModule } from '../generated/module.js';
import { unquoteName } from '../names.js';
import type { Problem } from '../problem.js';
import { expectationProvider } from './expectations.js';
import { PnLexer, type ScanReport } from './lexer.js';
import type { Scan } from './scanner.js';
import { syntaxProblems } from './syntax-errors.js';

/** One text, parsed on its own. */
export interface SourceFile {
  /** Tells it from other files: a path, or a document's URI. */
  readonly file: string;
  readonly text: string;
  readonly scan: Scan;
  readonly tree: ast.NetFile;
  /** The tree is complete when there are none. Otherwise any node in it may lack parts. */
  readonly problems: readonly Problem[];
}

/** What Langium's parser needs to read .pn text. */
export const syntaxModule = {
  parser: {
    Lexer: (services) => new PnLexer(services.Grammar),
    ParserErrorMessageProvider: ({ parser }) => expectationProvider(() => (parser.Lexer as PnLexer).countError()),
    ValueConverter: () => ({ convert: (text) => (text[0] === '"' ? text.slice(1, -1) : unquoteName(text)) }),
  },
} satisfies Module<LangiumCoreServices, PartialLangiumCoreServices>;

let parser: LangiumParser | undefined;

/** Parses without a workspace. */
export function parseFile(text: string, file = ''): SourceFile {
  if (!parser) {
    const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), PnGeneratedSharedModule);
    parser = inject(createDefaultCoreModule({ shared }), PnGeneratedModule, syntaxModule).parser.LangiumParser;
  }
  return sourceFile(file, text, parser.parse(text));
}

const filesOfDocuments = new WeakMap<ParseResult, SourceFile>();

/** The same object for as long as the document keeps its parse. */
export function sourceFileOf({ uri, parseResult }: LangiumDocument): SourceFile {
  if (!filesOfDocuments.has(parseResult)) {
    const text = parseResult.value.$cstNode!.root.fullText;
    filesOfDocuments.set(parseResult, sourceFile(uri.toString(), text, parseResult));
  }
  return filesOfDocuments.get(parseResult)!;
}

function sourceFile(file: string, text: string, result: ParseResult): SourceFile {
  const { scan } = result.lexerReport as ScanReport;
  return { file, text, scan, tree: result.value as ast.NetFile, problems: syntaxProblems(text, scan, result) };
}
