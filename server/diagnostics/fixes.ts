import {
  declarePlaceEdits,
  guardEdits,
  guardToRuleEdits,
  makeControllableEdits,
  type TextEdit,
} from '../../language/editing/edits.js';
import { removalEdits, sharedGuardEdits } from '../../language/editing/family-edits.js';
import type { Problem } from '../../language/problem.js';
import type { SourceMap } from '../../language/source-map.js';
import { staleGuardAt } from '../../language/editing/written-guards.js';
import type { FamilyGuard } from '../engine/results.js';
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
export function fixesFor({ problem, finding, alike }: Diagnostic, analysis: Analysis): Fix[] {
  const { text, parsed } = analysis;
  if (problem) return problemFixes(problem, analysis);
  const context = contextOf(analysis);
  const remedies = finding && context ? (ruleFor(finding.code).remedies?.(finding, { ...context, alike }) ?? []) : [];
  const editsOf = (remedy: Remedy): TextEdit[] => {
    if ('changes' in remedy) return guardEdits(text, parsed, remedy.changes);
    if ('family' in remedy) return sharedGuardEdits(text, parsed, remedy.family) ?? [];
    if ('keepAsRule' in remedy) return guardToRuleEdits(text, parsed, remedy.keepAsRule);
    return makeControllableEdits(text, parsed, remedy.makeControllable);
  };
  return remedies
    .map((remedy) => ({ title: remedy.title, edits: editsOf(remedy), preferred: remedy.preferred }))
    .filter(({ edits }) => edits.length > 0)
    .map((fix) => ({ ...fix, edits: [...staleRemovals(analysis), ...fix.edits] }));
}

/** They go with every fix, as a new guard could not stand beside one of them. */
function staleRemovals({ text, parsed }: Analysis): TextEdit[] {
  return removalEdits(text, parsed, parsed.staleGuards ?? []);
}

function problemFixes(problem: Problem, { text, parsed }: Analysis): Fix[] {
  const { span, data = {} } = problem;
  if (span.file !== undefined) return [];
  const stale = staleGuardAt(parsed, problem);
  if (stale) return [{ title: 'Remove this guard', edits: removalEdits(text, parsed, [stale]), preferred: true }];
  const { fixes = [], missingPlace } = data;
  const offered = fixes.map((fix) => ({ ...fix, preferred: fixes.length === 1 }));
  if (missingPlace === undefined) return offered;
  // The name may as well be mistyped.
  const title = `Declare the place '${missingPlace}'`;
  return [...offered, { title, edits: declarePlaceEdits(text, problem), preferred: false }];
}

/** Adds, replaces or removes every guard that is not exact. An exact one stays, even if needless or long. */
export function fixAllEdits(analysis: Analysis): TextEdit[] {
  return exactGuardEdits(analysis, inexactTransitions(analysis.answer?.findings ?? []));
}

/** Gives exact guards to `inexact`, which must have every such transition of their statements. */
export function exactGuardEdits(analysis: Analysis, inexact: readonly number[]): TextEdit[] {
  const { text, parsed } = analysis;
  const { guards, families, source } = contextOf(analysis) ?? {};
  if (!guards || !families || !source) return [];
  const edits = staleRemovals(analysis);
  const alone: number[] = [];
  for (const [family, members] of Map.groupBy(inexact, (transition) => families.get(transition))) {
    const settled = new Set(family?.transitions);
    for (const member of members) settled.delete(member);
    const shared =
      family && !keepsItsClause(source, family, members) ? sharedGuardEdits(text, parsed, family, settled) : undefined;
    if (shared) edits.push(...shared);
    else alone.push(...members);
  }
  const changes = alone
    .sort((a, b) => a - b)
    .map((transition) => ({ transition, guard: guards.get(transition)?.condition }));
  return [...edits, ...guardEdits(text, parsed, changes)];
}

/** The statement has a guard that is exact wherever it applies, and so stays: only overrides of it are `inexact`. */
export function keepsItsClause(source: SourceMap, { transitions }: FamilyGuard, inexact: readonly number[]): boolean {
  const formOf = (transition: number): string | undefined => source.transitions[transition].guard?.form;
  const isOverride = (transition: number): boolean =>
    formOf(transition) !== undefined && formOf(transition) !== 'clause';
  return inexact.every(isOverride) && transitions.some((transition) => formOf(transition) === 'clause');
}
