import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const CLI = fileURLToPath(new URL('../../../dist/cli.cjs', import.meta.url));
const EXIT_CODES = { ok: 0, unsynthesizable: 1, violated: 1, inseparable: 1, invalid: 2, limit: 3 };

/** Runs the built command line, which must never show a stack trace or an internal fault. */
export function run(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 100_000,
    ...options,
  });
  expect(stdout + stderr).not.toMatch(/^\s+at .*:\d+:\d+\)?$|pnguard failed/m);
  return { exit: status, stdout, stderr };
}

/** The answer to `--json`, after checking what every answer promises. */
export function json(...args) {
  const { exit, stdout, stderr } = run([...args, '--json']);
  const answer = JSON.parse(stdout);
  expect({ exit, stderr }).toEqual({ exit: EXIT_CODES[answer.status], stderr: '' });
  for (const { code, severity, message, line, column } of answer.diagnostics) {
    expect([code, severity, message].map((field) => typeof field)).toEqual(['string', 'string', 'string']);
    expect(Math.min(line, column)).toBeGreaterThanOrEqual(1);
  }
  return answer;
}

export const codes = (answer) => answer.diagnostics.map(({ code }) => code);

/** A folder with these files, removed after the test. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'pnguard-cli-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export const scratchFile = (content, name = 'net.pn') => join(scratchFolder({ [name]: content }), name);
