import {
  AstUtils,
  stream,
  type AstNodeDescription,
  type LangiumCoreServices,
  type ReferenceInfo,
  type Scope,
  type ScopeProvider,
} from 'langium';
import { programOf, type ImportResolver } from './program.js';
import { sourceFileOf } from './syntax/source-file.js';
import type { Declaration, Use } from './syntax/tree.js';

/** Lets Langium's linker follow names through units and imports, as seen from the document that uses them. */
export class PnScopeProvider implements ScopeProvider {
  constructor(
    private readonly services: LangiumCoreServices,
    private readonly resolveImport?: ImportResolver,
  ) {}

  getScope({ container }: ReferenceInfo): Scope {
    const use = container as Use;
    const { scope } = programOf(sourceFileOf(AstUtils.getDocument(use)), this.resolveImport);
    const named = (name: string): readonly Declaration[] =>
      name === use.target?.$refText ? scope.declarationsOf(use) : (scope.candidatesFor(use).get(name) ?? []);
    const describe = (declaration: Declaration): AstNodeDescription =>
      this.services.workspace.AstNodeDescriptionProvider.createDescription(declaration, declaration.name);
    return {
      getElement: (name) => named(name).slice(0, 1).map(describe)[0],
      getElements: (name) => stream(named(name)).map(describe),
      getAllElements: () => stream(scope.candidatesFor(use).values()).map(([first]) => describe(first)),
    };
  }
}
