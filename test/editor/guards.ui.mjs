import assert from 'node:assert/strict';
import { insist, openWorkbench } from './harness/workbench.mjs';

describe('guards, with mouse and keyboard', function () {
  // Each test goes on from where the last one ended.
  this.bail(true);
  let editor;
  let page;
  const status = (text) => page.locator('.statusbar-item[id^="pnguard."]', { hasText: text });
  const hint = (text) => page.locator('.view-line span[class*="dyn-rule"]', { hasText: text });
  const line = (text) => page.locator('.editor-instance .view-line', { hasText: text });
  const squiggle = () => page.locator('.editor-instance .squiggly-warning');

  before(async () => {
    // The explicit engine cannot finish transfer-line-20.pn, which gives a run to stop.
    const settings = { 'pnguard.engine': 'explicit' };
    editor = await openWorkbench({ open: 'buffer.pn', settings });
    ({ page } = editor);
  });
  after(() => editor?.close());

  it('opens buffer.pn, shows the hint, applies the fix, and saves without a diagnostic or a pop-up', async () => {
    await status('10 markings, 1 guard').waitFor();
    await hint(/guard\sP4\s<\s2/).waitFor();
    await squiggle().waitFor();
    await insist(page.locator('.action-widget .monaco-list-row.focused', { hasText: 'P4 < 2' }), async () => {
      await page.keyboard.press('Escape');
      await line(/t1:/).getByText('t1').click();
      await page.keyboard.press('Control+.');
    });
    await page.keyboard.press('Enter');
    await page.locator('.tab.active.dirty').waitFor();
    await page.keyboard.press('Control+s');
    await page.locator('.tab.active:not(.dirty)').waitFor();
    await squiggle().waitFor({ state: 'detached' });
    await hint(/guard/).waitFor({ state: 'detached' });
    await line(/t1:\sP1\s->\sP2\sguard\sP4\s<\s2/).waitFor();

    // Under test the editor shows no toasts, but still lists them.
    const bell = page.locator('[id="status.notifications"]');
    await bell.click();
    await page.locator('.notifications-center.visible').waitFor();
    assert.deepEqual(await page.locator('.notifications-center .notification-list-item').allTextContents(), []);
    await bell.click();
  });

  it('says in the status bar that the net has changed, and synthesises on a click there', async () => {
    await line(/t4:/).getByText('t4').click();
    await page.keyboard.press('Control+End');
    await page.keyboard.insertText('forbid P2 + P6 > 1\n');
    await status('net changed').click();
    await status('markings').waitFor();
  });

  it('starts a net from an example, explains its hint, and inserts that on a double click', async () => {
    await editor.runCommand('New Net from Example');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'two-machines' }).click();
    await status('10 markings, 1 guard').waitFor();
    await insist(page.locator('.monaco-hover', { hasText: '2 critical markings' }), async () => {
      await page.mouse.move(0, 0);
      await hint(/^guard/).hover();
    });
    await hint(/^guard/).dblclick();
    await hint(/^guard/).waitFor({ state: 'detached' });
    await line(/->.*guard\s\w+\s<\s2/).waitFor();
  });

  it('shows the progress of a long run, and stops it from the title bar', async () => {
    await editor.openFile('transfer-line-20.pn');
    await status('exploring').waitFor();
    await page.locator('.editor-actions [aria-label^="Stop Synthesis"]').click();
    await status(/stopped$/).waitFor();
  });
});
