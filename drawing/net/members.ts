import type { MarkedNet } from '../subjects.js';

export interface Leaf {
  readonly kind: 'place' | 'transition';
  readonly name: string;
  /** The name without what the boxes around it say. */
  readonly label: string;
  /** Places count first, then transitions. */
  readonly node: number;
}

export interface Box {
  readonly kind: 'box';
  /** No other box has it. */
  readonly name: string;
  readonly label: string;
  readonly members: readonly Member[];
  readonly monitors?: boolean;
}

export type Member = Leaf | Box;

export function leavesOf(member: Member): Leaf[] {
  return member.kind === 'box' ? member.members.flatMap(leavesOf) : [member];
}

export type Neighbours = readonly (readonly number[])[];

/** For each node, those that share an arc with it. Monitors have none, as they are no part of the plant. */
export function neighboursOf({ places, transitions }: MarkedNet): Neighbours {
  const neighbours = [...places, ...transitions].map((): number[] => []);
  transitions.forEach(({ inputs, outputs }, index) => {
    for (const { place } of [...inputs, ...outputs]) {
      if (places[place].role === 'monitor') continue;
      neighbours[place].push(places.length + index);
      neighbours[places.length + index].push(place);
    }
  });
  return neighbours;
}
