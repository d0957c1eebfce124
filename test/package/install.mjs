// Installs the `npm pack` tarball outside the checkout, and has the installed command do its main job.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'pnguard-package-'));
const command = join(scratch, 'bin', 'pnguard');

const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--loglevel=error'], { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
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

  console.log(`${tarball} installs and works outside the checkout, on Node ${process.versions.node}.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
