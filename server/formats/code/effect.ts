/** What a firing does to the marking, part by part, so that its code grows with the alternatives' sum. */
import { effectOf, openConditions } from '../../../language/model/firing.js';
import { partsOf, type Net, type Transition } from '../../../language/model/net.js';
import { formulaOf, type Formula } from './formula.js';

/** The tokens added to each place that changes; a negative number takes them. */
export type Changes = ReadonlyMap<number, number>;

/** The alternatives of one part, in order. */
export type Choice = readonly { readonly open: Formula; readonly changes: Changes }[];

export interface Effect {
  /** Of the parts that do the same whichever alternative they take. */
  readonly fixed: Changes;
  readonly choices: readonly Choice[];
}

export function planEffect(net: Net, transition: Transition): Effect {
  const fixed = new Map<number, number>();
  const choices: Choice[] = [];
  for (const part of partsOf(transition)) {
    const changes = part.alternatives.map(effectOf);
    if (changes.every((other) => sameChanges(other, changes[0]))) {
      for (const [place, change] of changes[0]) fixed.set(place, (fixed.get(place) ?? 0) + change);
    } else {
      const conditions = openConditions(net, part);
      choices.push(conditions.map((open, index) => ({ open: formulaOf(open, net), changes: changes[index] })));
    }
  }
  return { fixed: new Map([...fixed].filter(([, change]) => change !== 0)), choices };
}

function sameChanges(a: Changes, b: Changes): boolean {
  return a.size === b.size && [...a].every(([place, change]) => b.get(place) === change);
}

/**
 * The largest number that stands in the changes, or that a place holds between two of them: one part may add tokens
 * before another has taken its own.
 */
export function largestCount({ fixed, choices }: Effect, bounds: readonly number[]): number {
  const all = [fixed, ...choices.flat().map(({ changes }) => changes)].flatMap((changes) => [...changes]);
  const filled = new Set(all.filter(([, change]) => change > 0).map(([place]) => place));
  return all.reduce(
    (most, [place, change]) => Math.max(most, Math.abs(change) + (change < 0 && filled.has(place) ? bounds[place] : 0)),
    0,
  );
}
