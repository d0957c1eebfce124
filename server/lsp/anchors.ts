import type { Span } from '../../language/problem.js';
import type { ParsedNet } from '../../language/parse.js';

/**
 * The statement of the open file that stands for a transition: its declaration, else the `unit` that brings it in,
 * else the `import`.
 */
export function statementOf({ source, program }: ParsedNet, transition: number): Span {
  const statements = source!.transitions[transition].scopes.map(({ statement }) => statement);
  const here = statements.find(({ file }) => file === undefined);
  return here ?? program!.files.find(({ file }) => file === statements.at(-1)!.file)!.via!;
}

/** The guard that the open file has for this transition and no other. */
export function ownGuardOf({ net, source }: ParsedNet, transition: number): Span | undefined {
  const { guard, isListed } = source!.transitions[transition];
  if (!guard || guard.clause.file !== undefined) return undefined;
  if (guard.form === 'statement') return guard.condition;
  const { instance, path } = net!.transitions[transition];
  return instance || path || isListed ? undefined : guard.condition;
}
