/** Boxes that a net does not declare, but that its names suggest. */
import { leavesOf, type Box, type Member, type Neighbours } from './members.js';

/** What comes before a label's number, the number, and what of the rest tells one family from another. */
export const FIRST_INDEX = /^([^[]+)\[(-?\d+)()/;
export const FIRST_NUMBER = /^(\D+)(\d+)(.*)$/;
const WORDS = /[^_. ]+[_. ]*/g;
const LEAST_BLOCK = 3;
/** A box with more members than this is sorted by their next word. */
const MOST_NAMESAKES = 30;

interface Instance {
  readonly member: Member;
  readonly stem: string;
  readonly family: string;
  readonly index: string;
}

/** A block holds the instances with one first index, of families that arcs tie together index by index. */
export function inBlocks(members: readonly Member[], pattern: RegExp, scope: string, neighbours: Neighbours): Member[] {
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
export function byFirstWords(members: readonly Member[], scope: string, neighbours: Neighbours): Member[] {
  const leaves = members.filter((member) => member.kind !== 'box');
  const namesakes = Map.groupBy(leaves, ({ label }) => /^[^_. ]+/.exec(label)?.[0]);
  const boxes = [...namesakes].flatMap(([word, group]): Box | [] => {
    if (word === undefined || group.filter(({ kind }) => kind === 'place').length < 2) return [];
    const label = sharedWords(group.map((leaf) => leaf.label));
    const inside = group.map((leaf) => ({
      ...leaf,
      label: leaf.label.slice(label.length).replace(/^[_. ]+/, '') || leaf.label,
    }));
    const sorted = inside.length > MOST_NAMESAKES ? byFirstWords(inside, `${scope}${label}_`, neighbours) : inside;
    return { kind: 'box', name: `${scope}${label}_…`, label, members: sorted };
  });
  const sorted = withBoxes(members, boxes, neighbours);
  return sorted.length === 1 && sorted[0].kind === 'box' ? [...sorted[0].members] : sorted;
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
