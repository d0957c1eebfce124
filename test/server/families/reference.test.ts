import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits } from '../../../language/editing/edits.js';
import { sharedGuardEdits } from '../../../language/editing/family-edits.js';
import { seeded } from '../../support/random-net.js';
import { analyse, fixedText, isExactWith } from './support.js';

const place = fc.constantFrom('ready', 'busy', 'busy');
const mention = fc
  .tuple(place, fc.constantFrom('i', 'i', 'i mod N + 1', '(i + 1) mod N + 1', 'N + 1 - i', '1', 'N'))
  .map(([name, index]) => `${name}[${index}]`);
const sum = fc
  .tuple(place, fc.constantFrom('1..N', '1..N', 'i + 1..N', '1..i'))
  .map(([name, range]) => `sum(k in ${range}: ${name}[k])`);
const comparison = fc
  .tuple(
    fc.array(fc.oneof(mention, sum), { minLength: 1, maxLength: 2 }),
    fc.constantFrom('0', '1', '1', 'K', 'K', 'N - K', 'N / 2'),
  )
  .map(([terms, bound]) => `${terms.join(' + ')} > ${bound}`);
const forbid = fc
  .tuple(
    fc.constantFrom('true', 'true', 'true', 'i > 1', 'i < N', 'i == 2'),
    fc.array(comparison, { minLength: 1, maxLength: 2 }),
  )
  .map(([test, comparisons]) => `if ${test} { forbid ${comparisons.join(' and ')} }`);
const randomFamily = fc
  .tuple(
    fc.integer({ min: 3, max: 5 }),
    fc.integer({ min: 1, max: 3 }),
    fc.boolean(),
    fc.array(forbid, { minLength: 1, maxLength: 2 }),
  )
  .map(
    ([size, limit, isHeld, forbids]) => `const N = ${size}, K = ${limit}
place idle[1..N] = 1, ready[1..N], busy[1..N]
for i in 1..N {
  controllable start[i]: idle[i] -> ready[i]
  ${isHeld ? '' : 'un'}controllable run[i]: ready[i] -> busy[i]
  uncontrollable stop[i]: busy[i] -> idle[i]
  ${forbids.join('\n  ')}
}
allow deadlock
`,
  );

test('what is written, and all that is claimed of it, agrees with the naive reference', () => {
  let claims = 0;
  fc.assert(
    fc.property(randomFamily, (text) => {
      const analysis = analyse(text);
      const { parsed, answer } = analysis;
      expect(isExactWith(fixedText(analysis), {})).toBe(true);
      for (const family of answer.families) {
        const written = applyEdits(text, sharedGuardEdits(text, parsed, family));
        const { start } = parsed.source.transitions[family.transitions[0]].statement;
        const isMember = ({ statement }) => statement.start === start;
        for (const constants of family.alsoExactFor) expect(isExactWith(written, constants, isMember)).toBe(true);
        for (const constants of family.notExactFor) expect(isExactWith(written, constants, isMember)).toBe(false);
        claims += family.alsoExactFor.length;
      }
    }),
    seeded(25),
  );
  expect(claims).toBeGreaterThan(25);
}, 120_000);
