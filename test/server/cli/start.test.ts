import { spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { modelPath } from '../../support/models.js';
import { CLI, json, scratchFile, scratchFolder } from './run-cli.js';

test('keeps compiled code beside the bundle, and replaces what V8 refuses', () => {
  const folder = scratchFolder();
  for (const name of ['cli.cjs', 'commands.cjs']) copyFileSync(join(dirname(CLI), name), join(folder, name));
  const count = () =>
    spawnSync(process.execPath, [join(folder, 'cli.cjs'), 'states', modelPath('buffer')]).output.join('');
  const expected = '12 states, 20 edges, 0 deadlocks.\n';
  expect(count()).toBe(expected);
  const caches = readdirSync(folder).filter((name) => name.endsWith('.v8cache'));
  expect(caches).toHaveLength(1);
  expect(count()).toBe(expected);
  writeFileSync(join(folder, caches[0]), 'spoilt');
  expect(count()).toBe(expected);
  expect(readFileSync(join(folder, caches[0])).length).toBeGreaterThan(1000);
});

const ring = (size) =>
  `place ${Array.from({ length: size }, (_, at) => `p${at} = ${Number(at === 0)}`)}\n` +
  Array.from({ length: size }, (_, at) => `controllable t${at}: p${at} -> p${(at + 1) % size}\n`).join('');

test('a net of many places is answered from a deeper stack, though its pipe can be read only once', () => {
  const script = 'cat "$2" | "$0" "$1" states /dev/stdin';
  const piped = spawnSync('sh', ['-c', script, process.execPath, CLI, scratchFile(ring(1100))], { encoding: 'utf8' });
  expect(piped).toMatchObject({ status: 0, stdout: '1,100 states, 1,100 edges, 0 deadlocks.\n', stderr: '' });
});

test('and so is its failure', () => {
  expect(json('states', scratchFile(ring(1100)), '--max-markings', '5').status).toBe('limit');
});
