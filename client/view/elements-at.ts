import type { SourceElement } from '../../server/lsp/protocol.js';
import type { Element } from './protocol.js';

type Range = SourceElement['selection']['range'];
type Position = Range['start'];

const compare = (a: Position, b: Position): number => a.line - b.line || a.character - b.character;
const within = (inner: Range, outer: Range): boolean =>
  compare(outer.start, inner.start) <= 0 && compare(inner.end, outer.end) <= 0;

/** The innermost elements at a position: a place inside a transition's statement, or every instance of a family. */
export function elementsAt(elements: readonly SourceElement[], file: string, position: Position): Element[] {
  const cursor = { start: position, end: position };
  const hits = elements.flatMap(({ kind, name, ranges }) =>
    ranges
      .filter(({ uri, range }) => uri === file && within(cursor, range))
      .map(({ range }) => ({ kind, name, range })),
  );
  if (hits.length === 0) return [];
  const innermost = hits.reduce((best, hit) => (within(hit.range, best.range) ? hit : best)).range;
  return hits.filter(({ range }) => within(range, innermost)).map(({ kind, name }) => ({ kind, name }));
}
