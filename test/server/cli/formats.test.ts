import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { modelText } from '../../support/models.js';
import { codes, json, run, scratchFile, scratchFolder } from './run-cli.js';

const TINA = 'tr load idle -> busy\ntr finish busy -> idle\npl idle (2)\n';
const GUARDED = modelText('buffer').replace('P1 -> P2', 'P1 -> P2 guard P4 < 2');
const beside = (file, name) => join(dirname(file), name);

describe('convert', () => {
  test('imports, and says what it read', () => {
    const file = scratchFile(TINA, 'CELL.NET');
    const output = beside(file, 'cell.pn');
    expect(json('convert', file, '-o', output, '--uncontrollable', 'fin*')).toMatchObject({
      status: 'ok',
      counts: { places: '2', transitions: '2', arcs: '4', tokens: '2', uncontrollable: '1' },
    });
    expect(readFileSync(output, 'utf8')).toContain('\nuncontrollable finish: busy -> idle\n');
    expect(json('format', '--check', output).status).toBe('ok');
  });

  test('exports with a warning, to files that the other commands read alike', () => {
    const file = scratchFile(GUARDED);
    const [pnml, tina] = ['a.pnml', 'a.net'].map((name) => beside(file, name));
    expect(codes(json('convert', file, '-o', pnml))).toEqual(['export-unenforced']);
    expect(codes(json('convert', pnml, '-o', tina))).toEqual(['export-unenforced']);
    expect(json('check', tina)).toMatchObject({ status: 'ok', reachable: '10', admissible: '10' });
  });

  test('replaces a file only with --force, and never after a refusal', () => {
    const folder = scratchFolder({ 'good.net': TINA, 'bad.net': 'pl a\ntr t a** ->', 'out.pn': 'mine' });
    const convert = (name, ...flags) => json('convert', join(folder, name), '-o', join(folder, 'out.pn'), ...flags);
    expect(codes(convert('good.net'))).toEqual(['file-unwritable']);
    expect(convert('bad.net', '--force').diagnostics).toMatchObject([
      { code: 'import-unsupported', line: 2, column: 6 },
    ]);
    expect(readFileSync(join(folder, 'out.pn'), 'utf8')).toBe('mine');
    expect(convert('good.net', '--force').status).toBe('ok');
    expect(readdirSync(folder).sort()).toEqual(['bad.net', 'good.net', 'out.pn']);
  });

  test.each(['out.lola', 'out.txt'])('does not write %s', (name) => {
    const file = scratchFile(GUARDED);
    expect(codes(json('convert', file, '-o', beside(file, name)))).toEqual(['usage']);
  });
});

describe('generate', () => {
  test('prints only the code, and writes the same with -o', () => {
    const file = scratchFile(GUARDED);
    const { exit, stdout } = run(['generate', file, '--target', 'st']);
    expect([exit, stdout]).toEqual([0, expect.stringMatching(/^\(\*[^]*END_FUNCTION_BLOCK\n$/)]);
    json('generate', file, '--target', 'st', '-o', beside(file, 'out.st'));
    expect(readFileSync(beside(file, 'out.st'), 'utf8')).toBe(stdout);
  });

  test('refuses a net that lacks its guard, and points to synth --write', () => {
    const file = scratchFile(modelText('buffer'));
    const answer = json('generate', file, '--target', 'c', '-o', beside(file, 'out.c'));
    expect(answer).toMatchObject({ status: 'violated', trace: ['t1', 't2', 't1', 't2', 't1'] });
    expect(answer.diagnostics.at(-1).message).toContain('synth --write');
    expect(readdirSync(dirname(file))).toEqual(['net.pn']);
  });
});
