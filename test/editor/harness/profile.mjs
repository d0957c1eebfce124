import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

const QUIET_SETTINGS = {
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
  'window.autoDetectColorScheme': true,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

/** The .vsix as users get it: built once for this process and its children, unless PNGUARD_VSIX names one. */
export function vsix() {
  if (process.env.PNGUARD_VSIX) return process.env.PNGUARD_VSIX;
  mkdirSync(join(ROOT, '.vscode-test'), { recursive: true });
  const path = join(ROOT, '.vscode-test/pnguard.vsix');
  execFileSync('npm', ['run', 'package', '--', '--out', path], { cwd: ROOT, encoding: 'utf8', stdio: 'pipe' });
  return (process.env.PNGUARD_VSIX = path);
}

/** A throw-away editor set-up. Its workspace `folder` holds the nets of test/models, and `files` (name to text). */
export function createProfile({ files = {}, settings = {} } = {}) {
  const home = mkdtempSync(join(tmpdir(), 'pnguard-editor-'));
  const [folder, data, extensions] = ['nets', 'data', 'extensions'].map((name) => join(home, name));
  cpSync(join(ROOT, 'test/models'), folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  mkdirSync(join(data, 'User'), { recursive: true });
  writeFileSync(join(data, 'User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  return {
    home,
    folder,
    vsix: vsix(),
    args: ['--user-data-dir', data, '--extensions-dir', extensions],
    installedExtension: () =>
      join(
        extensions,
        readdirSync(extensions).find((name) => name.startsWith('pnguard.')),
      ),
    remove: () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }),
  };
}
