import type { Point, Size } from './geometry.js';
import type { Attributes, Svg } from './svg.js';

/** The height of an unfolded box's heading. */
export const HEADING_HEIGHT = 24;

/** A drawing centred on the origin. */
export interface Glyph extends Size {
  readonly parts: readonly Svg[];
}

/** What a net's node asks of the layout. */
export interface Placing {
  /** The unfolded box that holds it, which is an earlier node. */
  readonly parent?: number;
  /** Where the user wants it, counted from its parent's position. */
  readonly pin?: Point;
  /** It stands above the rest, and has no say in their arrangement. */
  readonly aside?: boolean;
  readonly box?: 'folded' | 'unfolded';
}

export interface FigureNode extends Glyph, Placing {
  /** Set on the node's group: what it is, for tooltips, screen readers and clicks. */
  readonly attributes: Attributes;
  readonly title: string;
  /** Edges aim at the centre of a round node. */
  readonly round?: boolean;
  /** Drawn beside the node. */
  readonly caption?: Glyph;
  /** Of an unfolded box, of which `parts` are the heading. Its own size stays that of the folded box. */
  readonly backdrop?: (size: Size) => readonly Svg[];
}

export interface EdgeStyle {
  readonly colour: string;
  readonly width: number;
  readonly dashed?: boolean;
  readonly dotted?: boolean;
  /** It has a head at each end. */
  readonly twoWay?: boolean;
  /** Crossed by a bar, as the paper marks what the controller stops. */
  readonly barred?: boolean;
  /** The colour of a wide band behind the edge. */
  readonly halo?: string;
}

export interface FigureEdge {
  readonly from: number;
  readonly to: number;
  /** Edges of one group run parallel where they can. */
  readonly group?: string;
  readonly style: EdgeStyle;
  readonly attributes?: Attributes;
  readonly label?: Glyph;
}

export interface LegendEntry {
  readonly text: string;
  /** About 30 by 16. */
  readonly sample: readonly Svg[];
}

/** A diagram before layout. */
export interface Figure {
  readonly kind: 'graph' | 'net';
  readonly title: string;
  readonly nodes: readonly FigureNode[];
  readonly edges: readonly FigureEdge[];
  /** The nodes that the highlights are about, the likeliest first. */
  readonly landmarks: readonly number[];
  /** Drawn beneath the rest, and no part of the layout. */
  readonly notes?: Glyph;
  readonly legend: readonly LegendEntry[];
}
