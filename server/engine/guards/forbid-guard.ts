import { allOf, not, relationHolds, FALSE, TRUE, type Condition } from '../../../language/model/condition.js';
import { effectOf } from '../../../language/model/firing.js';
import { partsOf, type Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { Sides } from '../sets/marking-set.js';
import { formulaOf, isJunction, joined, placesOf } from './formula.js';
import { varies } from './problem.js';

/** The `forbid`s of a net, each cut at its outermost `or`s, as a source of guards. */
export class Forbids {
  readonly cases: readonly Condition[];
  private readonly casesOf: number[][];

  constructor(private readonly net: Net) {
    this.cases = net.forbids
      .map(({ condition }) => formulaOf(condition))
      .flatMap((formula) => (formula.kind === 'or' ? formula.operands : formula));
    this.casesOf = net.places.map(() => []);
    this.cases.forEach((formula, index) => placesOf(formula).forEach((place) => this.casesOf[place].push(index)));
  }

  /** "No `forbid` holds after the firing", if that is an exact guard for `sets`, which are on `places` and not empty. */
  guardFor(transition: number, sets: Sides, places: readonly number[], meter: Meter): Condition | undefined {
    const effect = this.likelyEffect(transition);
    const affected = [...new Set([...effect.keys()].flatMap((place) => this.casesOf[place]))].sort((a, b) => a - b);
    if (affected.length === 0) return undefined;
    const numbers = new Map(places.map((place, number) => [place, number]));
    // What cannot be told exactly is guessed; the check below judges all of it.
    const afterFiring = (formula: Condition): Condition => {
      if (isJunction(formula)) return joined(formula.kind, formula.operands.map(afterFiring));
      if (formula.kind !== 'compare' || formula.terms.some(({ place }) => !numbers.has(place))) return FALSE;
      const { relation } = formula;
      let { bound } = formula;
      const terms = formula.terms.flatMap(({ place, weight }) => {
        const number = numbers.get(place)!;
        const isFixed = !varies(sets, number);
        bound -= weight * ((effect.get(place) ?? 0) + (isFixed ? sets.sound.values[number][0] : 0));
        return isFixed ? [] : { place: number, weight };
      });
      if (terms.length > 0) return { kind: 'compare', terms, relation, bound };
      return relationHolds(0, relation, bound) ? TRUE : FALSE;
    };
    const guard = formulaOf(allOf(affected.map((index) => not(afterFiring(this.cases[index])))));
    if (guard.kind === 'constant') return undefined;
    return sets.critical.where(guard, meter).isEmpty && sets.sound.where(not(guard), meter).isEmpty ? guard : undefined;
  }

  /** What the first alternative of each part does. */
  private likelyEffect(transition: number): Map<number, number> {
    const effect = new Map<number, number>();
    for (const { alternatives } of partsOf(this.net.transitions[transition])) {
      effectOf(alternatives[0]).forEach((change, place) => effect.set(place, (effect.get(place) ?? 0) + change));
    }
    return effect;
  }
}
