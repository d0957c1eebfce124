import { declarePlaceEdits, guardEdits, makeControllableEdits, type TextEdit } from '../../language/edits.js';
import type { Analysis, Diagnostic } from './diagnostic.js';
import { inexactTransitions } from './rules/guards.js';
import { contextOf } from './rules/rule.js';
import { ruleFor } from './rules/table.js';

export interface Fix {
  readonly title: string;
  /** They keep comments and layout, and leave a file that parses. */
  readonly edits: readonly TextEdit[];
  /** An editor may apply it without offering the others. */
  readonly preferred: boolean;
}

/** The quick fixes of one of `diagnose(analysis)`, the best first. */
export function fixesFor({ problem, finding }: Diagnostic, analysis: Analysis): Fix[] {
  const { text, parsed } = analysis;
  if (problem?.data?.missingPlace !== undefined) {
    const title = `Declare the place '${problem.data.missingPlace}'`;
    // The name may as well be mistyped.
    return [{ title, edits: declarePlaceEdits(text, problem), preferred: false }];
  }
  const context = contextOf(analysis);
  const remedies = finding && context ? (ruleFor(finding.code).remedies?.(finding, context) ?? []) : [];
  return remedies.map((remedy) => ({
    title: remedy.title,
    edits:
      'change' in remedy
        ? guardEdits(text, parsed, [remedy.change])
        : makeControllableEdits(text, parsed, remedy.makeControllable),
    preferred: remedy.preferred,
  }));
}

/** Adds, replaces or removes every guard that is not exact. An exact one stays, even if needless or long. */
export function fixAllEdits(analysis: Analysis): TextEdit[] {
  const { guards, answer } = contextOf(analysis) ?? {};
  if (!guards || !answer) return [];
  const changes = inexactTransitions(answer.findings).map((transition) => ({
    transition,
    guard: guards.get(transition)?.condition,
  }));
  return guardEdits(analysis.text, analysis.parsed, changes);
}
