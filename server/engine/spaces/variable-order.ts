import { placeMentions, type Condition } from '../../../language/model/condition.js';
import { enabledCondition } from '../../../language/model/firing.js';
import type { Net } from '../../../language/model/net.js';
import { essentialTransitions } from './incidence.js';
import type { Invariants } from './invariants.js';

/** Places that depend on each other, and so should lie close together. */
type Group = readonly number[];

interface Ranked {
  readonly order: number[];
  readonly span: number;
}

const MAX_STARTS = 12;
const MAX_WORK = 8_000_000;
const FORCE_ROUNDS = 20;

/**
 * Orders of the places for a decision diagram, the most promising first. Each keeps short the stretches that the
 * transitions, the place invariants and the forbidden conditions span. `worthWork` caps the steps spent.
 */
export function variableOrders(net: Net, invariants: Invariants, worthWork = MAX_WORK): number[][] {
  const places = net.places.length;
  const groups = dependencies(net, invariants);
  const groupsOf = net.places.map((): Group[] => []);
  for (const group of groups) for (const place of group) groupsOf[place].push(group);
  const sweepWork = places * groups.reduce((sum, group) => sum + group.length, places);
  const sweeps = Math.floor(Math.min(worthWork, MAX_WORK) / (sweepWork + 1));
  const starts = Math.max(1, Math.min(MAX_STARTS, places, Math.floor(sweeps / 3)));
  const ranked: Ranked[] = [];
  for (let start = 0; start < starts; start++) {
    const seed = Math.floor((start * places) / starts);
    const farEnd = start % 2 === 0 ? breadthFirst(seed, groupsOf).farthest : seed;
    const order = pullTogether(breadthFirst(farEnd, groupsOf).order, groups);
    for (let sweep = 0; sweep < sweeps / starts && sift(order, groups); sweep++);
    ranked.push({ order, span: totalSpan(order, groups) });
  }
  return ranked.sort((a, b) => a.span - b.span).map(({ order }) => order);
}

function dependencies(net: Net, invariants: Invariants): Group[] {
  const alternatives = (condition: Condition): readonly Condition[] =>
    condition.kind === 'or' ? condition.operands.flatMap(alternatives) : [condition];
  const groups = [
    ...essentialTransitions(net).map((t) => [
      ...placeMentions(enabledCondition(net, t)),
      ...t.outputs.map((arc) => arc.place),
    ]),
    ...net.forbids.flatMap((forbid) => alternatives(forbid.condition).map(placeMentions)),
    ...smallCover(invariants.supports),
  ].map((group) => [...new Set(group)].sort((a, b) => a - b));
  return [...new Map(groups.filter((group) => group.length > 1).map((group) => [group.join(), group])).values()];
}

/** The smallest supports, as long as each brings a new place. */
function smallCover(supports: readonly Group[]): Group[] {
  const covered = new Set<number>();
  return supports
    .toSorted((a, b) => a.length - b.length)
    .filter((support) => {
      const before = covered.size;
      for (const place of support) covered.add(place);
      return covered.size > before;
    });
}

/** Every place, component by component; `farthest` ends the component of `seed`. */
function breadthFirst(seed: number, groupsOf: readonly Group[][]): { order: number[]; farthest: number } {
  const order: number[] = [];
  const seen = new Set<number | Group>();
  let farthest: number | undefined;
  for (const root of groupsOf.length > 0 ? [seed, ...groupsOf.keys()] : []) {
    if (seen.has(root)) continue;
    seen.add(root);
    for (let next = order.push(root) - 1; next < order.length; next++) {
      for (const group of groupsOf[order[next]]) {
        if (seen.has(group)) continue;
        seen.add(group);
        for (const place of group) if (!seen.has(place)) seen.add(order[order.push(place) - 1]);
      }
    }
    farthest ??= order[order.length - 1];
  }
  return { order, farthest: farthest ?? seed };
}

function positions(order: readonly number[]): Int32Array {
  const position = new Int32Array(order.length);
  order.forEach((place, index) => (position[place] = index));
  return position;
}

function totalSpan(order: readonly number[], groups: readonly Group[]): number {
  const position = positions(order);
  let span = 0;
  for (const group of groups) {
    let first = order.length;
    let last = 0;
    for (const place of group) {
      first = Math.min(first, position[place]);
      last = Math.max(last, position[place]);
    }
    span += last - first;
  }
  return span;
}

/** The FORCE heuristic: each place moves to the mean centre of its groups. */
function pullTogether(start: number[], groups: readonly Group[]): number[] {
  let best: Ranked = { order: start, span: totalSpan(start, groups) };
  let order = start;
  for (let round = 0; round < FORCE_ROUNDS; round++) {
    const position = positions(order);
    const pull = new Float64Array(order.length);
    const weight = new Float64Array(order.length);
    for (const group of groups) {
      let centre = 0;
      for (const place of group) centre += position[place] / group.length;
      for (const place of group) {
        pull[place] += centre / group.length;
        weight[place] += 1 / group.length;
      }
    }
    for (const place of order) pull[place] = weight[place] > 0 ? pull[place] / weight[place] : position[place];
    order = order.toSorted((a, b) => pull[a] - pull[b]);
    const span = totalSpan(order, groups);
    if (span < best.span) best = { order, span };
  }
  return best.order;
}

/** Moves each place in turn to where the total span is least. True if any moved. */
function sift(order: number[], groups: readonly Group[]): boolean {
  let moved = false;
  const change = new Int32Array(order.length + 1);
  for (const place of [...order]) {
    const position = positions(order);
    const from = position[place];
    // change[k] is the span with the place in gap k of the others, less the span with it in gap k - 1.
    change.fill(0);
    const slope = new Int32Array(order.length + 1);
    for (const group of groups) {
      let first = order.length;
      let last = 0;
      let member = false;
      for (const other of group) {
        if (other === place) member = true;
        else {
          const at = position[other] > from ? position[other] - 1 : position[other];
          if (at < first) first = at;
          if (at > last) last = at;
        }
      }
      if (member) {
        slope[1]--;
        slope[first + 1]++;
        slope[last + 2]++;
      } else {
        change[first + 1]++;
        change[last + 1]--;
      }
    }
    let best = 0;
    let least = 0;
    for (let gap = 1, rate = 0, span = 0; gap < order.length; gap++) {
      rate += slope[gap];
      span += rate + change[gap];
      if (span < least || (span === least && gap === from)) [best, least] = [gap, span];
    }
    if (best === from) continue;
    order.splice(best, 0, ...order.splice(from, 1));
    moved = true;
  }
  return moved;
}
