import { boundsOf, distance, rectAt, type Point } from '../geometry.js';
import { keyOf, type Placement, type Position } from '../sidecar.js';
import type { MarkedNet } from '../subjects.js';
import { leavesOf, neighboursOf, type Member, type Neighbours } from './members.js';

export interface Pinning {
  readonly pin?: Point;
  /** The pin is that of a node which is gone, most likely this one under its old name. */
  readonly inherited?: boolean;
}

/** A spot nearer than this to a node is not vacant. */
const NEAR = 30;
/** More unplaced siblings than this are no renaming. */
const MOST_HEIRS = 30;

/** Matches a sidecar's positions, which may be out of date, to the nodes and boxes that there are. */
export class Pins {
  private readonly known: Map<string, Position>;
  private readonly byBox: Map<string | undefined, Position[]>;
  private readonly neighbours: Neighbours;

  constructor(net: MarkedNet, { positions, spread }: Placement) {
    const drawn = positions.map((position) => ({ ...position, x: position.x * spread, y: position.y * spread }));
    this.known = new Map(drawn.map((position) => [keyOf(position), position]));
    this.byBox = Map.groupBy(drawn, ({ inside }) => inside);
    this.neighbours = neighboursOf(net);
  }

  /** Drops each box that has no position, but holds a node that was placed outside any box, as by an import. */
  unboxed(members: readonly Member[]): Member[] {
    return members.flatMap((member) => {
      if (member.kind !== 'box' || this.known.has(keyOf(member))) return member;
      if (!leavesOf(member).some((leaf) => this.pinOf(leaf, undefined))) return member;
      return this.unboxed(member.members.map((inner) => ({ ...inner, label: inner.name })));
    });
  }

  /** For those of a box's members that have a pin. */
  of(siblings: readonly Member[], box: string | undefined): Map<Member, Pinning> {
    const pinnings = new Map<Member, Pinning>();
    const nodes = new Map<number, Point>();
    for (const member of siblings) {
      const pin = this.pinOf(member, box);
      if (!pin) continue;
      pinnings.set(member, { pin });
      if (member.kind !== 'box') nodes.set(member.node, pin);
    }
    const heirs = siblings.filter((member) => !pinnings.has(member));
    if (heirs.length === 0 || heirs.length > MOST_HEIRS) return pinnings;

    const present = new Set(siblings.map(keyOf));
    const left = (this.byBox.get(box) ?? []).filter((position) => !present.has(keyOf(position)));
    const offers = heirs.flatMap((heir) => {
      const around = heir.kind === 'box' ? [] : this.neighbours[heir.node].flatMap((node) => nodes.get(node) ?? []);
      const middle = boundsOf(around.map((point) => rectAt(point)));
      return left
        .filter(({ kind }) => kind === heir.kind)
        .map((spot) => ({ heir, spot, away: distance(spot, middle) }));
    });
    for (const { heir, spot } of offers.sort((a, b) => a.away - b.away)) {
      if (pinnings.has(heir) || [...pinnings.values()].some(({ pin }) => distance(pin!, spot) < NEAR)) continue;
      pinnings.set(heir, { pin: { x: spot.x, y: spot.y }, inherited: true });
    }
    return pinnings;
  }

  private pinOf(member: Member, box: string | undefined): Point | undefined {
    const position = this.known.get(keyOf(member));
    return position && position.inside === box ? { x: position.x, y: position.y } : undefined;
  }
}
