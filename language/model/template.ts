/** A condition in the names of a loop or a module: one text that means something else for each instance. */
import type { Arithmetic } from './arithmetic.js';
import type { Relation } from './condition.js';

/** What stands between two dots of a name. */
export interface StepTemplate {
  readonly name: string;
  readonly indices: readonly Arithmetic[];
}

export type NameTemplate = readonly StepTemplate[];

export interface Range {
  readonly variable: string;
  readonly first: Arithmetic;
  readonly last: Arithmetic;
}

/** `factor*place`, summed over the ranges if there are any. */
export interface Summand {
  readonly factor: Arithmetic;
  readonly place: NameTemplate;
  readonly ranges: readonly Range[];
}

/** `added - subtracted  relation  bound`. Something is added. */
export interface ComparisonTemplate {
  readonly kind: 'compare';
  readonly added: readonly Summand[];
  readonly subtracted: readonly Summand[];
  readonly relation: Relation;
  readonly bound: Arithmetic;
}

export type Template =
  | ComparisonTemplate
  | { readonly kind: 'constant'; readonly value: boolean }
  /** A comparison that mentions no place, such as `i == N`. */
  | { readonly kind: 'test'; readonly left: Arithmetic; readonly relation: Relation; readonly right: Arithmetic }
  /** A module's `condition` parameter, or its negation. */
  | { readonly kind: 'parameter'; readonly name: string; readonly value: boolean }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Template[] }
  | { readonly kind: 'all' | 'any'; readonly range: Range; readonly body: Template };

/** `for ranges { guard name: ... }`, without the loop if there are no ranges. It stands where `name` means the transitions. */
export interface GuardStatement {
  readonly ranges: readonly Range[];
  readonly name: NameTemplate;
}

/** A transition with a guard of its own. Its name and its guard use only the names of the file. */
export interface Exception {
  readonly transition: number;
  readonly name: NameTemplate;
  readonly template: Template;
}

/** One guard for several transitions, in the names that their declaration sees, or else its `statement`. */
export interface SharedGuard {
  /** Also the exceptions, and those that need no guard. */
  readonly transitions: readonly number[];
  readonly template: Template;
  readonly exceptions: readonly Exception[];
  readonly statement?: GuardStatement;
}

export function joinTemplates(kind: 'and' | 'or', templates: readonly Template[]): Template {
  const operands = templates.flatMap((template) => (template.kind === kind ? template.operands : [template]));
  return operands.length === 1 ? operands[0] : { kind, operands };
}

/** The comparisons and parameters, in the order of the text. */
function leavesOf(template: Template): Template[] {
  if ('operands' in template) return template.operands.flatMap(leavesOf);
  return 'body' in template ? leavesOf(template.body) : [template];
}

export function summandsIn(template: Template): Summand[] {
  return leavesOf(template).flatMap((leaf) => (leaf.kind === 'compare' ? [...leaf.added, ...leaf.subtracted] : []));
}

/** The number of place mentions in its text. A parameter counts as one. */
export function templateSize(template: Template): number {
  return summandsIn(template).length + leavesOf(template).filter(({ kind }) => kind === 'parameter').length;
}
