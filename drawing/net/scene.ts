/** What is shown of a net, given which boxes are folded and where the user has put its nodes. */
import type { Placing } from '../figure.js';
import { plus, type Point } from '../geometry.js';
import type { Layout } from '../layout/skeleton.js';
import { keyOf, UNPLACED, type Placement, type Position } from '../sidecar.js';
import type { MarkedNet } from '../subjects.js';
import { leavesOf, membersOf, type Box, type Member } from './boxes.js';

export interface Folds {
  /** For the boxes that are not named. Absent, a small net is unfolded and a large one is a block diagram. */
  readonly unfolded?: boolean;
  readonly boxes?: readonly (readonly [name: string, unfolded: boolean])[];
}

export interface Shown extends Placing {
  readonly member: Member;
}

export interface NetScene {
  readonly net: MarkedNet;
  readonly spread: number;
  /** Indexed like the nodes of its figure. */
  readonly shown: readonly Shown[];
}

/** With no more nodes than this in boxes, all start unfolded. */
const FEW_NODES = 40;
/** A box with this share of the net starts unfolded, as it would be nearly all there is to see. */
const NEARLY_ALL = 0.8;

export function sceneOf(net: MarkedNet, { positions, spread }: Placement = UNPLACED, folds: Folds = {}): NetScene {
  const known = new Map(positions.map((position) => [keyOf(position), position]));
  const members = unboxing(
    membersOf(net),
    (member) => known.has(keyOf(member)) && known.get(keyOf(member))!.inside === undefined,
  );
  const few = members.flatMap((member) => (member.kind === 'box' ? leavesOf(member) : [])).length <= FEW_NODES;
  const chosen = new Map(folds.boxes);
  const isUnfolded = (box: Box): boolean =>
    chosen.get(box.name) ??
    folds.unfolded ??
    (few || leavesOf(box).length > NEARLY_ALL * (net.places.length + net.transitions.length));

  const shown: Shown[] = [];
  const show = (member: Member, parent?: number): void => {
    const position = known.get(keyOf(member));
    const applies = position && position.inside === boxName(shown, parent);
    const unfolded = member.kind === 'box' && isUnfolded(member);
    const index = shown.length;
    shown.push({
      member,
      box: member.kind !== 'box' ? undefined : unfolded ? 'unfolded' : 'folded',
      parent,
      pin: applies ? { x: position.x * spread, y: position.y * spread } : undefined,
      aside: member.kind === 'box' && member.monitors,
    });
    if (unfolded) for (const inner of member.members) show(inner, index);
  };
  for (const member of members) show(member);
  return { net, spread, shown };
}

/** A node that was placed outside any box, as by an import, stays outside. */
function unboxing(members: readonly Member[], isOutside: (leaf: Member) => boolean): Member[] {
  const without = (inside: readonly Member[]): Member[] =>
    inside.flatMap((member): Member | [] => {
      if (member.kind !== 'box') return isOutside(member) ? [] : member;
      const kept = without(member.members);
      return kept.length > 0 ? { ...member, members: kept } : [];
    });
  const freed = (member: Member): Member[] =>
    leavesOf(member)
      .filter(isOutside)
      .map((leaf) => ({ ...leaf, label: leaf.name }));
  return members.flatMap((member) => (member.kind === 'box' ? [...without([member]), ...freed(member)] : member));
}

function boxName(shown: readonly Shown[], box: number | undefined): string | undefined {
  return box === undefined ? undefined : shown[box].member.name;
}

/** The names of the boxes around a transition. */
export function boxesAround(net: MarkedNet, transition: string): string[] {
  const holding = (members: readonly Member[]): string[] =>
    members.flatMap((member) => {
      const holds = leavesOf(member).some(({ kind, name }) => kind === 'transition' && name === transition);
      return holds && member.kind === 'box' ? [member.name, ...holding(member.members)] : [];
    });
  return holding(membersOf(net));
}

/**
 * What must be kept when a node is dragged: its position, and that of all else in sight which has none yet, so that the
 * picture stays as it is. Its siblings stay where unfolded boxes have pushed them.
 */
export function positionsAfterMove({ shown, spread }: NetScene, layout: Layout, moved: number, by: Point): Position[] {
  return shown.flatMap(({ member: { kind, name }, parent, pin }, node): Position | [] => {
    const { pushed, unpushed } = layout.nodes[node].pins!;
    const standing = parent === shown[moved].parent ? pushed : unpushed;
    const { x, y } = node === moved ? plus(standing, by) : standing;
    if (pin && pin.x === x && pin.y === y) return [];
    return { kind, name, x: Math.round(x) / spread, y: Math.round(y) / spread, inside: boxName(shown, parent) };
  });
}
