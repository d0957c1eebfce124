import { describe, expect, it } from 'vitest';
import { modelText } from '../../support/models.js';
import { openView } from './view.js';

const BUFFER = modelText('buffer');

describe('the net and its token game', () => {
  it('draws tokens, weights, conditions and guards', async () => {
    const { press, text, texts } = await openView(`
      place a = 7, b
      controllable go: 2*a -> 3*b when b < 9 guard a > 2
      uncontrollable back: 3*b -> 2*a`);
    await press('Net');
    await texts('.place').toEqual(['place a: 7 tokens', 'place b: 0 tokens']);
    await text('.arc text').toBe('2\n3\n3\n2');
    await text('[data-transition=go].transition text').toBe('go\nwhen b < 9\n[a > 2]');
  });

  it('fires, holds a transition by its guard, turns guards off, steps back and resets', async () => {
    const { page, press, text, count } = await openView(BUFFER);
    await press('Net');
    for (const name of ['t1', 't2', 't1', 't2'])
      await page.locator(`.transition.enabled[data-transition=${name}]`).click();
    await text('.transition.held').toMatch(/^transition t1: .*held by its guard$/);
    await text('.options').toMatch(/t1 is held by its guard .*P4/);
    await page.locator('.transition.held').click();
    await text('[data-place=P4]').toContain('2 tokens');
    await page.getByLabel('Guards').uncheck();
    await press('Fire t1');
    await text('.options').toContain('Not admissible');
    await text('.steps .held').toBe('t1');
    await press('Step back');
    await count('.options .warning').toBe(0);
    await text('[data-place=P1]').toContain('1 token');
    await press('Reset');
    await text('[data-place=P4]').toContain('0 tokens');
    await text('.steps').toBe('initial');
  });

  it("replays a diagnostic's trace in step with the graph, also where that is partial", async () => {
    const { host, press, text, count, markings } = await openView(modelText('fms-small'));
    await count('.marking').toBeGreaterThan(0);
    await host.post({ type: 'replay', trace: ['t1', 't2', 't4', 't6', 't7', 't9'] });
    await text('.steps').toBe('initialt1t2t4t6t7');
    for (const step of ['t1', 't2', 't4', 't6', 't7']) {
      await press('Step forward');
      await text('.steps [aria-current]').toBe(step);
    }
    await markings('.marking.current').toEqual(['p1^5 p7 p8^6 p14 p15 p16 p17 p18']);
    await text('[data-place=p7]').toContain('1 token');
    await count('.firing.lit text').toBe(5);
  });

  it('reveals a clicked element, and highlights those at the cursor, instances included', async () => {
    const { host, page, press, text, count } = await openView(`
      place a[1..2] = 1
      for i in 1..2 { controllable t[i]: a[i] -> a[i mod 2 + 1] }`);
    await press('Both');
    await page.locator('[data-place="a[2]"] circle').first().click({ force: true });
    await expect.poll(() => host.sent).toEqual([{ type: 'reveal', element: { kind: 'place', name: 'a[2]' } }]);
    await host.post({ type: 'cursor', elements: [{ kind: 'transition', name: 't[2]' }] });
    await text('.net .chosen').toMatch(/^transition t\[2\]:[^\n]*$/);
    await text('.firing.lit text').toBe('t[2]\nt[2]');
    await host.post({ type: 'cursor', elements: [] });
    await count('.chosen, .lit').toBe(0);
  });

  it('plays an unbounded net, which has no graph', async () => {
    const { press, text } = await openView('place stock uncontrollable make: -> stock');
    await text('.banner').toContain('Synthesis stopped');
    await press('Net');
    await press('Fire make');
    await text('.place').toContain('1 token');
  });
});
