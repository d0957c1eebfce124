/** Each driver takes generated code through a run of random-run.ts, and gives the state after each step. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { StructuredTextBlock } from './st-interpreter.js';

export const hasGcc = spawnSync('gcc', ['--version']).status === 0;
export const hasCpp = spawnSync('g++', ['--version']).status === 0;

const STRICT = ['-std=c99', '-Wall', '-Wextra', '-Werror', '-pedantic', '-O1'];
const ACTIONS = ['reset', 'cancel', 'request', 'report'];

const cMain = (prefix, transitions) => `
#define ${prefix.toUpperCase()}_INTERFACE_ONLY
#include "controller.c"
#include <stdio.h>
int main(void) {
  ${prefix}_controller c;
  int action, t, i;
  ${prefix}_init(&c);
  while (scanf("%d %d", &action, &t) == 2) {
    if (action == 0) ${prefix}_init(&c);
    if (action == 1) ${prefix}_cancel(&c);
    if (action == 2) { bool answer = ${prefix}_request(&c, t); if (answer != ((int)c.granted == t)) return 1; }
    if (action == 3) { bool answer = ${prefix}_report(&c, t); if (answer != !c.fault) return 1; }
    printf("%d %d %d;", (int)c.granted, (int)c.fault, (int)c.fault_transition);
    for (i = 0; i != ${prefix.toUpperCase()}_PLACES; i++) printf(" %ld", (long)c.marking[i]);
    printf(";");
    for (i = 0; i <= ${transitions + 1}; i++) if (${prefix}_allowed(&c, i)) printf(" %d", i);
    printf("\\n");
  }
  return 0;
}
`;

/** Compiles `controller.c` as C, links it with the program, and gives what that prints. */
export function runWithC(code, program, { input, cpp } = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'pnguard-c-'));
  try {
    const main = cpp ? 'main.cpp' : 'main.c';
    writeFileSync(join(cwd, 'controller.c'), code);
    writeFileSync(join(cwd, main), program);
    execFileSync('gcc', [...STRICT, '-c', 'controller.c'], { cwd });
    const flags = cpp ? STRICT.slice(1) : STRICT;
    execFileSync(cpp ? 'g++' : 'gcc', [...flags, 'controller.o', main, '-o', 'run'], { cwd });
    return execFileSync(join(cwd, 'run'), { input, encoding: 'utf8' }).trimEnd();
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export function driveC(code, net, run) {
  const program = cMain(/^void (\w+)_init\(/m.exec(code)[1], net.transitions.length);
  const input = run.map(({ action, number }) => `${ACTIONS.indexOf(action)} ${number}\n`).join('');
  return runWithC(code, program, { input })
    .split('\n')
    .map((line) => {
      const [[granted, fault, culprit], marking, allowed] = line
        .split(';')
        .map((part) => (part.match(/-?\d+/g) ?? []).map(Number));
      return { marking, granted, fault, culprit, allowed };
    });
}

export function driveStructuredText(code, net, run) {
  const block = new StructuredTextBlock(code);
  const stems = block.pins('fired_').map((pin) => pin.slice('fired_'.length));
  const controllable = net.transitions.flatMap((transition, index) => (transition.controllable ? index + 1 : []));
  const pin = (prefix, number) => `${prefix}_${stems[number - 1]}`;
  const raised = (prefix) => controllable.filter((number) => block.output(pin(prefix, number)));
  const requests = (numbers) => Object.fromEntries(controllable.map((n) => [pin('req', n), numbers.includes(n)]));

  return run.map(({ action, number }) => {
    const held = raised('grant');
    if (action === 'reset') block.call({ ...requests([]), Reset: true });
    if (action === 'cancel') block.call(requests([]));
    if (action === 'request') block.call(requests([...held, number]));
    if (action === 'report') block.call({ ...requests(held), [pin('fired', number)]: true });
    // A second scan ends the pulse, and drops any request that was not granted.
    block.call({ ...requests(raised('grant')), Reset: false, ...(number && { [pin('fired', number)]: false }) });
    const [granted = 0, ...others] = raised('grant');
    if (others.length > 0 || block.output('Fault') !== block.output('FaultCode') > 0)
      throw new Error('inconsistent outputs');
    return {
      marking: block.pins('m_').map((name) => block.output(name)),
      granted,
      fault: block.output('FaultCode'),
      culprit: block.output('FaultTransition'),
      allowed: raised('allowed'),
    };
  });
}
