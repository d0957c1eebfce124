import { describe, expect, test } from 'vitest';
import {
  BUFFER,
  codes,
  labels,
  model,
  ownServer,
  scripted,
  sharedServer,
  titles,
  withScriptedWorker,
} from './fixtures.js';

const server = withScriptedWorker();
const open = sharedServer({ ...server, settings: { limits: { memoryMb: 16 } } });

const underWay = (document) => document.status(({ summary }) => /^(exploring|solving)/.test(summary));
const changed = (text) => `${text}goal initial\n`;

async function saveAs(document, text) {
  await document.setText(text);
  await document.save();
}

describe('during a long run', () => {
  test('progress is shown, and typing, hover, completion and other files go on', async () => {
    const document = await open(scripted('Endless'));
    expect(await underWay(document)).toMatchObject({ state: 'running', summary: 'exploring, 1,234 markings' });
    const position = document.rangeOf('P2 + P3').start;
    expect(JSON.stringify(await document.request('hover', { position }))).toContain('P2');
    expect(JSON.stringify(await document.request('completion', { position }))).toContain('P5');
    await document.replace('P6 -> P5', 'P6 -> nowhere');
    expect(await document.status()).toMatchObject({ state: 'running' });
    expect(codes(document)).toEqual(['unknown-name']);
    expect(await (await open(BUFFER)).settled()).toMatchObject({ state: 'ok' });
  });

  test('a newer save cancels it, and the caches survive', async () => {
    const document = await open(BUFFER);
    const before = await document.settled();
    await saveAs(document, changed(scripted('Endless')));
    await underWay(document);
    await saveAs(document, `${BUFFER}live t1\n`);
    const { state, work } = await document.settled();
    expect(state).toBe('ok');
    expect(work.explorations).toBe(before.work.explorations);
    expect(work.fixpoints).toBeGreaterThan(before.work.fixpoints);
  });

  test('saving the same net lets it go on', async () => {
    const document = await open(scripted('Endless'));
    await underWay(document);
    await saveAs(document, `// Not a new net.\n${BUFFER}`);
    expect(await document.status()).toMatchObject({ state: 'running', summary: 'exploring, 1,234 markings' });
  });

  test('the command stops it, and another starts it again', async () => {
    const document = await open(scripted('Endless'));
    await underWay(document);
    await document.command('pnguard.stop');
    expect(await document.settled()).toMatchObject({ state: 'stopped', summary: 'stopped' });
    expect(codes(document)).toEqual([]);
    await document.setText(BUFFER);
    await document.command('pnguard.synthesize');
    expect(await document.settled()).toMatchObject({ state: 'ok' });
  });

  test('the real engine is cancelled too', async () => {
    const client = await ownServer({ settings: { engine: 'explicit' } });
    const document = await client.open(model('transfer-line-20'));
    await underWay(document);
    await saveAs(document, BUFFER);
    const { summary, work } = await document.settled();
    expect(summary).toBe('10 markings, 1 guard');
    expect(work.explorations).toBeGreaterThan(1);
  });

  test('a worker that does not answer is replaced', async () => {
    const document = await open(scripted('Deaf'));
    await underWay(document);
    await saveAs(document, changed(BUFFER));
    expect(await document.settled()).toMatchObject({ state: 'ok' });
  });
});

test.each([
  ['Throws', 'a scripted fault'],
  ['Exits', 'code 7'],
  ['Greedy', 'out of memory'],
])('a worker that fails (%s) becomes a diagnostic, and the next save works', async (script, reason) => {
  const document = await open(scripted(script));
  expect(await document.settled()).toMatchObject({ state: 'failed' });
  expect(document.diagnostics).toMatchObject([{ code: 'synthesis-failed', message: expect.stringContaining(reason) }]);
  await saveAs(document, BUFFER);
  expect(await document.settled()).toMatchObject({ state: 'ok' });
  expect(codes(document)).toEqual(['guard-missing']);
});

describe('an exact guard first', () => {
  test('is shown while the search for a shorter one goes on, and stays when that is stopped', async () => {
    const document = await open(scripted('SlowToShorten'));
    await document.status(({ summary }) => summary.startsWith('shortening'));
    expect((await document.hints())[0].tooltip.value).toContain('the search for shorter guards goes on');
    await document.command('pnguard.stop');
    expect(await document.settled()).toMatchObject({
      state: 'stopped',
      summary: '10 markings, 1 guard, not shortened',
    });
    expect(await labels(document)).toHaveLength(1);

    await saveAs(document, BUFFER);
    expect(await document.settled()).toMatchObject({ state: 'ok' });
    expect(await labels(document)).toEqual(['guard P4 < 2']);
  });

  test('is not shown when the shorter one is quick', async () => {
    const document = await open(scripted('QuickToShorten'));
    await document.settled();
    const published = document.notifications('textDocument/publishDiagnostics');
    expect(published.filter(({ diagnostics }) => diagnostics.length > 0)).toHaveLength(1);
  });
});

test('a limit keeps the guards that are certain, says how many, and lets Fix All insert them', async () => {
  const document = await open(model('transfer-line-1').replace(/^net .*/m, 'net LimitHalfWay'));
  expect(await document.settled()).toMatchObject({
    summary: 'stopped: limit on time, 28 markings, 1 of 2 guards',
    atLimit: true,
  });
  expect(codes(document)).toEqual(['guard-missing', 'limit']);
  expect(await labels(document)).toHaveLength(1);
  const hover = await document.request('hover', { position: document.rangeOf('M1_start').start });
  expect(hover.contents.value).toContain('has not been found yet');
  expect(await document.command('pnguard.fixAll')).toMatchObject({ edited: true });
  expect(document.text.match(/guard /g)).toHaveLength(1);
});

test('a very long guard is whole in its edit, and short wherever it is shown', async () => {
  const document = await open(scripted('Verbose'));
  await document.settled();
  const [{ label, tooltip, textEdits }] = await document.hints();
  const hover = await document.request('hover', { position: document.rangeOf('t1').start });
  const shown = [label, tooltip.value, hover.contents.value, document.diagnostics[0].message];
  for (const text of [...shown, ...titles(await document.actions('t1'))]) expect(text.length).toBeLessThan(3000);
  expect(textEdits[0].newText.match(/P4/g)).toHaveLength(2000);
});
