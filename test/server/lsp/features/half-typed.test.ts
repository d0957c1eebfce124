import { expect, test } from 'vitest';
import { parseNet } from '../../../../language/parse.js';
import { fuzzRuns, seededRandom } from '../../../fuzz/mutate.js';
import { pnMutant } from '../../../fuzz/pn-mutants.js';
import { useServer } from './session.js';

const open = useServer({ trigger: 'manual' });

const FEATURES = [
  ...['hover', 'completion', 'definition', 'references', 'documentHighlight', 'prepareRename'],
  ...['foldingRange', 'semanticTokens/full', 'formatting'],
];
const REFUSED = -32803;

/** VS Code drops the whole outline if one symbol has no name or a selection outside its range. */
function checkSymbols(symbols) {
  const order = (a, b) => a.line - b.line || a.character - b.character;
  for (const { name, range, selectionRange, children = [] } of symbols) {
    expect(name.trim()).not.toBe('');
    expect(
      Math.max(order(range.start, selectionRange.start), order(selectionRange.end, range.end)),
    ).toBeLessThanOrEqual(0);
    checkSymbols(children);
  }
}

async function check(text, cursor) {
  // The leading mark keeps the first alternative's bar from being taken for the cursor.
  const { document } = await open(`|${text}`);
  const params = {
    position: document.rangeOf(text.slice(0, cursor)).end,
    context: { includeDeclaration: true },
    options: { tabSize: 2, insertSpaces: true },
    newName: 'other',
  };
  await Promise.all([
    ...FEATURES.map((feature) => document.request(feature, params)),
    document.request('rename', params).catch((error) => expect(error.code).toBe(REFUSED)),
    document.request('documentSymbol').then(checkSymbols),
  ]);
  await document.status();
  const errors = document.diagnostics.map(({ code }) => code);
  const problems = parseNet(text).problems.map(({ code }) => code);
  if (problems.length > 0) expect(errors).toEqual(problems);
  await document.close();
  document.client.received.length = 0;
}

test(
  'no feature fails on damaged text, and the editor reports what the command line does',
  { timeout: 0 },
  async () => {
    for (let seed = 0; seed < fuzzRuns(100); seed++) {
      const text = pnMutant(seed);
      const cursor = seededRandom(seed)(text.length + 1);
      const typed = seed % 2 === 0 ? text : text.slice(0, cursor);
      await check(typed, cursor).catch((cause) => Promise.reject(new Error(`Seed ${seed}:\n${typed}`, { cause })));
    }
  },
);

test('very deep brackets are refused like any other problem', () => check(`forbid ${'('.repeat(50_000)}`, 100));
