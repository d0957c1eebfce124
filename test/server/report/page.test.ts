import { expect, test } from 'vitest';
import { parseNet } from '../../../language/parse.js';
import { DEFAULT_OPTIONS } from '../../../server/engine/options.js';
import { reportPage } from '../../../server/report/page.js';
import { review } from '../../../server/report/review.js';
import { TWO_REASONS } from '../../support/models.js';

async function pageOf(text) {
  const parsed = parseNet(text);
  const subject = { fileName: 'nets/cell.pn', bytes: Buffer.from(text), parsed, net: parsed.net };
  return reportPage(await review(subject, DEFAULT_OPTIONS));
}

const guarded = (first) =>
  TWO_REASONS.replace('r1_idle -> r1_zone', `$& guard ${first}`).replace('r2_zone + belt_free', '$& guard r1_idle');

test('a verified net has its requirements, its guards as written, their reasons and its picture', async () => {
  const page = await pageOf(guarded('belt_free > 0 and r2_idle'));
  expect(page).toMatch(/verdict good.*every requirement holds in 30 reachable markings\. No controller can allow more/);
  expect(page).toContain('forbid collision: r1_zone &gt; 0 and r2_zone &gt; 0');
  expect(page).toMatch(
    /belt_free &gt; 0<\/code>.*Avoids a deadlock[^]*r2_idle &gt; 0<\/code>.*Upholds the forbid 'collision'/,
  );
  expect(page).toContain('<svg');
  expect(page).not.toMatch(/proposed|<script|<link|<img|src=|href=|<\?xml/);
});

test.each([
  ['missing guards', TWO_REASONS, /verdict bad.*violated[^]*proposed: missing from the file/],
  ['an unsafe guard', guarded('r2_idle'), /verdict bad[^]*proposed: the written guard is unsafe/],
  ['a restrictive guard', guarded('belt < 1 and r2_idle'), /verdict open[^]*the written guard is restrictive/],
  [
    'no controller',
    'place a = 1, b controllable go: a -> b controllable back: b -> a forbid b',
    /verdict bad.*No controller[^]*must be held back/,
  ],
  ['an unbounded net', 'place a controllable make: -> a', /verdict open.*not verified[^]*unbounded/],
])('a net with %s is not passed off as verified', async (_, text, expected) => {
  expect(await pageOf(text)).toMatch(expected);
});

test('names stay text', async () => {
  const evil = (word) => `\`${word}</pre></title><script>"&\``;
  const page = await pageOf(TWO_REASONS.replace(/Cell|r1_enter|r2_zone|collision/g, evil));
  expect(page).toContain('&lt;script&gt;');
  expect(page).not.toContain('<script');
});
