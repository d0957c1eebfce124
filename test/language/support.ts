import { posix } from 'node:path';
import { expect } from 'vitest';
import { applyEdits } from '../../language/editing/edits.js';
import { parseNet } from '../../language/parse.js';

/** Parses `main.pn`, whose imports are the other `files`. */
export function parseWith(text, files = {}, options = {}) {
  const resolveImport = (path, from) => {
    const file = posix.join(posix.dirname(from), path);
    const found = { 'main.pn': text, ...files }[file];
    return found === undefined ? { reason: 'there is no such file' } : { file, text: found };
  };
  return parseNet(text, { file: 'main.pn', resolveImport, ...options });
}

/** Applies the first fix of every problem, each of which must have one. */
export function mended(text) {
  const { problems } = parseNet(text);
  expect(problems.filter(({ data }) => !data?.fixes)).toEqual([]);
  return applyEdits(
    text,
    problems.flatMap(({ data }) => data.fixes[0].edits),
  );
}
