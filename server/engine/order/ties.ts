import { placeMentions, TRUE, type Condition } from '../../../language/model/condition.js';
import { effectOf } from '../../../language/model/firing.js';
import { alternativesOf, type Alternative, type Net } from '../../../language/model/net.js';
import type { Invariants } from '../structure/invariants.js';
import { onsetsOf } from '../structure/onsets.js';
import { outlineOf } from '../structure/outline.js';
import type { PlaceGroup } from '../structure/place-groups.js';

/** Groups of places that depend on each other, and so should lie close together. */
export interface Tie {
  readonly members: readonly number[];
  readonly weight: number;
}

/** The groups that a transition changes, and those that it reads or changes. */
export interface Reach {
  readonly changed: readonly number[];
  readonly touched: readonly number[];
}

export interface Ties {
  /** The number of groups. */
  readonly size: number;
  readonly ties: readonly Tie[];
  readonly reaches: readonly Reach[];
  /** About how many firings it takes before each group first changes. */
  readonly onsets: readonly number[];
  /** Groups that many parts of one transition change, each by its own choice. On top, they would multiply the choices. */
  readonly gathering: ReadonlySet<number>;
}

/** What is only read need not correlate with what reads it. */
const READ_WEIGHT = 0.5;
const FEW_CHOICES = 3;

export function tiesOf(net: Net, { machines, supports }: Invariants, groups: readonly PlaceGroup[]): Ties {
  const groupOf = new Int32Array(net.places.length).fill(-1);
  groups.forEach((group, index) => group.forEach((place) => (groupOf[place] = index)));
  const groupsWith = (places: readonly number[]): number[] =>
    [...new Set(places.map((place) => groupOf[place]))].filter((group) => group >= 0).sort((a, b) => a - b);
  const ties = new Map<string, Tie>();
  const tie = (members: readonly number[], weight: number): void => {
    const key = members.join();
    if (members.length > 1 && weight > (ties.get(key)?.weight ?? 0)) ties.set(key, { members, weight });
  };

  const reaches = new Map<string, Reach>();
  const gathering = new Set<number>();
  const changedBy = (alternatives: readonly Alternative[]): number[] =>
    groupsWith(alternatives.flatMap((alternative) => [...effectOf(alternative).keys()]));
  const touchedBy = (alternatives: readonly Alternative[]): number[] =>
    groupsWith(
      alternatives.flatMap(({ inputs, outputs, when = TRUE }) => [
        ...[...inputs, ...outputs].map((arc) => arc.place),
        ...placeMentions(when),
      ]),
    );
  for (const transition of net.transitions) {
    const alternatives = alternativesOf(transition);
    const [changed, touched] = [changedBy(alternatives), touchedBy(alternatives)];
    tie(changed, 1);
    tie(touched, READ_WEIGHT);
    if (changed.length > 0) reaches.set(`${changed.join()} ${touched.join()}`, { changed, touched });
    for (const { when } of alternatives) {
      for (const clause of when ? operandsOf(when, 'and') : []) tie(groupsWith(placeMentions(clause)), 1);
    }
    const { choices } = outlineOf(transition);
    for (const part of choices) tie(touchedBy(part.alternatives), 1);
    const changes = Map.groupBy(
      choices.flatMap((part) => changedBy(part.alternatives)),
      (group) => group,
    );
    for (const [group, { length }] of changes) if (length > FEW_CHOICES) gathering.add(group);
  }
  const clauses = [
    ...net.forbids.flatMap(({ condition }) => operandsOf(condition, 'or')),
    ...net.goals.flatMap(({ condition }) => operandsOf(condition, 'and')),
  ];
  for (const clause of clauses) tie(groupsWith(placeMentions(clause)), 1);
  for (const support of [...machines, ...smallCover(supports)]) tie(groupsWith(support), 1);
  const placeOnsets = onsetsOf(net);
  const onsets = groups.map((group) =>
    group.reduce((least, place) => Math.min(least, placeOnsets[place]), net.places.length),
  );
  return { size: groups.length, ties: [...ties.values()], reaches: [...reaches.values()], onsets, gathering };
}

function operandsOf(condition: Condition, kind: 'and' | 'or'): readonly Condition[] {
  return condition.kind === kind ? condition.operands.flatMap((operand) => operandsOf(operand, kind)) : [condition];
}

/** The smallest supports, as long as each brings a new place. */
function smallCover(supports: Invariants['supports']): (readonly number[])[] {
  const covered = new Set<number>();
  return supports
    .toSorted((a, b) => a.length - b.length)
    .filter((support) => {
      const before = covered.size;
      for (const place of support) covered.add(place);
      return covered.size > before;
    });
}

export function positionsIn(order: readonly number[]): Int32Array {
  const positions = new Int32Array(order.length);
  order.forEach((group, position) => (positions[group] = position));
  return positions;
}

export function tiesByGroup({ size, ties }: Ties): Tie[][] {
  const lists = Array.from({ length: size }, (): Tie[] => []);
  for (const tie of ties) for (const group of tie.members) lists[group].push(tie);
  return lists;
}
