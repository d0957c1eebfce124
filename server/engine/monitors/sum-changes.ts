import { allOf, anyOf, comparePlace, not, TRUE, type Condition } from '../../../language/model/condition.js';
import { effectOf, enabledCondition, openConditions } from '../../../language/model/firing.js';
import { partsOf, type Alternative, type Part, type Transition } from '../../../language/model/net.js';
import type { Behaviour } from '../behaviour.js';
import type { Meter } from '../meter.js';
import { changeBy, type Weights } from './constraint.js';

/** What a firing adds to a weighted sum. Without `when`, it always does. */
export interface Change {
  readonly rise: number;
  readonly when?: Condition;
}

/** An alternative that is taken in some admissible marking. */
interface Taken {
  readonly alternative: Alternative;
  readonly when: Condition;
  /** A place that holds 1 token if it is taken, and none if another is. */
  readonly sign?: number;
}

interface Option extends Taken {
  readonly rise: number;
}

/** The alternatives of a transition change a sum in more ways than a monitor can follow. */
export class TooManyChanges extends Error {
  constructor(readonly transition: Transition) {
    super('too many combinations of alternatives');
  }
}

const MOST_COMBINATIONS = 4096;

/**
 * How one transition changes weighted sums. Only the admissible markings that enable it count, which keeps the
 * conditions short; in each of those, exactly one of a sum's changes applies.
 */
export class SumChanges {
  private readonly parts: readonly Part[];
  private readonly enabled: Condition;
  private readonly taken = new Map<Part, Taken[]>();

  constructor(
    private readonly behaviour: Behaviour,
    private readonly transition: Transition,
    private readonly meter: Meter,
  ) {
    this.parts = partsOf(transition);
    this.enabled = enabledCondition(behaviour.net, transition);
  }

  of(weights: Weights): Change[] {
    const riseBy = (alternative: Alternative): number => changeBy(effectOf(alternative), weights);
    let fixed = 0;
    const varying: Option[][] = [];
    for (const part of this.parts) {
      const rises = new Set(part.alternatives.map(riseBy));
      if (rises.size === 1) fixed += riseBy(part.alternatives[0]);
      else varying.push(this.takenIn(part).map((taken) => ({ ...taken, rise: riseBy(taken.alternative) })));
    }
    const signed = varying.length > 1 ? varying.filter((options) => unsignedRises(options).size <= 1) : [];
    const factors = varying.filter((options) => !signed.includes(options)).map(byRise);
    if (signed.length > 0) factors.push(this.bySigns(signed));
    const changes = byRise(factors.reduce((a, b) => this.combined(a, b), [{ rise: fixed }]));
    return changes.length === 1 ? [{ rise: changes[0].rise }] : changes;
  }

  private combined(first: readonly Change[], second: readonly Change[]): Change[] {
    const pairs = first.flatMap((a) =>
      second.map((b) => ({ rise: a.rise + b.rise, when: allOf([a.when ?? TRUE, b.when ?? TRUE]) })),
    );
    const occurring = first.length > 1 ? pairs.filter(({ when }) => this.occurs(when)) : pairs;
    if (occurring.length > MOST_COMBINATIONS) throw new TooManyChanges(this.transition);
    return occurring;
  }

  /** The joint change of these parts is a weighted sum of their signs, so its cases do not multiply. */
  private bySigns(parts: readonly (readonly Option[])[]): Change[] {
    const weights = new Map<number, number>();
    let base = 0;
    let totals = new Set([0]);
    for (const options of parts) {
      const [usual = options.at(-1)?.rise ?? 0] = unsignedRises(options);
      base += usual;
      for (const { sign, rise } of options) {
        if (rise !== usual) weights.set(sign!, (weights.get(sign!) ?? 0) + rise - usual);
      }
      totals = new Set([...totals].flatMap((total) => options.map(({ rise }) => total + rise)));
      if (totals.size > MOST_COMBINATIONS) throw new TooManyChanges(this.transition);
    }
    const terms = [...weights].flatMap(([place, weight]) => (weight === 0 ? [] : { place, weight }));
    if (terms.length === 0) return [{ rise: base }];
    return [...totals]
      .sort((a, b) => a - b)
      .map((rise) => ({ rise, when: { kind: 'compare', terms, relation: '==', bound: rise - base } as const }))
      .filter(({ when }) => this.occurs(when));
  }

  private takenIn(part: Part): Taken[] {
    if (this.taken.has(part)) return this.taken.get(part)!;
    const open = openConditions(this.behaviour.net, part);
    const taken = part.alternatives.flatMap((alternative, index) => {
      const rivals = open.slice(0, index).filter((earlier) => this.occurs(earlier, open[index]));
      const when = allOf([open[index], ...rivals.map(not)]);
      if (!this.occurs(when)) return [];
      const isSign = (place: number): boolean =>
        !this.occurs(when, comparePlace(place, '!=', 1)) && !this.occurs(not(when), comparePlace(place, '!=', 0));
      return { alternative, when, sign: alternative.inputs.map(({ place }) => place).find(isSign) };
    });
    this.taken.set(part, taken);
    return taken;
  }

  private occurs(...conditions: Condition[]): boolean {
    this.meter.poll();
    return this.behaviour.count('admissible', allOf([this.enabled, ...conditions])) > 0n;
  }
}

function unsignedRises(options: readonly Option[]): Set<number> {
  return new Set(options.flatMap(({ sign, rise }) => (sign === undefined ? rise : [])));
}

function byRise(changes: readonly Change[]): Change[] {
  return [...Map.groupBy(changes, ({ rise }) => rise)].map(([rise, alike]) => ({
    rise,
    when: anyOf(alike.map(({ when }) => when ?? TRUE)),
  }));
}
