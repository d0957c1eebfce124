import { expect, test } from 'vitest';
import { applyEdits, guardEdits } from '../../language/editing/edits.js';
import { formatText } from '../../language/editing/format.js';
import { comparePlace } from '../../language/model/condition.js';
import { parseNet } from '../../language/parse.js';
import { printNet } from '../../language/printing/print.js';
import { scan } from '../../language/syntax/scanner.js';
import { fuzzRuns, seededRandom } from './mutate.js';
import { pnMutant } from './pn-mutants.js';

const commentsOf = (text) => scan(text).comments.map(({ start, end }) => text.slice(start, end).replace(/\s/g, ''));

function check(text, random) {
  const parsed = parseNet(text);
  const { net, problems } = parsed;
  expect(net === undefined).toBe(problems.length > 0);
  for (const { span, message } of problems) {
    expect(span.start >= 0 && span.start <= span.end && span.end <= text.length).toBe(true);
    if (!text.includes('undefined')) expect(message).not.toMatch(/undefined|NaN/);
  }

  const formatted = formatText(text);
  expect(formatText(formatted)).toBe(formatted);
  expect(commentsOf(formatted)).toEqual(commentsOf(text));
  if (!net || net.places.length === 0 || net.transitions.length > 500) return;
  expect(parseNet(formatted).net).toEqual(net);
  expect(parseNet(printNet(net)).problems).toEqual([]);

  const changes = net.transitions.flatMap(({ controllable }, transition) =>
    controllable && random(3) > 0 ? { transition, guard: random(2) ? comparePlace(0, '<', 7) : undefined } : [],
  );
  const edited = applyEdits(text, guardEdits(text, parsed, changes));
  const guards = net.transitions.map((old, index) => (changes.find((it) => it.transition === index) ?? old).guard);
  const isRestriction = (guard) => guard && guard.value !== true && guard;
  expect(parseNet(edited).net?.transitions.map(({ guard }) => isRestriction(guard) || null)).toEqual(
    guards.map((guard) => isRestriction(guard) || null),
  );
  expect(commentsOf(edited)).toEqual(commentsOf(text));
}

test('damaged files are located, formatted and edited without a fault', { timeout: 0 }, () => {
  for (let seed = 0; seed < fuzzRuns(500); seed++) {
    try {
      check(pnMutant(seed), seededRandom(seed));
    } catch (cause) {
      throw new Error(`Seed ${seed}:\n${pnMutant(seed)}`, { cause });
    }
  }
});
