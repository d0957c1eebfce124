import { CompositeCstNodeImpl, CstNodeBuilder, type CstNode } from 'langium';

/** Keeps the time and memory of Langium's concrete syntax tree in proportion to the text. */
export class LeanCstBuilder extends CstNodeBuilder {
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
