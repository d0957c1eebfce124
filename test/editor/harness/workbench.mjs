/** The real editor in a browser page, with the packaged extension installed: for UI tests and screenshots. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startCodeServer } from './code-server.mjs';
import { createProfile, ROOT } from './profile.mjs';
import { launchChromium } from './programs.mjs';

/** For any one wait. Generous, since a wait ends as soon as its condition holds. */
export const PATIENCE_MS = Number(process.env.PNGUARD_PATIENCE_MS ?? 180_000);

/** Each theme: the preference of the system that asks for it, and the class that the workbench has once it is applied. */
const THEMES = {
  dark: [{ colorScheme: 'dark', forcedColors: 'none' }, 'vs-dark'],
  contrast: [{ colorScheme: 'dark', forcedColors: 'active' }, 'hc-black'],
  light: [{ colorScheme: 'light', forcedColors: 'none' }, 'vs'],
};

/**
 * Repeats a gesture until one of VS Code's own pop-ups is visible. A quarter of a second after the cursor has moved,
 * VS Code asks for fixes by itself and forgets a menu that is still on its way, and nothing shows when that is over.
 * Never use this to wait for the extension.
 */
export async function insist(popup, gesture) {
  for (let timeout = 2000; ; timeout *= 2) {
    await gesture();
    try {
      return await popup.waitFor({ timeout });
    } catch (error) {
      if (error.name !== 'TimeoutError' || timeout > PATIENCE_MS / 3) throw error;
    }
  }
}

/** A line is drawn anew whenever its colours arrive, and has no position in between. */
async function centreOf(word) {
  for (;;) {
    const box = await word.boundingBox();
    if (box) return [box.x + box.width / 2, box.y + box.height / 2];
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

/** Opens the `.pn` file `open` of a fresh workspace (see `createProfile` for `files` and `settings`). */
export async function openWorkbench({ open, files, settings, ...screen }) {
  const profile = createProfile({ files, settings });
  const { page, visit, stop } = await serveWorkbench(profile, screen);
  const workbench = new Workbench(page, profile, stop);
  await visit({ openFile: join(profile.folder, open) });
  await workbench.netIsReady();
  await page.evaluate(() => globalThis.driver.whenWorkbenchRestored());
  return workbench;
}

/** What a user does and sees. Every wait is for a state, never for a time. Call `close` at the end. */
class Workbench {
  #profile;
  #stop;

  constructor(page, profile, stop) {
    this.page = page;
    this.folder = profile.folder;
    this.#profile = profile;
    this.#stop = stop;
  }

  status(text) {
    return this.page.locator('.statusbar-item[id^="pnguard."]', { hasText: text });
  }

  /** The editor writes its spaces as non-breaking ones: a pattern needs `\s`. */
  line(text) {
    return this.page.locator('.editor-instance .view-line', { hasText: text });
  }

  hint(text) {
    return this.page.locator('.view-line span[class*="dyn-rule"]', { hasText: text });
  }

  tab(name) {
    return this.page.locator('.tab.active', { hasText: name });
  }

  choice(label) {
    return this.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first();
  }

  suggestion(label, state = '') {
    return this.page.locator(`.suggest-widget.visible .monaco-list-row${state}`, { hasText: label }).first();
  }

  webview() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  contentOf(name) {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  /** The lens shows that the server knows the file. It also moves the text down, and would make a click miss. */
  async netIsReady() {
    await this.page.locator('.editor-group-container.active .codelens-decoration a').first().waitFor();
    await this.status().waitFor();
  }

  /** By its title in the Command Palette. */
  runCommand(title) {
    return this.#quickOpen(`>${title}`, title);
  }

  async #quickOpen(typed, label) {
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-widget input[type=text]:focus').fill(typed);
    await this.page.locator('.quick-input-list .monaco-list-row.focused', { hasText: label }).waitFor();
    await this.page.keyboard.press('Enter');
  }

  /** Not from the explorer, whose rows move under the mouse when it learns of a new file. */
  async openFile(name) {
    await this.#quickOpen(join(this.folder, name), name);
    await this.page.locator(`.editor-group-container.active .monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
    if (name.endsWith('.pn')) await this.netIsReady();
  }

  async save() {
    await this.page.locator('.editor-group-container.active .tab.active.dirty').waitFor();
    await this.page.keyboard.press('Control+s');
    await this.page.locator('.editor-group-container.active .tab.active:not(.dirty)').waitFor();
  }

  /** Presses a button of a modal dialog. */
  async answer(label) {
    const button = this.page.locator('.monaco-dialog-box .monaco-button', { hasText: label });
    await button.click();
    await button.waitFor({ state: 'detached' });
  }

  /** Clicks on `word`, a locator, and takes the quick fix with this title. `whileOpen` may look at the menu. */
  async quickFix(word, title, whileOpen) {
    const { page } = this;
    const row = (state) => page.locator(`.action-widget .monaco-list-row${state}`, { hasText: title }).first();
    await insist(row(''), async () => {
      await page.keyboard.press('Escape');
      // A menu that opens after the Escape covers the word, and only a click shuts it; so the click goes to a position.
      await page.mouse.click(...(await centreOf(word)));
      await page.keyboard.press('Control+.');
    });
    await whileOpen?.();
    while (!(await row('.focused').isVisible())) {
      await row('').waitFor();
      await page.keyboard.press('ArrowDown');
    }
    await page.keyboard.press('Enter');
  }

  /** Types `text`, and sees to it that the list of suggestions is open on `label`. Quick typing can outrun the list. */
  async typeUntilSuggested(text, label) {
    const { keyboard } = this.page;
    await keyboard.type(text);
    await insist(this.suggestion(label), async () => {
      await keyboard.press('Escape');
      await keyboard.press('Backspace');
      await keyboard.type(text.at(-1));
    });
  }

  /** Points at `target`, a locator, until its tooltip says `text`. */
  pointAt(target, text) {
    return insist(this.page.locator('.monaco-hover', { hasText: text }), async () => {
      await this.page.mouse.move(0, 0);
      await target.hover();
    });
  }

  /**
   * The test driver hides toasts, so messages are read in the notification centre. That shuts by itself when a
   * progress message leaves it empty.
   */
  async notified(text, whileOpen) {
    const bell = this.page.locator('[id="status.notifications"]');
    const message = this.page.locator('.notifications-center.visible .notification-list-item', { hasText: text });
    const shut = this.page.locator('.monaco-workbench:not(:has(.notifications-center.visible))');
    do {
      if (await shut.isVisible()) await bell.click();
      await message.or(shut).first().waitFor();
    } while (!(await message.first().isVisible()));
    await whileOpen?.();
    await bell.click();
    await shut.waitFor();
  }

  /** Where PNGUARD_SCREENSHOTS names a folder, puts a picture there for each theme. */
  async screenshot(name) {
    const folder = process.env.PNGUARD_SCREENSHOTS;
    if (!folder) return;
    for (const [suffix, [preference, className]] of Object.entries(THEMES)) {
      await this.page.emulateMedia(preference);
      await this.page.locator(`.monaco-workbench.${className}`).waitFor();
      // Nothing shows when the new colours have reached every part.
      await this.page.waitForTimeout(1000);
      await this.page.screenshot({ path: join(folder, `${name}-${suffix}.png`) });
    }
  }

  async close() {
    await this.#stop();
    this.#profile.remove();
  }
}

/** Opens a workbench for one `describe`, and hands it to `receive` before the first test. A failed test leaves a picture behind. */
export function useWorkbench(options, receive) {
  let workbench;
  before(async () => receive((workbench = await openWorkbench(options))));
  afterEach(async function () {
    if (this.currentTest.state !== 'failed') return;
    const path = join(ROOT, '.vscode-test/failure.png');
    await workbench.page.screenshot({ path });
    console.log(`The window at the time: ${path}`);
  });
  after(() => workbench?.close());
}
