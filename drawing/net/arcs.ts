import type { EdgeStyle, FigureEdge, Glyph } from '../figure.js';
import { lineagesOf, parted } from '../nesting.js';
import type { Palette } from '../palette.js';
import type { NetArc, NetPlace } from '../subjects.js';
import { clipped, textBlock } from '../text.js';
import { leavesOf } from './members.js';
import type { NetScene } from './scene.js';
import { rectangle } from './shapes.js';

const LABEL_WIDTH = 60;

/** `2`, `a,b` or `2 a`; none for a plain arc. */
export function arcLabel({ weight, alternatives }: NetArc): string | undefined {
  return [weight > 1 && weight, alternatives].filter(Boolean).join(' ') || undefined;
}

export function labelGlyph(label: string, palette: Palette): Glyph {
  const text = textBlock([{ text: /^\d+$/.test(label) ? label : clipped(label, 11, LABEL_WIDTH) }], 11);
  const size = { width: text.width + 6, height: text.height };
  return { ...size, parts: [rectangle(size, { fill: palette.background }), text.draw({ fill: palette.ink })] };
}

export function readingStyle(palette: Palette): EdgeStyle {
  return { colour: palette.muted, width: 0.9, dotted: true };
}

function arcStyle(role: NetPlace['role'], palette: Palette): EdgeStyle {
  const colour = { plant: palette.edge, spec: palette.admissible, monitor: palette.control }[role];
  return { colour, width: 1.1, dashed: role !== 'plant' };
}

/**
 * The arcs in sight. Those between a folded box and another node become one. Two boxes that no arc joins get a dotted
 * arrow if one has a condition on the other's places.
 */
export function edgesOf({ net, shown }: NetScene, palette: Palette): FigureEdge[] {
  const standIns: number[] = [];
  shown.forEach(({ member }, index) => {
    for (const { node } of leavesOf(member)) standIns[node] = index;
  });
  const isBox = (index: number): boolean => shown[index].member.kind === 'box';
  const lineages = lineagesOf(shown);
  const siblingsOf = (from: number, to: number): number[] | undefined =>
    parted(lineages[from], lineages[to])?.map(([sibling]) => sibling);

  const arcs: FigureEdge[] = [];
  const bundles = new Bundles();
  const joined = new Set<string>();
  const add = (from: number, to: number, arc: NetArc): void => {
    if (from === to) return;
    joined.add(pairOf(siblingsOf(from, to)!));
    const style = arcStyle(net.places[arc.place].role, palette);
    if (isBox(from) || isBox(to)) return bundles.add({ from, to, style, attributes: { class: 'bundle' } });
    const label = arcLabel(arc);
    arcs.push({
      from,
      to,
      style,
      label: label ? labelGlyph(label, palette) : undefined,
      attributes: { class: arc.alternatives ? 'arc alternative' : 'arc' },
    });
  };
  net.transitions.forEach(({ inputs, outputs }, index) => {
    const transition = standIns[net.places.length + index];
    for (const arc of inputs) add(standIns[arc.place], transition, arc);
    for (const arc of outputs) add(transition, standIns[arc.place], arc);
  });
  net.transitions.forEach(({ reads = [] }, index) => {
    for (const place of reads) {
      const ends = siblingsOf(standIns[place], standIns[net.places.length + index]);
      if (!ends?.every(isBox) || joined.has(pairOf(ends))) continue;
      bundles.add({ from: ends[0], to: ends[1], style: readingStyle(palette), attributes: { class: 'reading' } });
    }
  });
  return [...bundles.edges.values(), ...arcs];
}

function pairOf(ends: readonly number[]): string {
  return ends.toSorted().join();
}

/** One edge for each pair of nodes, with two heads if need be, and solid if any of its arcs is. */
class Bundles {
  readonly edges = new Map<string, FigureEdge>();

  add(edge: FigureEdge): void {
    const pair = pairOf([edge.from, edge.to]);
    const first = this.edges.get(pair) ?? edge;
    const style = first.style.dashed ? edge.style : first.style;
    this.edges.set(pair, { ...first, style: { ...style, twoWay: first.style.twoWay || first.from !== edge.from } });
  }
}
