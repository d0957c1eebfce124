import { describe, expect, test } from 'vitest';
import { BUFFER, codes, guarded, labels, model, sharedServer, T1 } from './fixtures.js';

const open = sharedServer();

const family = (count) => `
place idle[1..${count}] = 1, busy[1..${count}], stock[1..${count}]
for i in 1..${count} {
  controllable start[i]: idle[i] -> busy[i]
  uncontrollable finish[i]: busy[i] -> idle[i] + stock[i]
  uncontrollable take[i]: stock[i] ->
  forbid stock[i] > 1
}
`;

const irregularLimits = [...'31415926535897932384']
  .map((digit, at) => `forbid stock[${at + 1}] > ${Number(digit) + 1}\n`)
  .join('');

describe('what is shown', () => {
  test.each([
    ['a missing guard', BUFFER, ['guard P4 < 2'], ['guard-missing']],
    ['an unsafe guard', guarded('P4 < 3'), ['should be P4 < 2'], ['guard-unsafe']],
    ['a restrictive guard', guarded('P4 < 1'), ['should be P4 < 2'], ['guard-restrictive']],
    ['an exact guard', guarded('P4 < 2'), [], []],
    ['another exact guard', guarded('P3 > 0'), [], []],
    ['a net that needs none', 'place a = 1, b\ncontrollable t: a -> b\nuncontrollable u: b -> a\n', [], []],
    ['a broken net', BUFFER.replace('P1 -> P2', 'P1 -> Q'), [], ['unknown-name']],
  ])('%s', async (_, text, expectedLabels, expectedCodes) => {
    const document = await open(text);
    await document.settled();
    expect(await labels(document)).toEqual(expectedLabels);
    expect(codes(document)).toEqual(expectedCodes);
  });

  test('the hint stands where the guard would go, and says why', async () => {
    const document = await open(BUFFER);
    await document.settled();
    const [{ position, tooltip }] = await document.hints();
    expect(position).toEqual(document.rangeOf(T1).end);
    expect(tooltip.value).toContain('```pn\nguard P4 < 2\n```');
    expect(tooltip.value).toContain('It holds the transition back in 2 markings, and lets it fire in 4.');
    expect(tooltip.value).toMatch(/respects the spec place 'P3'.*Without it, firing 't1'.*'t2'/);
  });

  test('only the range asked for is answered', async () => {
    const document = await open(BUFFER);
    await document.settled();
    expect(await document.request('inlayHint', { range: document.rangeOf('const CAP = 2') })).toEqual([]);
  });

  test('a name is never read as Markdown', async () => {
    const document = await open(BUFFER.replace('t1:', '`[x](y) <b>`:'));
    await document.settled();
    const [{ tooltip }] = await document.hints();
    expect(tooltip.value).toContain('x');
    expect(tooltip.value).not.toMatch(/\[x\]\(y\)|(?<!\\)<b>/);
  });

  test('a long guard is cut between words, and whole in its tooltip', async () => {
    const document = await open(model('fms-small').replace(/\bp(\d+)/g, 'a_place_with_a_long_name_$1'));
    await document.settled();
    const hints = await document.hints();
    expect(hints.some(({ label }) => label.endsWith(' …'))).toBe(true);
    const squeezed = (text) => text.replace(/\s+/g, ' ').trim();
    for (const { label, tooltip, textEdits } of hints) {
      expect(label.length).toBeLessThan(43);
      expect(squeezed(textEdits[0].newText).startsWith(label.replace('…', ''))).toBe(true);
      expect(squeezed(tooltip.value)).toContain(squeezed(textEdits[0].newText));
    }
  });
});

describe('a double click', () => {
  test.each([
    ['inserts', BUFFER],
    ['replaces', guarded('P4 < 3')],
  ])('%s the guard', async (_, text) => {
    const document = await open(text);
    await document.settled();
    await document.edit((await document.hints())[0].textEdits);
    expect(document.text).toBe(guarded('P4 < 2'));
    expect(await document.hints()).toEqual([]);
  });

  test('inserts the one guard of a family', async () => {
    const document = await open(family(3));
    await document.settled();
    const hints = await document.hints();
    expect(hints.map(({ label }) => label)).toEqual(['guard stock[i] == 0']);
    await document.edit(hints[0].textEdits);
    expect(document.text).toContain('-> busy[i] guard stock[i] == 0\n');
    expect(await document.settled()).toMatchObject({ state: 'ok' });
    expect(codes(document)).toEqual([]);
  });

  test("follows a rename of a family's variable and constant, and says where the guard was checked", async () => {
    const document = await open(`const CAP = 2 ${family(3).replace('> 1', '> CAP')}`);
    await document.settled();
    await document.setText(document.text.replaceAll('CAP', 'ROOM').replace(/\bi\b/g, 'k'));
    expect((await document.hints()).map(({ label }) => label).join()).not.toMatch(/CAP|\[i\]/);
    await document.settled();
    const [{ label, tooltip }] = await document.hints();
    expect(label).toBe('guard stock[k] < ROOM');
    expect(tooltip.value).toContain('ROOM = 3');
  });

  test('without one guard, the instances share a hint, whose tooltip is cut short', async () => {
    const document = await open(family(20).replace('forbid stock[i] > 1', '') + irregularLimits);
    await document.settled();
    const [{ label, tooltip, textEdits }] = await document.hints();
    expect(label).toMatch(/^guard\[1\]: stock\[1\] < \d \(\+19 more\)$/);
    expect(tooltip.value).toContain('8 more instances');
    expect(textEdits.map(({ newText }) => newText).join('')).toContain('guard[20]: stock[20] <');
  });
});

describe('before the next save', () => {
  test.each([
    ['a comment', (text) => `// one\n// two\n${text}`, 'guard P4 < 2'],
    ['layout', (text) => text.replace('controllable   t1', '\n\n  controllable t1'), 'guard P4 < 2'],
    ['a rename', (text) => text.replaceAll('P4', 'stored'), 'guard stored < 2'],
  ])('the hint follows %s', async (_, change, label) => {
    const document = await open(BUFFER);
    await document.settled();
    await document.setText(change(BUFFER));
    expect(await document.hints()).toMatchObject([{ label, position: document.rangeOf(T1).end }]);
    expect(await document.settled()).toMatchObject({ state: 'ok' });
    expect(document.textAt(document.diagnostics[0].range)).toBe('t1');
  });

  test.each([
    ['a constant', 'CAP = 2', 'CAP = 3', 'stale'],
    ['an arc', 'P6 -> P5', 'P6 -> P5 + P3', 'stale'],
    ['controllability', 'uncontrollable t2', 'controllable t2', 'stale'],
    ['a requirement', 'const', 'forbid P2 + P6 > 1 const', 'stale'],
    ['the order of places', 'P3 = CAP, P4', 'P4, P3 = CAP', 'stale'],
    ['half-typed text', 'const', 'forbid P2 + const', 'invalid'],
  ])('nothing is shown or offered after a change of %s, until it is undone', async (_, from, to, state) => {
    const document = await open(BUFFER);
    await document.settled();
    await document.replace(from, to);
    expect(await document.hints()).toEqual([]);
    expect(await document.actions(T1, ['quickfix'])).toEqual([]);
    expect(await document.settled()).toMatchObject({ state });
    expect(codes(document)).not.toContain('guard-missing');

    await document.setText(BUFFER);
    expect(await labels(document)).toEqual(['guard P4 < 2']);
  });

  test('a guard is judged as it is typed, and never by the verdict on an older one', async () => {
    const document = await open(guarded('P4 < 3'));
    await document.settled();
    await document.setText(guarded('P4 < 1'));
    await document.settled();
    expect(codes(document)).toEqual(['guard-restrictive']);
    const published = document.notifications('textDocument/publishDiagnostics').filter(({ version }) => version === 2);
    expect(published.flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code))).not.toContain('guard-unsafe');
  });
});
