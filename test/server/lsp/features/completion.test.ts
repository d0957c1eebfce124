import { expect, test } from 'vitest';
import { useServer } from './session.js';

const open = useServer();
const NET = 'const N = 1 place A, `b c` controllable t: A ->\n  A\n';
const CONDITION = 'not true false initial sum all any';

async function offered(marked) {
  const { items } = await (await open(NET + marked)).ask('completion');
  return items.map(({ textEdit }) => textEdit.newText).join(' ');
}

test.each([
  ['controllable u: |', 'A `b c` N'],
  ['controllable u: 2*| -> A', 'A `b c`'],
  ['controllable u: A -> |', 'A `b c` N when guard'],
  ['controllable u: A -> A g|', 'when guard'],
  ['uncontrollable u: A -> A |', 'when'],
  ['forbid A > 0 |', 'and or'],
  ['forbid x: (|', `A \`b c\` N ${CONDITION}`],
  ['goal all(k in 1..N: |', `A \`b c\` N k ${CONDITION}`],
  ['for j in 1..2 {} for i in 1..2 { forbid A[|', 'N i'],
  ['place B = |', 'N'],
  ['live |', 't'],
  ['live t, |', 't'],
  ['spec |', 'place'],
  ['allow d|', 'deadlock'],
  ['place |', ''],
  ['place B, C|', ''],
  ['controllable |', ''],
  ['forbid A > 1|', ''],
  ['forbid // |', ''],
  ['forbid /* | */', ''],
])('%s', async (marked, expected) => {
  expect(await offered(marked)).toBe(expected);
});

test.each(['|', 'pl|', 'if true {\n|\n}'])('a new line offers statements: %j', async (marked) => {
  expect(await offered(marked)).toContain('place spec place controllable uncontrollable forbid');
});

test.each(['forbid b|', 'forbid `b|', 'forbid `|`', 'forbid `b |`'])(
  'a quoted name is completed whole: %s',
  async (marked) => {
    const { document, ask } = await open(NET + marked);
    await document.edit([(await ask('completion')).items.find(({ label }) => label === 'b c').textEdit]);
    expect(document.text).toBe(`${NET}forbid \`b c\``);
  },
);
