/** The guards of a text, whether or not they make sense. */
import type * as ast from '../generated/ast.js';
import { lower, type LowerOptions, type ParsedNet } from '../lowering/lower.js';
import type { Problem, Span } from '../problem.js';
import type { SourceFile } from '../syntax/source-file.js';
import { forEachNode, spanOf } from '../syntax/tree.js';

type WrittenGuard = ast.Guard | ast.GuardStatement;

function guardsIn({ tree }: SourceFile): WrittenGuard[] {
  const guards: WrittenGuard[] = [];
  forEachNode(tree, (node) => (node.$type === 'Guard' || node.$type === 'GuardStatement') && guards.push(node));
  return guards;
}

/** The words and symbols of a file, but for those of its guards. */
export function wordsBesideGuards(file: SourceFile): string[] {
  const spans = guardsIn(file)
    .map(spanOf)
    .sort((a, b) => b.start - a.start);
  return file.scan.tokens.flatMap(({ start, text }) => {
    while (spans.length > 0 && spans.at(-1)!.end <= start) spans.pop();
    return spans.length > 0 && spans.at(-1)!.start <= start ? [] : text;
  });
}

/** The guard that the problem is in, if that is for an instance, or names a place, that the constants have done away with. */
export function staleGuardAt({ program }: ParsedNet, problem: Problem): Span | undefined {
  const guard = program && staleAmong(guardsIn(program.root), problem);
  return guard && spanOf(guard);
}

function staleAmong(guards: readonly WrittenGuard[], { code, span }: Problem): WrittenGuard | undefined {
  if (code !== 'index-out-of-range' || span.file !== undefined) return undefined;
  return guards.find((guard) => spanOf(guard).start <= span.start && span.end <= spanOf(guard).end);
}

/**
 * If stale guards are all that is wrong: the same problems, with the net that the text has without those guards, so
 * that synthesis can write new ones. Otherwise `parsed` itself.
 */
export function despiteStaleGuards(parsed: ParsedNet, options: LowerOptions = {}): ParsedNet {
  const { program, problems } = parsed;
  if (!program || problems.length === 0 || problems.some(({ code }) => code !== 'index-out-of-range')) return parsed;
  const guards = guardsIn(program.root);
  const stale = new Set<WrittenGuard>();
  // Leaving one guard out can bring to light another that it overrode.
  let lowered = parsed;
  while (!lowered.net) {
    const more = lowered.problems.map((problem) => staleAmong(guards, problem));
    if (more.some((guard) => !guard || stale.has(guard))) return parsed;
    for (const guard of more) stale.add(guard!);
    lowered = lower(program, { ...options, withoutGuards: stale });
  }
  return { ...lowered, problems, staleGuards: [...stale].map(spanOf) };
}
