/** Sorts a net's nodes into boxes: its units, its families' blocks, its monitors and, in a crowd, whatever helps. */
import type { MarkedNet } from '../subjects.js';
import { inRegions, withSharedBoxed } from './boxes-by-arcs.js';
import { byFirstWords, FIRST_INDEX, FIRST_NUMBER, inBlocks } from './boxes-by-name.js';
import { neighboursOf, type Box, type Leaf, type Member } from './members.js';

/** More members than this, at the top level or in a unit, get boxes that the net does not ask for. */
const CROWD = 60;

/** The net's top level. */
export function membersOf(net: MarkedNet): Member[] {
  const { places, transitions } = net;
  const nodes = [...places, ...transitions];
  const neighbours = neighboursOf(net);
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
    if (sorted.length > CROWD) sorted = byFirstWords(sorted, scope, neighbours);
    if (sorted.length > CROWD) sorted = inBlocks(sorted, FIRST_NUMBER, scope, neighbours);
    return sorted.length > CROWD ? withSharedBoxed(sorted, scope, neighbours) : sorted;
  };

  const isMonitor = ({ node }: Leaf): boolean => places[node]?.role === 'monitor';
  const monitors = leaves.filter(isMonitor);
  const plant = scopeOf(
    leaves.filter((leaf) => !isMonitor(leaf)),
    0,
    '',
  );
  const controller: Box = { kind: 'box', name: 'monitor places', label: 'monitors', members: monitors, monitors: true };
  return uniquelyNamed(
    [plant, monitors.length > 0 ? [controller] : []].flatMap((each) => inRegions(each, neighbours)),
    new Set(),
  );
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
