import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { rewriteFile, writeOutput } from '../../../server/cli/files.js';
import { codes, json, run, scratchFile, scratchFolder } from './run-cli.js';

const shop = (guard = '', gap = ' ') => `// Café
const MOST = 2
place${gap}stock
controllable make: -> stock${guard} // one at a time
uncontrollable sell: stock ->
forbid stock > MOST
`;
const GUARDED = shop(' guard not (stock >= 2)');
const write = (file, ...flags) => json('synth', file, '--write', '--method', 'paper', ...flags);

const ENCODINGS = {
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE with CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
};

test.each(Object.entries(ENCODINGS))('%s is read alike, and kept', (_name, encode) => {
  const file = scratchFile(encode(shop('', '   ')));
  expect(json('synth', file)).toMatchObject({ admissible: '3', diagnostics: [{ line: 4, column: 14 }] });
  json('format', file);
  expect(readFileSync(file)).toEqual(encode(shop()));
  write(file);
  expect(readFileSync(file)).toEqual(encode(GUARDED));
});

describe('--write', () => {
  test('changes only the guards that are not exact, and reports on the new text', () => {
    const net = (unsafe, restrictive) => `place a, b
controllable  long: -> a guard a == 0 or a == 1
controllable unsafe:   -> b guard ${unsafe} /* why */
controllable restrictive: a ->${restrictive} controllable needless: b -> guard b > 0
forbid a > 2 or b > 1`;
    const file = scratchFile(net('true', ' guard a == 2'));
    const answer = write(file);
    expect(readFileSync(file, 'utf8')).toBe(net('not (b >= 1)', ''));
    expect(answer).toMatchObject({
      changed: ['unsafe', 'restrictive'],
      diagnostics: [{ code: 'guard-shorter' }, { code: 'guard-needless', line: 4, column: 60 }],
    });
  });

  test.each([
    ['exact guards', GUARDED, 'ok'],
    ['no controller', 'place a = 1 forbid a > 0', 'unsynthesizable'],
    ['an unbounded net', 'place a controllable t: -> a', 'limit'],
    ['an error', 'place a b', 'invalid'],
  ])('does not touch a file with %s', (_name, text, status) => {
    const file = scratchFile(text);
    const { ino, mtimeMs } = statSync(file);
    expect(write(file).status).toBe(status);
    expect(statSync(file)).toMatchObject({ ino, mtimeMs });
  });

  test('keeps permissions and links, and replaces the file in one step', () => {
    const file = scratchFile(shop());
    const link = join(scratchFolder(), 'link.pn');
    symlinkSync(file, link);
    chmodSync(file, 0o664);
    const before = statSync(file);
    expect(run(['synth', link, '--write', '--method', 'paper']).stdout).toContain(`Updated 1 guard in ${link}.`);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect(readFileSync(file, 'utf8')).toBe(GUARDED);
    expect(statSync(file).mode).toBe(before.mode);
    expect(statSync(file).ino).not.toBe(before.ino);
    expect(readdirSync(dirname(file))).toEqual(['net.pn']);
  });

  test('blames a read-only folder, and not the file in it', () => {
    const file = scratchFile(shop());
    chmodSync(file, 0o666);
    chmodSync(dirname(file), 0o555);
    // Root may write anywhere, so it acts as nobody meanwhile.
    const isRoot = process.geteuid() === 0;
    if (isRoot) process.seteuid(65534);
    try {
      expect(() => rewriteFile(file, readFileSync(file), Buffer.from(GUARDED))).toThrow(`the folder ${dirname(file)}`);
    } finally {
      if (isRoot) process.seteuid(0);
      chmodSync(dirname(file), 0o755);
    }
    expect(readFileSync(file, 'utf8')).toBe(shop());
  });

  test('is refused with a --const that changes the net, and only then', () => {
    const file = scratchFile(shop());
    expect(write(file, '--const', 'MOST=5').diagnostics[0].message).toContain('--const changes the net');
    expect(readFileSync(file, 'utf8')).toBe(shop());
    expect(write(file, '--const', 'MOST=2').changed).toEqual(['make']);
  });

  test("is refused on another tool's file", () => {
    expect(codes(write(scratchFile('pl a (1)\ntr t a -> a\n', 'loop.net')))).toEqual(['usage']);
  });
});

describe('a file', () => {
  test('that changed since it was read is not overwritten', () => {
    const file = scratchFile('saved meanwhile');
    expect(() => rewriteFile(file, Buffer.from('as read'), Buffer.from('new'))).toThrow('changed during the run');
    expect(readFileSync(file, 'utf8')).toBe('saved meanwhile');
    expect(readdirSync(dirname(file))).toEqual(['net.pn']);
  });

  test('for output is replaced only by force', () => {
    const file = scratchFile('old');
    expect(() => writeOutput(file, 'new')).toThrow('--force');
    writeOutput(file, 'new', { force: true });
    expect(readFileSync(file, 'utf8')).toBe('new');
  });

  test('for output is created at the end of a link', () => {
    const folder = scratchFolder();
    symlinkSync('target', join(folder, 'link'));
    writeOutput(join(folder, 'link'), 'new');
    expect(readFileSync(join(folder, 'target'), 'utf8')).toBe('new');
  });

  test('for output in a missing folder is refused', () => {
    expect(() => writeOutput(join(scratchFolder(), 'no', 'out.c'), 'new')).toThrow('no such file or folder');
  });
});

test('--write gives a statement one guard, and is not blocked by guards for what is gone', () => {
  const bins = (guards) =>
    `const N = 2, CAP = 2\nplace bin[1..N]\nfor i in 1..N {\n  controllable fill[i]: -> bin[i]\n    ${guards}\n  uncontrollable take[i]: bin[i] ->\n  forbid bin[i] > CAP\n}\n`;
  const file = scratchFile(bins('guard[3]: bin[3] < 2'));
  expect(codes(json('check', file))).toEqual(['index-out-of-range']);
  const { guards, families } = json('synth', file, '--write');
  expect(readFileSync(file, 'utf8')).toBe(bins('guard bin[i] < CAP'));
  expect(guards.map(({ guard }) => guard)).toEqual(['bin[1] < 2', 'bin[2] < 2']);
  expect(families).toMatchObject([
    { transitions: ['fill[1]', 'fill[2]'], guard: 'bin[i] < CAP', exceptions: [], notExactFor: [] },
  ]);
  expect(families[0].alsoExactFor).toContainEqual({ CAP: 3 });
});
