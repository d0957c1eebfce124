/** Making every guard exact takes away what a restrictive one held back, which may have been meant as a rule. */
import { printCondition, printName } from '../../language/print.js';
import type { Analysis } from './diagnostic.js';
import { contextOf } from './rules/rule.js';
import { shortCondition } from './wording.js';

export interface LoosenedGuard {
  readonly transition: string;
  /** The guard as it was, and the statement that would keep it; both .pn text. */
  readonly guard: string;
  readonly rule: string;
  readonly message: string;
}

export function loosenedGuards(analysis: Analysis): LoosenedGuard[] {
  const { net, answer, guards } = contextOf(analysis) ?? {};
  if (!net || !answer || !guards) return [];
  return answer.findings.flatMap((finding) => {
    if (finding.code !== 'guard-restrictive') return [];
    const transition = net.transitions[finding.transition];
    const guard = printCondition(transition.guard!, net);
    const head = `forbid ${printName(transition)} unless`;
    const verb = guards.has(finding.transition) ? 'Loosened' : 'Removed';
    const kept = `${head} ${shortCondition(net, transition.guard!) ?? '...'}`;
    const message = `${verb} the written guard of '${transition.name}'. To keep such a rule for good, write '${kept}'.`;
    return { transition: transition.name, guard, rule: `${head} ${guard}`, message };
  });
}
