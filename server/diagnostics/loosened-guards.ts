/** Making every guard exact takes away what a restrictive one held back, which may have been meant as a rule. */
import { printCondition, printName } from '../../language/printing/print.js';
import type { Analysis } from './diagnostic.js';
import { groupName } from './family-wording.js';
import { foldedFindings } from './folding.js';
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
  const context = contextOf(analysis);
  if (!context?.guards) return [];
  const { net, guards } = context;
  return foldedFindings(context).flatMap((alike) => {
    const transitions = alike.flatMap((finding) => (finding.code === 'guard-restrictive' ? finding.transition : []));
    if (transitions.length === 0) return [];
    const headOf = (transition: number): string => `forbid ${printName(net.transitions[transition])} unless`;
    const [first] = transitions;
    const verb = transitions.some((transition) => guards.has(transition)) ? 'Loosened' : 'Removed';
    const kept = `'${headOf(first)} ${shortCondition(net, net.transitions[first].guard!) ?? '...'}'${transitions.length > 1 ? ' and so on' : ''}`;
    const message = `${verb} the written guard of ${groupName(net, transitions, "'")}. To keep such a rule for good, write ${kept}.`;
    return transitions.map((transition) => {
      const { name, guard: written } = net.transitions[transition];
      const guard = printCondition(written!, net);
      return { transition: name, guard, rule: `${headOf(transition)} ${guard}`, message };
    });
  });
}

/** Transitions that share a guard share a sentence. */
export function loosenedSentences(loosened: readonly LoosenedGuard[]): string[] {
  return [...new Set(loosened.map(({ message }) => message))];
}
