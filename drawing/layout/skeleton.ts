import type { ELK } from 'elkjs/lib/elk-api.js';
import { HEADING_HEIGHT, type Figure, type Placing } from '../figure.js';
import { rectAt, type Point, type Rect, type Size } from '../geometry.js';

export type Elk = Pick<ELK, 'layout'>;

export interface SkeletonNode extends Size, Placing {
  readonly caption?: Size;
}

export interface SkeletonEdge {
  readonly from: number;
  readonly to: number;
  readonly group?: string;
  readonly label?: Size;
}

/** All of a figure that its layout depends on. */
export interface Skeleton {
  readonly kind: Figure['kind'];
  readonly nodes: readonly SkeletonNode[];
  readonly edges: readonly SkeletonEdge[];
}

/** The centre of a node; for an unfolded box, of its heading. */
export interface PlacedNode extends Point {
  readonly caption?: Point;
  /** The whole of an unfolded box. */
  readonly frame?: Rect;
  /** In a net: the pin that would keep it where it is, before and after unfolded boxes have pushed it aside. */
  readonly pins?: { readonly unpushed: Point; readonly pushed: Point };
}

/** Indexed like the figure. Captions and labels are given by their centres. */
export interface Layout {
  readonly bounds: Rect;
  readonly nodes: readonly PlacedNode[];
  readonly edges: readonly { readonly route: readonly Point[]; readonly label?: Point }[];
}

export function skeletonOf({ kind, nodes, edges }: Figure): Skeleton {
  const sizeOf = ({ width, height }: Size): Size => ({ width, height });
  return {
    kind,
    nodes: nodes.map(({ width, height, caption, parent, pin, aside, box }) => ({
      width,
      height,
      caption: caption && sizeOf(caption),
      parent,
      pin,
      aside,
      box,
    })),
    edges: edges.map(({ from, to, group, label }) => ({ from, to, group, label: label && sizeOf(label) })),
  };
}

/** What is solid of a node: of an unfolded box, its heading. */
export function bodyOf({ width, height }: Size, placed: PlacedNode): Rect {
  return rectAt(placed, { width, height: placed.frame ? HEADING_HEIGHT : height });
}
