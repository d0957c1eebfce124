import { conditionSize, not, type Condition } from '../../../language/model/condition.js';
import { fire } from '../../../language/model/firing.js';
import type { Finding, Guard } from '../results.js';
import type { States } from '../spaces/state-space.js';
import type { Solution } from './solution.js';

/** Where a guard is not exact: critical markings that it allows, and sound ones that it blocks. */
export function guardFaults(
  solution: Solution,
  transition: number,
  guard: Condition,
): { unsafe: States; restrictive: States } {
  return {
    unsafe: solution.states({ critical: transition }, guard),
    restrictive: solution.states({ sound: transition }, not(guard)),
  };
}

/** A nearest member of some critical markings, and what firing there would lose. */
export function dangerIn(solution: Solution, transition: number, critical: States): Guard['prevents'] {
  const witness = solution.controlled.nearest(critical)!;
  return {
    witness,
    loss: solution.lossFrom(fire(solution.net, solution.net.transitions[transition], witness.marking))!,
  };
}

/** Finds the guards that are missing, not exact, or needless. `known` spares the search for what each one prevents. */
export function judgeExactness(solution: Solution, known: readonly Guard[] = []): Finding[] {
  const { net, space } = solution;
  const needed = new Set(solution.criticalTransitions);
  const dangers = new Map(known.map((guard) => [guard.transition, guard.prevents]));
  const written = new Map(net.transitions.flatMap(({ guard }, transition) => (guard ? [[transition, guard]] : [])));
  const negated = new Map(Array.from(written, ([transition, guard]) => [transition, not(guard)]));
  const inexact = new Set([
    ...space.firable(solution.admissible, solution.lost, [...written.keys()], written),
    ...space.firable(solution.admissible, solution.admissible, [...written.keys()], negated),
  ]);
  return net.transitions.flatMap(({ guard }, transition): Finding[] => {
    if (!guard) {
      if (!needed.has(transition)) return [];
      const danger =
        dangers.get(transition) ?? dangerIn(solution, transition, solution.states({ critical: transition }));
      return [{ code: 'guard-missing', transition, ...danger }];
    }
    if (!inexact.has(transition)) return needed.has(transition) ? [] : [{ code: 'guard-needless', transition }];
    const { unsafe, restrictive } = guardFaults(solution, transition, guard);
    const findings: Finding[] = [];
    if (!space.isEmpty(unsafe))
      findings.push({ code: 'guard-unsafe', transition, ...dangerIn(solution, transition, unsafe) });
    if (!space.isEmpty(restrictive)) {
      findings.push({ code: 'guard-restrictive', transition, witness: solution.controlled.nearest(restrictive)! });
    }
    return findings;
  });
}

/** `judgeExactness`, and the exact written guards that are longer than the synthesised `guards`. */
export function judgeWrittenGuards(solution: Solution, guards: readonly Guard[]): Finding[] {
  const findings = judgeExactness(solution, guards);
  const faulty = new Set(findings.map((finding) => 'transition' in finding && finding.transition));
  for (const { transition, condition } of guards) {
    const written = solution.net.transitions[transition].guard;
    if (written && !faulty.has(transition) && conditionSize(condition) < conditionSize(written)) {
      findings.push({ code: 'guard-shorter', transition });
    }
  }
  return findings;
}
