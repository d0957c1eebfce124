import { expect, test } from 'vitest';
import { useServer } from './session.js';

const open = useServer();

const NET = `// One,
// two.
net Cell
const N = 2
place A = 1
spec place B[1..N]

for i in 1..N {
  controllable go[i]: A
    -> B[i]
}
uncontrollable stop: A ->
forbid full: B[1] > 1 live go, stop
`;

const COMPOSED = `module Gate(condition halted) {
  controllable open, close
  forbid open when halted
}
place stop
unit north = Gate(stop)
define calm = not stop
spec on north.open: when calm
guard north.close: calm
`;

const lines = (symbols) =>
  symbols.flatMap(({ name, detail = '', children = [] }) => [
    `${name} (${detail})`,
    ...lines(children).map((line) => `  ${line}`),
  ]);

test('outline and folding of modules and parts', async () => {
  const { ask } = await open(COMPOSED);
  expect(lines(await ask('documentSymbol'))).toEqual([
    'Gate (module(condition halted))',
    '  open (controllable)',
    '  close (controllable)',
    '  forbid open when halted ()',
    'stop (place)',
    'north (Gate)',
    'calm (= not stop)',
    'spec on north.open ()',
    'guard north.close ()',
  ]);
  expect(await ask('foldingRange')).toEqual([{ startLine: 0, endLine: 2 }]);
});

test('outline', async () => {
  expect(lines(await (await open(NET)).ask('documentSymbol'))).toEqual([
    'Cell (net)',
    'N (= 2)',
    'A (place = 1)',
    'B[1..N] (spec place)',
    'for i in 1..N ()',
    '  go[i] (controllable)',
    'stop (uncontrollable)',
    'full (forbid)',
    'live go, stop ()',
  ]);
});

test('folding', async () => {
  expect(await (await open(NET)).ask('foldingRange')).toEqual([
    { startLine: 0, endLine: 1, kind: 'comment' },
    { startLine: 4, endLine: 5 },
    { startLine: 7, endLine: 9 },
    { startLine: 8, endLine: 9 },
  ]);
});

async function coloursIn(text) {
  const { client, ask } = await open(text);
  const { tokenTypes, tokenModifiers } = client.capabilities.semanticTokensProvider.legend;
  const { data } = await ask('semanticTokens/full');
  const colours = {};
  for (let at = 0, line = 0, column = 0; at < data.length; at += 5) {
    const [down, right, length, type, bits] = data.slice(at, at + 5);
    [line, column] = [line + down, down > 0 ? right : column + right];
    const word = text.split('\n')[line].slice(column, column + length);
    colours[word] = [tokenTypes[type], ...tokenModifiers.filter((_, bit) => bits & (1 << bit))].join('.');
  }
  return colours;
}

test('semantic colours follow a name through its unit', async () => {
  expect(await coloursIn(COMPOSED)).toMatchObject({
    Gate: 'class',
    north: 'property',
    close: 'function.controllable',
    calm: 'macro',
    halted: 'macro',
  });
});

test('semantic colours', async () => {
  expect(await coloursIn(NET)).toEqual({
    Cell: 'namespace.declaration',
    N: 'variable.readonly',
    A: 'variable',
    B: 'type.spec',
    i: 'parameter',
    go: 'function.controllable',
    stop: 'event.uncontrollable',
    full: 'label.declaration',
    1: 'number',
    2: 'number',
  });
});

test('formatting a selection, then the document, then nothing', async () => {
  const { document, ask } = await open('place A ,B // c\r\nforbid A>B');
  const options = { tabSize: 8, insertSpaces: false };
  await document.edit(await ask('rangeFormatting', { options, range: document.rangeOf('A ,B') }));
  expect(document.text).toBe('place A, B // c\r\nforbid A>B');
  await document.edit(await ask('formatting', { options }));
  expect(document.text).toBe('place A, B // c\r\nforbid A > B\r\n');
  expect(await ask('formatting', { options })).toEqual([]);
});
