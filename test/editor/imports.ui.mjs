import assert from 'node:assert/strict';
import { useWorkbench } from './harness/workbench.mjs';

const FILES = {
  'devices.pn': `const CAP = 2

// Starts on command, and finishes by itself.
module Machine {
  place idle = 1, busy
  controllable   start: idle -> busy
  uncontrollable finish: busy -> idle
}
`,
  'plant.pn': `import "devices.pn"

unit press = Machine()

spec place room = CAP, stock
spec on press.finish: room -> stock
uncontrollable take: stock -> room when stock
`,
};

describe('a plant and its library', () => {
  let editor;
  let page;
  useWorkbench({ open: 'plant.pn', files: FILES }, (opened) => ({ page } = editor = opened));

  it('shows the hint at the unit, and completes after a dot', async () => {
    await editor.hint(/^guard\spress\.start:\sstock\s<\s2/).waitFor();
    await editor.line('take').getByText('take').click();
    await page.keyboard.press('Control+End');
    await editor.typeUntilSuggested('goal press.', 'idle');
    await editor.screenshot('members');
    await editor.typeUntilSuggested('id', 'idle');
    await page.keyboard.press('Tab');
    await editor.line('goal press.idle').waitFor();
    await page.keyboard.press('Enter');
    await editor.save();
    await editor.status('5 markings').waitFor();
  });

  it('goes to a definition in the library, which shows the finding and needs no controller', async () => {
    await editor.line('spec on').getByText('finish').click();
    await page.keyboard.press('F12');
    await editor.status('library of 1 module').waitFor();
    await editor.netIsReady();
    await page.locator('.editor-instance .squiggly-warning').waitFor();
    await editor.pointAt(editor.line('start:').getByText('start'), 'press.start');
    await editor.screenshot('library');
    await page.keyboard.press('Escape');
  });

  it('refreshes the plant when the library is saved', async () => {
    await page.keyboard.press('Control+Home');
    await page.keyboard.press('End');
    await page.keyboard.press('Backspace');
    await page.keyboard.press('3');
    await editor.save();
    await editor.openFile('plant.pn');
    await editor.hint(/^guard\spress\.start:\sstock\s<\s3/).waitFor();
  });

  it('mends a slip by its quick fix', async () => {
    await page.keyboard.press('Control+End');
    await page.keyboard.type('guard press.start: stock < 1 && press.idle\n');
    await editor.status('1 error').waitFor();
    await editor.quickFix(editor.line('&&').getByText('&&'), 'and', () => editor.screenshot('slip'));
    await editor.status('1 too strict').waitFor();
  });

  it('says what Fix All has loosened', async () => {
    await editor.runCommand('Fix All Guards');
    await editor.notified('forbid press.start unless', () => editor.screenshot('loosened'));
    await editor.status(/1 guard$/).waitFor();
  });

  it('renames in both files', async () => {
    await editor.line('spec on').getByText('finish').click();
    await page.keyboard.press('F2');
    await page.locator('.rename-box input:focus').fill('done');
    await page.keyboard.press('Enter');
    await editor.line('press.done').waitFor();
    await editor.openFile('devices.pn');
    await editor.line('uncontrollable done').waitFor();
    assert.doesNotMatch(editor.contentOf('devices.pn'), /guard/);
  });
});
