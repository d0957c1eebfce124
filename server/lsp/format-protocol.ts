/** The requests behind the editor's Convert and Generate commands. They carry the source, so it need not be open. */
import type { WritableFormat } from '../formats/export.js';
import type { NetChoice } from '../formats/read/pnml.js';
import type { CodeOptions } from '../formats/targets.js';

export type { CodeOptions, NetChoice, WritableFormat };

export interface FormatSource {
  /** Its extension gives the format. */
  readonly uri: string;
  /** The file's bytes, in base 64. */
  readonly content: string;
  /** The `selector` of a net, in a file that holds several. */
  readonly net?: string;
  /** Where another tool's file does not say what is uncontrollable, answer with its `transitions` and do no more. */
  readonly asksControl?: boolean;
  /** The answer to that, by index. */
  readonly uncontrollable?: readonly number[];
}

/** Request: `ConvertParams` to `FormatResult`. */
export const CONVERT = 'pnguard/convert';

export interface ConvertParams extends FormatSource {
  readonly format: WritableFormat;
  /** The text of the source's sidecar. */
  readonly layout?: string;
}

/** Request: `GenerateParams` to `FormatResult`. It verifies the net first, and can be cancelled. */
export const GENERATE = 'pnguard/generate';

export type GenerateParams = FormatSource & CodeOptions;

/** Request: `ReportParams` to `FormatResult`, whose text is an HTML page. The source is a .pn file. */
export const REPORT = 'pnguard/report';

export interface ReportParams extends FormatSource {
  /** The text of the source's sidecar. */
  readonly layout?: string;
}

/** Lines and columns count from 1. */
export interface FormatProblem {
  readonly code: string;
  readonly severity: 'error' | 'warning' | 'info' | 'hint';
  readonly message: string;
  /** The imported file that it stands in. */
  readonly uri?: string;
  readonly line: number;
  readonly column: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}

export interface FormatResult {
  /** The new file's content. Absent after a refusal, which the first error among `problems` explains. */
  readonly text?: string;
  /** The text for a new .pn file's sidecar, when the source had positions. */
  readonly layout?: string;
  readonly summary?: string;
  readonly problems: readonly FormatProblem[];
  /** Present when one of these must be chosen. */
  readonly nets?: readonly NetChoice[];
  /** Present when the user must say which of these are uncontrollable. */
  readonly transitions?: readonly { readonly name: string; readonly arcs: string }[];
  /** On a refusal to generate: the exact guards might make the net pass. */
  readonly lacksGuards?: boolean;
}
