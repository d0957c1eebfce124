import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../../docs/markdown.js';
import { modelPath, modelText } from '../../support/models.js';
import { json, scratchFile, scratchFolder } from '../cli/run-cli.js';

const library = createRequire(import.meta.url)('pnguard');
const { synthesize, check, states, convert, generate } = library;

const GUARDED = modelText('buffer').replace('t1: P1 -> P2', 't1: P1 -> P2 guard P4 < 2');
/** Far too many markings for the explicit engine to ever finish. */
const ENDLESS = [modelText('transfer-line-20'), { engine: 'explicit' }];

describe('resolves to what --json prints', () => {
  test.each([
    ['synthesize', 'synth', modelText('two-lines'), {}],
    ['synthesize', 'synth', modelText('buffer'), { const: { CAP: 3 }, method: 'paper' }],
    ['synthesize', 'synth', 'place a = 1, b uncontrollable t: a -> b forbid b > 0', {}],
    ['synthesize', 'synth', 'place a controllable t: -> a', {}],
    ['synthesize', 'synth', 'place a = ', {}],
    ['check', 'check', modelText('buffer'), {}],
    ['check', 'check', GUARDED, {}],
    ['states', 'states', modelText('fms-small'), { engine: 'symbolic' }],
    ['monitors', 'monitors', modelText('two-lines'), {}],
    ['monitors', 'monitors', modelText('weighted-lines'), {}],
    ['generate', 'generate', GUARDED, { target: 'c' }],
    ['generate', 'generate', modelText('buffer'), { target: 'st' }],
  ])('%s, case %#', async (name, command, text, options) => {
    const file = scratchFile(text);
    const flags = Object.entries(options).flatMap(([flag, value]) => [
      `--${flag}`,
      flag === 'const' ? Object.entries(value)[0].join('=') : value,
    ]);
    expect(await library[name](text, { file, ...options })).toStrictEqual(json(command, file, ...flags));
  });

  test('convert, with texts in place of the files written', async () => {
    const folder = scratchFolder();
    const [pnml, pn] = ['net.pnml', 'net.pn'].map((name) => join(folder, name));
    json('convert', modelPath('buffer'), '-o', pnml);
    const { output, sidecar, ...printed } = json('convert', pnml, '-o', pn);
    const answer = await convert(readFileSync(pnml), { file: pnml, to: 'pn' });
    const [text, layout] = [output, sidecar].map((file) => readFileSync(file, 'utf8'));
    expect(answer).toStrictEqual({ ...printed, text, layout });
  });
});

test('a string stands for itself, whatever encoding it declares', async () => {
  const pnml = `<?xml version="1.0" encoding="ISO-8859-1"?><pnml><net id="n"><place id="Tür"/></net></pnml>`;
  expect((await convert(pnml, { file: 'a.pnml', to: 'pn' })).text).toContain('place Tür');
});

test('calls at once get their own answers, from the options as they were', async () => {
  const options = { const: { CAP: 0 } };
  const calls = [1, 2, 3, 4, 5, 6].map((capacity) => {
    options.const.CAP = capacity;
    return states(modelText('buffer'), options);
  });
  expect((await Promise.all(calls)).map((answer) => answer.states)).toEqual(['8', '12', '16', '20', '24', '28']);
});

test.each([
  [() => synthesize(GUARDED, { timeOut: 3 }), "Unknown option 'timeOut'"],
  [() => synthesize(GUARDED, { engine: 'fast' }), "'engine' must be one of auto, explicit, symbolic"],
  [() => check(GUARDED, { maxMarkings: 1.5 }), "'maxMarkings' must be a whole number"],
  [() => check(GUARDED, { const: { CAP: '2' } }), "'const' must be"],
  [() => generate(GUARDED), "'target' must be one of"],
  [() => states(GUARDED, null), 'must be an object'],
  [() => states(undefined), 'must be a string or a Uint8Array'],
])('bad usage is an answer, case %#', async (call, message) => {
  expect(await call()).toMatchObject({
    status: 'invalid',
    diagnostics: [{ code: 'usage', message: expect.stringContaining(message) }],
  });
});

describe('imports', () => {
  const files = {
    'lib/line.pn': 'import "cap.pn" import "../main.pn" place a controllable t: -> a when a < CAP',
    'lib/cap.pn': Buffer.from('\ufeffconst CAP = 4', 'utf16le'),
  };
  const main = 'import "lib/line.pn"';

  test('come from the resolver, each once, which may itself call the library', async () => {
    const asked = [];
    const resolveImport = async (file, importer) => {
      asked.push([file, importer]);
      await states(GUARDED);
      return files[file];
    };
    expect(await states(main, { file: 'main.pn', resolveImport })).toMatchObject({ states: '5' });
    expect(asked).toEqual([
      ['lib/line.pn', 'main.pn'],
      ['lib/cap.pn', 'lib/line.pn'],
    ]);
  });

  test('or else from disk, but only for a text that has a file', async () => {
    const folder = scratchFolder({ 'buffer.pn': GUARDED });
    expect(await states('import "buffer.pn"', { file: join(folder, 'main.pn') })).toMatchObject({ states: '12' });
    expect(await states(`import "${join(folder, 'buffer.pn')}"`)).toMatchObject({ status: 'invalid' });
  });

  test.each([
    [() => undefined, 'there is no such file'],
    [() => Promise.reject(new Error('The store is down.')), 'The store is down'],
  ])('that fail are a diagnostic, case %#', async (resolveImport, reason) => {
    expect((await states(main, { resolveImport })).diagnostics).toMatchObject([
      { code: 'import-unreadable', message: `Cannot import 'lib/line.pn': ${reason}.` },
    ]);
  });

  test('that never come do not outlast an abort', async () => {
    const controller = new AbortController();
    const resolveImport = () => new Promise(() => controller.abort());
    await expect(states(main, { resolveImport, signal: controller.signal })).rejects.toMatchObject({
      name: 'AbortError',
    });
  });
});

test('a limit is an answer', async () => {
  expect(await states(modelText('fms-small'), { maxMarkings: 10 })).toMatchObject({ status: 'limit' });
});

test('an abort rejects the running calls and the waiting ones, and later calls work', async () => {
  const [text, options] = ENDLESS;
  const controller = new AbortController();
  const reason = new Error('enough');
  const seen = [];
  const onProgress = (progress) => (seen.push(progress), controller.abort(reason));
  const calls = Array.from({ length: 40 }, () => states(text, { ...options, signal: controller.signal, onProgress }));
  expect(await Promise.allSettled(calls)).toEqual(calls.map(() => ({ status: 'rejected', reason })));
  expect(seen).toMatchObject([{ phase: 'exploring', message: expect.stringContaining('exploring') }]);
  await expect(states(GUARDED, { signal: controller.signal })).rejects.toBe(reason);
  expect((await states(GUARDED)).states).toBe('12');
});

test('an error in the progress callback ends the call', async () => {
  const [text, options] = ENDLESS;
  const onProgress = () => {
    throw new Error('mine');
  };
  await expect(states(text, { ...options, onProgress })).rejects.toThrow('mine');
});

test('prints nothing, changes no globals, and lets the process end, also after an abort', () => {
  const [text, options] = ENDLESS;
  const program = `
    const before = [Object.groupBy, Map.groupBy, Object.keys(globalThis).join()];
    const { states, synthesize } = await import('pnguard');
    const signal = AbortSignal.timeout(500);
    const stopped = await states(${JSON.stringify(text)}, { ...${JSON.stringify(options)}, signal }).catch((error) => error);
    const { status } = await synthesize(${JSON.stringify(modelText('buffer'))});
    const same = [Object.groupBy, Map.groupBy, Object.keys(globalThis).join()].every((each, at) => each === before[at]);
    console.log(stopped.name, status, same, process.getActiveResourcesInfo().includes('MessagePort'));`;
  const ended = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
    cwd: root,
    encoding: 'utf8',
    timeout: 60_000,
  });
  expect(ended).toMatchObject({ status: 0, stdout: 'TimeoutError ok true false\n', stderr: '' });
});
