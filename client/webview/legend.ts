import type { LegendEntry } from '../../drawing/figure.js';
import { SAMPLE_SIZE } from '../../drawing/render.js';
import { svg } from '../../drawing/svg.js';
import { fill, h, iconButton, toDom } from './dom.js';

/** Beneath a picture. In a small pane the style sheet hides it until `button` is pressed. */
export class Legend {
  readonly element = h('ul', { class: 'legend', 'aria-label': 'Legend' });
  readonly button = iconButton('legend', 'Show the legend', () => {
    this.button.ariaExpanded = String(this.button.ariaExpanded !== 'true');
  });

  constructor() {
    this.button.ariaExpanded = 'false';
  }

  show(entries: readonly LegendEntry[]): void {
    const { width, height } = SAMPLE_SIZE;
    const box = { width, height, viewBox: `${-width / 2} ${-height / 2} ${width} ${height}`, 'aria-hidden': 'true' };
    fill(this.element, ...entries.map(({ text, sample }) => h('li', {}, toDom(svg('svg', box, sample)), text)));
  }
}
