import { describe, expect, it } from 'vitest';
import { modelText } from '../../support/models.js';
import { THEMES } from './themes.js';
import { openView, UNSYNTHESIZABLE } from './view.js';

const BUFFER = modelText('buffer');
const CHOSEN = 'P1 P3 P4 P5';

describe('the view and its document', () => {
  it('keeps zoom, selection and game through a save and a reload', async () => {
    const { host, page, marking, markings, press, camera, count, text } = await openView(BUFFER);
    const scale = async () => /scale\((.*)\)/.exec(await camera())[1];
    await press('Net');
    await press('Fire t1');
    await press('Graph');
    await marking(CHOSEN).click();
    await text('.details h2').toContain(CHOSEN);
    await press('Zoom in');
    const zoom = await scale();
    await host.save(`${BUFFER} forbid P2 + P6 > 1`);
    await count('.marking.border').toBeGreaterThan(2);
    await markings('.marking.chosen').toEqual([CHOSEN]);
    expect(await scale()).toBe(zoom);
    const before = await camera();
    await page.reload();
    await markings('.marking.chosen').toEqual([CHOSEN]);
    await markings('.marking.current').toEqual(['P2 P3^2 P5']);
    expect(await camera()).toBe(before);
  });

  it('keeps its last picture under a banner while the file is stale or broken', async () => {
    const { host, page, count, text } = await openView(BUFFER);
    await count('.marking').toBe(12);
    await count('.banner:visible').toBe(0);
    await host.edit();
    await text('.banner').toContain('Out of date');
    await count('.outdated').toBe(1);
    await host.save(`${BUFFER} forbid`);
    await text('.banner').toContain('The file has errors. This is the last picture');
    await count('.marking').toBe(12);
    await page.reload();
    await text('.banner').toContain('The file has errors. The Problems panel');
    await host.save(BUFFER.replace('CAP = 2', 'CAP = 1'));
    await count('.marking').toBe(8);
    await count('.banner:visible, .outdated').toBe(0);
  });

  it('draws and plays the net before there is a result', async () => {
    const { host, page, press, text } = await openView(BUFFER);
    await host.edit();
    await page.reload();
    await text('.banner').toContain('has not been synthesised yet');
    await press('Net');
    await press('Fire t1');
    await text('[data-place=P2]').toContain('1 token');
    await host.save(BUFFER);
    await text('.transition[data-transition=t1]').toContain('synthesised guard');
  });

  it('draws an unsynthesizable net, says why, and replays how control is lost', async () => {
    const { page, text, count, press, markings } = await openView(UNSYNTHESIZABLE);
    await text('.banner').toMatch(/No controller exists.*'heat', 'melt'.*'meltdown'/);
    await count('.marking.other').toBe(3);
    expect(await page.getByRole('button', { name: 'Controlled' }).isDisabled()).toBe(true);
    await press('Replay the trace');
    await page.locator('.steps button', { hasText: 'melt' }).click();
    await markings('.marking.current').toEqual(['broken']);
  });

  it('shows names that look like markup as text', async () => {
    const [place, transition] = ['<img src=x>', '</svg><b>'];
    const { page, press, text, count, pick } = await openView(`
      place \`${place}\` = 1, __proto__
      controllable \`${transition}\`: \`${place}\` -> __proto__
      controllable stay: \`${place}\` -> \`${place}\``);
    await press('Both');
    await text('.place text').toBe(`${place}\n__proto__`);
    await page.locator('.marking.admissible').click();
    await text('.details').toContain(`${place} = 1`);
    await pick('Transition', transition);
    await text('.details h2').toContain(transition);
    await count('img, b').toBe(0);
  });

  it('runs no script but its own', async () => {
    const { host, page, count } = await openView(BUFFER);
    await count('.marking').toBe(12);
    await page.evaluate(() =>
      document.head.append(Object.assign(document.createElement('script'), { text: 'ran = 1' })),
    );
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
    await expect.poll(() => host.errors.join()).toContain('Content Security Policy');
    host.errors.length = 0;
  });

  it.each(Object.keys(THEMES))('has legible labels and visible lines in the %s theme', async (theme) => {
    const { page, pick, count } = await openView(BUFFER, { theme });
    await pick('Transition', 't1');
    await count('.marking.critical').toBe(2);
    const contrasts = await page.locator('.marking').evaluateAll((nodes) => {
      const canvas = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
      const luminance = (colour) => {
        canvas.fillStyle = colour;
        canvas.fillRect(0, 0, 1, 1);
        const [red, green, blue] = [...canvas.getImageData(0, 0, 1, 1).data].map((value) => (value / 255) ** 2.2);
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
      };
      const contrast = (a, b) => Math.max(luminance(a) / luminance(b), luminance(b) / luminance(a));
      return nodes.map((node) => {
        const [body, label] = ['rect, path', 'text'].map((part) => getComputedStyle(node.querySelector(part)));
        const paper = getComputedStyle(document.body).backgroundColor;
        return { label: contrast(label.fill, body.fill), line: contrast(body.stroke, paper) };
      });
    });
    expect(Math.min(...contrasts.map(({ label }) => label))).toBeGreaterThan(4.5);
    expect(Math.min(...contrasts.map(({ line }) => line))).toBeGreaterThan(3);
  });
});
