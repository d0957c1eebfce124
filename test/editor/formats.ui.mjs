import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { useWorkbench } from './harness/workbench.mjs';

const MACHINE = `<place id="idle"><initialMarking><text>1</text></initialMarking></place><place id="busy"/>
  <transition id="start"/><transition id="finish"/><transition id="repair"/><place id="broken"/>
  <arc id="a" source="idle" target="start"/><arc id="b" source="start" target="busy"/>
  <arc id="c" source="busy" target="finish"/><arc id="d" source="finish" target="idle"/>
  <arc id="e" source="broken" target="repair"/>`;

const FILES = {
  'cell.pn': 'place idle = 1, busy\ncontrollable load: idle -> busy\nuncontrollable finish: busy -> idle\n',
  'press.pn': `place outside = 1, inside, idle = 1, running
uncontrollable enter: outside -> inside when idle
uncontrollable leave: inside -> outside
controllable   start: idle -> running guard outside
uncontrollable stop: running -> idle
forbid inside and running
`,
  'cell.st': 'my own code',
  'both.pnml': `<pnml><net id="one"><place id="a"/></net><net id="two">${MACHINE}</net></pnml>`,
};

describe('converting and generating', () => {
  let editor;
  let page;
  useWorkbench({ open: 'cell.pn', files: FILES }, (opened) => ({ page } = editor = opened));

  async function generate(target) {
    await editor.runCommand('Generate Controller Code');
    await editor.choice(target).click();
  }

  // First, since the explorer's rows move under the mouse once a file has been written.
  it("imports from the explorer's context menu, and asks for the net and its uncontrollable transitions", async () => {
    await page.locator('.explorer-item', { hasText: 'both.pnml' }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Convert Net' }).hover();
    await page.locator('.monaco-menu .action-item.focused', { hasText: 'Convert Net' }).waitFor();
    await page.keyboard.press('Enter');
    await editor.choice('two').click();
    await editor.choice('finish').click();
    await page.locator('.quick-input-count', { hasText: '1 Selected' }).waitFor();
    await editor.screenshot('uncontrollable');
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await editor.tab(/both\.pn$/).waitFor();
    await editor.notified('Read 3 places');
    assert.match(editor.contentOf('both.pn'), /^controllable +start:[^]*^uncontrollable finish:/m);
  });

  it("takes the new file's problems away when it is closed", async () => {
    await page.locator('[id="status.problems"]', { hasText: /0\s+1/ }).waitFor();
    await page.locator('.tab.active .tab-actions .action-label').click();
    await page.locator('[id="status.problems"]', { hasText: /0\s+0/ }).waitFor();
  });

  it('asks before generated code replaces a file', async () => {
    await editor.openFile('cell.pn');
    await generate('Structured Text');
    await editor.answer('Cancel');
    assert.equal(editor.contentOf('cell.st'), 'my own code');
    await generate('Structured Text');
    await editor.answer('Replace');
    await editor.tab('cell.st').waitFor();
    assert.match(editor.contentOf('cell.st'), /FUNCTION_BLOCK cell_Controller/);
    assert.deepEqual(
      readdirSync(editor.folder).filter((name) => name.endsWith('.tmp')),
      [],
    );
  });

  it('exports, and warns of what other tools will not enforce', async () => {
    await editor.openFile('buffer.pn');
    await editor.runCommand('Convert Net');
    await editor.choice('PNML').click();
    await editor.tab('buffer.pnml').waitFor();
    await editor.notified('PNML cannot say');
  });

  it('offers to insert the guards that a net lacks, and then generates', async () => {
    await editor.openFile('buffer.pn');
    await generate('C99');
    await editor.answer('Cancel');
    assert.equal(existsSync(join(editor.folder, 'buffer.c')), false);
    await generate('C99');
    await page.locator('.monaco-dialog-box').waitFor();
    await editor.screenshot('insert-and-generate');
    await editor.answer('Insert Guards and Generate');
    await editor.tab('buffer.c').waitFor();
    assert.match(editor.contentOf('buffer.c'), /P4.* < 2/);
  });

  it('keeps the warning of a race in the Problems panel', async () => {
    await editor.openFile('press.pn');
    await generate('Structured Text');
    await editor.tab('press.st').waitFor();
    await editor.notified("'start'", () => editor.screenshot('race-notice'));
    await page.locator('[id="status.problems"]').click();
    await page.locator('.markers-panel .marker-code', { hasText: 'scan-race' }).waitFor();
    await editor.screenshot('race');
  });
});
