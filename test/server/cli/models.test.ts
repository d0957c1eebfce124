import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectedRows, modelText } from '../../support/models.js';
import { codes, json, scratchFile } from './run-cli.js';

const rows = expectedRows();
const upToFmsLarge = rows.slice(0, rows.findIndex(({ model }) => model === 'fms-large') + 1);

test.each(upToFmsLarge)('$model gives its counts, and verifies once written', ({ model, admissible, guards }) => {
  const file = scratchFile(modelText(model));
  const written = json('synth', file, '--write');
  expect(written).toMatchObject({ status: 'ok', admissible });
  expect(written.guards).toHaveLength(Number(guards));
  expect(written.changed).toEqual(written.guards.map(({ transition }) => transition));
  expect(codes(written).filter((code) => code.startsWith('guard-'))).toEqual([]);
  expect(json('check', file)).toEqual({ status: 'ok', reachable: admissible, admissible, diagnostics: [] });
});

test.each([
  ['--method', 'paper'],
  ['--engine', 'explicit'],
  ['--engine', 'symbolic'],
  ['--effort', '2'],
])('%s %s gives guards that verify', (...flags) => {
  const file = scratchFile(modelText('fms-small'));
  expect(json('synth', file, '--write', ...flags).guards).toHaveLength(5);
  expect(readFileSync(file, 'utf8').match(/\bguard /g)).toHaveLength(5);
  expect(json('check', file)).toMatchObject({ status: 'ok', reachable: '205', admissible: '205' });
});
