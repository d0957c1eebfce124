/** Runs mocha suites inside the extension host of an editor that has the .vsix installed. */
import { execFileSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { format } from 'node:util';
import { resolveCliPathFromVSCodeExecutablePath, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { createProfile, ROOT } from './profile.mjs';
import { findProgram } from './programs.mjs';
import { serveWorkbench } from './workbench.mjs';

const SUITE_TIMEOUT_MS = 20 * 60_000;

/** Throws if a test fails. */
export async function runSuite(files) {
  const profile = createProfile();
  const desktop = desktopExecutable();
  console.log(`Running the editor suite in ${desktop ?? 'code-server'}`);
  try {
    await (desktop ? runOnDesktop(desktop, profile, files) : runInCodeServer(profile, files));
  } finally {
    profile.remove();
  }
}

/** VSCODE_EXECUTABLE, or the application behind an installed `code`. Set it empty to ask for code-server. */
function desktopExecutable() {
  if (process.env.VSCODE_EXECUTABLE !== undefined) return process.env.VSCODE_EXECUTABLE || undefined;
  const launcher = findProgram('code');
  if (!launcher) return undefined;
  const bin = dirname(realpathSync(launcher));
  return ['../code', '../Code.exe', '../../../MacOS/Code', '../../../MacOS/Electron']
    .map((path) => join(bin, path))
    .find(existsSync);
}

/** Puts the tests inside the installed extension, so that they share its `vscode` module. */
async function installTests(profile, files) {
  const extensionDevelopmentPath = profile.installedExtension();
  const outdir = join(extensionDevelopmentPath, 'test');
  const mocha = createRequire(import.meta.url).resolve('mocha');
  await build({
    entryPoints: [join(ROOT, 'test/editor/harness/suite-entry.mjs'), ...files],
    entryNames: '[name]',
    outdir,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    alias: { mocha },
    external: ['vscode', mocha],
  });
  return { extensionDevelopmentPath, extensionTestsPath: join(outdir, 'suite-entry.cjs') };
}

async function runOnDesktop(vscodeExecutablePath, profile, files) {
  const cli = resolveCliPathFromVSCodeExecutablePath(vscodeExecutablePath);
  execFileSync(cli, [...profile.args, '--install-extension', profile.vsix], { shell: process.platform === 'win32' });
  const launchArgs = [profile.folder, ...profile.args];
  await runTests({ vscodeExecutablePath, launchArgs, ...(await installTests(profile, files)) });
}

async function runInCodeServer(profile, files) {
  const { page, visit, stop } = await serveWorkbench(profile);
  const chatter = [];
  try {
    await page.exposeFunction('codeAutomationLog', (_type, args) => {
      const message = format(...args);
      // Mocha indents its report; the rest is the workbench's own chatter.
      if (/^\s/.test(message)) console.log(message);
      else chatter.push(message);
    });
    await page.addInitScript(() => (globalThis.codeAutomationExit = (code) => (globalThis.suiteExit = { code })));
    await visit(await installTests(profile, files));
    const exit = await page.waitForFunction(() => globalThis.suiteExit, null, {
      timeout: SUITE_TIMEOUT_MS,
      polling: 200,
    });
    if ((await exit.jsonValue()).code !== 0)
      throw new Error(`The editor suite failed. The editor logged:\n${chatter.join('\n')}`);
  } finally {
    await stop();
  }
}
