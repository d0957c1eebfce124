import { CompositeCstNodeImpl, CstNodeBuilder, type CstNode, type LeafCstNodeImpl } from 'langium';
import type { ParserToken } from './lexer.js';

/**
 * Keeps Langium's concrete syntax tree small, and the time to build it in proportion to the text.
 * Its nodes have `offset` and `end` but no `range`: read positions through tree.ts.
 */
export class LeanCstBuilder extends CstNodeBuilder {
  override buildLeafNode({ startOffset, image }: ParserToken): LeafCstNodeImpl {
    const leaf = { offset: startOffset, end: startOffset + image.length, hidden: false, container: this.current };
    this.current.content.push(leaf as unknown as CstNode);
    return leaf as unknown as LeafCstNodeImpl;
  }

  /** There are none, and Langium would search the siblings of every first token for a place to put them. */
  override addHiddenNodes(): void {}

  /** The node is nearly always the last child, but Langium searches from the front. */
  override removeNode(node: CstNode): void {
    const siblings = node.container?.content as CstNode[] | undefined;
    if (siblings?.at(-1) === node) siblings.pop();
    else super.removeNode(node);
  }

  /** A rule that only passes a node on adds no level. */
  override construct(item: Parameters<CstNodeBuilder['construct']>[0]): void {
    const node = this.current;
    const [only] = node.content;
    if (node.container && node.content.length === 1 && only instanceof CompositeCstNodeImpl) {
      node.content = only.content;
      for (const child of node.content) (child as CompositeCstNodeImpl).container = node;
    }
    super.construct(item);
  }
}
