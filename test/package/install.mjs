// Installs the `npm pack` tarball outside the checkout, and has the command and the library do their main job.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'pnguard-package-'));
const command = join(scratch, 'bin', 'pnguard');

const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--loglevel=error'], { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
const head = () => execFileSync('git', ['rev-parse', 'HEAD'], { cwd: checkout, encoding: 'utf8' }).trim();
const pnguard = (...args) => JSON.parse(execFileSync(command, [...args, '--json'], { cwd: scratch, encoding: 'utf8' }));

async function serverCapabilities() {
  const server = spawn(command, ['lsp', '--stdio'], {
    cwd: scratch,
    stdio: ['pipe', 'pipe', 'inherit'],
    timeout: 60_000,
  });
  const closed = once(server, 'close');
  const params = { processId: null, rootUri: null, capabilities: {} };
  const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params });
  server.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
  let received = '';
  for await (const chunk of server.stdout) if ((received += chunk).includes('"capabilities"')) break;
  server.stdin.end();
  await closed;
  return received;
}

/** A project that depends on the package, with the same calls as ES module and as CommonJS, in TypeScript. */
function useLibrary(name, dependency) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  npm(project, 'install', '--prefer-offline', '--no-audit', '--no-fund', dependency);
  const text = JSON.stringify(readFileSync(join(checkout, 'examples/two-machines.pn'), 'utf8'));
  const program = `
    import { synthesize, type Guard } from 'pnguard';
    synthesize(${text}, { timeout: 60 }).then((answer) => {
      // @ts-expect-error Only an answer that is ok has them for sure.
      answer.trace;
      if (answer.status === 'ok') console.log(answer.guards.map(({ guard }: Guard) => guard).join());
    });`;
  const node = (...args) => execFileSync(process.execPath, args, { cwd: project, encoding: 'utf8', timeout: 60_000 });
  for (const file of ['use.mts', 'use.cts']) writeFileSync(join(project, file), program);
  node(join(checkout, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'node16', 'use.mts', 'use.cts');
  for (const file of ['use.mjs', 'use.cjs']) assert.equal(node(file), 'P4 < 2\n');
}

try {
  npm(checkout, 'pack', '--pack-destination', scratch);
  const [tarball] = readdirSync(scratch);
  // The package has no dependencies, so it must install without a registry.
  npm(scratch, 'install', '--global', '--offline', '--prefix', scratch, join(scratch, tarball));
  copyFileSync(join(scratch, 'lib/node_modules/pnguard/examples/two-machines.pn'), join(scratch, 'net.pn'));

  assert.deepEqual(pnguard('synth', 'net.pn', '--write').changed, ['t1']);
  assert.deepEqual(pnguard('check', 'net.pn'), { status: 'ok', reachable: '10', admissible: '10', diagnostics: [] });

  // These load the other bundles.
  pnguard('convert', 'net.pn', '-o', 'net.pnml');
  assert.equal(pnguard('check', 'net.pnml').reachable, '10');
  pnguard('graph', 'net.pn', '-o', 'graph.svg');
  assert.match(readFileSync(join(scratch, 'graph.svg'), 'utf8'), /<svg/);
  assert.match(await serverCapabilities(), /inlayHintProvider/);

  useLibrary('from-tarball', join(scratch, tarball));
  // npm builds a clone of the last commit for this, with the build tools from the registry.
  if (process.argv.includes('--git')) useLibrary('from-git', `git+${pathToFileURL(checkout)}#${head()}`);

  console.log(`${tarball} installs and works outside the checkout, on Node ${process.versions.node}.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
