import { MAX_PROBLEMS } from './limits.js';

/** UTF-16 offsets into the text; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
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
  | 'non-linear'
  | 'division-by-zero'
  | 'cyclic-constant'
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
    /** On `unknown-name`: declaring a place of this name would mend it. */
    readonly missingPlace?: string;
    /** On a duplicate: where the first one stands. */
    readonly first?: Span;
  };
}

export function problem(code: ProblemCode, message: string, span: Span, data?: Problem['data']): Problem {
  return { code, severity: 'error', message, span, ...(data && { data }) };
}

/** Keeps one problem for each position, however often a loop runs into it. */
export class ProblemList {
  private readonly byStart = new Map<number, Problem>();

  get isEmpty(): boolean {
    return this.byStart.size === 0;
  }

  get isFull(): boolean {
    return this.byStart.size >= MAX_PROBLEMS;
  }

  add(found: Problem): void {
    if (!this.isFull && !this.byStart.has(found.span.start)) this.byStart.set(found.span.start, found);
  }

  inTextOrder(): Problem[] {
    return [...this.byStart.values()].sort((a, b) => a.span.start - b.span.start);
  }
}

/** 1234567 as `1,234,567`. `toLocaleString` would load locale data, which slows start-up. */
export function grouped(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
