import type { Attributes, Svg } from './svg.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A drawing centred on the origin. */
export interface Glyph extends Size {
  readonly parts: readonly Svg[];
}

export interface FigureNode extends Glyph {
  /** Set on the node's group: what it is, for tooltips, screen readers and clicks. */
  readonly attributes: Attributes;
  readonly title: string;
  /** Edges aim at the centre of a round node. */
  readonly round?: boolean;
  /** Drawn beside the node. */
  readonly caption?: Glyph;
}

export interface EdgeStyle {
  readonly colour: string;
  readonly width: number;
  readonly dashed?: boolean;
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
  /** Drawn beneath the rest, and no part of the layout. */
  readonly notes?: Glyph;
  readonly legend: readonly LegendEntry[];
}
