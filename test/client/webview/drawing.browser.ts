import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readSidecar } from '../../../drawing/sidecar.js';
import { modelText } from '../../support/models.js';
import { openView } from './view.js';

const BUFFER = modelText('buffer');
const LINE = readFileSync('examples/transfer-line.pn', 'utf8').replace('N = 2', 'N = 12');
const atCursor = (name) => ({ cursor: [{ kind: 'transition', name }] });

const spots = (page) =>
  page.locator('.net .nodes > g').evaluateAll((nodes) => nodes.map((node) => node.getAttribute('transform')));
const scaleOf = async (page, picture) =>
  Number(/scale\((.*)\)/.exec(await page.locator(`${picture} .picture`).getAttribute('transform'))[1]);

async function isInSight(page, picture, selector) {
  const [pane, node] = await Promise.all(
    ['.pane', selector].map((each) => page.locator(picture).locator(each).first().boundingBox()),
  );
  return (
    node.x >= pane.x &&
    node.y >= pane.y &&
    node.x + node.width <= pane.x + pane.width &&
    node.y + node.height <= pane.y + pane.height
  );
}

describe('a large picture', () => {
  it("opens legibly around the cursor's transition, and the overview and Fit reach the rest", async () => {
    const { host, page, press, count, text } = await openView(LINE, atCursor('start[7]'));
    await text('.firing.cut.lit text').toBe('start[7]');
    await press('Net');
    await text('.box.unfolded').toMatch(/^block \[7\]:[^\n]*$/);
    expect(await scaleOf(page, '.net')).toBeGreaterThanOrEqual(0.85);
    expect(await isInSight(page, '.net', '.transition.chosen')).toBe(true);
    await press('Unfold all');
    await count('.box.unfolded').toBe(13);
    await host.post({ type: 'cursor', elements: [{ kind: 'transition', name: 'feed' }] });
    await expect.poll(() => isInSight(page, '.net', '[data-transition=feed]')).toBe(true);
    const far = '[data-transition="done[12]"]';
    expect(await isInSight(page, '.net', far)).toBe(false);
    const inOverview = await page.locator(far).evaluate((node) => {
      const { e, f } = node.transform.baseVal[0].matrix;
      return new DOMPoint(e, f).matrixTransform(document.querySelector('.net .overview').getScreenCTM()).toJSON();
    });
    await page.mouse.click(inOverview.x, inOverview.y);
    expect(await isInSight(page, '.net', far)).toBe(true);
    await press('Fit');
    await count('.net .overview:visible').toBe(0);
  });

  it('folds and unfolds a box by a click, and remembers that', async () => {
    const { page, press, count } = await openView(LINE);
    await press('Net');
    await count('.box.folded').toBe(13);
    await page.locator('[data-box="block [1]"]').click();
    await count('[data-place]').toBe(8);
    await page.reload();
    await page.locator('.box.unfolded').click();
    await count('[data-place]').toBe(0);
  });
});

describe('dragging', () => {
  it('moves one node for good, fires nothing, and is the only thing that writes positions', async () => {
    const { host, page, press, count, text } = await openView(BUFFER);
    await press('Net');
    await count('.place').toBe(6);
    const before = await spots(page);
    await press('Both');
    await count('.marking').toBe(12);
    expect([await spots(page), host.sidecar]).toEqual([before, '']);
    await press('Net');
    const bar = page.locator('.net [data-transition=t1] > rect');
    await bar.hover({ force: true });
    const { x, y, width, height } = await bar.boundingBox();
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + 20, y + height / 2 - 60, { steps: 3 });
    await page.mouse.up();
    await expect.poll(() => readSidecar(host.sidecar).positions).toHaveLength(10);
    await count('[aria-busy]').toBe(0);
    expect(await bar.boundingBox()).toMatchObject({ x: expect.closeTo(x + 20, -0.5), y: expect.closeTo(y - 60, -0.5) });
    const after = await spots(page);
    expect(after.filter((spot, node) => spot !== before[node])).toHaveLength(1);
    await text('.steps').toBe('initial');

    await host.save(`${BUFFER} controllable t5: P1 -> P1`);
    await page.setViewportSize({ width: 1100, height: 500 });
    await page.reload();
    await count('.transition').toBe(5);
    expect((await spots(page)).slice(0, -1)).toEqual(after);
  });

  it('works by the keyboard, and follows a change of the sidecar', async () => {
    const { host, page, press, count } = await openView(BUFFER, { sidecar: 'place "P1" 100 100' });
    await press('Net');
    await page.locator('[data-place=P1]').focus();
    for (const key of ['ArrowRight', 'ArrowRight', 'ArrowUp']) await page.keyboard.press(`Control+${key}`);
    await expect.poll(() => host.sidecar).toContain('place "P1" 120 90');
    await host.post({ type: 'placement', placement: readSidecar('place "P1" 7 8') });
    await count('[data-place=P1][transform="translate(7 8)"]').toBe(1);
  });
});

describe('a small panel', () => {
  it.each([
    [400, 500],
    [900, 400],
    [640, 760],
  ])('of %i by %i leaves both pictures room, and clips no legend', async (width, height) => {
    const { page, press, pick, count } = await openView(BUFFER, { width, height });
    await press('Both');
    await pick('Transition', 't1');
    await count('.marking.critical').toBe(2);
    await count('.place').toBe(6);
    for (const picture of await page.locator('.canvas').all()) {
      const pane = await picture.locator('.pane').boundingBox();
      expect(Math.min(pane.width, pane.height)).toBeGreaterThan(160);
      if (await picture.locator('.legend').isHidden()) await picture.getByLabel('Show the legend').click();
      const hidden = (legend) => [legend.scrollWidth - legend.clientWidth, legend.scrollHeight - legend.clientHeight];
      expect(await picture.locator('.legend:visible').evaluate(hidden)).toEqual([0, 0]);
    }
  });
});
