import { MAX_PROBLEMS } from './limits.js';

/** UTF-16 offsets into a text; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** The imported file that holds it. Absent in the file that was opened. */
  readonly file?: string;
  /** In a module: the name of the unit that it is read for. */
  readonly unit?: string;
}

/** The same for spans that begin at the same place, whatever their unit. */
export function positionKey({ start, file = '' }: Span): string {
  return `${start}:${file}`;
}

/** The opened file first, then the imported ones by name. */
export function byPosition(a: Span, b: Span): number {
  if (a.file === b.file) return a.start - b.start;
  return (a.file ?? '') < (b.file ?? '') ? -1 : 1;
}

export interface TextEdit {
  readonly span: Span;
  readonly text: string;
}

/** One way to mend a problem. The edits are for the file that holds it. */
export interface ProblemFix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

export type ProblemCode =
  | 'syntax'
  | 'unknown-name'
  | 'duplicate-name'
  | 'misplaced-statement'
  | 'expected-number'
  | 'expected-condition'
  | 'expected-constant'
  | 'expected-place'
  | 'wrong-arguments'
  | 'shared-input'
  | 'spec-part-arc'
  | 'import-unreadable'
  | 'non-linear'
  | 'division-by-zero'
  | 'cyclic-constant'
  | 'cyclic-definition'
  | 'cyclic-module'
  | 'negative-count'
  | 'number-too-large'
  | 'guard-uncontrollable'
  | 'guard-duplicate'
  | 'index-count'
  | 'index-out-of-range'
  | 'unknown-constant'
  | 'input-too-large'
  | 'nesting-too-deep'
  | 'expansion-too-large';

/** Something in the text that keeps it from being a net. */
export interface Problem {
  readonly code: ProblemCode;
  readonly severity: 'error';
  readonly message: string;
  readonly span: Span;
  readonly data?: {
    /** The likeliest first. */
    readonly fixes?: readonly ProblemFix[];
    /** On `unknown-name`: declaring a place of this name would mend it. */
    readonly missingPlace?: string;
    /** On a duplicate: where the first one stands. */
    readonly first?: Span;
  };
}

export function problem(code: ProblemCode, message: string, span: Span, data?: Problem['data']): Problem {
  return { code, severity: 'error', message, span, ...(data && { data }) };
}

/** Keeps one problem for each position, however often a loop or a module runs into it. */
export class ProblemList {
  private readonly byStart = new Map<string, Problem>();

  get isEmpty(): boolean {
    return this.byStart.size === 0;
  }

  get isFull(): boolean {
    return this.byStart.size >= MAX_PROBLEMS;
  }

  add(found: Problem): void {
    const key = positionKey(found.span);
    if (!this.isFull && !this.byStart.has(key)) this.byStart.set(key, found);
  }

  inTextOrder(): Problem[] {
    return [...this.byStart.values()].sort((a, b) => byPosition(a.span, b.span));
  }
}

const MAX_NAMED_IN_CYCLE = 5;

/** The end of a sentence about a cycle: `, through 'b', 'c'`, or nothing for one without further steps. */
export function routeThrough(steps: readonly { readonly name: string }[]): string {
  const names = steps.slice(0, MAX_NAMED_IN_CYCLE).map(({ name }) => `'${name}'`);
  if (steps.length > MAX_NAMED_IN_CYCLE) names.push('…');
  return names.length > 0 ? `, through ${names.join(', ')}` : '';
}

/** 1234567 as `1,234,567`. `toLocaleString` would load locale data, which slows start-up. */
export function grouped(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
