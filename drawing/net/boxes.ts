/** Sorts a net's nodes into boxes: its units, its families' blocks, its monitors and, in a crowd, nodes named alike. */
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

/** More members than this are sorted by their names: at the top level or in a unit, and in a box made that way. */
const CROWD = { scope: 60, box: 30 };
const LEAST_BLOCK = 3;
/** What comes before a label's number, the number, and what of the rest tells one family from another. */
const FIRST_INDEX = /^([^[]+)\[(-?\d+)()/;
const FIRST_NUMBER = /^(\D+)(\d+)(.*)$/;
const WORDS = /[^_. ]+[_. ]*/g;

/** The net's top level. */
export function membersOf({ places, transitions }: MarkedNet): Member[] {
  const nodes = [...places, ...transitions];
  const neighbours = nodes.map((): number[] => []);
  transitions.forEach(({ inputs, outputs }, index) => {
    for (const { place } of [...inputs, ...outputs]) {
      if (places[place].role === 'monitor') continue;
      neighbours[place].push(places.length + index);
      neighbours[places.length + index].push(place);
    }
  });
  const paths = nodes.map(({ name, path }) => path ?? [name]);
  const leaves = nodes.map(({ name }, node): Leaf => ({
    kind: node < places.length ? 'place' : 'transition',
    name,
    label: paths[node].at(-1)!,
    node,
  }));

  const scopeOf = (inside: readonly Leaf[], depth: number, scope: string): Member[] => {
    const units = Map.groupBy(inside, ({ node }) => (paths[node].length > depth + 1 ? paths[node][depth] : undefined));
    const members = [...units].flatMap(([unit, own]): Member | Member[] =>
      unit === undefined
        ? own
        : { kind: 'box', name: scope + unit, label: unit, members: scopeOf(own, depth + 1, `${scope}${unit}.`) },
    );
    let sorted = inBlocks(members, FIRST_INDEX, scope, neighbours);
    if (sorted.length > CROWD.scope) sorted = byFirstWords(sorted, scope, neighbours);
    if (sorted.length > CROWD.scope) sorted = inBlocks(sorted, FIRST_NUMBER, scope, neighbours);
    return sorted.length > CROWD.scope ? withSharedBoxed(sorted, scope, neighbours) : sorted;
  };

  const isMonitor = ({ node }: Leaf): boolean => places[node]?.role === 'monitor';
  const monitors = leaves.filter(isMonitor);
  const plant = scopeOf(
    leaves.filter((leaf) => !isMonitor(leaf)),
    0,
    '',
  );
  const controller: Box = { kind: 'box', name: 'monitor places', label: 'monitors', members: monitors, monitors: true };
  return uniquelyNamed(monitors.length > 0 ? [...plant, controller] : plant, new Set());
}

export function leavesOf(member: Member): Leaf[] {
  return member.kind === 'box' ? member.members.flatMap(leavesOf) : [member];
}

/** For each node, those that share an arc with it. */
type Neighbours = readonly (readonly number[])[];

interface Instance {
  readonly member: Member;
  readonly stem: string;
  readonly family: string;
  readonly index: string;
}

/** A block holds the instances with one first index, of families that arcs tie together index by index. */
function inBlocks(members: readonly Member[], pattern: RegExp, scope: string, neighbours: Neighbours): Member[] {
  const instances = members.flatMap((member): Instance | [] => {
    const [, stem, index, rest] = pattern.exec(member.label) ?? [];
    return stem === undefined ? [] : { member, stem, family: JSON.stringify([member.kind, stem, rest]), index };
  });
  const clans = clansOf(instances, neighbours)
    .map((clan) => ({ clan, blocks: [...Map.groupBy(clan, ({ index }) => index)] }))
    .filter(({ blocks }) => blocks.filter(([, block]) => block.length >= LEAST_BLOCK).length > 1);
  const boxes = clans.flatMap(({ clan, blocks }) => {
    const shared = sharedWords(clan.map(({ stem }) => stem));
    const title = shared || (clans.length === 1 ? 'block' : clan[0].stem);
    return blocks.flatMap(([index, block]): Box | [] => {
      const label = `${title} [${index}]`;
      return block.length > 1
        ? { kind: 'box', name: scope + label, label, members: block.map(({ member }) => member) }
        : [];
    });
  });
  return withBoxes(members, boxes, neighbours);
}

/** Two families are of one clan when, for at least half the indices of the smaller, an arc joins their instances. */
function clansOf(instances: readonly Instance[], neighbours: Neighbours): Instance[][] {
  const owners = new Map(
    instances.flatMap((instance) => leavesOf(instance.member).map(({ node }) => [node, instance] as const)),
  );
  const families = Map.groupBy(instances, ({ family }) => family);
  const sizes = new Map([...families].map(([family, all]) => [family, new Set(all.map(({ index }) => index)).size]));
  const ties = new Map([...families.keys()].map((family) => [family, new Map<string, Set<string>>()]));
  for (const [node, { family, index }] of owners) {
    for (const other of neighbours[node].flatMap((neighbour) => owners.get(neighbour) ?? [])) {
      const tied = ties.get(family)!;
      if (other.index === index) tied.set(other.family, (tied.get(other.family) ?? new Set<string>()).add(index));
    }
  }
  const founders = new Map<string, string>();
  for (const founder of families.keys()) {
    const clan = new Set(founders.has(founder) ? [] : [founder]);
    for (const family of clan) {
      founders.set(family, founder);
      for (const [other, indices] of ties.get(family)!) {
        if (2 * indices.size >= Math.min(sizes.get(family)!, sizes.get(other)!)) clan.add(other);
      }
    }
  }
  return [...Map.groupBy(instances, ({ family }) => founders.get(family)).values()];
}

/** `gate_open`, `gate_shut` and `gate_stop` make a box `gate`, if two of them are places. */
function byFirstWords(members: readonly Member[], scope: string, neighbours: Neighbours): Member[] {
  const leaves = members.filter((member) => member.kind !== 'box');
  const namesakes = Map.groupBy(leaves, ({ label }) => /^[^_. ]+/.exec(label)?.[0]);
  const boxes = [...namesakes].flatMap(([word, group]): Box | [] => {
    if (word === undefined || group.filter(({ kind }) => kind === 'place').length < 2) return [];
    const label = sharedWords(group.map((leaf) => leaf.label));
    const inside = group.map((leaf) => ({
      ...leaf,
      label: leaf.label.slice(label.length).replace(/^[_. ]+/, '') || leaf.label,
    }));
    const sorted = inside.length > CROWD.box ? byFirstWords(inside, `${scope}${label}_`, neighbours) : inside;
    return { kind: 'box', name: `${scope}${label}_…`, label, members: sorted };
  });
  const sorted = withBoxes(members, boxes, neighbours);
  return sorted.length === 1 && sorted[0].kind === 'box' ? [...sorted[0].members] : sorted;
}

/** The transitions that touch none of the places beside them, only boxes, get a box of their own if they are many. */
function withSharedBoxed(members: readonly Member[], scope: string, neighbours: Neighbours): Member[] {
  const places = new Set(members.flatMap((member) => (member.kind === 'place' ? member.node : [])));
  const isShared = (member: Member): boolean =>
    member.kind === 'transition' && !neighbours[member.node].some((place) => places.has(place));
  const shared = members.filter(isShared);
  if (shared.length <= CROWD.box || !members.some(({ kind }) => kind === 'box')) return [...members];
  const label = 'shared transitions';
  return [
    ...members.filter((member) => !isShared(member)),
    { kind: 'box', name: scope + label, label, members: shared },
  ];
}

/** The boxes in the place of their members. A transition that is left over joins the box that has all its places. */
function withBoxes(members: readonly Member[], boxes: readonly Box[], neighbours: Neighbours): Member[] {
  const owners = new Map(boxes.flatMap((box) => leavesOf(box).map(({ node }) => [node, box] as const)));
  const left = members.filter((member) => !owners.has(leavesOf(member)[0].node));
  const joiners = Map.groupBy(left, (member) => {
    const around = new Set(
      member.kind === 'transition' ? neighbours[member.node].map((place) => owners.get(place)) : [],
    );
    return around.size === 1 ? [...around][0] : undefined;
  });
  const joined = boxes.map((box) => ({ ...box, members: [...box.members, ...(joiners.get(box) ?? [])] }));
  return [...(joiners.get(undefined) ?? []), ...joined];
}

/** The whole words with which all the labels begin. */
function sharedWords(labels: readonly string[]): string {
  const bare = (word = ''): string => word.replace(/[_. ]+$/, '');
  const [first, ...others] = labels.map((label) => label.match(WORDS) ?? []);
  const differing = first.findIndex((word, at) => others.some((words) => bare(words[at]) !== bare(word)));
  return bare(first.slice(0, differing < 0 ? undefined : differing).join(''));
}

function uniquelyNamed(members: readonly Member[], used: Set<string>): Member[] {
  return members.map((member) => {
    if (member.kind !== 'box') return member;
    let { name } = member;
    while (used.has(name)) name += "'";
    used.add(name);
    return { ...member, name, members: uniquelyNamed(member.members, used) };
  });
}
