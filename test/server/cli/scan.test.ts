import { expect, test } from 'vitest';
import { codes, json, run, scratchFile } from './run-cli.js';

const RACE = `place idle = 1, running, outside = 1, inside
controllable start: idle -> running guard inside == 0
uncontrollable stop: running -> idle
uncontrollable enter: outside -> inside when idle > 0
uncontrollable leave: inside -> outside
forbid crushed: running > 0 and inside > 0`;

const GATE = ['uncontrollable shuts: open -> shut', 'uncontrollable passes: before -> after when open > 0'];
const gate = (lines) => `place open = 1, shut, before = 1, after\n${lines.join('\n')}\nallow deadlock`;

test('generate writes the code of a net with a race, and gives the witness and the remedy', () => {
  const { status, code, diagnostics } = json('generate', scratchFile(RACE), '--target', 'st');
  expect([status, code]).toEqual(['ok', expect.stringContaining('FUNCTION_BLOCK')]);
  expect(diagnostics).toMatchObject([
    {
      code: 'scan-race',
      severity: 'warning',
      line: 2,
      message: expect.stringMatching(/^'start' can go out too late: 'enter' .* the forbid 'crushed'[^]*\nRemedy: /),
      witness: { marking: { idle: 1, outside: 1 }, trace: [], scan: ['enter', 'start'] },
    },
  ]);
});

test.each([
  [[], 'ok', []],
  [['--scan'], 'ok', ['scan-race']],
  [['--strict-scan'], 'violated', ['scan-race']],
])('check %j says %s', (flags, status, expected) => {
  const answer = json('check', scratchFile(RACE), ...flags);
  expect([answer.status, codes(answer)]).toEqual([status, expected]);
});

test('the remedy for a misjudged pair works', () => {
  const [{ message }] = json('check', scratchFile(gate(GATE)), '--scan').diagnostics;
  expect(message).toMatch(/latches a false fault[^]*Remedy: declare 'passes' before 'shuts'\.$/);
  const { exit, stdout } = run(['check', scratchFile(gate(GATE.toReversed())), '--strict-scan']);
  expect([exit, stdout]).toEqual([0, expect.stringContaining('no pair of events is misjudged')]);
});

test('the options of generate reach the code, and a dialect needs PLCopen', () => {
  const file = scratchFile('place E = 1 controllable t: E -> E');
  const flags = ['--dialect', 'codesys', '--names', 'clear', '--arbiter', 'fair', '--load'];
  expect(json('generate', file, '--target', 'plcopen', ...flags).code).toMatch(/tc6_0200[^]*load_place_E[^]*waits_t/);
  expect(codes(json('generate', file, '--target', 'st', ...flags))).toEqual(['usage']);
});
