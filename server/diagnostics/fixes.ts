import {
  declarePlaceEdits,
  guardEdits,
  guardToRuleEdits,
  makeControllableEdits,
  type TextEdit,
} from '../../language/edits.js';
import type { Problem } from '../../language/problem.js';
import type { Analysis, Diagnostic } from './diagnostic.js';
import { inexactTransitions } from './rules/guards.js';
import { contextOf, type Remedy } from './rules/rule.js';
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
  if (problem) return problemFixes(problem, text);
  const context = contextOf(analysis);
  const remedies = finding && context ? (ruleFor(finding.code).remedies?.(finding, context) ?? []) : [];
  const editsOf = (remedy: Remedy): TextEdit[] => {
    if ('change' in remedy) return guardEdits(text, parsed, [remedy.change]);
    if ('keepAsRule' in remedy) return guardToRuleEdits(text, parsed, remedy.keepAsRule);
    return makeControllableEdits(text, parsed, remedy.makeControllable);
  };
  return remedies
    .map((remedy) => ({ title: remedy.title, edits: editsOf(remedy), preferred: remedy.preferred }))
    .filter(({ edits }) => edits.length > 0);
}

function problemFixes(problem: Problem, text: string): Fix[] {
  const { span, data = {} } = problem;
  if (span.file !== undefined) return [];
  const { fixes = [], missingPlace } = data;
  const offered = fixes.map((fix) => ({ ...fix, preferred: fixes.length === 1 }));
  if (missingPlace === undefined) return offered;
  // The name may as well be mistyped.
  const title = `Declare the place '${missingPlace}'`;
  return [...offered, { title, edits: declarePlaceEdits(text, problem), preferred: false }];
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
