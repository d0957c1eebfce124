/** Boxes for a crowd whose names tell nothing. */
import { leavesOf, type Box, type Member, type Neighbours } from './members.js';

const LEAST_SHARED = 30;
/** No level of a picture has more members: they could not be read, and their layout is quadratic. */
const MOST_MEMBERS = 150;
const REGION = 30;

/** The transitions that touch none of the places beside them, only boxes, get a box of their own if they are many. */
export function withSharedBoxed(members: readonly Member[], scope: string, neighbours: Neighbours): Member[] {
  const places = new Set(members.flatMap((member) => (member.kind === 'place' ? member.node : [])));
  const isShared = (member: Member): boolean =>
    member.kind === 'transition' && !neighbours[member.node].some((place) => places.has(place));
  const shared = members.filter(isShared);
  if (shared.length <= LEAST_SHARED || !members.some(({ kind }) => kind === 'box')) return [...members];
  const label = 'shared transitions';
  return [
    ...members.filter((member) => !isShared(member)),
    { kind: 'box', name: scope + label, label, members: shared },
  ];
}

/** Splits each level that is still too large into regions of nodes that hang together. */
export function inRegions(members: readonly Member[], neighbours: Neighbours): Member[] {
  let level = members.map((member): Member =>
    member.kind === 'box' ? { ...member, members: inRegions(member.members, neighbours) } : member,
  );
  while (level.length > MOST_MEMBERS) {
    level = regionsOf(level, neighbours).map((region): Box => {
      const [first] = leavesOf(region[0]);
      return { kind: 'box', name: `around ${first.name}`, label: `around ${first.label}`, members: region };
    });
  }
  return level;
}

/** A region grows from the first member left, each time by the one with the largest share of its arcs into it. */
function regionsOf(members: readonly Member[], neighbours: Neighbours): Member[][] {
  const owners = new Map(members.flatMap((member) => leavesOf(member).map(({ node }) => [node, member] as const)));
  const around = (member: Member): Member[] =>
    leavesOf(member)
      .flatMap(({ node }) => neighbours[node].flatMap((other) => owners.get(other) ?? []))
      .filter((other) => other !== member);
  const left = new Map(members.map((member) => [member, around(member)]));
  const regions: Member[][] = [];
  let shares = new Map<Member, number>();
  while (left.size > 0) {
    if (regions.length === 0 || regions.at(-1)!.length === REGION) {
      regions.push([]);
      shares = new Map();
    }
    let [next] = left.keys();
    for (const [member, share] of shares) if (share > (shares.get(next) ?? 0)) next = member;
    const joined = left.get(next)!;
    regions.at(-1)!.push(next);
    left.delete(next);
    shares.delete(next);
    for (const other of joined) {
      if (left.has(other)) shares.set(other, (shares.get(other) ?? 0) + 1 / left.get(other)!.length);
    }
  }
  return regions;
}
