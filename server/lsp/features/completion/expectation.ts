import type * as ast from '../../../../language/generated/ast.js';
import type { kindOf } from '../../../../language/scope.js';
import { OPERAND_ENDS, QUANTIFIERS } from '../../../../language/syntax/tokens.js';
import type { Context, OpenBracket } from './context.js';

export type NameKind = ReturnType<typeof kindOf>;

/** What can be written at the cursor. */
export interface Expectation {
  readonly names?: readonly NameKind[];
  readonly keywords?: readonly string[];
}

/** The kind of the parameter that an open bracket of a `unit` statement has come to. */
export type ParameterAt = (bracket: OpenBracket) => ast.Parameter['kind'] | undefined;

const STATEMENTS = [
  ...['place', 'spec place', 'controllable', 'uncontrollable', 'forbid', 'goal', 'live', 'allow deadlock'],
  ...['const', 'for', 'if', 'on', 'spec on', 'define', 'unit', 'guard'],
];
const OUTERMOST_STATEMENTS = ['net', 'import', 'module'];
const MARKING_CLAUSES = ['when', 'unless', 'guard', 'forbid', 'goal', 'value'];
const NEW_NAME_AFTER = ['net', 'const', 'place', 'controllable', 'uncontrollable', 'for', 'define', 'unit', 'module'];

const NUMBERS: readonly NameKind[] = ['constant', 'variable'];
const CONDITION = {
  names: ['place', 'definition', 'condition', ...NUMBERS],
  keywords: ['not', 'true', 'false', 'initial', 'sum', 'all', 'any'],
} as const;

export function expectationIn(context: Context, startsLine: boolean, parameterAt: ParameterAt): Expectation {
  const { statement, clause, previous, brackets } = context;
  const outside = brackets.length === 0;
  if (previous === 'spec') return { keywords: ['place', 'on'] };
  if (previous === 'allow') return { keywords: ['deadlock'] };
  if (previous === 'else') return { keywords: ['if'] };
  if (previous === '}') return { keywords: [...statements(context), 'else'] };
  if (previous === '{' || previous === 'deadlock' || previous === 'PATH') return { keywords: statements(context) };
  if (statement === 'module' || statement === 'import') {
    const atParameter = !outside && (previous === '(' || previous === ',');
    return { keywords: atParameter ? ['const', 'place', 'transition', 'condition'] : [] };
  }
  if (OPERAND_ENDS.has(previous)) return { keywords: followingWords(context, startsLine) };
  if (brackets.some(({ opener }) => opener === '[')) return { names: NUMBERS };
  if (clause === 'targets') return { names: ['transition'] };
  if (statement === 'unit' && !outside) return argumentFor(parameterAt(brackets[0]));
  if (statement === 'unit' && previous === '=') return { names: ['module'] };
  if (NEW_NAME_AFTER.includes(previous) || previous === ',') return {};
  if (previous === '(' && QUANTIFIERS.has(brackets.at(-1)!.opener)) return {};
  if (outside && (clause === 'inputs' || clause === 'outputs')) {
    const opensAlternative = previous === ':' || previous === '|';
    const keywords = previous === '->' ? followingWords(context, startsLine) : opensAlternative ? ['when'] : [];
    return { names: previous === '*' ? ['place'] : ['place', ...NUMBERS], keywords };
  }
  if (!MARKING_CLAUSES.includes(clause)) return { names: NUMBERS };
  // Only what follows tells `forbid t when ...` and `guard t: ...` from a condition.
  const mayNameTransition =
    previous === 'guard' || (clause === 'forbid' && (previous === 'forbid' || previous === ':'));
  return mayNameTransition && outside ? { ...CONDITION, names: [...CONDITION.names, 'transition'] } : CONDITION;
}

function argumentFor(parameter: ReturnType<ParameterAt>): Expectation {
  if (parameter === 'const') return { names: NUMBERS };
  return parameter === 'place' || parameter === 'transition' ? { names: [parameter] } : CONDITION;
}

function statements({ inBlock }: Context): string[] {
  return inBlock ? STATEMENTS : [...STATEMENTS, ...OUTERMOST_STATEMENTS];
}

/** The keywords that can follow a finished operand. */
function followingWords(context: Context, startsLine: boolean): string[] {
  const { statement, clause, brackets } = context;
  const outside = brackets.length === 0;
  const inCondition = MARKING_CLAUSES.includes(clause) || clause === 'if' || (statement === 'unit' && !outside);
  const words = [
    ...(inCondition && !brackets.some(({ opener }) => opener === '[') ? ['and', 'or', 'implies'] : []),
    ...(clause === 'for' && outside ? ['in'] : []),
    ...(outside ? [] : ['mod']),
    ...(outside && clause === 'outputs' ? ['when'] : []),
    ...(outside && statement === 'forbid' && ['forbid', 'targets'].includes(clause) ? ['when', 'unless'] : []),
    ...(outside && statement === 'controllable' && ['outputs', 'when', 'guard'].includes(clause) ? ['guard'] : []),
    ...(startsLine ? statements(context) : []),
  ];
  return [...new Set(words)];
}
