/** Gives the members of a family guards of one shape, where that costs no place mention. */
import { calculate } from '../../../language/model/arithmetic.js';
import { conditionSize, placeMentions, weightedSum, type Condition } from '../../../language/model/condition.js';
import { alternativesOf, stepsOf, type NameStep } from '../../../language/model/net.js';
import { tidy } from '../guards/style.js';
import type { Meter } from '../meter.js';
import type { Member } from './family.js';
import { indicesOf, outlineKey } from './place-patterns.js';
import type { Variant } from './variant.js';

const MAX_MODELS = 4;
/** After so many members of one size that no model suits, the family has no shape to share. */
const MAX_LONERS = 12;

/**
 * For each of `members` that has one of `guards`, an exact guard of the same size: where possible a sibling's, moved
 * over term for term. Guards on places that start empty are the preferred models, since those say what is busy.
 */
export function alignSiblings(
  present: Variant,
  members: readonly Member[],
  guards: ReadonlyMap<number, Condition>,
  meter: Meter,
): Map<number, Condition> {
  const { places } = present.expansion.net;
  const idleness = ({ transition }: Member): number =>
    placeMentions(guards.get(transition)!).filter((place) => places[place].initial > 0).length;
  const guarded = members.filter(({ transition }) => guards.has(transition));
  const aligned = new Map<number, Condition>();
  for (const alike of Map.groupBy(guarded, ({ transition }) => conditionSize(guards.get(transition)!)).values()) {
    const models: Member[] = [];
    let loners = 0;
    for (const member of alike.sort((a, b) => idleness(a) - idleness(b))) {
      const own = guards.get(member.transition)!;
      const moved = (loners < MAX_LONERS ? models : []).flatMap((model) =>
        translations(present, guards.get(model.transition)!, model, member),
      );
      const borrowed = firstExact(present, member.transition, own, moved, meter);
      aligned.set(member.transition, borrowed ?? own);
      if (borrowed) continue;
      if (models.length < MAX_MODELS) models.push(member);
      else loners++;
    }
  }
  return aligned;
}

function firstExact(
  present: Variant,
  transition: number,
  own: Condition,
  candidates: readonly Condition[],
  meter: Meter,
): Condition | undefined {
  const ownText = JSON.stringify(tidy(own));
  const same = candidates.find((candidate) => JSON.stringify(tidy(candidate)) === ownText);
  for (const candidate of candidates) {
    if (candidate === same || present.isExact(transition, candidate)) return candidate;
  }
  // Siblings may differ in a capacity.
  return candidates
    .filter(({ kind }) => kind === 'compare' || kind === 'and')
    .map((candidate) => tightened(present, transition, candidate, meter))
    .find((candidate) => present.isExact(transition, candidate));
}

/** With the bounds that every sound marking only just keeps. */
function tightened(present: Variant, transition: number, guard: Condition, meter: Meter): Condition {
  if (guard.kind === 'and') {
    return { kind: 'and', operands: guard.operands.map((operand) => tightened(present, transition, operand, meter)) };
  }
  const { sound } = present.sidesOf(transition);
  if (guard.kind !== 'compare' || guard.relation === '!=' || sound.isEmpty) return guard;
  const isLower = guard.relation.startsWith('>');
  const weights = new Map(guard.terms.map(({ place, weight }) => [place, isLower ? weight : -weight]));
  const extreme = sound.pick(0, meter, (place, tokens) => (weights.get(place) ?? 0) * tokens);
  return tidy({ ...guard, relation: isLower ? '>=' : '<=', bound: weightedSum(guard.terms, extreme) });
}

/** `guard` of `model`, with each place moved as the transition is, or as its first indexed place is. */
function translations(present: Variant, guard: Condition, model: Member, member: Member): Condition[] {
  const { net } = present.expansion;
  const anchors = [model, member].map(({ transition, scope }) => {
    const arcs = alternativesOf(net.transitions[transition]).flatMap(({ inputs, outputs }) => [...inputs, ...outputs]);
    const ofArcs = arcs.map(({ place }) => indicesOf(stepsOf(net.places[place]))).find(({ length }) => length > 0);
    const name = stepsOf(net.transitions[transition]);
    return { inFile: [indicesOf(name), ofArcs ?? []], inUnit: indicesOf(name.slice(scope.unit.length)) };
  });
  const difference = (from: readonly number[], to: readonly number[]): number[] =>
    from.map((index, position) => (to[position] ?? index) - index);
  const localShift = difference(anchors[0].inUnit, anchors[1].inUnit);
  const shifts = anchors[0].inFile.map((from, kind) => difference(from, anchors[1].inFile[kind]));

  const shifted = (
    unit: readonly NameStep[],
    name: readonly NameStep[],
    shift: readonly number[],
  ): number | undefined => {
    const pattern = present.patterns.inside(unit).get(outlineKey(name));
    return pattern?.find(
      indicesOf(name).map((index, position) => {
        const [first, size] = [pattern.first[position], pattern.last[position] - pattern.first[position] + 1];
        return first + calculate(index + (shift[position] ?? 0) - first, 'mod', size);
      }),
    );
  };
  const { unit } = model.scope;
  const moved = (place: number, shift: readonly number[]): number | undefined => {
    const name = stepsOf(net.places[place]);
    if (unit.length > 0 && JSON.stringify(name.slice(0, unit.length)) === JSON.stringify(unit)) {
      return shifted(member.scope.unit, name.slice(unit.length), localShift);
    }
    const parameter = [...model.scope.places].find(([, argument]) => argument === place);
    return parameter ? member.scope.places.get(parameter[0]) : shifted([], name, shift);
  };
  const distinct = new Map(shifts.map((shift) => [shift.join(), shift]));
  return [...distinct.values()].flatMap((shift) => withPlaces(guard, (place) => moved(place, shift)) ?? []);
}

function withPlaces(guard: Condition, moved: (place: number) => number | undefined): Condition | undefined {
  if (guard.kind === 'compare') {
    const terms = guard.terms.map(({ place, weight }) => ({ place: moved(place) ?? -1, weight }));
    const places = new Set(terms.map(({ place }) => place));
    return places.size === terms.length && !places.has(-1) ? { ...guard, terms } : undefined;
  }
  if (guard.kind !== 'and' && guard.kind !== 'or') return undefined;
  const operands = guard.operands.flatMap((operand) => withPlaces(operand, moved) ?? []);
  return operands.length === guard.operands.length ? { kind: guard.kind, operands } : undefined;
}
