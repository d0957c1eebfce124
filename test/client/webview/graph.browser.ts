import { describe, expect, it } from 'vitest';
import { modelText } from '../../support/models.js';
import { openView } from './view.js';

const BUFFER = modelText('buffer');
const CRITICAL = ['P1 P4^2 P5', 'P1 P4^2 P6'];
const BORDER = ['P2 P4^2 P5', 'P2 P4^2 P6'];

describe('the reachability graph', () => {
  it("draws the paper's example, with its legend, as the plant and under control", async () => {
    const { text, count, markings, press } = await openView(BUFFER);
    await count('.marking.admissible').toBe(10);
    await markings('.marking.border').toEqual(BORDER);
    await text('.extent').toBe('All 12 explored markings');
    await text('.firing.cut text').toBe('t1\nt1');
    await count('.firing.uncontrollable path[stroke-dasharray]').toBe(9);
    await count('.firing.controllable path[stroke-dasharray]').toBe(0);
    await text('.graph .legend').toMatch(/initial.*admissible.*border forbidden.*uncontrollable.*cut by a guard/);
    await press('Controlled');
    await count('.marking').toBe(10);
    await count('.firing.cut, .marking.border').toBe(0);
  });

  it("lights up a transition's critical and sound markings, and shows Table 2", async () => {
    const { host, page, text, texts, count, markings } = await openView(BUFFER);
    await page.locator('.firing.cut text').first().click();
    await markings('.marking.critical').toEqual(CRITICAL);
    await count('.marking.sound').toBe(4);
    await text('.details').toContain('2 critical markings, where it must wait, and 4 sound markings');
    await texts('.forbidding thead th').toEqual(['Over-state', 'Choice', 'P1 P42 P5', 'P1 P42 P6']);
    await texts('.forbidding tbody tr > *').toEqual(['P42', '✓', '✓', '✓']);
    expect(host.sent).toEqual([{ type: 'reveal', element: { kind: 'transition', name: 't1' } }]);
    await page.locator('.forbidding thead button').first().click();
    await markings('.marking.chosen').toEqual([CRITICAL[0]]);
  });

  it("gives a marking's tokens, why it is forbidden and its shortest trace, and replays that", async () => {
    const { marking, markings, text, press } = await openView(BUFFER);
    await marking(BORDER[0]).click();
    await text('.details').toMatch(/'t2' can occur although the spec place 'P3' is empty.*t1, t2, t1, t2, t1 .*P4 = 2/);
    await press('Replay');
    await markings('.marking.current').toEqual([BORDER[0]]);
  });

  it('finds markings by a condition, and says what is wrong with a bad one', async () => {
    const { find, markings, text, count } = await openView(BUFFER);
    await find('P4 == CAP and P1 > 0');
    await markings('.marking.found').toEqual(CRITICAL);
    await text('.extent').toContain('2 markings found');
    await find('P9 > 0');
    await text('.find-error').toContain('P9');
    await count('.marking.found').toBe(0);
    await find('');
    await text('.find-error').toBe('');
  });

  it('pans, zooms and fits, and a drag chooses nothing', async () => {
    const { page, marking, camera, press, count } = await openView(BUFFER);
    const node = marking(BORDER[0]);
    await node.hover();
    const [fitted, before] = [await camera(), await node.boundingBox()];
    await page.mouse.down();
    await page.mouse.move(before.x + before.width / 2 + 30, before.y + before.height / 2, { steps: 3 });
    await page.mouse.up();
    expect((await node.boundingBox()).x).toBeCloseTo(before.x + 30, -0.5);
    await count('.marking.chosen').toBe(0);
    await page.mouse.wheel(0, -200);
    await expect.poll(async () => (await node.boundingBox()).width).toBeGreaterThan(before.width * 1.2);
    await press('Fit');
    expect(await camera()).toBe(fitted);
  });

  it('is usable with the keyboard alone', async () => {
    const { page, markings, count, camera } = await openView(BUFFER);
    await count('.marking').toBe(12);
    await page.getByRole('button', { name: 'Fit' }).press('Tab');
    await page.keyboard.press('Enter');
    await markings('.marking.chosen').toEqual(['P1 P3^2 P5']);
    await markings('.marking:focus').toEqual(['P1 P3^2 P5']);
    await page.keyboard.press('ArrowDown');
    await count('.marking:focus:not(.chosen)').toBe(1);
    await page.keyboard.press('Escape');
    await count('.marking.chosen').toBe(0);
    const fitted = await camera();
    await page.keyboard.press('+');
    expect(await camera()).not.toBe(fitted);
  });

  it('exports what it shows', async () => {
    const { host, press, count } = await openView(BUFFER, { theme: 'dark' });
    await press('Controlled');
    await count('.marking').toBe(10);
    await press('Export as SVG');
    await press('Export as DOT');
    await expect
      .poll(() => host.sent.map(({ subject, format }) => `${subject}.${format}`))
      .toEqual(['graph.svg', 'graph.dot']);
    const [svg, dot] = host.sent.map(({ content }) => content);
    expect(svg.match(/class="marking/g)).toHaveLength(10);
    expect(svg).not.toContain('var(');
    expect(dot.match(/^ {2}m\d+ \[/gm)).toHaveLength(10);
  });
});

describe('a large graph', () => {
  const paper = { options: { method: 'paper' } };

  it('opens near the initial marking, expands on demand, and goes to cut edges and to what is found', async () => {
    const { page, text, count, pick, find, markings } = await openView(modelText('fms-large'), paper);
    await text('.extent').toBe('11 of 26,750 explored markings');
    const more = page.locator('.more').last();
    const hidden = Number(await more.textContent());
    await more.click();
    await count('.marking').toBe(11 + hidden);
    await pick('Part of the graph', 'cuts');
    await count('.firing.cut text').toBeGreaterThanOrEqual(10);
    await pick('Transition', 't9');
    await count('.marking.critical').toBeGreaterThanOrEqual(3);
    await count('.marking.sound').toBeGreaterThanOrEqual(3);
    await page.locator('.marking.border').first().click();
    await text('.details small').toContain('border forbidden');
    await pick('Part of the graph', 'marking');
    await count('.marking.chosen:not(:has(.more))').toBe(1);
    await find('p1 == 1 and p3 == 2 and p5 + p14 == 18');
    await markings('.marking.found').toEqual(['p1 p3^2 p5^11 p14^7 p20 p21 p22 p23^2 p25^2 p26^2']);
  });

  it('shows a few hundred markings whole when asked', async () => {
    const { press, count, text } = await openView(modelText('fms-small'), paper);
    await press('Show all');
    await count('.marking').toBe(282);
    await text('.extent').toBe('All 282 explored markings');
  });

  it('walks 10^23 markings, labelled by how they differ from the initial one', async () => {
    const { press, text, count } = await openView(modelText('transfer-line-20'));
    await press('Controlled');
    await text('.extent').toMatch(/^\d+ of 379,790,104,140,308,604,728,570 admissible markings$/);
    await count('.marking text:text-is("M0")').toBe(1);
  });
});
