import { openWorkbench } from './harness/workbench.mjs';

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

describe('the language in the editor', () => {
  let workbench;
  const editor = () => workbench.page.locator('.editor-instance .view-lines');
  const word = (text) => editor().getByText(text, { exact: true }).first();
  before(async () => (workbench = await openWorkbench({ open: 'cells.pn', files: { 'cells.pn': NET } })));
  after(() => workbench?.close());

  it('colours each kind of name differently', async () => {
    await workbench.page.waitForFunction(
      (words) => {
        const spans = [...document.querySelectorAll('.editor-instance .view-line span span')];
        const found = words.map((text) => spans.find((span) => span.textContent.trim() === text));
        return found.every(Boolean) && new Set(found.map((span) => getComputedStyle(span).color)).size === words.length;
      },
      ['start', 'finish', 'stock', 'busy', 'controllable'],
    );
  });

  it('renames a family', async () => {
    const { page } = workbench;
    await word('busy').click();
    await page.keyboard.press('F2');
    await page.locator('.rename-box input').fill('at work');
    await page.keyboard.press('Enter');
    await editor().getByText('`at work`').nth(3).waitFor();
  });

  it('completes a name, with its backticks', async () => {
    const { page } = workbench;
    await editor().locator('.view-line').last().click();
    await page.keyboard.insertText('forbid fre');
    await page.keyboard.press('Control+Space');
    await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'free slots' }).waitFor();
    await page.keyboard.press('Enter');
    await editor().locator('.view-line', { hasText: 'forbid `free slots`' }).waitFor();
  });
});
