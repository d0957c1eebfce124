import type { AstNode, CstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import type { Span } from '../problem.js';

export type Use = ast.Arc | ast.ValueReference | ast.TransitionReference;
export type Declaration = ast.Value | ast.Transition;
export type Node = Exclude<ast.PnAstType[keyof ast.PnAstType], undefined>;

export function spanOf(node: AstNode): Span {
  return cstSpan(node.$cstNode!);
}

export function cstSpan({ offset, end }: CstNode): Span {
  return { start: offset, end };
}

/** The span of a node's token at `position`, which counts from 0. */
export function tokenSpan(node: AstNode, position: number): Span {
  let parent = node.$cstNode as CstNode & { content: CstNode[] };
  // Each rule that merely passes a node on wraps it once more.
  while (parent.content.length === 1 && 'content' in parent.content[0]) parent = parent.content[0] as typeof parent;
  return cstSpan(parent.content[position]);
}

/** Where a name is declared or used, without its indices. */
export function nameSpan(node: Declaration | Use | ast.NetName): Span {
  if ('target' in node) return cstSpan(node.target.$refNode!);
  return tokenSpan(node, node.$type === 'Transition' || node.$type === 'NetName' ? 1 : 0);
}

/** A used name with its indices, but without an arc's weight. */
export function useSpan(use: Use): Span {
  return { start: use.target.$refNode!.offset, end: use.$cstNode!.end };
}

/** Visits parents before children. */
export function forEachNode(node: AstNode, visit: (node: Node) => void): void {
  visit(node as Node);
  for (const key in node) {
    if (key[0] === '$') continue;
    const value = node[key as keyof AstNode] as unknown;
    if (Array.isArray(value)) {
      for (const item of value) if (typeof item === 'object') forEachNode(item, visit);
    } else if (typeof value === 'object' && value !== null && '$type' in value) {
      forEachNode(value as AstNode, visit);
    }
  }
}
