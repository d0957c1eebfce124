import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { useWorkbench } from './harness/workbench.mjs';

const files = {
  'a-devices.pn': `module Gate() {
  place shut = 1, ajar
  controllable lift: shut -> ajar
  uncontrollable drop: ajar -> shut
}
`,
  'a-lock.pn': `import "a-devices.pn"
unit north = Gate(), south = Gate()
forbid north.ajar and south.ajar
`,
  'a-drawn.pnml': `<pnml><net id="n"><page id="p">
  <place id="p"><graphics><position x="100" y="50"/></graphics></place>
  <transition id="t"><graphics><position x="300" y="50"/></graphics></transition>
  <arc id="a" source="p" target="t"/></page></net></pnml>`,
};
// A window that is opened on a file otherwise forgets its other editors when it reloads.
const settings = {
  'window.restoreWindows': 'preserve',
  'window.dialogStyle': 'custom',
  'workbench.editor.wrapTabs': true,
};

describe('the view, beside its file', () => {
  let editor;
  let page;
  useWorkbench({ open: 'buffer.pn', files, settings, width: 1400 }, (opened) => ({ page } = editor = opened));

  const inView = (selector, hasText) => editor.webview().locator(selector, { hasText }).first();
  const press = (name) => editor.webview().getByRole('button', { name, exact: true }).click();
  const fileMatches = async (name, pattern) => {
    while (!existsSync(join(editor.folder, name)) || !pattern.test(editor.contentOf(name))) await sleep(50);
  };
  const switchTo = async (name) => {
    await page.locator(`.tab[data-resource-name="${name}"]`).click();
    await page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
  };

  // Later, the explorer's rows move under the mouse as files come and go.
  before(async () => {
    for (const name of ['buffer.pn', 'a-lock.pn', 'a-drawn.pnml', 'buffer.pn']) await editor.openFile(name);
  });

  it('opens from the title bar, and goes from the picture to the text and back', async () => {
    await editor.line(/t4:/).click();
    await page.keyboard.press('End');
    await page.locator('.editor-actions [aria-label^="Open Graph"]').click();
    await inView('.firing.lit', 't4').waitFor();
    await inView('.extent', 'All 12 explored markings').waitFor();
    await inView('.firing.cut text').click();
    await inView('.forbidding .chosen').waitFor();
    await page.locator('.editor-instance .selected-text').first().waitFor();
    await editor.line(/t3:/).getByText('t3', { exact: true }).click();
    await inView('.firing.lit', 't3').waitFor();
  });

  it('finds markings', async () => {
    await inView('input[type=search]').fill('P4 == CAP');
    await inView('input[type=search]').press('Enter');
    await inView('.extent', '4 markings found').waitFor();
  });

  it('follows the file as it breaks, changes and is saved', async () => {
    await editor.line(/t4:/).click();
    await page.keyboard.press('Control+End');
    await page.keyboard.insertText('forbid ');
    await inView('.banner', 'The file has errors').waitFor();
    await page.keyboard.insertText('P2 + P6 > 1\n');
    await inView('.banner', 'Out of date').waitFor();
    await editor.save();
    await inView('.details', /[3-9] critical markings/).waitFor();
    await inView('.banner').waitFor({ state: 'hidden' });
  });

  it('exports an SVG file', async () => {
    await press('Export as SVG');
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await fileMatches('buffer-graph.svg', /critical: t1 must wait[^]*<\/svg>/);
  });

  it("replays a diagnostic's trace", async () => {
    await editor.quickFix(editor.line(/t1:/).getByText('t1', { exact: true }), 'Replay');
    await inView('.chip.ahead').waitFor();
    await press('Step forward');
    await inView('.marking.current', 'P2 P3^2 P5').waitFor();
    await inView('[data-place=P2]', '1 token').waitFor();
    await editor.screenshot('view-both');
  });

  it('keeps a dragged node in the sidecar, and comes back after a reload as it was', async () => {
    await press('Net');
    assert.equal(existsSync(join(editor.folder, 'buffer.pn.layout')), false);
    await inView('[data-place=P2] > circle').dragTo(inView('.net .pane'), {
      targetPosition: { x: 60, y: 60 },
      steps: 3,
    });
    await fileMatches('buffer.pn.layout', /^place "P2" /m);
    const [, x, y] = /^place "P2" (\S+) (\S+)/m.exec(editor.contentOf('buffer.pn.layout'));
    const moved = `.canvas:not([aria-busy]) [data-place=P2][transform="translate(${x} ${y})"]`;
    await inView(moved).waitFor();
    await press('Zoom in');
    const zoom = /scale.*/.exec(await inView('.net .picture').getAttribute('transform'))[0];
    await Promise.all([page.waitForEvent('load'), editor.runCommand('Reload Window')]);
    await inView(`.picture[transform$="${zoom}"] [data-place=P2]`, '1 token').waitFor();
    await inView(moved).waitFor();
  });

  it('follows a change of the sidecar, and deletes it when asked', async () => {
    writeFileSync(join(editor.folder, 'buffer.pn.layout'), '<<<<<<<\nplace "P2" 7 8\n');
    await inView('[data-place=P2][transform="translate(7 8)"]').waitFor({ state: 'attached' });
    await press('Lay out afresh');
    await editor.answer('Lay Out Afresh');
    await inView('[aria-label="Lay out afresh"]').waitFor({ state: 'hidden' });
    assert.equal(existsSync(join(editor.folder, 'buffer.pn.layout')), false);
  });

  it('follows the active net, and goes to and from the file that it imports', async () => {
    await switchTo('a-lock.pn');
    await inView('[data-place="south.ajar"] > circle').click();
    await editor.tab('a-devices.pn').waitFor();
    await switchTo('a-devices.pn');
    for (const key of ['Control+End', 'ArrowUp', 'ArrowUp', 'Home']) await page.keyboard.press(key);
    await inView('.chosen[data-transition="north.drop"]').waitFor();
    await editor.screenshot('view-units');
    await switchTo('buffer.pn');
    await inView('[data-place=P2]', '1 token').waitFor();
  });

  it('keeps the positions of an import, and exports them', async () => {
    await switchTo('a-drawn.pnml');
    await editor.runCommand('Convert Net');
    await editor.choice('p ->').waitFor();
    await page.keyboard.press('Enter');
    await inView('[data-transition=t][transform="translate(300 50)"]').waitFor();
    await editor.runCommand('Convert Net');
    await editor.choice('PNML').click();
    await editor.answer('Replace');
    await fileMatches('a-drawn.pnml', /ptnet[^]*<position x="300" y="50"/);
  });
});
