export type FileProblemCode =
  | 'import-syntax'
  | 'import-invalid'
  | 'import-unsupported'
  | 'import-limit'
  | 'import-choice'
  | 'import-stale'
  | 'import-suspect'
  | 'import-ignored'
  | 'import-translated'
  | 'export-unsupported'
  | 'export-translated'
  | 'export-unenforced';

/** Something to say about a file that is converted. Lines and columns count from 1. */
export interface FileProblem {
  readonly code: FileProblemCode;
  readonly severity: 'error' | 'warning' | 'info';
  readonly message: string;
  readonly line: number;
  readonly column: number;
}

const LONGEST_QUOTE = 60;
const LONGEST_LIST = 5;

/** A piece of the user's file, made safe and short enough for a one-line message. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `'${shown.replace(/[\p{Cc}\p{Cs}]/gu, ' ')}'`;
}

export function quoteSome(names: readonly string[]): string {
  const shown = names.slice(0, LONGEST_LIST).map(quote).join(', ');
  return names.length > LONGEST_LIST ? `${shown} and ${names.length - LONGEST_LIST} more` : shown;
}
