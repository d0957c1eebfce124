import type { ParsedNet } from '../../language/parse.js';
import type { Problem, ProblemCode, Span } from '../../language/problem.js';
import type { Check, Finding, StateCount, Synthesis } from '../engine/results.js';

export type Severity = 'error' | 'warning' | 'info';

export type Answer = Synthesis | Check | StateCount;

/** A text, what it means, and what the engine said about that very net. */
export interface Analysis {
  readonly text: string;
  /** A net from another tool's file has no `source`; its diagnostics then all stand at offset 0. */
  readonly parsed: ParsedNet;
  readonly answer?: Answer;
  /** The answer is for the net without its guards and requirements. */
  readonly bare?: boolean;
}

export interface NamedWitness {
  /** The marked places and their tokens. */
  readonly marking: Readonly<Record<string, number>>;
  /** Never shortened, unlike the one in the message. */
  readonly trace: readonly string[];
  /** On `unbounded`: what can then fire for ever. */
  readonly loop?: readonly string[];
  /** On `scan-race` and `scan-order`: what then happens within one scan. */
  readonly scan?: readonly string[];
}

export interface Related {
  readonly span: Span;
  readonly message: string;
}

/** Plain data. It comes from exactly one of `problem` and `finding`. */
export interface Diagnostic {
  readonly code: ProblemCode | Finding['code'];
  readonly severity: Severity;
  /** The first line says what is wrong; any others, why. */
  readonly message: string;
  readonly span: Span;
  readonly related: readonly Related[];
  readonly witness?: NamedWitness;
  /** The span could be deleted, and an editor may fade it. */
  readonly unnecessary?: boolean;
  readonly problem?: Problem;
  readonly finding?: Finding;
  /** `finding`, and those that say the same of other instances of its statement. */
  readonly alike?: readonly Finding[];
}
