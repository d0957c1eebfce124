import { lowerCondition } from './lowering/lone-condition.js';
import { lower, type LowerOptions, type ParsedNet } from './lowering/lower.js';
import type { Condition } from './model/condition.js';
import { problem, type Problem } from './problem.js';
import { programOf, type ImportResolver, type Program } from './program.js';
import { parseFile } from './syntax/source-file.js';

export type { ParsedNet };
export { despiteStaleGuards } from './editing/written-guards.js';
export type { Problem, Span } from './problem.js';

export interface ParseOptions extends LowerOptions {
  /** The file that the text is from, as `resolveImport` knows it. */
  readonly file?: string;
  /** Without it, an `import` is an error. */
  readonly resolveImport?: ImportResolver;
}

/** Reads and validates the text of a .pn file. Bad input gives problems; it never throws. */
export function parseNet(text: string, options: ParseOptions = {}): ParsedNet {
  return lower(programOf(parseFile(text, options.file), options.resolveImport), options);
}

/** The net of the same files with other options, or with another text for the root. Nothing else is parsed again. */
export function reparse(parsed: ParsedNet, options: LowerOptions & { readonly text?: string } = {}): ParsedNet {
  const program = parsed.program!;
  if (options.text === undefined) return lower(program, options);
  return parseNet(options.text, { ...options, file: program.root.file, resolveImport: program.resolveImport });
}

const lowered = new WeakMap<Program, ParsedNet>();

/** Worked out once for each program. */
export function lowerProgram(program: Program): ParsedNet {
  if (!lowered.has(program)) lowered.set(program, lower(program, {}));
  return lowered.get(program)!;
}

/** Reads a condition on the places, constants and definitions of a valid net. Spans refer to `text`. */
export function parseCondition(
  text: string,
  parsed: ParsedNet,
): { readonly condition: Condition } | { readonly problems: readonly Problem[] } {
  const prefix = 'goal _: ';
  const shifted = (offset: number): number => Math.max(0, offset - prefix.length);
  const located = (problems: readonly Problem[]): { problems: Problem[] } => ({
    problems: problems.map(({ code, message, span }) =>
      problem(code, message, { start: shifted(span.start), end: shifted(span.end) }),
    ),
  });
  const notOneCondition = { problems: [problem('syntax', 'Expected one condition.', { start: 0, end: text.length })] };

  const { tree, problems } = parseFile(prefix + text);
  if (tree.statements.length > 1 || text.trim() === '') return notOneCondition;
  if (problems.length > 0) return located(problems);
  const [statement] = tree.statements;
  if (statement.$type !== 'Requirement') return notOneCondition;
  const outcome = lowerCondition(statement.condition, parsed);
  return 'kind' in outcome ? { condition: outcome } : located([outcome]);
}
