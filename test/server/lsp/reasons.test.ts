import { expect, test } from 'vitest';
import { TWO_REASONS } from '../../support/models.js';
import { sharedServer } from './fixtures.js';

const open = sharedServer({ initializationOptions: { view: true } });

async function hoverOver(text, word) {
  const document = await open(text);
  await document.settled();
  return (await document.request('hover', { position: document.rangeOf(word).start })).contents.value;
}

test('a hint gives each clause its requirement, and a link that replays its witness', async () => {
  const document = await open(TWO_REASONS);
  await document.settled();
  const [{ tooltip }] = await document.hints();
  expect(tooltip.value).toMatch(
    /`r2_zone == 0` \*\*upholds the forbid 'collision'[^]*`belt < 3` \*\*avoids a deadlock/,
  );
  const [, query] = /\[Replay]\(command:pnguard\.replayTrace\?(.*?)\)/.exec(tooltip.value);
  expect(JSON.parse(decodeURIComponent(query))).toEqual([
    document.uri,
    ['r1_enter', 'r1_drop', 'r2_enter', 'r1_enter'],
  ]);
  expect(tooltip.value).not.toMatch(/critical|sound/);
});

test.each([
  [
    'the written guard if that is exact',
    'belt_free > 0 and r2_idle',
    /`belt_free > 0` \*\*avoids a deadlock[^]*`r2_idle > 0` \*\*upholds/,
  ],
  ['the synthesised guard otherwise', 'r2_idle', /`r2_zone == 0` \*\*upholds[^]*`belt < 3` \*\*avoids/],
])("a transition's hover has the reasons for %s", async (_, guard, expected) => {
  expect(await hoverOver(TWO_REASONS.replace('r1_idle -> r1_zone', `$& guard ${guard}`), 'r1_enter')).toMatch(expected);
});
