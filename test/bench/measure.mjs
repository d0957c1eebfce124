import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const scratch = mkdtempSync(join(tmpdir(), 'pnguard-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** The run of median duration: `{seconds, stdout, stderr}`. */
export function timeProcess(command, args, runs = 3) {
  const results = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(command, args, { cwd: scratch, encoding: 'utf8', maxBuffer: 2 ** 29 });
    // 3 is the exit code of a run that met a limit, which is a result too.
    if (status !== 0 && status !== 3) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
    return { seconds: (performance.now() - start) / 1000, stdout, stderr };
  });
  return results.sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

/** A whole Node process that prints JSON: `{seconds, megabytes, answer}`, with its peak resident memory. */
export function timeScript(script, args, runs) {
  const probe = fromRoot('test/bench/peak-memory.cjs');
  const { seconds, stdout, stderr } = timeProcess(process.execPath, ['--require', probe, script, ...args], runs);
  return { seconds, megabytes: Number(stderr.trim().split('\n').at(-1)), answer: JSON.parse(stdout) };
}

export const timeCli = (args, runs) => timeScript(fromRoot('dist/cli.cjs'), [...args, '--json'], runs);

export const grouped = (count) => BigInt(count).toLocaleString('en-US');

export function printTable(title, columns, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log([`\n### ${title}\n`, line(columns), line(columns.map(() => '---')), ...rows.map(line)].join('\n'));
}
