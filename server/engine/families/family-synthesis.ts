import type { Condition } from '../../../language/model/condition.js';
import type { Controller, Guard, Synthesis } from '../results.js';
import type { Solution } from '../supervisor/solution.js';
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

    const finder = new FamilyFinder(solution, input, effort);
    const known = new Map(finder.known);
    const synthesis = synthesize(known);
    if (synthesis.status !== 'ok') return synthesis;
    const aligned = finder.harmonise(
      new Map(synthesis.guards.map(({ transition, condition }) => [transition, condition])),
    );
    const outcome = { key, known, aligned, families: finder.guards };
    this.outcomes.set(solution, outcome);
    return withOutcome(synthesis, outcome);
  }
}

function withOutcome(synthesis: Synthesis, { aligned, families }: Outcome): Synthesis {
  if (synthesis.status !== 'ok') return synthesis;
  const guards = synthesis.guards.map((guard): Guard => ({
    ...guard,
    condition: aligned.get(guard.transition) ?? guard.condition,
  }));
  return { ...synthesis, guards, families };
}
