import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { diskImports } from '../../../server/api/disk-imports.js';
import { parseNet } from '../../../language/parse.js';
import { json, run, scratchFolder } from './run-cli.js';

const BIN = `module Bin(const size) {
  place stock
  controllable fill: -> stock guard stock < 1
  uncontrollable take: stock ->
  forbid full: stock > size
}
`;
const PLANT = 'import "bin.pn"\nunit small = Bin(1), large = Bin(3)\n';

test('a finding in an imported module points at its line and names the unit', () => {
  const folder = scratchFolder({ 'bin.pn': BIN, 'plant.pn': PLANT });
  const [plant, bin] = [join(folder, 'plant.pn'), join(folder, 'bin.pn')];
  expect(json('synth', plant).diagnostics).toMatchObject([
    {
      code: 'guard-restrictive',
      message: expect.stringContaining("'large.fill'"),
      file: bin,
      line: 3,
      related: expect.arrayContaining([expect.objectContaining({ file: plant, line: 2, column: 22 })]),
    },
  ]);
});

test('--write overrides an imported guard, says so, and leaves the import alone', () => {
  const cwd = scratchFolder({ 'bin.pn': BIN, 'plant.pn': PLANT });
  expect(run(['synth', 'plant.pn', '--write'], { cwd }).stdout).toContain(
    "Loosened the written guard of 'large.fill'. To keep such a rule for good, write 'forbid large.fill unless large.stock < 1'.",
  );
  expect(readFileSync(join(cwd, 'plant.pn'), 'utf8')).toBe(`${PLANT}\nguard large.fill: large.stock < 3\n`);
  expect(readFileSync(join(cwd, 'bin.pn'), 'utf8')).toBe(BIN);
});

function problemsIn(folder, text) {
  const file = join(folder, 'plant.pn');
  writeFileSync(file, text);
  return parseNet(text, { file, resolveImport: diskImports(file) }).problems.map(({ message }) => message);
}

test('a file is read once by whatever path, in any encoding', () => {
  const folder = scratchFolder({ 'a.pn': Buffer.from('\uFEFFplace Tür import "plant.pn"', 'utf16le') });
  mkdirSync(join(folder, 'sub'));
  symlinkSync('../a.pn', join(folder, 'sub/link.pn'));
  expect(problemsIn(folder, 'import "a.pn" import "sub/../a.pn" import "sub/link.pn" place B goal Tür')).toEqual([]);
});

test.skipIf(process.platform === 'win32')('only regular files are imported', () => {
  const folder = scratchFolder();
  execFileSync('mkfifo', [join(folder, 'pipe.pn')]);
  expect(problemsIn(folder, 'import "gone.pn"\nimport "."\nimport "pipe.pn"\nimport "a\0.pn"')).toEqual([
    "Cannot import 'gone.pn': there is no such file or folder.",
    "Cannot import '.': it is a folder.",
    "Cannot import 'pipe.pn': it is not a regular file.",
    "Cannot import 'a\0.pn': its name holds a null character.",
  ]);
});
