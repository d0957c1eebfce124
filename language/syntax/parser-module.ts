import type { LangiumCoreServices, Module, PartialLangiumCoreServices } from 'langium';
import { unquoteName } from '../names.js';
import { PnLexer } from './lexer.js';
import { PnLinker } from './linker.js';
import { PnParser } from './parser.js';
import { expectationProvider } from './syntax-errors.js';

/** The one parser, for the command line and the language server alike. */
export const parserModule = {
  parser: {
    Lexer: (services) => new PnLexer(services.Grammar),
    LangiumParser: (services) => new PnParser(services),
    ParserErrorMessageProvider: () => expectationProvider,
    ValueConverter: () => ({ convert: unquoteName }),
  },
  references: { Linker: (services) => new PnLinker(services) },
} satisfies Module<LangiumCoreServices, PartialLangiumCoreServices>;
