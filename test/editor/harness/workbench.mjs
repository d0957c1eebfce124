/** The real editor in a browser page, with the packaged extension installed: for UI tests and screenshots. */
import { join } from 'node:path';
import { startCodeServer } from './code-server.mjs';
import { createProfile } from './profile.mjs';
import { launchChromium } from './programs.mjs';

/** For any one wait. Generous, since a wait ends as soon as its condition holds. */
export const PATIENCE_MS = 180_000;

/**
 * Repeats a gesture until `outcome` is visible, waiting longer each time. The editor drops a menu or a tooltip that is
 * still on its way when something else, such as a code lens, arrives.
 */
export async function insist(outcome, gesture) {
  for (let timeout = 2000; ; timeout *= 2) {
    await gesture();
    try {
      return await outcome.waitFor({ timeout });
    } catch (error) {
      if (error.name !== 'TimeoutError' || timeout > PATIENCE_MS / 3) throw error;
    }
  }
}

/** Starts the editor and a blank page. `visit(payload)` loads it; the payload's values are paths. */
export async function serveWorkbench(profile, { width = 1280, height = 800, scale = 1 } = {}) {
  const server = await startCodeServer(profile);
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor: scale });
  page.setDefaultTimeout(PATIENCE_MS);
  const visit = (payload) => {
    const entries = Object.entries(payload).map(([key, path]) => [key, `vscode-remote://${server.authority}${path}`]);
    const query = new URLSearchParams({ folder: profile.folder, payload: JSON.stringify(entries) });
    return page.goto(`http://${server.authority}/?${query}`);
  };
  const stop = async () => {
    await browser.close();
    await server.stop();
  };
  return { page, visit, stop };
}

/**
 * Opens the file `open` of a fresh workspace (see `createProfile` for `files` and `settings`). Call `close` at the end.
 *
 *     const { page, runCommand, close } = await openWorkbench({ open: 'buffer.pn' });
 */
export async function openWorkbench({ open, files, settings, ...screen }) {
  const profile = createProfile({ files, settings });
  const { page, visit, stop } = await serveWorkbench(profile, screen);
  await visit({ openFile: join(profile.folder, open) });
  await page.locator('.editor-instance .view-line').first().waitFor();

  const pick = async (typed, label) => {
    const input = page.locator('.quick-input-widget input[type=text]');
    await insist(input, () => page.keyboard.press('F1'));
    await input.fill(typed);
    await page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
  };
  return {
    page,
    folder: profile.folder,
    /** By its title in the Command Palette. */
    runCommand: (title) => pick(`>${title}`, title),
    openFile: async (name) => {
      await pick(name, name);
      await page.locator('.tab.active', { hasText: name }).waitFor();
    },
    webview: () => page.frameLocator('iframe.webview').frameLocator('#active-frame'),
    close: async () => {
      await stop();
      profile.remove();
    },
  };
}
