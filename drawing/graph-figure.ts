import { sampleArrow } from './arrow.js';
import type { EdgeStyle, Figure, FigureEdge, FigureNode, Glyph, LegendEntry } from './figure.js';
import { hasRelativeLabels, markingLabel, markingTraits, plainText, tokenWords } from './marking-label.js';
import { deadlockBadge, entryArrow, forbiddenBadge, moreBadge, outline, paintOf, roleBadge } from './marking-shapes.js';
import type { Palette } from './palette.js';
import type { FiringEdge, MarkingGraph, MarkingId, MarkingNode } from './subjects.js';
import { moved, svg, type Attributes, type Svg } from './svg.js';
import { textBlock, type TextBlock } from './text.js';

/** What stands out. None of it changes the layout. */
export interface GraphHighlights {
  /** Its edges, and its critical and sound markings. */
  readonly transition?: string;
  readonly selected?: MarkingId;
  readonly found?: ReadonlySet<MarkingId>;
  /** What the editor's cursor is on. */
  readonly pointedPlaces?: ReadonlySet<string>;
  readonly pointedTransitions?: ReadonlySet<string>;
  /** The steps of the token game so far, and where it stands. */
  readonly steps?: readonly { readonly from: MarkingId; readonly transition: string }[];
  readonly current?: MarkingId;
}

const LABEL_WIDTH = 112;

export function graphFigure(graph: MarkingGraph, palette: Palette, highlights: GraphHighlights = {}): Figure {
  const labels = graph.nodes.map((node) => labelOf(graph, node, palette, highlights));
  // Markings of one width line up.
  const width = Math.max(...labels.map((label) => label.width));
  return {
    kind: 'graph',
    title: graph.name ? `Reachability graph of ${graph.name}` : 'Reachability graph',
    nodes: graph.nodes.map((node, index) => markingNode(node, { ...labels[index], width }, palette, highlights)),
    edges: graph.edges.map((edge) => firingEdge(graph, edge, palette, highlights)),
    landmarks: landmarks(graph, highlights),
    legend: legend(graph, palette, highlights),
  };
}

/** Where the game has got to, else the chosen marking, else where the transition at the cursor is cut or fires. */
function landmarks({ nodes, edges }: MarkingGraph, lit: GraphHighlights): number[] {
  const id = lit.steps?.length ? lit.current : lit.selected;
  if (id !== undefined) return nodes.flatMap((node, index) => (node.id === id ? index : []));
  const firings = edges.filter(
    ({ transition }) => transition === lit.transition || lit.pointedTransitions?.has(transition),
  );
  const cuts = firings.filter(({ kind }) => kind === 'cut');
  const sources = [...cuts, ...firings].map(({ from }) => from);
  return sources.length > 0 ? sources : nodes.flatMap((node, index) => (node.id === lit.current ? index : []));
}

function roleOf(node: MarkingNode, transition: string | undefined): 'critical' | 'sound' | undefined {
  return (['critical', 'sound'] as const).find((role) => transition !== undefined && node[role].includes(transition));
}

function labelOf(graph: MarkingGraph, node: MarkingNode, palette: Palette, lit: GraphHighlights): TextBlock {
  const words = markingLabel(graph, node).map((word) =>
    word.place !== undefined && lit.pointedPlaces?.has(word.place) ? { ...word, fill: palette.accent } : word,
  );
  return textBlock(words, 12, Math.max(LABEL_WIDTH, 30 * Math.sqrt(words.length)));
}

function markingNode(node: MarkingNode, label: TextBlock, palette: Palette, lit: GraphHighlights): FigureNode {
  const size = { width: label.width + 24, height: label.height + 12 };
  const [x, y] = [size.width / 2, size.height / 2];
  const role = roleOf(node, lit.transition);
  const [chosen, current, found] = [lit.selected === node.id, lit.current === node.id, !!lit.found?.has(node.id)];
  const paint = {
    ...paintOf(node.kind, palette),
    ...(role && { fill: palette[`${role}Fill`], stroke: palette[role] }),
    ...(current && { fill: palette.accentFill }),
  };
  const ring = { fill: 'none', stroke: palette.accent, 'stroke-width': current ? 3.5 : 2 };
  const notation = plainText(tokenWords(node.tokens));
  const traits = [...markingTraits(node), ...(role ? [`${role} for ${lit.transition}`] : [])];
  const parts = [
    found && outline(node.kind, size, foundBand(palette), 3),
    (chosen || current) && outline(node.kind, size, ring, 4),
    outline(node.kind, size, paint),
    node.goal && outline(node.kind, size, { ...paint, fill: 'none', 'stroke-width': 1 }, -3),
    label.draw({ fill: node.kind === 'other' ? palette.muted : palette.ink }),
    node.initial && moved(3 - x, 3 - y, [svg('g', { transform: 'rotate(40)' }, entryArrow(palette))]),
    node.forbidden && moved(x - 2, 2 - y, forbiddenBadge(palette)),
    node.deadlocked && moved(2 - x, 2 - y, deadlockBadge(palette)),
    !!role && moved(x - 2, 2 - y, roleBadge(role, palette)),
    node.hidden > 0 && moved(x - 6, y - 1, moreBadge(node.hidden, palette), { class: 'more' }),
  ];
  const classes = ['marking', node.kind, role, chosen && 'chosen', current && 'current', found && 'found'];
  return {
    ...size,
    parts: parts.filter((part) => part !== false),
    title: `${notation}: ${traits.join(', ')}`,
    attributes: { class: classes.filter(Boolean).join(' '), 'data-marking': node.id },
  };
}

function foundBand(palette: Palette): Attributes {
  return { fill: 'none', stroke: palette.accent, 'stroke-width': 7, 'stroke-opacity': 0.45 };
}

function edgeStyle(kind: FiringEdge['kind'], palette: Palette): EdgeStyle {
  if (kind === 'cut') return { colour: palette.danger, width: 2, barred: true };
  return { colour: palette.edge, width: 1.1, dashed: kind === 'uncontrollable' };
}

function firingEdge(graph: MarkingGraph, edge: FiringEdge, palette: Palette, lit: GraphHighlights): FigureEdge {
  const { from, to, kind, transition } = edge;
  const fired = lit.steps?.some((step) => step.transition === transition && step.from === graph.nodes[from].id);
  const stressed = fired || lit.transition === transition || lit.pointedTransitions?.has(transition);
  const classes = ['firing', kind, stressed && 'lit'];
  return {
    from,
    to,
    group: transition,
    style: { ...edgeStyle(kind, palette), halo: stressed ? palette.accent : undefined },
    label: edgeLabel(transition, kind, palette),
    attributes: { class: classes.filter(Boolean).join(' '), 'data-transition': transition },
  };
}

function edgeLabel(transition: string, kind: FiringEdge['kind'], palette: Palette): Glyph {
  const label = textBlock([{ text: transition }], 11);
  const [width, height] = [Math.ceil(label.width * 1.06) + 4, label.height];
  const ink = kind === 'cut' ? { fill: palette.danger, 'font-weight': 'bold' } : { fill: palette.ink };
  const backing = svg('rect', { x: -width / 2, y: -height / 2, width, height, rx: 3, fill: palette.background });
  const slant = kind === 'uncontrollable' ? 'italic' : undefined;
  return { width, height, parts: [backing, label.draw({ ...ink, 'font-style': slant })] };
}

/** Only what the figure holds. */
function legend(graph: MarkingGraph, palette: Palette, { transition, found }: GraphHighlights): LegendEntry[] {
  const size = { width: 26, height: 15 };
  const box = (kind: MarkingNode['kind'], grow = 0): Svg => outline(kind, size, paintOf(kind, palette), grow);
  const markings: [string, (node: MarkingNode) => boolean, Svg[]][] = [
    [hasRelativeLabels(graph) ? 'initial, M0' : 'initial', (node) => node.initial, [moved(9, 0, entryArrow(palette))]],
    ['admissible', (node) => node.kind === 'admissible', [box('admissible')]],
    ['border forbidden', (node) => node.kind === 'border', [box('border')]],
    ['not admissible', (node) => node.kind === 'other', [box('other')]],
    ['goal', (node) => node.goal, [box('admissible'), box('admissible', -3)]],
    ['breaks a requirement', (node) => node.forbidden, forbiddenBadge(palette)],
    ['deadlocked', (node) => node.deadlocked, deadlockBadge(palette)],
    [
      `critical: ${transition} must wait`,
      (node) => roleOf(node, transition) === 'critical',
      roleBadge('critical', palette),
    ],
    [`sound: ${transition} may fire`, (node) => roleOf(node, transition) === 'sound', roleBadge('sound', palette)],
    ['found', (node) => !!found?.has(node.id), [outline('admissible', size, foundBand(palette))]],
    ['neighbours not shown', (node) => node.hidden > 0, moreBadge('n', palette)],
  ];
  const firings = [
    ['controllable', 'controllable'],
    ['uncontrollable', 'uncontrollable'],
    ['cut by a guard', 'cut'],
  ] as const;
  return [
    ...markings.flatMap(([text, applies, sample]) => (graph.nodes.some(applies) ? { text, sample } : [])),
    ...firings.flatMap(([text, kind]) =>
      graph.edges.some((edge) => edge.kind === kind) ? { text, sample: sampleArrow(edgeStyle(kind, palette)) } : [],
    ),
  ];
}
