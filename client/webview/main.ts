import { FONT_FAMILY, textWidth } from '../../drawing/text.js';
import { Banner } from './banner.js';
import { Details } from './details.js';
import { h } from './dom.js';
import { GameBar } from './game-bar.js';
import { GraphPane } from './graph-pane.js';
import { Host } from './host.js';
import { Model } from './model.js';
import { NetPane } from './net-pane.js';
import './style.css';
import './theme.css';
import { Toolbar } from './toolbar.js';

const model = new Model(new Host(document.body.dataset.uri!), update);
const panes = { graph: new GraphPane(model), net: new NetPane(model) };
const toolbar = new Toolbar(model, exportPicture);
const banner = new Banner(model);
const gameBar = new GameBar(model);
const details = new Details(model);
const pictures = h('div', { class: 'pictures' }, panes.net.element, panes.graph.element);

function shownPanes(): ('graph' | 'net')[] {
  return model.choices.tab === 'both' ? ['graph', 'net'] : [model.choices.tab];
}

function update(): void {
  pictures.classList.toggle('outdated', model.outdated || model.status.state === 'failed');
  for (const part of [toolbar, banner, gameBar, details]) part.update();
  const shown = shownPanes();
  for (const subject of ['graph', 'net'] as const) panes[subject].element.hidden = !shown.includes(subject);
  for (const subject of shown) panes[subject].update();
}

function exportPicture(format: 'svg' | 'dot'): void {
  const [subject] = shownPanes();
  const content = format === 'svg' ? panes[subject].canvas.exportSvg() : panes[subject].exportDot();
  if (content) model.host.send({ type: 'export', subject, format, content });
}

/** Pictures are laid out for Helvetica's widths. A machine that has only a wider font gets that narrowed to match. */
function matchTextWidths(): void {
  const sample = 'machine_idle[1] + P2 >= 3';
  const context = Object.assign(h('canvas').getContext('2d')!, { font: `100px ${FONT_FAMILY}` });
  const narrowing = Math.min(1, textWidth(sample, 100) / context.measureText(sample).width);
  document.body.style.setProperty('--narrowing', String(narrowing));
}

matchTextWidths();
document.body.append(toolbar.element, banner.element, h('main', {}, pictures, details.element), gameBar.element);
document.addEventListener('keydown', ({ key, target }) => {
  if (key === 'Escape' && !(target instanceof HTMLInputElement)) model.choose({ selection: undefined });
});
// A redrawn node gets its focus back by script, which browsers take for the keyboard's doing.
for (const type of ['keydown', 'pointerdown']) addEventListener(type, () => (document.body.dataset.input = type), true);
for (const subject of shownPanes()) void panes[subject].canvas.layouter.warmUp();
model.start();
