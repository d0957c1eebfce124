import type { PnKeywordNames } from '../generated/ast.js';
import type { Span } from '../problem.js';

export type TokenKind = PnKeywordNames | 'NAME' | 'NUMBER' | 'PATH';

export interface Token extends Span {
  /** For a slip such as `&&`, the kind that was meant. */
  kind: TokenKind;
  readonly text: string;
  startsStatement: boolean;
}

export const kinds = (list: string): ReadonlySet<string> => new Set(list.split(' '));

/** The words that begin statements. Only `startsStatement` tells whether one does so in a text. */
export const STATEMENT_STARTS = kinds(
  'place spec controllable uncontrollable forbid goal live allow const net for if on define module unit import',
);
/** After one of these comes an operator, a clause or a new statement, but never a name. */
export const OPERAND_ENDS = kinds('NAME NUMBER ) ] true false initial');
export const OPERAND_STARTS = kinds('NAME NUMBER ( - not true false initial sum all any');
export const QUANTIFIERS = kinds('sum all any');
const STATEMENT_BOUNDARIES = kinds('{ } deadlock else PATH');

/** Whether no name can stand at `at`, because an operand or a statement ends just before. */
export function followsOperandOrStatement(tokens: readonly Token[], at: number): boolean {
  return at === 0 || OPERAND_ENDS.has(tokens[at - 1].kind) || STATEMENT_BOUNDARIES.has(tokens[at - 1].kind);
}

export function startsLine(text: string, tokens: readonly Token[], at: number): boolean {
  return at === 0 || /[\r\n]/.test(text.slice(tokens[at - 1].end, tokens[at].start));
}
