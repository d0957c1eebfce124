import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from '../../editor/harness/programs.mjs';
import { MockHost } from './mock-host.js';

export const UNSYNTHESIZABLE = `
  place idle = 1, hot, broken
  controllable cool: hot -> idle
  uncontrollable heat: idle -> hot
  uncontrollable melt: hot -> broken
  forbid meltdown: broken >= 1`;

let browser;
let opened = [];

beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser.close());
afterEach(async () => {
  const hosts = opened;
  opened = [];
  const errors = hosts.flatMap((host) => host.errors);
  for (const host of hosts) await host.close();
  expect(errors).toEqual([]);
});

/** Opens the view on a net's text. A test fails if its page reports any error. */
export async function openView(text, settings) {
  const host = await MockHost.open(browser, text, settings);
  opened.push(host);
  const { page } = host;
  const read = (selector) =>
    page.locator(selector).evaluateAll((all) => all.map((each) => (each.querySelector('title') ?? each).textContent));
  return {
    host,
    page,
    /** Polls the texts of what matches; for a node of a picture, that is its tooltip. */
    texts: (selector) => expect.poll(() => read(selector)),
    text: (selector) => expect.poll(async () => (await read(selector)).join('\n')),
    count: (selector) => expect.poll(() => page.locator(selector).count()),
    /** Polls the markings that match, in the paper's notation and in alphabetical order. */
    markings: (selector) => expect.poll(async () => (await read(selector)).map((title) => title.split(':')[0]).sort()),
    marking: (notation) => page.locator('.marking').filter({ has: page.locator(`title:has-text("${notation}:")`) }),
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    pick: (list, value) => page.getByLabel(list, { exact: true }).selectOption(value),
    find: async (condition) => {
      await page.getByLabel('Find markings').fill(condition);
      await page.keyboard.press('Enter');
    },
    camera: () => page.locator('.graph .picture').getAttribute('transform'),
  };
}
