import { AstUtils, DefaultLinker, type AstNode, type CstNode, type Reference } from 'langium';
import type * as ast from '../generated/ast.js';
import { FileScope } from '../scope.js';
import type { Declaration, Use } from './tree.js';

class ScopedReference implements Reference<Declaration> {
  constructor(
    private readonly use: Use,
    readonly $refNode: CstNode | undefined,
    readonly $refText: string,
  ) {}

  get ref(): Declaration | undefined {
    return FileScope.of(AstUtils.findRootNode(this.use) as ast.NetFile).declarationsOf(this.use)[0];
  }
}

/** References resolve in their own file's scope when asked, so there is no linking pass and no document is needed. */
export class PnLinker extends DefaultLinker {
  override buildReference(node: AstNode, _property: string, refNode: CstNode | undefined, refText: string): Reference {
    return new ScopedReference(node as Use, refNode, refText);
  }
}
