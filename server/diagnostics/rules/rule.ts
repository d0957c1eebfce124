import type { GuardChange } from '../../../language/editing/edits.js';
import type { Net } from '../../../language/model/net.js';
import type { Span } from '../../../language/problem.js';
import type { SourceMap } from '../../../language/source-map.js';
import type { FamilyGuard, Finding, Guard, Witness } from '../../engine/results.js';
import type { Analysis, Answer, Severity } from '../diagnostic.js';
import { groupName } from '../family-wording.js';

export interface Context {
  readonly net: Net;
  readonly source?: SourceMap;
  readonly answer: Answer;
  readonly bare?: boolean;
  /** The synthesised guards, by transition. Only a synthesis has them. */
  readonly guards?: ReadonlyMap<number, Guard>;
  /** The guards that serve a whole statement, by each of its transitions. */
  readonly families: ReadonlyMap<number, FamilyGuard>;
  /** The finding at hand, and those that say the same of other instances of its statement. */
  readonly alike?: readonly Finding[];
}

export function contextOf({ parsed: { net, source }, answer, bare }: Analysis): Context | undefined {
  if (!net || !answer) return undefined;
  const guards = 'guards' in answer ? new Map(answer.guards.map((guard) => [guard.transition, guard])) : undefined;
  const shared = ('families' in answer && answer.families) || [];
  const families = new Map(shared.flatMap((family) => family.transitions.map((member) => [member, family])));
  return { net, source, answer, bare, guards, families };
}

/** The transitions that a diagnostic is about; `transition`, that of its finding, is the first. */
export function subjectsOf(transition: number, { alike }: Context): number[] {
  return alike?.flatMap((finding) => ('transition' in finding ? finding.transition : [])) ?? [transition];
}

export function subjectName(transition: number, context: Context): string {
  return groupName(context.net, subjectsOf(transition, context), "'");
}

/** Says whose witness follows, where a diagnostic is about several transitions. */
export function exampleLine(transition: number, context: Context): string[] {
  return subjectsOf(transition, context).length > 1
    ? [`For example, '${context.net.transitions[transition].name}':`]
    : [];
}

/** Something else in the text to look at. It is dropped if it has no span. */
export interface Pointer {
  readonly span: Span | undefined;
  readonly message: string;
}

export interface Description {
  readonly severity: Severity;
  /** The headline, then the reasons. */
  readonly lines: readonly string[];
  readonly span: Span | undefined;
  readonly related?: readonly Pointer[];
  readonly witness?: Witness & { readonly loop?: readonly number[]; readonly scan?: readonly number[] };
  readonly unnecessary?: boolean;
  /** Other pieces of text that are just as much at fault. */
  readonly also?: readonly Description[];
}

/** What a quick fix would do. fixes.ts makes edits of it, so that wording a finding never loads the parser. */
export type Remedy = { readonly title: string; readonly preferred: boolean } & (
  | { readonly changes: readonly GuardChange[] }
  | { readonly family: FamilyGuard }
  | { readonly makeControllable: number }
  | { readonly keepAsRule: number }
);

export type FindingOf<Code extends Finding['code']> = Finding & { readonly code: Code };

/** How one kind of finding is told, and mended. */
export interface Rule<Code extends Finding['code']> {
  describe(finding: FindingOf<Code>, context: Context): Description;
  remedies?(finding: FindingOf<Code>, context: Context): Remedy[];
}
