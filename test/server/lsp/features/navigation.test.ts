import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { useServer } from './session.js';

const open = useServer();

/** `«` and `»` mark the ranges that the feature must give. */
async function check(feature, marked) {
  const { document, ask } = await open(marked.replace(/[«»]/g, ''));
  const found = (await ask(feature, { context: { includeDeclaration: false } })) ?? [];
  const marks = found.map(({ targetSelectionRange, range = targetSelectionRange }) => ({
    range,
    newText: `«${document.textAt(range)}»`,
  }));
  expect(TextDocument.applyEdits(TextDocument.create('', '', 0, document.text), marks)).toBe(marked.replace('|', ''));
}

test.each([
  ['definition', 'controllable A: |A -> place B, «A» = 1'],
  ['definition', 'place t controllable «t»: -> live t|'],
  ['definition', 'place «A»[0] for i in 1..2 { place «A»[i] } forbid |A[1] > 0'],
  ['definition', 'for i in 1..2 {} for «i» in 1..2 { place A[|i] }'],
  ['definition', 'forbid |A > 0'],
  ['definition', 'pla|ce A'],
  ['references', 'const |N = 1 place A = «N» controllable N: «`N`»*A -> // N'],
  ['references', 'place |A\ncontrollable broken A\nforbid «A» > 0'],
  ['definition', 'place A module M { place «A» } unit u = M forbid u.|A'],
  ['definition', 'module M { place A } unit «u»[1..2] = M forbid |u[1].A'],
  ['definition', 'module «M» {} unit M = |M'],
  ['definition', 'place p module M(place «p») { forbid |p }'],
  [
    'references',
    'module M { controllable |t live «t» } module N { unit m = M } unit n = N controllable t on n.m.«t», t: ->',
  ],
  ['documentHighlight', 'place «A», B forbid «|A» > B'],
])('%s: %s', check);

async function renamed(marked, newName) {
  const { client, document, ask } = await open(marked);
  try {
    await client.apply((await ask('rename', { newName })) ?? {});
    return document.text;
  } catch (error) {
    return error.message;
  }
}

test.each([
  ['place |A controllable A: A -> `A` // A', 'B', 'place B controllable A: B -> B // A'],
  ['place |A forbid A > 0', 'in use', 'place `in use` forbid `in use` > 0'],
  ['place |A', '`in use`', 'place `in use`'],
  ['place |A', 'goal', 'place `goal`'],
  ['place |A', '12', 'place `12`'],
  ['place |A controllable t: -> A', 'for', 'place for controllable t: -> for'],
  ['place`a| b`forbid`a b`>0', 'c', 'place c forbid c>0'],
  [
    'place A[0] for i in 1..2 { place A[i] goal |A[i] > 0 }',
    'B',
    'place B[0] for i in 1..2 { place B[i] goal B[i] > 0 }',
  ],
  ['controllable |t[1]: -> controllable t[2]: -> live t', 'u', 'controllable u[1]: -> controllable u[2]: -> live u'],
  ['for |i in 1..2 { place A[i] } for j in 1..2 {}', 'j', 'for j in 1..2 { place A[j] } for j in 1..2 {}'],
  ['place |A controllable t: ->', 't', 'place t controllable t: ->'],
  ['place |A forbid A: A > 0\nplace ,', 'B', 'place B forbid A: B > 0\nplace ,'],
  ['module M { place |A } unit u = M place A goal u.A', 'B', 'module M { place B } unit u = M place A goal u.B'],
  ['module |M {} unit u = M()', 'Gate', 'module Gate {} unit u = Gate()'],
  ['module M { place A } unit u = M define d = |u.A', 'on', 'module M { place A } unit on = M define d = on.A'],
  ['module M { place |A } place B', 'B', 'module M { place B } place B'],
  ['module M { place |A forbid B } place B', 'B', "In a module, one 'B' would hide another."],
  ['module M { place A forbid B } place |B', 'A', "In a module, one 'A' would hide another."],
  ['module M(const n) { place |A }', 'n', "There is already a constant named 'n'."],
  ['place |A const N = 1', 'N', "There is already a constant named 'N'."],
  ['place |A for i in 1..2 {}', 'i', "There is already a variable named 'i'."],
  ['for |i in 1..2 { for j in 1..2 {} }', 'j', "There is already a variable named 'j'."],
  ['place A[1], |B', 'A[1]', "There is already a place named 'A[1]'."],
  ['place |A', 'a`b', 'A name cannot contain a backtick.'],
  ['place |A', ' ', 'A name cannot be empty.'],
  ['place |A\ncontrollable t A -> A', 'B', "Mend the syntax error on line 2 first: 'A' occurs in it."],
])('rename %s to %s', async (marked, newName, expected) => {
  expect(await renamed(marked, newName)).toBe(expected);
});

test('only names can be renamed', async () => {
  const name = await open('place `a| b`', 'untitled:Untitled-1');
  expect(name.document.textAt(await name.ask('prepareRename'))).toBe('`a b`');
  expect(await (await open('pl|ace A')).ask('prepareRename')).toBeNull();
});
