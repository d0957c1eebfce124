import { sampleArrow } from '../arrow.js';
import type { Figure, FigureEdge, FigureNode, LegendEntry } from '../figure.js';
import type { Palette } from '../palette.js';
import { keyOf } from '../sidecar.js';
import type { NetGuard, NetPlace, NetTransition } from '../subjects.js';
import type { Svg } from '../svg.js';
import { textBlock } from '../text.js';
import { edgesOf, labelGlyph, readingStyle } from './arcs.js';
import { leavesOf, type Leaf } from './members.js';
import { conditionNotes, guardPaint } from './conditions.js';
import { boxNode, placeNode, transitionNode } from './nodes.js';
import type { NetScene, Shown } from './scene.js';
import { foldSign, placeCircle, rectangle, stateBadge, transitionPaint } from './shapes.js';

/** What stands out. None of it changes the layout. */
export interface NetHighlights {
  /** Show which transitions can fire and which are held. */
  readonly playing?: boolean;
  /** A folded box stands out for what it holds. */
  readonly chosen?: readonly Pick<Leaf, 'kind' | 'name'>[];
}

export function netFigure(
  scene: NetScene,
  palette: Palette,
  { playing = false, chosen = [] }: NetHighlights = {},
): Figure {
  const { net, shown } = scene;
  const lit = new Set(chosen.map(keyOf));
  const isChosen = ({ member, box }: Shown): boolean =>
    box !== 'unfolded' && leavesOf(member).some((leaf) => lit.has(keyOf(leaf)));
  const nodeOf = (each: Shown): FigureNode => {
    const { member, box } = each;
    const look = { palette, playing, chosen: isChosen(each) };
    if (member.kind === 'box') return boxNode(member, box === 'unfolded', net, look);
    if (member.kind === 'place') return placeNode(net.places[member.node], member.label, look);
    return transitionNode(net.transitions[member.node - net.places.length], member.label, look);
  };
  const edges = edgesOf(scene, palette);
  return {
    kind: 'net',
    title: net.name ? `Petri net ${net.name}` : 'Petri net',
    nodes: shown.map((each) => ({
      ...nodeOf(each),
      parent: each.parent,
      pin: each.pin,
      aside: each.aside,
      box: each.box,
    })),
    edges,
    landmarks: shown.flatMap((each, index) => (isChosen(each) ? index : [])),
    notes: conditionNotes(inSight(scene).transitions, palette),
    legend: legend(scene, edges, palette, playing),
  };
}

function inSight({ net, shown }: NetScene): { places: NetPlace[]; transitions: NetTransition[] } {
  const nodes = new Set(shown.flatMap(({ member }) => (member.kind === 'box' ? [] : member.node)));
  return {
    places: net.places.filter((_, index) => nodes.has(index)),
    transitions: net.transitions.filter((_, index) => nodes.has(net.places.length + index)),
  };
}

/** Only what the figure holds. */
function legend(scene: NetScene, edges: readonly FigureEdge[], palette: Palette, playing: boolean): LegendEntry[] {
  const { places, transitions } = inSight(scene);
  type Entry = [text: string, applies: boolean, sample: readonly Svg[]];
  const place = (text: string, role: NetPlace['role']): Entry => [
    text,
    places.some((each) => each.role === role),
    placeCircle(role, 7, palette),
  ];
  const transition = (text: string, controllable: boolean): Entry => [
    text,
    transitions.some((each) => each.controllable === controllable),
    [rectangle({ width: 22, height: 12 }, transitionPaint(controllable, 'disabled', palette))],
  ];
  const guard = (text: string, written: boolean, fault?: NetGuard['fault']): Entry => [
    text,
    transitions.some((each) => each.guard?.written === written && each.guard.fault === fault),
    [textBlock([{ text: '[…]' }], 11).draw(guardPaint({ written, fault }, palette))],
  ];
  const entries: Entry[] = [
    place('place', 'plant'),
    place('spec place', 'spec'),
    place('monitor place', 'monitor'),
    transition('controllable', true),
    transition('uncontrollable', false),
    [
      'arc of one alternative',
      edges.some(({ attributes }) => attributes?.class === 'arc alternative'),
      labelGlyph('a', palette).parts,
    ],
    guard('guard', true),
    guard('synthesised guard', false),
    guard('unsafe guard', true, 'unsafe'),
    guard('restrictive guard', true, 'restrictive'),
    ['folded box', scene.shown.some(({ box }) => box === 'folded'), foldSign(false, palette)],
    ['is a condition for', edges.some(({ style }) => style.dotted), sampleArrow(readingStyle(palette))],
    ['can fire', playing, stateBadge('enabled', palette)],
    ['held by its guard', playing && transitions.some((each) => each.guard), stateBadge('held', palette)],
  ];
  return entries.flatMap(([text, applies, sample]) => (applies ? { text, sample } : []));
}
