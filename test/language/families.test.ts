import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { applyEdits, guardEdits } from '../../language/editing/edits.js';
import { formatText } from '../../language/editing/format.js';
import { parseNet } from '../../language/parse.js';
import { Analyser } from '../../server/engine/analyser.js';
import { DEFAULT_OPTIONS } from '../../server/engine/options.js';
import { expectedRows } from '../support/models.js';

const example = (name) => readFileSync(`examples/${name}.pn`, 'utf8');

/** Synthesises, writes each guard on its instance, and verifies the result. */
function guarded(name, constants) {
  const text = example(name);
  const parsed = parseNet(text, { constants });
  const { admissible, guards } = new Analyser().synthesize(parsed.net, DEFAULT_OPTIONS);
  const changes = guards.map(({ transition, condition }) => ({ transition, guard: condition }));
  const written = applyEdits(text, guardEdits(text, parsed, changes));
  expect(formatText(written)).toBe(written);
  const verdict = new Analyser().check(parseNet(written, { constants }).net, DEFAULT_OPTIONS);
  expect(verdict).toMatchObject({ status: 'ok', reachable: admissible });
  return { admissible: String(admissible), guards: String(guards.length) };
}

test.each([
  ['transfer-line-1', 'transfer-line', { N: 1 }],
  ['transfer-line-4', 'transfer-line', { N: 4 }],
  ['transfer-line-10', 'transfer-line', { N: 10 }],
  ['tower-3-2', 'tower', {}],
])('the family version of %s', (model, name, constants) => {
  expect(expectedRows().find((row) => row.model === model)).toMatchObject(guarded(name, constants));
});

test('each philosopher gets a guard', () => {
  expect(guarded('philosophers', { N: 4 }).guards).toBe('4');
});
