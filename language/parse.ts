import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  type LangiumDocument,
  type LangiumParser,
} from 'langium';
import type * as ast from './generated/ast.js';
import { PnGeneratedModule, PnGeneratedSharedModule } from './generated/module.js';
import { Evaluator } from './lowering/evaluator.js';
import { lower } from './lowering/lower.js';
import { Refusal, Runaway } from './lowering/refusal.js';
import type { Condition } from './model/condition.js';
import type { Net } from './model/net.js';
import { problem, type Problem } from './problem.js';
import type { SourceMap } from './source-map.js';
import { parserModule } from './syntax/parser-module.js';
import type { SyntaxResult } from './syntax/parser.js';

export type { Problem, Span } from './problem.js';

/** `net` and `source` are present exactly when there are no problems. */
export interface ParsedNet {
  readonly problems: readonly Problem[];
  readonly net?: Net;
  readonly source?: SourceMap;
}

export interface ParseOptions {
  /** Values that replace those of the file's constants. */
  readonly constants?: Readonly<Record<string, number>>;
}

let parser: LangiumParser | undefined;

export function parseSyntax(text: string): SyntaxResult<ast.NetFile> {
  if (!parser) {
    const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), PnGeneratedSharedModule);
    parser = inject(createDefaultCoreModule({ shared }), PnGeneratedModule, parserModule).parser.LangiumParser;
  }
  return parser.parse(text) as SyntaxResult<ast.NetFile>;
}

/** Reads and validates the text of a .pn file. Bad input gives problems; it never throws. */
export function parseNet(text: string, options: ParseOptions = {}): ParsedNet {
  return lower(parseSyntax(text), new Map(Object.entries(options.constants ?? {})));
}

const loweredTrees = new WeakMap<object, ParsedNet>();

/** What `parseNet` gives for the text that the language server last parsed. Worked out once for each version. */
export function lowerDocument({ parseResult }: LangiumDocument): ParsedNet {
  if (!loweredTrees.has(parseResult)) {
    loweredTrees.set(parseResult, lower(parseResult as SyntaxResult<ast.NetFile>, new Map()));
  }
  return loweredTrees.get(parseResult)!;
}

/** Reads a condition on the places and constants of a valid net. Spans refer to `text`. */
export function parseCondition(
  text: string,
  { net, source }: ParsedNet,
): { readonly condition: Condition } | { readonly problems: readonly Problem[] } {
  const prefix = 'forbid _:';
  const located = (problems: readonly Problem[]): { problems: Problem[] } => ({
    problems: problems.map((found) => ({
      ...found,
      span: { start: Math.max(0, found.span.start - prefix.length), end: Math.max(0, found.span.end - prefix.length) },
    })),
  });
  const notOneCondition = { problems: [problem('syntax', 'Expected one condition.', { start: 0, end: text.length })] };

  const { value, problems } = parseSyntax(prefix + text);
  if (value.statements.length > 1 || text.trim() === '') return notOneCondition;
  if (problems.length > 0) return located(problems);

  const places = net?.places ?? [];
  const placeNames = new Set(places.map(({ name, instance }) => instance?.family ?? name));
  const evaluator = new Evaluator((name) => placeNames.has(name));
  for (const place of places) evaluator.places.add(place);
  for (const constant of source?.constants ?? []) evaluator.numbers.set(constant.name, constant.value);
  try {
    return { condition: evaluator.condition((value.statements[0] as ast.Requirement).condition) };
  } catch (error) {
    if (error instanceof Refusal || error instanceof Runaway) return located([error.problem!]);
    throw error;
  }
}
