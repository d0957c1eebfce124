import type { AstNode, CompositeCstNode, CstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import type { Span } from '../problem.js';

export type Use = ast.Reference | ast.ModuleReference;
export type Declaration = ast.Referable | ast.Module;
export type Node = ast.PnAstType[keyof ast.PnAstType];

/** Anything that stands somewhere in the text. */
export interface Written {
  readonly $cstNode?: Pick<CstNode, 'offset' | 'end'>;
}

const NAMED_AFTER_KEYWORD: readonly string[] = ['NetName', 'Definition', 'Module', 'Parameter'];

export function spanOf(node: Written): Span {
  return cstSpan(node.$cstNode!);
}

function cstSpan({ offset, end }: Pick<CstNode, 'offset' | 'end'>): Span {
  return { start: offset, end };
}

/** The span of a node's token at `position`, which counts from 0. */
export function tokenSpan(node: AstNode, position: number): Span {
  let cstNode = node.$cstNode as CompositeCstNode;
  // A rule that only passes a node on adds a level.
  while (cstNode.content.length === 1 && 'content' in cstNode.content[0])
    cstNode = cstNode.content[0] as CompositeCstNode;
  return cstSpan(cstNode.content[position]);
}

/** Where a name is declared or used, without its unit and its indices. */
export function nameSpan(node: Declaration | Use | ast.NetName): Span {
  if ('target' in node) return cstSpan(node.target.$refNode!);
  return tokenSpan(node, NAMED_AFTER_KEYWORD.includes(node.$type) ? 1 : 0);
}

export function placeOf(arc: ast.Arc): ast.Reference {
  return arc.$type === 'WeightedArc' ? arc.place : arc;
}

/** Visits parents before children. Several times as fast as Langium's streams, which matters at start-up. */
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
