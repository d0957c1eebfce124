import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openWorkbench } from './harness/workbench.mjs';

const FILES = {
  'cell.pn': 'place idle = 1, busy\ncontrollable load: idle -> busy\nuncontrollable finish: busy -> idle\n',
  'cell.st': 'my own code',
  'both.pnml': '<pnml><net id="one"><place id="a"/></net><net id="two"><place id="b"/></net></pnml>',
};

describe('converting and generating', () => {
  let editor;
  let page;
  const choose = (label) => page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
  // The test driver hides toasts, so messages are read in the notification centre.
  async function notified(text) {
    await page.locator('[id="status.notifications"]').click();
    await page.locator('.notifications-center .notification-list-item', { hasText: text }).waitFor();
    await page.locator('[id="status.notifications"]').click();
  }
  const activeTab = (name) => page.locator('.tab.active', { hasText: name }).waitFor();
  const answer = (label) => page.locator('.monaco-dialog-box .monaco-button', { hasText: label }).click();
  const contentOf = (name) => readFileSync(join(editor.folder, name), 'utf8');

  before(async () => {
    editor = await openWorkbench({ open: 'cell.pn', files: FILES });
    ({ page } = editor);
    await page.locator('.statusbar-item', { hasText: 'no guard needed' }).waitFor();
  });
  after(() => editor?.close());

  it('asks before generated code replaces a file', async () => {
    await editor.runCommand('Generate Controller Code');
    await choose('Structured Text');
    await answer('Cancel');
    assert.equal(contentOf('cell.st'), 'my own code');
    await editor.runCommand('Generate Controller Code');
    await choose('Structured Text');
    await answer('Replace');
    await activeTab('cell.st');
    assert.match(contentOf('cell.st'), /FUNCTION_BLOCK cell_Controller/);
    assert.deepEqual(
      readdirSync(editor.folder).filter((name) => name.endsWith('.tmp')),
      [],
    );
  });

  it('refuses to generate for a net that lacks its guard', async () => {
    await editor.openFile('buffer.pn');
    await editor.runCommand('Generate Controller Code');
    await choose('C99');
    await notified('No code was generated');
    assert.equal(existsSync(join(editor.folder, 'buffer.c')), false);
  });

  it('exports, and warns of what other tools will not enforce', async () => {
    await editor.runCommand('Convert Net');
    await choose('PNML');
    await activeTab('buffer.pnml');
    await notified('PNML cannot say');
  });

  it("imports the chosen net from the explorer's context menu", async () => {
    await page.locator('.explorer-item', { hasText: 'both.pnml' }).click({ button: 'right' });
    const item = page.getByRole('menuitem', { name: 'Convert Net' });
    await item.hover();
    await page.keyboard.press('Enter');
    await choose('two');
    await page.locator('.tab.active', { hasText: /both\.pn$/ }).waitFor();
    await notified('Read 1 place');
    assert.match(contentOf('both.pn'), /^place b$/m);
  });
});
