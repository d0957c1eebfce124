/** code-server is VS Code's workbench and extension host as an npm package, so it needs no download but npm's. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const CACHE = join(homedir(), '.cache/pnguard/code-server');
const NODE_PACKAGE = `node-${process.platform}-${process.arch}`;
const NODE_HOME = join(CACHE, 'node_modules', NODE_PACKAGE);
const NODE = join(NODE_HOME, 'bin/node');
const PACKAGE = join(CACHE, 'node_modules/code-server');
const VSCODE = join(PACKAGE, 'lib/vscode');

function installIfMissing() {
  // The last step makes this folder.
  if (existsSync(join(VSCODE, 'extensions/node_modules'))) return;
  console.log(`Installing code-server into ${CACHE} (800 MB, once)`);
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, 'package.json'), '{ "private": true }\n');
  const npm = (cwd, args, env) => execFileSync('npm', args, { cwd, env, stdio: 'inherit' });
  npm(CACHE, ['install', '-E', '--ignore-scripts', `${NODE_PACKAGE}@24.21.0`, 'code-server@4.139.1']);
  const PATH = join(NODE_HOME, 'bin') + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, npm_config_nodedir: NODE_HOME };
  npm(VSCODE, ['install', '--omit=dev', '--ignore-scripts'], env);
  npm(VSCODE, ['rebuild', '@vscode/spdlog', '@vscode/native-watchdog'], env);
  npm(join(VSCODE, 'extensions'), ['install', '--omit=dev', '--ignore-scripts'], env);
}

/** Installs the profile's .vsix and serves the editor on loopback. Gives its `host:port`, and `stop`. */
export async function startCodeServer(profile) {
  installIfMissing();
  const config = join(profile.home, 'code-server.yaml');
  writeFileSync(config, 'auth: none\n');
  const args = [join(PACKAGE, 'out/node/entry.js'), '--config', config, ...profile.args];
  const env = { PATH: process.env.PATH, HOME: profile.home, EXTENSIONS_GALLERY: '{}' };
  execFileSync(NODE, [...args, '--install-extension', profile.vsix], { env, stdio: 'pipe' });

  args.push('--bind-addr', '127.0.0.1:0', '--vscode-option', 'enable-smoke-test-driver');
  args.push('--disable-telemetry', '--disable-update-check', '--disable-workspace-trust', '--disable-proxy');
  // In a process group of its own, so that the extension hosts end with it.
  const server = spawn(NODE, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(server, 'exit');
  const kill = () => server.exitCode === null && process.kill(-server.pid, 'SIGKILL');
  process.once('exit', kill);

  const authority = await new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output += chunk;
      const address = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(output);
      if (address) resolve(address[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    exited.then(() => reject(new Error(`code-server did not start:\n${output}`)), reject);
  });
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await exited;
  };
  return { authority, stop };
}
