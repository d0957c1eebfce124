import type { AstNode, CompositeCstNode, CstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import type { Span } from '../problem.js';

export type Use = ast.Arc | ast.ValueReference | ast.TransitionReference;
export type Declaration = ast.Value | ast.Transition;
export type Node = ast.PnAstType[keyof ast.PnAstType];

/** Anything that stands somewhere in the text. */
export interface Written {
  readonly $cstNode?: Pick<CstNode, 'offset' | 'end'>;
}

export function spanOf(node: Written): Span {
  return cstSpan(node.$cstNode!);
}

function cstSpan({ offset, end }: Pick<CstNode, 'offset' | 'end'>): Span {
  return { start: offset, end };
}

/** The span of a node's token at `position`, which counts from 0. */
export function tokenSpan(node: AstNode, position: number): Span {
  return cstSpan((node.$cstNode as CompositeCstNode).content[position]);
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
