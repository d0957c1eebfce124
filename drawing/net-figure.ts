import { conditionCaption, conditionNotes, guardPaint } from './conditions.js';
import type { Figure, FigureEdge, FigureNode, Glyph, LegendEntry, Size } from './figure.js';
import type { Palette } from './palette.js';
import type { MarkedNet, NetPlace, NetTransition } from './subjects.js';
import { moved, round, svg, type Attributes, type Svg } from './svg.js';
import { textBlock, wordsOf } from './text.js';

/** What stands out. None of it changes the layout. */
export interface NetHighlights {
  /** Show which transitions can fire and which are held. */
  readonly playing?: boolean;
  readonly places?: ReadonlySet<string>;
  readonly transitions?: ReadonlySet<string>;
}

const RADIUS = 15;
const MOST_DOTS = 5;
const NAME_WIDTH = 120;

export function netFigure(net: MarkedNet, palette: Palette, highlights: NetHighlights = {}): Figure {
  const edges = net.transitions.flatMap(({ inputs, outputs }, index) => {
    const transition = net.places.length + index;
    return [
      ...inputs.map(({ place, weight }) => arc(place, transition, weight, net.places[place], palette)),
      ...outputs.map(({ place, weight }) => arc(transition, place, weight, net.places[place], palette)),
    ];
  });
  return {
    kind: 'net',
    title: net.name ? `Petri net ${net.name}` : 'Petri net',
    nodes: [
      ...net.places.map((place) => placeNode(place, palette, highlights)),
      ...net.transitions.map((transition) => transitionNode(transition, palette, highlights)),
    ],
    edges,
    notes: conditionNotes(net.transitions, palette),
    legend: legend(net, palette, highlights),
  };
}

function arc(from: number, to: number, weight: number, { spec }: NetPlace, palette: Palette): FigureEdge {
  const text = textBlock([{ text: String(weight) }], 11);
  const size = { width: text.width + 6, height: text.height };
  const label: Glyph = { ...size, parts: [box(size, { fill: palette.background }), text.draw({ fill: palette.ink })] };
  const style = { colour: spec ? palette.admissible : palette.edge, width: 1.1, dashed: spec };
  return { from, to, style, label: weight > 1 ? label : undefined, attributes: { class: 'arc' } };
}

function box({ width, height }: Size, attributes: Attributes, grow = 0): Svg {
  const [x, y] = [width / 2 + grow, height / 2 + grow];
  return svg('rect', { x: -x, y: -y, width: 2 * x, height: 2 * y, rx: 2 + grow, ...attributes });
}

/** Fades the arcs that a caption could not avoid. */
function backed(caption: Glyph, palette: Palette): Glyph {
  return { ...caption, parts: [box(caption, { fill: palette.background, 'fill-opacity': 0.8 }, -2), ...caption.parts] };
}

function circle(spec: boolean, r: number, palette: Palette): Svg {
  const paint = spec
    ? { fill: palette.admissibleFill, stroke: palette.admissible, 'stroke-dasharray': '4 2' }
    : { fill: palette.background, stroke: palette.ink };
  return svg('circle', { r, 'stroke-width': 1.4, ...paint });
}

function ring(palette: Palette): Attributes {
  return { fill: 'none', stroke: palette.accent, 'stroke-width': 2 };
}

function placeNode({ name, spec, tokens }: NetPlace, palette: Palette, lit: NetHighlights): FigureNode {
  const caption = textBlock(wordsOf(name), 12, NAME_WIDTH);
  const chosen = lit.places?.has(name);
  return {
    width: 2 * RADIUS,
    height: 2 * RADIUS,
    round: true,
    parts: [
      ...(chosen ? [svg('circle', { r: RADIUS + 3.5, ...ring(palette) })] : []),
      circle(spec, RADIUS, palette),
      ...tokenMarks(tokens, palette),
    ],
    caption: backed(
      { width: caption.width + 2, height: caption.height, parts: [caption.draw({ fill: palette.ink })] },
      palette,
    ),
    title: `${spec ? 'spec place' : 'place'} ${name}: ${tokens} ${tokens === 1 ? 'token' : 'tokens'}`,
    attributes: { class: chosen ? 'place chosen' : 'place', 'data-place': name },
  };
}

function tokenMarks(tokens: number, palette: Palette): Svg[] {
  if (tokens > MOST_DOTS) {
    const text = String(tokens);
    return [
      textBlock([{ text }], Math.min(13, round(46 / text.length))).draw({ fill: palette.ink, 'font-weight': 'bold' }),
    ];
  }
  const spread = tokens === 1 ? 0 : 3.6 + 0.7 * tokens;
  return Array.from({ length: tokens }, (_, index) => {
    const angle = (2 * Math.PI * (index + 0.5)) / tokens;
    const centre = { cx: round(spread * Math.sin(angle)), cy: round(spread * Math.cos(angle)) };
    return svg('circle', { ...centre, r: tokens === 1 ? 4 : 3, fill: palette.ink });
  });
}

/** Controllable transitions are hollow and uncontrollable ones solid, whatever their colour. */
function transitionPaint(
  controllable: boolean,
  state: NetTransition['state'],
  palette: Palette,
): { body: Attributes; name: string } {
  const [line, tint] = {
    enabled: [palette.sound, palette.soundFill],
    held: [palette.danger, palette.dangerFill],
    disabled: [palette.ink, palette.background],
  }[state];
  return {
    body: { fill: controllable ? tint : line, stroke: line, 'stroke-width': state === 'disabled' ? 1.4 : 2.4 },
    name: controllable ? palette.ink : palette.background,
  };
}

function stateBadge(state: 'enabled' | 'held', palette: Palette): Svg[] {
  const [fill, d] =
    state === 'enabled' ? [palette.sound, 'M-2-3.4L3.6 0L-2 3.4Z'] : [palette.danger, 'M-3.8-1.2H3.8V1.2H-3.8Z'];
  return [svg('circle', { r: 6.5, fill, stroke: palette.background }), svg('path', { d, fill: palette.background })];
}

function transitionNode(transition: NetTransition, palette: Palette, lit: NetHighlights): FigureNode {
  const { name, controllable, guard, when } = transition;
  const state = lit.playing ? transition.state : 'disabled';
  const label = textBlock(wordsOf(name), 12, NAME_WIDTH);
  const size = { width: Math.max(34, label.width + 14), height: label.height + 7 };
  const paint = transitionPaint(controllable, state, palette);
  const chosen = lit.transitions?.has(name);
  const caption = conditionCaption(transition, palette);
  const parts = [
    !!chosen && box(size, ring(palette), 4),
    box(size, paint.body),
    label.draw({ fill: paint.name }),
    state !== 'disabled' && moved(-size.width / 2 - 1, -size.height / 2, stateBadge(state, palette)),
  ];
  const traits = [
    controllable ? 'controllable' : 'uncontrollable',
    when !== undefined && `when ${when}`,
    guard && `${guard.written ? 'guard' : 'synthesised guard'} ${guard.text}`,
    { enabled: 'can fire', held: 'held by its guard', disabled: false }[state],
  ];
  return {
    ...size,
    parts: parts.filter((part) => part !== false),
    caption: caption && backed(caption, palette),
    title: `transition ${name}: ${traits.filter(Boolean).join(', ')}`,
    attributes: { class: `transition ${state}${chosen ? ' chosen' : ''}`, 'data-transition': name },
  };
}

function legend({ places, transitions }: MarkedNet, palette: Palette, { playing }: NetHighlights): LegendEntry[] {
  const bar = (controllable: boolean): Svg[] => [
    box({ width: 22, height: 12 }, transitionPaint(controllable, 'disabled', palette).body),
  ];
  const guard = (written: boolean): Svg[] => [textBlock([{ text: '[…]' }], 11).draw(guardPaint(written, palette))];
  const entries: [string, boolean | undefined, Svg[]][] = [
    ['place', places.some(({ spec }) => !spec), [circle(false, 7, palette)]],
    ['spec place', places.some(({ spec }) => spec), [circle(true, 7, palette)]],
    ['controllable', transitions.some(({ controllable }) => controllable), bar(true)],
    ['uncontrollable', transitions.some(({ controllable }) => !controllable), bar(false)],
    ['guard', transitions.some(({ guard }) => guard?.written), guard(true)],
    ['synthesised guard', transitions.some(({ guard }) => guard?.written === false), guard(false)],
    ['can fire', playing, stateBadge('enabled', palette)],
    ['held by its guard', playing && transitions.some(({ guard }) => guard), stateBadge('held', palette)],
  ];
  return entries.flatMap(([text, applies, sample]) => (applies ? { text, sample } : []));
}
