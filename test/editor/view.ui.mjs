import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { insist, openWorkbench } from './harness/workbench.mjs';

describe('the view, beside its file', () => {
  let editor;
  let page;
  const inView = (selector, hasText) => editor.webview().locator(selector, { hasText }).first();
  const press = (name) => editor.webview().getByRole('button', { name, exact: true }).click();
  const line = (text) => page.locator('.editor-instance .view-line', { hasText: text });

  before(async () => {
    // A window that is opened on a file otherwise forgets its other editors when it reloads.
    const settings = { 'window.restoreWindows': 'preserve' };
    editor = await openWorkbench({ open: 'buffer.pn', settings, width: 1400 });
    ({ page } = editor);
  });
  after(() => editor?.close());

  it('opens from the title bar, and goes from the picture to the text and back', async () => {
    await page.locator('.editor-actions [aria-label^="Open Graph"]').click();
    await inView('.extent', 'All 12 explored markings').waitFor();
    await inView('.firing.cut text').click();
    await inView('.forbidding .chosen').waitFor();
    await page.locator('.editor-instance .selected-text').first().waitFor();
    await line(/t3:/).getByText('t3').click();
    await inView('.firing.lit', 't3').waitFor();
  });

  it('finds markings', async () => {
    await inView('input[type=search]').fill('P4 == CAP');
    await page.keyboard.press('Enter');
    await inView('.extent', '4 markings found').waitFor();
  });

  it('follows the file as it breaks, changes and is saved', async () => {
    await line(/t4:/).click();
    await page.keyboard.press('Control+End');
    await page.keyboard.insertText('forbid ');
    await inView('.banner', 'The file has errors').waitFor();
    await page.keyboard.insertText('P2 + P6 > 1\n');
    await inView('.banner', 'Out of date').waitFor();
    await page.keyboard.press('Control+s');
    await inView('.details', /[3-9] critical markings/).waitFor();
    await inView('.banner').waitFor({ state: 'hidden' });
  });

  it('comes back after a reload with its selection and zoom', async () => {
    await press('Zoom in');
    const camera = await inView('.graph .picture').getAttribute('transform');
    await Promise.all([page.waitForEvent('load'), editor.runCommand('Reload Window')]);
    await inView('.marking.critical').waitFor();
    assert.equal(await inView('.graph .picture').getAttribute('transform'), camera);
  });

  it('exports an SVG file', async () => {
    await press('Export as SVG');
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    const file = join(editor.folder, 'buffer-graph.svg');
    while (!existsSync(file) || !readFileSync(file, 'utf8').endsWith('</svg>\n')) await sleep(100);
    assert.match(readFileSync(file, 'utf8'), /critical for t1/);
  });

  it("replays a diagnostic's trace", async () => {
    await insist(page.locator('.action-widget .monaco-list-row', { hasText: 'Replay' }).first(), async () => {
      await page.keyboard.press('Escape');
      await line(/t1:/).getByText('t1').click();
      await page.keyboard.press('Control+.');
    });
    while ((await page.locator('.action-widget .focused', { hasText: 'Replay' }).count()) === 0) {
      await page.keyboard.press('ArrowDown');
    }
    await page.keyboard.press('Enter');
    await press('Step forward');
    await inView('.marking.current', 'P2 P3^2 P5').waitFor();
    await inView('[data-place=P2]', '1 token').waitFor();
  });
});
