import assert from 'node:assert/strict';
import { useWorkbench } from './harness/workbench.mjs';

describe('guards, with mouse and keyboard', () => {
  let editor;
  let page;
  // The explicit engine cannot finish transfer-line-20.pn, which gives a run to stop.
  const settings = { 'pnguard.engine': 'explicit' };
  useWorkbench({ open: 'buffer.pn', settings }, (opened) => ({ page } = editor = opened));
  const squiggle = () => page.locator('.editor-instance .squiggly-warning');

  it('opens buffer.pn, shows the hint, applies the fix, and saves without a diagnostic or a pop-up', async () => {
    await editor.status('10 markings, 1 guard, 1 to insert').waitFor();
    await editor.hint(/guard\sP4\s<\s2/).waitFor();
    await squiggle().waitFor();
    await editor.screenshot('hint');
    await editor.quickFix(editor.line(/t1:/).getByText('t1'), 'P4 < 2');
    await editor.save();
    await squiggle().waitFor({ state: 'detached' });
    await editor.hint(/guard/).waitFor({ state: 'detached' });
    await editor.line(/t1:\sP1\s->\sP2\sguard\sP4\s<\s2/).waitFor();
    await editor.status(/1 guard$/).waitFor();

    // Under test the editor shows no toasts, but still lists them.
    const bell = page.locator('[id="status.notifications"]');
    await bell.click();
    await page.locator('.notifications-center.visible').waitFor();
    assert.deepEqual(await page.locator('.notifications-center .notification-list-item').allTextContents(), []);
    await bell.click();
  });

  it('says in the status bar that a guard is unsafe', async () => {
    await editor.line(/t1:/).getByText('2', { exact: true }).dblclick();
    await page.keyboard.press('3');
    await editor.status('1 guard, 1 unsafe').waitFor();
    await editor.hint(/^should/).waitFor();
    await editor.screenshot('unsafe');
  });

  it('says in the status bar that the net has changed, and synthesises on a click there', async () => {
    await page.keyboard.press('Control+End');
    await page.keyboard.type('forbid P2 + P6 > 1\n');
    await editor.status('net changed').click();
    await editor.status('markings').waitFor();
  });

  it('explains a hint, and inserts it on a double click', async () => {
    await editor.openFile('transfer-line-1.pn');
    await editor.status('2 to insert').waitFor();
    await editor.pointAt(editor.hint(/^guard/).first(), 'Double-click');
    await editor.screenshot('tooltip');
    await editor
      .hint(/^guard/)
      .first()
      .dblclick();
    await editor.status('2 guards, 1 to insert').waitFor();
  });

  it('shows the progress of a long run, and stops it from the title bar', async () => {
    await editor.openFile('transfer-line-20.pn');
    await editor.status('exploring').waitFor();
    await page.locator('.editor-actions [aria-label^="Stop Synthesis"]').click();
    await editor.status(/stopped$/).waitFor();
  });
});
