import type { Condition } from '../../../language/model/condition.js';
import type { Controller, Guard, Synthesis } from '../results.js';
import type { Solution } from '../supervisor/solution.js';
import { verifyGuards } from '../supervisor/verify.js';
import type { FamilyInput } from './family.js';
import { FamilyFinder } from './family-finder.js';

type Conditions = ReadonlyMap<number, Condition>;

interface Outcome {
  readonly key: string;
  readonly known: Conditions;
  readonly aligned: Conditions;
  readonly families: Controller['families'];
}

/** Adds the families' guards to a synthesis, and remembers them for as long as the text differs only in its guards. */
export class FamilySynthesis {
  private readonly outcomes = new WeakMap<Solution, Outcome>();

  /** `synthesize` is given exact guards for some transitions, to start from. */
  run(solution: Solution, input: FamilyInput, effort: number, synthesize: (known: Conditions) => Synthesis): Synthesis {
    const key = `${effort} ${input.key}`;
    const earlier = this.outcomes.get(solution);
    if (earlier?.key === key) return withOutcome(synthesize(earlier.known), earlier);

    // A greater effort waits until every transition has its guard, which a limit then cannot take away.
    const first = new FamilyFinder(solution, input, Math.min(effort, 1));
    const known = new Map(first.known);
    const synthesis = synthesize(known);
    if (synthesis.status !== 'ok') return synthesis;
    const finder = effort > 1 && !first.isComplete ? new FamilyFinder(solution, input, effort) : first;
    const own = new Map(synthesis.guards.map(({ transition, condition }) => [transition, condition]));
    const aligned = finder.harmonise(own);
    const swapped = synthesis.guards.filter(({ transition }) => aligned.has(transition));
    verifyGuards(
      solution,
      swapped.map((guard) => withCondition(guard, aligned)),
    );
    const outcome = { key, known, aligned, families: finder.guards };
    this.outcomes.set(solution, outcome);
    return withOutcome(synthesis, outcome);
  }
}

function withOutcome(synthesis: Synthesis, { aligned, families }: Outcome): Synthesis {
  if (synthesis.status !== 'ok') return synthesis;
  return { ...synthesis, guards: synthesis.guards.map((guard) => withCondition(guard, aligned)), families };
}

function withCondition(guard: Guard, conditions: Conditions): Guard {
  return { ...guard, condition: conditions.get(guard.transition) ?? guard.condition };
}
