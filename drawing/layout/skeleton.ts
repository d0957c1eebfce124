import type { ELK } from 'elkjs/lib/elk-api.js';
import type { Figure, Size } from '../figure.js';
import type { Point } from '../geometry.js';

export type Elk = Pick<ELK, 'layout'>;

/** All of a figure that its layout depends on. */
export interface Skeleton {
  readonly kind: Figure['kind'];
  readonly nodes: readonly (Size & { readonly caption?: Size })[];
  readonly edges: readonly {
    readonly from: number;
    readonly to: number;
    readonly group?: string;
    readonly label?: Size;
  }[];
}

/** Indexed like the figure. Nodes, captions and labels are given by their centres. */
export interface Layout extends Size {
  readonly nodes: readonly (Point & { readonly caption?: Point })[];
  readonly edges: readonly { readonly route: readonly Point[]; readonly label?: Point }[];
}

export function skeletonOf({ kind, nodes, edges }: Figure): Skeleton {
  const sizeOf = ({ width, height }: Size): Size => ({ width, height });
  return {
    kind,
    nodes: nodes.map((node) => ({ ...sizeOf(node), caption: node.caption && sizeOf(node.caption) })),
    edges: edges.map(({ from, to, group, label }) => ({ from, to, group, label: label && sizeOf(label) })),
  };
}
