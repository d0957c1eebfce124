/** The three kinds of node in a net's figure. */
import { HEADING_HEIGHT, type FigureNode } from '../figure.js';
import type { Palette } from '../palette.js';
import type { MarkedNet, NetPlace, NetTransition } from '../subjects.js';
import { moved, svg } from '../svg.js';
import { clipped, textBlock, textWidth, wordsOf } from '../text.js';
import { leavesOf, type Box } from './members.js';
import { conditionRows } from './conditions.js';
import { boxPaint, foldSign, placeCircle, rectangle, ring, stateBadge, tokenMarks, transitionPaint } from './shapes.js';

export interface Look {
  readonly palette: Palette;
  /** Show which transitions can fire and which are held. */
  readonly playing: boolean;
  readonly chosen: boolean;
}

const RADIUS = 15;
const NAME_WIDTH = 120;
const FOLDED = { width: 104, height: 44 };
const TITLE_INDENT = 24;

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function placeNode({ name, role, tokens }: NetPlace, label: string, { palette, chosen }: Look): FigureNode {
  const text = textBlock(wordsOf(label), 12, NAME_WIDTH);
  const caption = { width: text.width + 2, height: text.height };
  // It fades the arcs that the caption could not avoid.
  const backing = rectangle(caption, { fill: palette.background, 'fill-opacity': 0.8 }, -2);
  return {
    width: 2 * RADIUS,
    height: 2 * RADIUS,
    round: true,
    parts: [
      ...(chosen ? [svg('circle', { r: RADIUS + 3.5, ...ring(palette) })] : []),
      ...placeCircle(role, RADIUS, palette),
      ...tokenMarks(tokens, palette),
    ],
    caption: { ...caption, parts: [backing, text.draw({ fill: palette.ink })] },
    title: `${role === 'plant' ? '' : `${role} `}place ${name}: ${counted(tokens, 'token')}`,
    attributes: { class: `place ${role}${chosen ? ' chosen' : ''}`, 'data-place': name },
  };
}

export function transitionNode(
  transition: NetTransition,
  label: string,
  { palette, playing, chosen }: Look,
): FigureNode {
  const { name, controllable, guard, conditions, choices } = transition;
  const state = playing ? transition.state : 'disabled';
  const text = textBlock(wordsOf(label), 12, NAME_WIDTH);
  const rows = conditionRows(transition, text.width, palette);
  const size = { width: Math.max(34, text.width + 14, rows.width + 14), height: text.height + rows.height + 7 };
  const parts = [
    chosen && rectangle(size, ring(palette), 4),
    rectangle(size, transitionPaint(controllable, state, palette)),
    moved(0, -rows.height / 2, [text.draw({ fill: controllable ? palette.ink : palette.background })]),
    rows.height > 0 && moved(0, text.height / 2, rows.parts),
    state !== 'disabled' && moved(-size.width / 2 - 1, -size.height / 2, stateBadge(state, palette)),
  ];
  const traits = [
    controllable ? 'controllable' : 'uncontrollable',
    choices,
    conditions,
    guard && [guard.fault, !guard.written && 'synthesised', 'guard', guard.text].filter(Boolean).join(' '),
    { enabled: 'can fire', held: 'held by its guard', disabled: false }[state],
  ];
  return {
    ...size,
    parts: parts.filter((part) => part !== false),
    title: `transition ${name}: ${traits.filter(Boolean).join(', ')}`,
    attributes: { class: `transition ${state}${chosen ? ' chosen' : ''}`, 'data-transition': name },
  };
}

/** Folded, it names its marked places, and wears a badge when one of its transitions can fire. */
export function boxNode(box: Box, unfolded: boolean, net: MarkedNet, { palette, playing, chosen }: Look): FigureNode {
  const leaves = leavesOf(box);
  const places = leaves.filter(({ kind }) => kind === 'place');
  const size = {
    ...FOLDED,
    width: Math.max(FOLDED.width, Math.ceil(1.15 * textWidth(box.label, 12)) + TITLE_INDENT + 8),
  };
  const paint = boxPaint(box.monitors, palette);
  const heading = [
    moved(13 - size.width / 2, 0, foldSign(unfolded, palette)),
    moved(TITLE_INDENT - size.width / 2, 4.3, [
      svg('text', { 'font-size': 12, 'font-weight': 'bold', fill: palette.ink }, [box.label]),
    ]),
  ];
  const contents = `${box.name}: ${counted(places.length, 'place')}, ${counted(leaves.length - places.length, 'transition')}`;
  const attributes = {
    class: unfolded ? 'box unfolded' : `box folded${chosen ? ' chosen' : ''}`,
    'data-box': box.name,
  };
  if (unfolded) {
    const grip = rectangle({ ...size, height: HEADING_HEIGHT }, { ...paint, stroke: 'none' }, -2);
    return {
      ...size,
      parts: [grip, ...heading],
      backdrop: (frame) => [rectangle(frame, paint)],
      title: contents,
      attributes,
    };
  }
  const summary = summaryOf(box, net);
  const live = playing && leaves.some(({ node }) => net.transitions[node - net.places.length]?.state === 'enabled');
  const parts = [
    chosen && rectangle(size, { ...ring(palette), rx: 10 }, 4),
    rectangle(size, { ...paint, 'stroke-width': 1.4 }),
    moved(0, -8, heading),
    moved(0, 11, [textBlock([{ text: clipped(summary, 11, size.width - 12) }], 11).draw({ fill: palette.muted })]),
    live && moved(1 - size.width / 2, 1 - size.height / 2, stateBadge('enabled', palette)),
  ];
  return {
    ...size,
    parts: parts.filter((part) => part !== false),
    title: contents,
    attributes,
  };
}

/** Its marked places or, where those would mean little, its size. */
function summaryOf(box: Box, net: MarkedNet): string {
  const places = leavesOf(box).filter(({ kind }) => kind === 'place');
  if (places.length === 0) return counted(leavesOf(box).length, 'transition');
  if (box.members.some(({ kind }) => kind === 'box')) return counted(places.length, 'place');
  const marked = places.flatMap(({ label, node }) => {
    const { tokens } = net.places[node];
    // A block's heading has the index already.
    const short = label.replace(/\[-?\d+\]$/, (index) => (box.label.endsWith(` ${index}`) ? '' : index));
    return tokens === 0 ? [] : tokens === 1 ? short : `${tokens} ${short}`;
  });
  return marked.join(', ') || 'no tokens';
}
