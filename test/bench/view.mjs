// The first picture of fms-large.pn in the real editor, with the view open before the result and opened after it.
import { readFileSync } from 'node:fs';
import { openWorkbench } from '../editor/harness/workbench.mjs';
import { fromRoot, printTable } from './measure.mjs';

// A stray bracket keeps the net from having a result until the view is open.
const files = { 'net.pn': `)${readFileSync(fromRoot('test/models/fms-large.pn'), 'utf8')}` };
const { page, webview, runCommand, close } = await openWorkbench({ open: 'net.pn', files, width: 1400 });
const openView = () => page.locator('.editor-actions [aria-label^="Open Graph"]').click();

/** Runs in the webview. Gives the times of the result and of the first frame that shows markings. */
function watch() {
  window.times = new Promise((resolve) => {
    let result;
    addEventListener('message', ({ data }) => data.status?.state === 'ok' && (result ??= Date.now()));
    const look = () =>
      document.querySelector('.marking') ? resolve({ result, picture: Date.now() }) : requestAnimationFrame(look);
    look();
  });
}

const inView = (script) => webview().locator('header').evaluate(script);

try {
  await openView();
  await webview().locator('.banner[data-state=invalid]').waitFor();
  await inView(watch);
  await page.locator('.editor-instance .view-line').first().click();
  await page.keyboard.press('Control+Home');
  await page.keyboard.press('Delete');
  const saved = Date.now();
  await page.keyboard.press('Control+s');
  const { result, picture } = await inView(() => window.times);

  await runCommand('Close Editors in Other Groups');
  await page.locator('iframe.webview').waitFor({ state: 'detached' });
  const clicked = Date.now();
  await openView();
  await inView(watch);
  const opened = (await inView(() => window.times)).picture;

  const seconds = (from, to) => ((to - from) / 1000).toFixed(2);
  printTable(
    'The first picture of fms-large.pn',
    ['from', 'to', 'seconds'],
    [
      ['the save', 'the result', seconds(saved, result)],
      ['the result', 'the picture, in an open view', seconds(result, picture)],
      ['opening the view', 'the picture', seconds(clicked, opened)],
    ],
  );
} finally {
  await close();
}
