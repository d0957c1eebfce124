import { expect, test } from 'vitest';
import { useServer } from './session.js';

const open = useServer();

const NET = `const CAP = 1 + 1
place idle = 1, busy // the *press*
// Finished parts.
spec place room = CAP, stock
place never
controllable start: idle -> busy
uncontrollable finish: busy + room -> idle + stock
controllable take: stock -> room
controllable stuck: never ->
for i in 1..2 { place spare[i] = i }
`;

async function hover(word) {
  const { document, ask } = await open(NET.replace(word.replace('|', ''), word));
  await document.settled();
  return (await ask('hover'))?.contents.value;
}

test.each([
  ['-> |busy', '````pn\nplace busy\n````\n\nthe \\*press\\*\n\nHolds at most 1 token under control.'],
  ['+ |stock', /spec place stock[^]*Finished parts\.[^]*specification[^]*at most 2 tokens/],
  ['|never', 'Never holds a token'],
  ['|spare', '- `spare[1]`: Holds at most 1 token under control.\n- `spare[2]`: Holds at most 2 tokens'],
  ['|start', /Controllable[^]*Needs the guard `.+`\. It holds the transition back in 1 marking, and lets it fire in 2/],
  ['|take', 'Needs no guard.'],
  ['|stuck', 'It can never fire.'],
  ['|finish', 'Uncontrollable'],
  ['= |CAP', 'Its value is 2.'],
  ['= |i', 'i in 1..2'],
])('%s', async (word, expected) => {
  expect(await hover(word)).toMatch(expected);
});

test('keywords have no hover', async () => {
  expect(await hover('con|st')).toBeUndefined();
});

test('a bound is withdrawn once the net changes', async () => {
  const { document, ask } = await open('place |A = 1 allow deadlock');
  await document.settled();
  await document.replace('= 1', '= 2');
  expect((await ask('hover')).contents.value).toBe('````pn\nplace A = 2\n````');
});
