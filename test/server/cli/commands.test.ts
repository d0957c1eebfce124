import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { modelPath, modelText } from '../../support/models.js';
import { CLI, codes, json, run, scratchFile, scratchFolder } from './run-cli.js';

const buffer = modelPath('buffer');
const guarded = (guard) => scratchFile(modelText('buffer').replace('P1 -> P2', `P1 -> P2 guard ${guard}`));
const DOOMED = 'place stock\nuncontrollable make: -> stock\ncontrollable sell: stock ->\nforbid stock > 1\n';
const TINA_FORK = 'pl a (1)\ntr go a -> b\ntr back b -> a\ntr trap a -> c\n';

describe('synth', () => {
  test('answers with the documented fields', () => {
    expect(json('synth', buffer, '--method', 'paper')).toMatchObject({
      status: 'ok',
      admissible: '10',
      guards: [{ transition: 't1', guard: 'not (P4 >= 2)', critical: '2', sound: '4', size: 1 }],
      diagnostics: [
        {
          code: 'guard-missing',
          severity: 'warning',
          line: 10,
          column: 16,
          endColumn: 18,
          witness: { marking: { P1: 1, P4: 2, P5: 1 }, trace: ['t1', 't2', 't1', 't2'] },
          related: [{ line: 11 }, { line: 8 }],
        },
      ],
    });
  });

  test('gives the uncontrollable trace when there is no controller', () => {
    expect(json('synth', scratchFile(DOOMED))).toMatchObject({ status: 'unsynthesizable', trace: ['make', 'make'] });
  });

  test('takes --const', () => {
    expect(json('synth', buffer, '--const', 'CAP=1').admissible).toBe('6');
    expect(codes(json('synth', buffer, '--const', 'SIZE=1'))).toEqual(['unknown-constant']);
  });

  test('counts past 2^53 exactly', () => {
    const switches =
      'for i in 1..60 { place on[i] controllable up[i]: -> on[i] when on[i] == 0 controllable down[i]: on[i] -> }';
    expect(json('synth', scratchFile(switches)).admissible).toBe(String(2n ** 60n));
  });

  test("cites no line of another tool's file", () => {
    const file = scratchFile(TINA_FORK, 'fork.NET');
    const { exit, stderr } = run(['synth', file]);
    expect(exit).toBe(0);
    expect(stderr).toContain(`${file}: info: Read 3 places`);
    expect(stderr).toContain(`${file}: warning: 'trap' needs a guard: false`);
    expect(stderr).not.toMatch(/NET:\d| \| /);
    expect(json('synth', file, '--uncontrollable', 'back,tr*').status).toBe('unsynthesizable');
  });
});

describe('check', () => {
  test('finds a violation, with its trace', () => {
    const answer = json('check', buffer);
    expect(answer).toMatchObject({ status: 'violated', admissible: '10', trace: ['t1', 't2', 't1', 't2', 't1'] });
  });

  test('passes a restrictive guard, and says what it costs', () => {
    const file = guarded('P4 < 1');
    expect(json('check', file)).toMatchObject({ status: 'ok', reachable: '6', admissible: '10' });
    expect(run(['check', file]).stdout).toContain('A maximally permissive controller reaches 10.');
  });

  test('does not call a net maximally permissive that only reaches every marking', () => {
    const file = scratchFile('place a = 1 controllable t: a -> a controllable u: a -> a guard false');
    expect(run(['check', file]).stdout).toContain('some safe firings between them are held back');
  });
});

describe('states', () => {
  test('ignores guards and requirements', () => {
    const expected = { status: 'ok', states: '12', edges: '20', deadlocks: '0', diagnostics: [] };
    expect(json('states', guarded('false'))).toEqual(expected);
  });

  test('gives a row for each net of a folder, whatever happens to the others', () => {
    const folder = scratchFolder({
      'a.pn': modelText('buffer'),
      'b.net': TINA_FORK,
      'c.pn': DOOMED,
      'd.pn': 'place',
      'notes.txt': 'not a net',
    });
    mkdirSync(join(folder, 'old.pn'));
    const answer = json('states', folder);
    expect(answer.status).toBe('invalid');
    expect(answer.files).toEqual([
      { file: join(folder, 'a.pn'), status: 'ok', states: '12', edges: '20', deadlocks: '0' },
      { file: join(folder, 'b.net'), status: 'ok', states: '3', edges: '3', deadlocks: '1' },
      { file: join(folder, 'c.pn'), status: 'limit' },
      { file: join(folder, 'd.pn'), status: 'invalid' },
    ]);
    expect(answer.diagnostics.map(({ file }) => file)).toEqual([join(folder, 'c.pn'), join(folder, 'd.pn')]);
    expect(run(['states', 'a.pn', 'b.net'], { cwd: folder }).stdout).toBe(
      'file   states  edges  deadlocks\na.pn       12     20          0\nb.net       3      3          1\n',
    );
  });
});

describe('explain', () => {
  test("gives the sets and the table of the paper's section 7.2", () => {
    expect(json('explain', buffer, 't1')).toMatchObject({
      critical: { count: '2', shown: ['P1 P4^2 P5', 'P1 P4^2 P6'] },
      sound: { count: '4' },
      forbidding: {
        minimal: { shown: ['P4^2'] },
        table: [{ overState: 'P4^2', covers: [true, true], chosen: true, essential: true }],
      },
      enabling: { chosen: { shown: ['P3'] } },
      paperGuard: 'not (P4 >= 2)',
      guard: 'P4 < 2',
    });
  });

  test.each([
    ['a transition that needs no guard', modelText('buffer'), 't3', 'None is needed'],
    [
      'one with no sound marking',
      'place a = 1 controllable t: a -> controllable u: a -> a',
      't',
      'no marking is sound',
    ],
    [
      'an instance',
      'place a[1..2, 1..1] controllable t[1, 2]: -> a[1, 1] forbid a[1, 1] > 1 allow deadlock',
      't[1,2]',
      'Guard of t[1, 2]',
    ],
    [
      'one that neither form can guard',
      `place n, bad controllable up: -> n when n < 2 controllable down: n -> controllable t: -> bad when bad == 0
       uncontrollable clear: bad -> forbid bad > 0 and n != 1`,
      't',
      'with upper bounds',
    ],
    ['large sets, cut short', modelText('fms-small'), 't1', ' more}'],
  ])('explains %s', (_name, text, transition, phrase) => {
    const { exit, stdout } = run(['explain', scratchFile(text), transition]);
    expect(exit).toBe(0);
    expect(stdout).toContain(phrase);
  });

  test.each([
    ['t2', 'is uncontrollable'],
    ['t9', "no transition 't9'"],
  ])('refuses %s, and lists the choices', (transition, phrase) => {
    const { status, diagnostics } = json('explain', buffer, transition);
    expect(status).toBe('invalid');
    expect(diagnostics[0].message).toContain(phrase);
    expect(diagnostics[0].message).toContain('t1, t3.');
  });
});

describe('format', () => {
  const UNTIDY = 'place  a=1 // one\r\n';
  const TIDY = 'place a = 1 // one\r\n';

  test('only reports with --check', () => {
    const file = scratchFile(UNTIDY);
    expect(json('format', '--check', file)).toMatchObject({ status: 'violated', changed: [file] });
    expect(readFileSync(file, 'utf8')).toBe(UNTIDY);
    expect(json('format', file)).toMatchObject({ status: 'ok', changed: [file] });
    expect(readFileSync(file, 'utf8')).toBe(TIDY);
    expect(json('format', '--check', file)).toMatchObject({ status: 'ok', changed: [] });
  });

  test('leaves a broken file alone, and goes on', () => {
    const folder = scratchFolder({ 'a.pn': 'place  a b', 'b.pn': UNTIDY, 'c.net': TINA_FORK });
    const answer = json('format', folder);
    expect(answer).toMatchObject({
      status: 'invalid',
      changed: [join(folder, 'b.pn')],
      diagnostics: [{ code: 'syntax' }],
    });
    expect(readFileSync(join(folder, 'a.pn'), 'utf8')).toBe('place  a b');
  });
});

test('lsp serves, also when started through a link', async () => {
  const link = join(scratchFolder(), 'pnguard');
  symlinkSync(CLI, link);
  const server = spawn(process.execPath, [link, 'lsp', '--stdio']);
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    server.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  };
  const closed = once(server, 'close');
  send({ id: 1, method: 'initialize', params: { processId: null, rootUri: null, capabilities: {} } });
  let received = '';
  for await (const chunk of server.stdout) {
    received += chunk;
    if (received.includes('"capabilities"')) break;
  }
  server.stdin.end();
  await closed;
  expect(received).toContain('inlayHintProvider');
});

test('--version and --help succeed', () => {
  const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
  expect(run(['--version'])).toEqual({ exit: 0, stdout: `${version}\n`, stderr: '' });
  expect(run(['--help'])).toMatchObject({ exit: 0, stdout: expect.stringContaining('Exit codes') });
  expect(run(['help', 'synth'])).toMatchObject({ exit: 0, stdout: expect.stringContaining('--write') });
});
