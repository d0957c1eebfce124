import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { truncateSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { modelPath } from '../../support/models.js';
import { CLI, codes, json, run, scratchFile, scratchFolder } from './run-cli.js';

const buffer = modelPath('buffer');
/** 2^40 markings: the explicit engine never gets to the end. */
const ENDLESS =
  'for i in 1..40 { place on[i] controllable up[i]: -> on[i] when on[i] == 0 controllable down[i]: on[i] -> }';
const LONG_TRACE = 'place n uncontrollable a_rather_long_name: -> n forbid n >= 20000';

describe('bad usage is exit 2', () => {
  test.each([
    [[]],
    [['synthesise', buffer]],
    [['synth']],
    [['synth', buffer, buffer]],
    [['synth', buffer, '--wirte']],
    [['synth', buffer, '--method', 'fastest']],
    [['synth', buffer, '--effort', '0']],
    [['synth', buffer, '--max-markings', '1.5']],
    [['synth', buffer, '--max-memory', 'lots']],
    [['synth', buffer, '--timeout', '-1']],
    [['synth', buffer, '--const', 'CAP']],
    [['synth', buffer, '--uncontrollable', 't1']],
    [['states', 'net.pnml', '--const', 'N=1']],
    [['format', 'net.pnml']],
  ])('%j', (args) => {
    const cwd = scratchFolder({ 'net.pnml': '<pnml><net><place id="p"/></net></pnml>' });
    const { exit, stdout } = run([...args, '--json'], { cwd });
    expect(exit).toBe(2);
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'invalid',
      diagnostics: [{ code: 'usage', line: 1, column: 1 }],
    });
  });

  test('with a suggestion for people', () => {
    const { exit, stdout, stderr } = run(['synth', buffer, '--wirte']);
    expect({ exit, stdout }).toEqual({ exit: 2, stdout: '' });
    expect(stderr).toContain('Did you mean --write?');
  });
});

describe('bad input is exit 2', () => {
  test.each(['synth', 'check', 'states', 'format'])('%s of a missing file', (command) => {
    expect(json(command, 'no/such.pn')).toMatchObject({
      status: 'invalid',
      diagnostics: [{ code: 'file-unreadable' }],
    });
  });

  test.each([
    ['synth', 'it is a folder'],
    ['states', 'holds no file'],
  ])('%s of an empty folder', (command, phrase) => {
    const { status, diagnostics } = json(command, scratchFolder());
    expect([status, diagnostics[0].message]).toEqual(['invalid', expect.stringContaining(phrase)]);
  });

  test.each(['huge.pn', 'huge.pnml'])('%s', (name) => {
    const file = scratchFile('', name);
    truncateSync(file, 3e9);
    expect(codes(json('synth', file))).toEqual(['file-too-large']);
  });

  test('a broken file, with each error in its place', () => {
    const folder = scratchFolder({ 'net.pn': 'place a\n\tcontrollable t: a -> b\nforbid c > 0\n' });
    const { exit, stdout, stderr } = run(['synth', 'net.pn'], { cwd: folder });
    expect({ exit, stdout }).toEqual({ exit: 2, stdout: '' });
    expect(stderr.match(/^net\.pn:\d+:\d+: error/gm)).toEqual(['net.pn:2:23: error', 'net.pn:3:8: error']);
    expect(stderr).toContain('  2 |     controllable t: a -> b\n    |                          ^\n');
  });

  test('50,000 nested brackets, under a memory cap', () => {
    const file = scratchFile(`place a forbid ${'('.repeat(50_000)}a${')'.repeat(50_000)} > 0`);
    const { exit, stderr } = run(['synth', file], {
      env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=128' },
    });
    expect(exit).toBe(2);
    expect(stderr).toContain('[nesting-too-deep]');
    expect(stderr.length).toBeLessThan(1000);
  });

  test('binary data', () => {
    const file = scratchFile(Uint8Array.from({ length: 4000 }, (_, at) => (at * 37) % 251));
    const { exit, stderr } = run(['synth', file]);
    expect(exit).toBe(2);
    expect(stderr).not.toMatch(/[^\P{Cc}\n]/u);
  });

  test('truncated XML', () => {
    const answer = json('states', scratchFile('<pnml>\n<net id="n">\n<place', 'cut.pnml'));
    expect(answer).toMatchObject({ status: 'invalid', diagnostics: [{ code: 'import-syntax', line: 3 }] });
  });
});

describe('a run that stops is exit 3, with no guess', () => {
  const UNBOUNDED = 'place idle = 1\nplace stock\ncontrollable make: idle -> idle + stock\n';

  test.each([
    ['synth', 'auto'],
    ['synth', 'symbolic'],
    ['check', 'explicit'],
    ['states', 'auto'],
  ])('%s of an unbounded net, engine %s', (command, engine) => {
    expect(json(command, scratchFile(UNBOUNDED), '--engine', engine)).toEqual({
      status: 'limit',
      diagnostics: [
        expect.objectContaining({ code: 'unbounded', line: 2, message: expect.stringContaining("'stock'") }),
      ],
    });
  });

  test.each([
    ['synth', '--max-markings', '1e3', 'limit of 1,000 markings'],
    ['check', '--max-memory', '8', 'memory limit of 8 MB'],
    ['states', '--timeout', '0.2', 'time limit of 0.2 s'],
  ])('%s %s %s', (command, flag, value, phrase) => {
    const { exit, stdout, stderr } = run([command, scratchFile(ENDLESS), '--engine', 'explicit', flag, value]);
    expect({ exit, stdout }).toEqual({ exit: 3, stdout: '' });
    expect(stderr).toContain(phrase);
    expect(stderr).toContain(`Raise the limit with ${flag}.`);
  });
});

describe('the process', () => {
  const start = (...args) => spawn(process.execPath, [CLI, ...args]);
  const collect = async (stream) => (await stream.toArray()).join('');

  test('writes a large answer whole to a slow reader', async () => {
    const child = start('synth', scratchFile(LONG_TRACE), '--json');
    await once(child.stdout, 'readable');
    await setTimeout(200);
    expect(JSON.parse(await collect(child.stdout)).trace).toHaveLength(20_000);
  });

  test('is quiet when the reader has gone, and keeps its exit code', async () => {
    const child = start('synth', scratchFile(LONG_TRACE), '--json');
    child.stdout.destroy();
    expect(await Promise.all([collect(child.stderr), once(child, 'exit')])).toEqual(['', [1, null]]);
  });

  test('dies of Ctrl+C in the middle of a run, having shown no progress on a pipe', async () => {
    const child = start('states', scratchFile(ENDLESS), '--engine', 'explicit', '--timeout', '60');
    await setTimeout(1500);
    child.kill('SIGINT');
    expect(await Promise.all([collect(child.stderr), once(child, 'exit')])).toEqual(['', [null, 'SIGINT']]);
  });

  test('shows control characters in names as escapes', () => {
    const file = scratchFile(
      'place `a\x1b[2J\x9b\u202e` controllable `t\x07`: -> `a\x1b[2J\x9b\u202e` forbid not initial allow deadlock',
    );
    for (const args of [['synth'], ['synth', '--json'], ['check'], ['states']]) {
      const { stdout, stderr } = run([...args, file]);
      expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
      expect(stdout + stderr).toContain('\\u001b[2J');
    }
  });
});
