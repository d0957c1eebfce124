import type { LangiumCoreServices, Module, PartialLangiumCoreServices } from 'langium';
import type { ImportResolver } from './program.js';
import { PnScopeProvider } from './scope-provider.js';
import { syntaxModule } from './syntax/source-file.js';

/** The language's own services, for a Langium workspace. The resolver answers with `sourceFileOf` its documents. */
export function pnModule(resolveImport?: ImportResolver): Module<LangiumCoreServices, PartialLangiumCoreServices> {
  return {
    ...syntaxModule,
    references: { ScopeProvider: (services) => new PnScopeProvider(services, resolveImport) },
  };
}
