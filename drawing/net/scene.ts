/** What is shown of a net, given which boxes are folded and where the user has put its nodes. */
import type { Placing } from '../figure.js';
import { plus, type Point } from '../geometry.js';
import type { Layout } from '../layout/skeleton.js';
import { UNPLACED, type Placement, type Position } from '../sidecar.js';
import type { MarkedNet } from '../subjects.js';
import { membersOf } from './boxes.js';
import { leavesOf, type Box, type Member } from './members.js';
import { Pins, type Pinning } from './pins.js';

export interface Folds {
  /** For the boxes that are not named. Absent, a small net is unfolded and a large one is a block diagram. */
  readonly unfolded?: boolean;
  readonly boxes?: readonly (readonly [name: string, unfolded: boolean])[];
}

export interface Shown extends Placing, Pinning {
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

export function sceneOf(net: MarkedNet, placement: Placement = UNPLACED, folds: Folds = {}): NetScene {
  const pins = new Pins(net, placement);
  const members = pins.unboxed(membersOf(net));
  const few = members.flatMap((member) => (member.kind === 'box' ? leavesOf(member) : [])).length <= FEW_NODES;
  const nearlyAll = NEARLY_ALL * (net.places.length + net.transitions.length);
  const chosen = new Map(folds.boxes);
  const isUnfolded = (box: Box): boolean =>
    chosen.get(box.name) ?? folds.unfolded ?? (few || leavesOf(box).length > nearlyAll);

  const shown: Shown[] = [];
  const show = (siblings: readonly Member[], parent?: number): void => {
    const pinned = pins.of(siblings, boxName(shown, parent));
    for (const member of siblings) {
      const common = { member, parent, ...pinned.get(member) };
      if (member.kind !== 'box') shown.push(common);
      else if (!isUnfolded(member)) shown.push({ ...common, aside: member.monitors, box: 'folded' });
      else {
        shown.push({ ...common, aside: member.monitors, box: 'unfolded' });
        show(member.members, shown.length - 1);
      }
    }
  };
  show(members);
  return { net, spread: placement.spread, shown };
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
  return shown.flatMap(({ member: { kind, name }, parent, pin, inherited }, node): Position | [] => {
    const { pushed, unpushed } = layout.nodes[node].pins!;
    const standing = parent === shown[moved].parent ? pushed : unpushed;
    const { x, y } = node === moved ? plus(standing, by) : standing;
    if (pin && !inherited && pin.x === x && pin.y === y) return [];
    return { kind, name, x: Math.round(x) / spread, y: Math.round(y) / spread, inside: boxName(shown, parent) };
  });
}
