import type { Figure, Size } from '../../drawing/figure.js';
import type { Point } from '../../drawing/geometry.js';
import { skeletonOf, type Layout } from '../../drawing/layout/skeleton.js';
import { PAPER, type Palette } from '../../drawing/palette.js';
import { render, SAMPLE_SIZE, svgDocument } from '../../drawing/render.js';
import { svg } from '../../drawing/svg.js';
import { Camera, type Viewpoint } from './camera.js';
import { fill, h, iconButton, toDom } from './dom.js';
import { Layouter } from './layouter.js';

export interface Picture {
  /** A new scene is fitted to the pane; within one, the zoom is kept. */
  readonly scene: string;
  /** Roughly the room that there is, which decides the direction of the layout. */
  readonly frame: Size;
  figure(palette: Palette): Figure;
}

export interface CanvasOptions {
  readonly label: string;
  readonly viewpoint: Viewpoint | undefined;
  onViewpoint(viewpoint: Viewpoint | undefined): void;
  /** A click on a node or an edge, or Enter on a node. The target has the figure's `data-` attributes. */
  onActivate(target: DOMStringMap): void;
  onExpand?(target: DOMStringMap): void;
}

/** Each colour is a variable of the style sheet, so a change of theme redraws nothing. */
const THEME = Object.fromEntries(Object.keys(PAPER).map((name) => [name, `var(--${name})`])) as Palette;
const ZOOM_STEP = 1.25;
const PAN_STEP = 60;
/** Past this many nodes and edges, a layout takes minutes and shows nothing legible. */
const MOST_PARTS = 2500;
const DIRECTIONS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

interface Drawn {
  readonly key: string;
  readonly picture: Picture;
  readonly layout: Layout;
  /** Indexed like the layout's nodes. */
  readonly nodes: readonly SVGElement[];
}

const identityOf = (node: SVGElement): string => JSON.stringify(node.dataset);

/** A figure on the screen, with its legend, for the mouse and the keyboard. */
export class Canvas {
  readonly element: HTMLElement;
  /** For a few words above the picture. */
  readonly caption = h('p', { role: 'status' });
  readonly layouter = new Layouter();
  private readonly content = toDom(svg('g', { class: 'picture' }));
  private readonly pane: SVGElement;
  private readonly legend = h('ul', { class: 'legend', 'aria-label': 'Legend' });
  private readonly note = h('p', { class: 'note' });
  private readonly camera: Camera;
  private drawn: Drawn | undefined;
  private wanted: { key: string; picture: Picture; figure: Figure } | undefined;
  /** The node that Tab stops at, and that stays put when the layout changes. */
  private active: string | undefined;

  constructor(private readonly options: CanvasOptions) {
    this.pane = toDom(svg('svg', { class: 'pane', role: 'application', 'aria-label': options.label }));
    this.pane.append(this.content);
    this.camera = new Camera(this.pane, this.content, options.viewpoint, options.onViewpoint);
    const zoom = h(
      'div',
      { class: 'row' },
      iconButton('zoomIn', 'Zoom in', () => this.camera.zoom(ZOOM_STEP)),
      iconButton('zoomOut', 'Zoom out', () => this.camera.zoom(1 / ZOOM_STEP)),
      iconButton('fit', 'Fit', () => this.camera.fit()),
    );
    this.element = h(
      'div',
      { class: 'canvas' },
      h('div', { class: 'row caption' }, this.caption, zoom),
      h('div', { class: 'stage' }, this.pane, this.note),
      this.legend,
    );
    this.pane.addEventListener('click', (event) => this.click(event.target as SVGElement));
    this.pane.addEventListener('keydown', (event) => this.press(event));
  }

  /** The old picture stays until the new one is laid out. */
  show(picture: Picture): void {
    const figure = picture.figure(THEME);
    if (figure.nodes.length + figure.edges.length > MOST_PARTS) {
      return this.showNote(`This is too large to draw: it has more than ${MOST_PARTS} nodes and arcs.`);
    }
    const skeleton = skeletonOf(figure);
    const key = JSON.stringify([skeleton, picture.scene]);
    const underWay = this.wanted?.key === key;
    this.wanted = { key, picture, figure };
    if (this.drawn?.key === key) return this.draw(this.drawn.layout);
    if (underWay) return;
    this.element.setAttribute('aria-busy', 'true');
    this.note.textContent = '';
    this.layouter.layOut(skeleton, picture.frame).then(
      (layout) => this.wanted?.key === key && this.draw(layout),
      (error: unknown) => this.wanted?.key === key && this.showNote(`The layout failed: ${String(error)}`),
    );
  }

  /** Shows words in place of a picture. */
  showNote(text: string): void {
    this.drawn = this.wanted = undefined;
    this.content.replaceChildren();
    this.legend.replaceChildren();
    this.element.removeAttribute('aria-busy');
    this.note.textContent = text;
  }

  /** What is on the screen, in colours for paper. */
  exportSvg(): string | undefined {
    return this.drawn && svgDocument(this.drawn.picture.figure(PAPER), this.drawn.layout);
  }

  private draw(layout: Layout): void {
    const { key, picture, figure } = this.wanted!;
    const before = this.drawn;
    const hadFocus = document.hasFocus() && this.pane.contains(document.activeElement);
    const { drawing, ...size } = render(figure, layout);
    const group = toDom(drawing);
    const nodes = [...group.querySelectorAll<SVGElement>('.nodes > g')];
    this.content.replaceChildren(group);
    this.drawn = { key, picture, layout, nodes };
    this.element.removeAttribute('aria-busy');
    this.drawLegend(figure);
    this.camera.frame(size, picture.scene);
    this.keepBearings(before, this.drawn);
    for (const node of nodes) node.setAttribute('role', 'button');
    const active = nodes.find((node) => identityOf(node) === this.active) ?? nodes.at(0);
    active?.setAttribute('tabindex', '0');
    if (hadFocus) active?.focus({ preventScroll: true });
  }

  /** A zoomed picture keeps its active node in place, and follows the token game. */
  private keepBearings(before: Drawn | undefined, after: Drawn): void {
    if (!before) return;
    const placeIn = ({ nodes, layout }: Drawn): Point | undefined =>
      layout.nodes[nodes.findIndex((node) => identityOf(node) === this.active)];
    const [from, to] = [placeIn(before), placeIn(after)];
    if (from && to) this.camera.follow(from, to);
    const [was, is] = [before, after].map(({ nodes }) => nodes.find((node) => node.classList.contains('current')));
    if (is && (!was || identityOf(was) !== identityOf(is))) this.camera.bringIntoView(is);
  }

  private drawLegend({ legend }: Figure): void {
    const { width, height } = SAMPLE_SIZE;
    const box = { width, height, viewBox: `${-width / 2} ${-height / 2} ${width} ${height}`, 'aria-hidden': 'true' };
    fill(this.legend, ...legend.map(({ text, sample }) => h('li', {}, toDom(svg('svg', box, sample)), text)));
  }

  private click(target: SVGElement): void {
    const part = target.closest<SVGElement>('[data-marking], [data-place], [data-transition]');
    if (!part) return;
    if (this.drawn?.nodes.includes(part)) this.activate(part);
    if (target.closest('.more')) this.options.onExpand?.(part.dataset);
    else this.options.onActivate(part.dataset);
  }

  private activate(node: SVGElement): void {
    const previous = this.pane.querySelector('[tabindex]');
    this.active = identityOf(node);
    node.setAttribute('tabindex', '0');
    node.focus({ preventScroll: true });
    if (previous !== node) previous?.removeAttribute('tabindex');
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const node = event.target as SVGElement;
    const direction = DIRECTIONS[event.key];
    if (direction && event.shiftKey) this.camera.pan(-direction.x * PAN_STEP, -direction.y * PAN_STEP);
    else if (direction) this.step(node, direction);
    else if (event.key === 'Enter' || event.key === ' ') this.click(node);
    else if (event.key === 'e') this.options.onExpand?.(node.dataset);
    else if (event.key === '+' || event.key === '=') this.camera.zoom(ZOOM_STEP);
    else if (event.key === '-') this.camera.zoom(1 / ZOOM_STEP);
    else if (event.key === '0') this.camera.fit();
    else return;
    event.preventDefault();
  }

  /** Moves to the nearest node that lies in the direction, preferring those straight ahead. */
  private step(node: SVGElement, direction: Point): void {
    const origin = this.drawn?.layout.nodes[this.drawn.nodes.indexOf(node)];
    if (!this.drawn || !origin) return;
    const costs = this.drawn.layout.nodes.map(({ x, y }) => {
      const ahead = (x - origin.x) * direction.x + (y - origin.y) * direction.y;
      const aside = Math.abs((x - origin.x) * direction.y - (y - origin.y) * direction.x);
      return ahead > 1 ? ahead + 2 * aside : Infinity;
    });
    const least = Math.min(...costs);
    if (least === Infinity) return;
    const next = this.drawn.nodes[costs.indexOf(least)];
    this.activate(next);
    this.camera.bringIntoView(next);
  }
}
