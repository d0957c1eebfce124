import assert from 'node:assert/strict';
import { useWorkbench } from './harness/workbench.mjs';

const NET = `const N = 2
place idle[1..N] = 1, busy[1..N], sum // a name, here
spec place \`free slots\` = 1, stock

for i in 1..N {
  controllable start[i]: idle[i] -> busy[i]
  uncontrollable finish[i]: busy[i] + \`free slots\` -> idle[i] + stock
}
controllable ship: stock -> \`free slots\`
goal rest: sum(i in 1..N: busy[i]) == sum
`;

/** Each line ends in a word that begins another: a name, a keyword or a snippet. */
const TYPED = `place idle = 1, busy, belt_free, belt
controllable go: idle -> busy
uncontrollable put: busy -> idle + belt
/* a comment */
for i in 1..2 {
place b[i]
}
forbid (
belt > 1) or belt_free > belt
`;

describe('the language in the editor', () => {
  let editor;
  let page;
  const files = { 'cells.pn': NET, 'typed.pn': '' };
  useWorkbench({ open: 'cells.pn', files }, (opened) => ({ page } = editor = opened));
  const word = (text) => page.locator('.editor-instance .view-lines').getByText(text, { exact: true }).first();

  it('colours each kind of name differently', async () => {
    await page.waitForFunction(
      (words) => {
        const spans = [...document.querySelectorAll('.editor-instance .view-line span span')];
        const found = words.map((text) => spans.find((span) => span.textContent.trim() === text));
        return found.every(Boolean) && new Set(found.map((span) => getComputedStyle(span).color)).size === words.length;
      },
      ['start', 'finish', 'stock', 'busy', 'controllable'],
    );
  });

  it('renames a family', async () => {
    await word('busy').click();
    await page.keyboard.press('F2');
    await page.locator('.rename-box input:focus').fill('at work');
    await page.keyboard.press('Enter');
    await editor.line(/goal.*`at\swork`/).waitFor();
  });

  it('completes a name on Tab, with its backticks', async () => {
    await page.keyboard.press('Control+End');
    await editor.typeUntilSuggested('forbid fre', 'free slots');
    await page.keyboard.press('Tab');
    await editor.line('forbid `free slots`').waitFor();
  });

  it('completes on Enter what the user has chosen', async () => {
    await editor.typeUntilSuggested(' > sto', 'stock');
    await page.keyboard.press('ArrowDown');
    await editor.suggestion('stock', '.focused').waitFor();
    await page.keyboard.press('Enter');
    await editor.line('forbid `free slots` > stock').waitFor();
  });

  it('gives exactly the net that is typed straight through', async () => {
    await editor.openFile('typed.pn');
    for (const line of TYPED.trimEnd().split('\n')) {
      await (/[>+] belt$/.test(line) ? editor.typeUntilSuggested(line, 'belt_free') : page.keyboard.type(line));
      if (line.startsWith('uncontrollable')) await editor.screenshot('suggestions');
      await page.keyboard.press('Enter');
    }
    await editor.save();
    assert.equal(editor.contentOf('typed.pn').replace(/^ +/gm, ''), TYPED);
  });
});
