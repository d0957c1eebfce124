import { conditionSize, not } from '../../../language/model/condition.js';
import { fire } from '../../../language/model/firing.js';
import type { Danger, Finding, Guard } from '../results.js';
import type { States } from '../spaces/state-space.js';
import type { Solution } from './solution.js';
import { faultsOf } from './verify.js';
import { WitnessBudget } from './witness-budget.js';

/** A nearest critical marking, of those given or else of all, and what firing there would lose. */
export function dangerIn(solution: Solution, transition: number, critical?: States): Danger {
  const { net, controlled, lost } = solution;
  const witness = (critical ? controlled.nearest(critical) : controlled.nearestSource(lost, transition))!;
  return { witness, loss: solution.lossFrom(fire(net, net.transitions[transition], witness.marking))! };
}

/** Finds the guards that are missing, not exact, or needless. `known` spares the search for what each one prevents. */
export function judgeExactness(solution: Solution, known: readonly Guard[] = []): Finding[] {
  const { net, space } = solution;
  const needed = new Set(solution.criticalTransitions);
  const dangers = new Map(known.map((guard) => [guard.transition, guard.prevents]));
  const written = new Map(net.transitions.flatMap(({ guard }, transition) => (guard ? [[transition, guard]] : [])));
  const faults = faultsOf(solution, written);
  const [unsafe, restrictive] = [new Set(faults.unsafe), new Set(faults.restrictive)];
  const [forMissing, forUnsafe, forRestrictive] = [0, 0, 0].map(() => new WitnessBudget(net));
  return net.transitions.flatMap(({ guard }, transition): Finding[] => {
    if (!guard) {
      if (!needed.has(transition)) return [];
      const danger = forMissing.seek(transition, () => dangers.get(transition) ?? dangerIn(solution, transition));
      return [{ code: 'guard-missing', transition, ...danger }];
    }
    const findings: Finding[] = [];
    space.scope(() => {
      if (unsafe.has(transition)) {
        const find = (): Danger => dangerIn(solution, transition, solution.states({ critical: transition }, guard));
        findings.push({ code: 'guard-unsafe', transition, ...forUnsafe.seek(transition, find) });
      }
      if (restrictive.has(transition)) {
        const found = forRestrictive.seek(transition, () => ({
          witness: solution.controlled.nearest(solution.states({ sound: transition }, not(guard)))!,
        }));
        findings.push({ code: 'guard-restrictive', transition, ...found });
      }
    });
    return findings.length > 0 || needed.has(transition) ? findings : [{ code: 'guard-needless', transition }];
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
