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
  ['controllable u: |', 'A `b c` N when'],
  ['controllable u: 2*| -> A', 'A `b c`'],
  ['controllable u: A -> |', 'A `b c` N when guard'],
  ['controllable u: A -> A g|', 'when guard'],
  ['uncontrollable u: A -> A |', 'when'],
  ['forbid A > 0 |', 'and or implies'],
  ['forbid x: (|', `A \`b c\` N ${CONDITION}`],
  ['goal all(k in 1..N: |', `A \`b c\` N k ${CONDITION}`],
  ['for j in 1..2 {} for i in 1..2 { forbid A[|', 'N i'],
  ['place B = |', 'N'],
  ['live |', 't'],
  ['live t, |', 't'],
  ['spec |', 'place on'],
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

const GATE = `module Gate(const n, transition go, condition halted) {
  place shut = 1 controllable open define ajar = not shut unit lamp = Lamp
}
module Lamp { place lit controllable flash }
`;

test.each([
  ['forbid north.|', 'shut ajar open lamp'],
  ['goal north.sh|', 'shut ajar lamp'],
  ['goal gate[gate[1].lamp.lit].lamp.|', 'lit'],
  ['live t, north.lamp.|', 'flash'],
  ['on north.|', 'open lamp'],
  ['spec on t: north.|', 'shut lamp'],
  ['forbid t, north.|', 'open lamp'],
  ['forbid t unless north.|', 'shut ajar lamp'],
  ['guard north.open: north.|', 'shut ajar lamp'],
  ['define d = north.|', 'shut ajar lamp'],
  ['goal nobody.|', ''],
  ['forbid t |', 'and or implies when unless'],
  ['unit u = |', 'Gate Lamp'],
  ['unit u = Gate(1, north.|', 'open lamp'],
  ['unit u = Gate(1, t, north.|', 'shut ajar lamp'],
  ['unit |', ''],
  ['module M(const n, |', 'const place transition condition'],
  ['module M(transition own) { live |\n}', 't own north gate'],
  ['module M { unit inner = Lamp goal inner.|\n}', 'lit'],
])('with units that are declared further down: %s', async (marked, expected) => {
  expect(await offered(`${GATE}${marked}\nunit north = Gate(1, t, A), gate[1..2] = Gate(1, t, A)`)).toBe(expected);
});

test('the dots of a range offer nothing', async () => {
  const { ask } = await open(`${NET}for i in N..|`);
  expect((await ask('completion', { context: { triggerKind: 2, triggerCharacter: '.' } })).items).toEqual([]);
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
