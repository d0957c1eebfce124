import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { codes, labels, sharedServer, titles } from './fixtures.js';

const root = mkdtempSync(join(tmpdir(), 'pnguard-imports-'));
afterAll(() => rmSync(root, { recursive: true }));
const openText = sharedServer({ rootUri: pathToFileURL(root).href });

const DEVICES = `const CAP = 2
// Starts on command.
module Machine {
  place idle = 1, busy
  controllable start: idle -> busy
  uncontrollable finish: busy -> idle
}
`;
const PLANT = `import "lib/devices.pn"
unit press = Machine()
spec place room = CAP, stock
spec on press.finish: room -> stock
uncontrollable take: stock -> room when stock
`;

/** A folder with the library and the plant, which is open and synthesised. */
async function project(files = {}) {
  const folder = mkdtempSync(join(root, 'project-'));
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const write = (name, text) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  for (const [name, text] of Object.entries({ 'lib/devices.pn': DEVICES, 'plant.pn': PLANT, ...files }))
    write(name, text);
  const open = (name) => openText(readFileSync(join(folder, name), 'utf8'), uriOf(name));
  const plant = await open('plant.pn');
  await plant.settled();
  const { client } = plant;
  const diagnosticsIn = (name) =>
    client.received.findLast(
      ({ method, params }) => method.endsWith('publishDiagnostics') && params.uri === uriOf(name),
    )?.params.diagnostics ?? [];
  const changedOnDisk = (name) =>
    client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(name), type: 2 }] });
  return { folder, uriOf, write, open, plant, client, diagnosticsIn, changedOnDisk };
}

const at = (document, part) => ({ position: document.rangeOf(part).start });
const summaryIs = (document, summary) => document.status((status) => status.summary === summary);

describe("a transition of an imported module's unit", () => {
  test('has one hint at its unit, which writes a statement into the plant alone', async () => {
    const { plant } = await project();
    const hints = await plant.hints();
    expect(hints).toMatchObject([{ label: 'guard press.start: stock < 2', position: plant.rangeOf('Machine()').end }]);
    await plant.edit(hints[0].textEdits);
    await plant.settled();
    expect(plant.text).toBe(`${PLANT}\nguard press.start: stock < 2\n`);
    await plant.replace('< 2', '< 3');
    await plant.settled();
    expect(await labels(plant)).toEqual(['should be stock < 2']);
    expect(codes(plant)).toEqual(['guard-unsafe']);
  });

  test('gets its monitor in the plant', async () => {
    const { plant } = await project();
    await plant.command('pnguard.insertMonitors');
    expect(plant.text).toMatch(/^spec on press\.start: monitor1 ->/m);
  });

  test('has its finding in the library, for as long as the plant is open', async () => {
    const { plant, diagnosticsIn, uriOf, client } = await project();
    const [finding, ...others] = diagnosticsIn('lib/devices.pn');
    expect(others).toEqual([]);
    expect(finding).toMatchObject({
      code: 'guard-missing',
      source: 'pnguard: plant.pn',
      range: { start: { line: 4 } },
    });
    expect(finding.message).toContain('press.start');
    expect(finding.relatedInformation.map(({ location }) => location.uri)).toContain(uriOf('plant.pn'));
    await plant.close();
    await client.until(() => diagnosticsIn('lib/devices.pn').length === 0);
  });

  test('has its fix at the unit and in the library, and either changes the plant', async () => {
    const { plant, open, client } = await project();
    const library = await open('lib/devices.pn');
    const [atUnit] = await plant.actions('press', ['quickfix']);
    const [inLibrary] = await library.actions('start', ['quickfix']);
    expect(titles([inLibrary])).toEqual([`plant.pn: ${atUnit.title}`]);
    await client.apply(inLibrary.edit);
    expect([plant.text.includes('guard press.start'), library.text]).toEqual([true, DEVICES]);
  });
});

describe('a change to an imported file', () => {
  test('counts unsaved, runs on a save, and is gone when the file is closed without one', async () => {
    const { plant, open, client } = await project();
    const library = await open('lib/devices.pn');
    expect(await library.settled()).toMatchObject({ summary: 'library of 1 module', idle: true });
    const [hint] = await plant.hints();
    await library.replace('CAP = 2', 'CAP = 3');
    expect(await plant.hints()).toEqual([]);
    expect((await client.request('inlayHint/resolve', hint)).textEdits).toEqual([]);
    await summaryIs(plant, 'net changed');
    await library.save();
    await summaryIs(plant, '7 markings, 1 guard');
    await library.close();
    await summaryIs(plant, '5 markings, 1 guard');
  });

  test('on disk runs when it is reported, and withdraws the hints even if it is not', async () => {
    const { plant, write, changedOnDisk } = await project();
    write('lib/devices.pn', DEVICES.replace('CAP = 2', 'CAP = 30'));
    expect(await plant.hints()).toEqual([]);
    await summaryIs(plant, 'net changed');
    await changedOnDisk('lib/devices.pn');
    await summaryIs(plant, '61 markings, 1 guard');
  });

  test('that creates it mends the import', async () => {
    const { plant, write, changedOnDisk } = await project({ 'plant.pn': `import "more.pn"\n${PLANT}` });
    expect(codes(plant)).toEqual(['import-unreadable']);
    write('more.pn', '');
    await changedOnDisk('more.pn');
    await summaryIs(plant, '5 markings, 1 guard');
  });

  test('that breaks it gives one error there, and marks the import', async () => {
    const { plant, open } = await project();
    const library = await open('lib/devices.pn');
    await library.replace('-> busy', '-> ;');
    await Promise.all([summaryIs(plant, '1 error'), library.settled()]);
    expect(codes(library)).toEqual(['syntax']);
    expect(codes(plant)).toEqual(['imported-errors']);
  });

  test('counts in generated code', async () => {
    const { plant, open, client } = await project();
    await (await open('lib/devices.pn')).replace('  place idle', '  forbid busy place unsaved, idle');
    await plant.replace('unit', 'allow deadlock guard press.start: false unit');
    const content = Buffer.from(plant.text).toString('base64');
    expect((await client.request('pnguard/generate', { uri: plant.uri, content, target: 'c' })).text).toContain(
      'unsaved',
    );
  });
});

test('a file is imported once under all its names, and its unsaved text counts under each', async () => {
  const { folder, plant, open } = await project();
  symlinkSync(join(folder, 'lib'), join(folder, 'link'));
  await plant.setText(`import "link/devices.pn" import "plant.pn"\n${PLANT}`);
  await summaryIs(plant, '5 markings, 1 guard');
  await (await open('link/devices.pn')).replace('CAP = 2', 'CAP = 3');
  await plant.save();
  await summaryIs(plant, '7 markings, 1 guard');
});

test('a file that was never saved is told why it cannot import', async () => {
  const document = await openText(PLANT, 'untitled:Untitled-1');
  await document.settled();
  expect(document.diagnostics).toMatchObject([{ message: expect.stringContaining('save this file first') }]);
});

describe('across files', () => {
  const OTHER = 'import "../lib/devices.pn"\nunit m = Machine\nlive m.finish\n';

  test('definition and hover reach the library, also after it has changed', async () => {
    const { plant, uriOf, open } = await project();
    const lineOf = async (part) => {
      const [link] = await plant.request('definition', at(plant, part));
      expect(link.targetUri).toBe(uriOf('lib/devices.pn'));
      return link.targetSelectionRange.start.line;
    };
    expect([await lineOf('finish'), await lineOf('Machine'), await lineOf('devices')]).toEqual([5, 2, 0]);
    const hover = async (part) => (await plant.request('hover', at(plant, part))).contents.value;
    expect(await hover('press')).toMatch(/unit press = Machine\(\)[^]*module Machine\n[^]*Starts on command/);
    expect(await hover('finish')).toMatch(/Uncontrollable[^]*spec on press.finish: room -> stock/);
    await (await open('lib/devices.pn')).setText(`\n${DEVICES}`);
    expect(await lineOf('finish')).toBe(6);
  });

  test('references and rename reach the nets that are not open', async () => {
    const { plant, uriOf } = await project({ 'line/other.pn': OTHER, 'apart.pn': 'controllable finish' });
    const uris = ['plant.pn', 'lib/devices.pn', 'line/other.pn'].map(uriOf);
    const found = await plant.request('references', { ...at(plant, 'finish'), context: { includeDeclaration: true } });
    expect(found.map(({ uri }) => uri)).toEqual(uris);
    const { documentChanges } = await plant.request('rename', { ...at(plant, 'finish'), newName: 'done' });
    expect(documentChanges).toMatchObject(
      uris.map((uri, index) => ({
        textDocument: { uri, version: index === 0 ? 1 : null },
        edits: [{ newText: 'done' }],
      })),
    );
  });

  test('a rename is refused for the sake of a net that is not open', async () => {
    const { plant } = await project({ 'line/other.pn': `${OTHER}place SIZE` });
    await expect(plant.request('rename', { ...at(plant, 'CAP'), newName: 'SIZE' })).rejects.toThrow(
      "In other.pn: There is already a place named 'SIZE'.",
    );
  });

  test.each([
    ['goal press.', ['idle', 'busy']],
    ['import "', ['lib']],
    ['import "lib/d', ['devices.pn']],
  ])('completion after %j', async (typed, expected) => {
    const { plant } = await project();
    await plant.setText(PLANT + typed);
    const { items } = await plant.request('completion', { position: plant.rangeOf().end });
    expect(items.map(({ label }) => label)).toEqual(expected);
  });
});
