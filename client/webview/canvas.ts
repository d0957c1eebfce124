import type { Figure } from '../../drawing/figure.js';
import { ORIGIN, type Point, type Rect } from '../../drawing/geometry.js';
import { dragged } from '../../drawing/layout/dragged.js';
import { bodyOf, skeletonOf, type Layout } from '../../drawing/layout/skeleton.js';
import { PAPER, type Palette } from '../../drawing/palette.js';
import { render, svgDocument } from '../../drawing/render.js';
import { svg } from '../../drawing/svg.js';
import { Camera, type Viewpoint } from './camera.js';
import { h, iconButton, toDom } from './dom.js';
import { followDrag } from './drag.js';
import { Layouter } from './layouter.js';
import { Legend } from './legend.js';
import { Overview } from './overview.js';

export interface Picture {
  /** A new scene opens afresh; within one, the zoom is kept. */
  readonly scene: string;
  figure(palette: Palette): Figure;
  /** Present when its nodes can be dragged. */
  move?(layout: Layout, node: number, by: Point): void;
}

export interface CanvasOptions {
  readonly label: string;
  /** More buttons, beside those for the zoom. */
  readonly tools?: readonly HTMLElement[];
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
const MOVE_STEP = 10;
/** Past this many nodes and edges, a layout takes minutes and shows nothing legible. */
const MOST_PARTS = 2500;
const NODES = '.nodes > g';
const DIRECTIONS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

interface Wanted {
  /** Stands for all that its layout and its viewpoint depend on. */
  readonly key: string;
  readonly picture: Picture;
  readonly figure: Figure;
}

interface Drawn extends Wanted {
  readonly layout: Layout;
  /** Indexed like the layout's nodes. */
  readonly identities: readonly string[];
}

const identityOf = (node: SVGElement): string => JSON.stringify(node.dataset);
const times = ({ x, y }: Point, factor: number): Point => ({ x: x * factor, y: y * factor });
const bodyIn = ({ figure, layout }: Drawn, node: number): Rect => bodyOf(figure.nodes[node], layout.nodes[node]);

/** A figure on the screen, with its legend and its overview, for the mouse and the keyboard. */
export class Canvas {
  readonly element: HTMLElement;
  /** For a few words above the picture. */
  readonly caption = h('p', { role: 'status' });
  readonly layouter = new Layouter();
  private readonly content = toDom(svg('g', { class: 'picture' }));
  private readonly pane: SVGElement;
  private readonly legend = new Legend();
  private readonly overview = new Overview((point) => this.camera.centreOn(point));
  private readonly note = h('p', { class: 'note' });
  private readonly camera: Camera;
  private drawn: Drawn | undefined;
  private wanted: Wanted | undefined;
  /** The node that Tab stops at, and that stays put when the layout changes. */
  private active: string | undefined;

  constructor(private readonly options: CanvasOptions) {
    this.pane = toDom(svg('svg', { class: 'pane', role: 'application', 'aria-label': options.label }));
    this.pane.append(this.content);
    this.camera = new Camera(this.pane, this.content, options.viewpoint, {
      onChoice: options.onViewpoint,
      onSight: (sight) => this.overview.show(sight),
    });
    const tools = h(
      'div',
      { class: 'row' },
      ...(options.tools ?? []),
      this.legend.button,
      iconButton('zoomIn', 'Zoom in', () => this.camera.zoom(ZOOM_STEP)),
      iconButton('zoomOut', 'Zoom out', () => this.camera.zoom(1 / ZOOM_STEP)),
      iconButton('fit', 'Fit', () => this.camera.showWhole()),
    );
    this.element = h(
      'div',
      { class: 'canvas' },
      h('div', { class: 'row caption' }, this.caption, tools),
      h('div', { class: 'stage' }, this.pane, this.overview.element, this.note),
      this.legend.element,
    );
    this.pane.addEventListener('pointerdown', (event) => this.pointerDown(event));
    this.pane.addEventListener('click', (event) => this.click(event.target as SVGElement));
    this.pane.addEventListener('keydown', (event) => this.keyDown(event));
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
    this.layouter.layOut(skeleton).then(
      (layout) => this.wanted?.key === key && this.draw(layout),
      (error: unknown) => this.wanted?.key === key && this.showNote(`The layout failed: ${String(error)}`),
    );
  }

  /** Shows words in place of a picture. */
  showNote(text: string): void {
    this.drawn = this.wanted = undefined;
    this.content.replaceChildren();
    this.legend.show([]);
    this.overview.clear();
    this.element.removeAttribute('aria-busy');
    this.note.textContent = text;
  }

  /** What is on the screen, in colours for paper. */
  exportSvg(): string | undefined {
    return this.drawn && svgDocument(this.drawn.picture.figure(PAPER), this.drawn.layout);
  }

  private nodes(): SVGElement[] {
    return [...this.content.querySelectorAll<SVGElement>(NODES)];
  }

  private draw(layout: Layout): void {
    const { picture, figure } = this.wanted!;
    const before = this.drawn;
    const bounds = this.paint(figure, layout);
    this.drawn = { ...this.wanted!, layout, identities: this.nodes().map(identityOf) };
    this.element.removeAttribute('aria-busy');
    this.legend.show(figure.legend);
    this.overview.draw(figure, layout, bounds);
    const opened = this.camera.frame(bounds, picture.scene, layout.nodes[figure.landmarks[0] ?? 0] ?? ORIGIN);
    if (opened) this.frameLandmark(this.drawn);
    else if (before) this.keepBearings(before, this.drawn);
  }

  /** Shows as much of the box around the first landmark as goes with it, unless the user has chosen a viewpoint. */
  private frameLandmark(drawn: Drawn): void {
    const [landmark] = drawn.figure.landmarks;
    const box = drawn.figure.nodes[landmark]?.parent;
    if (box === undefined || this.camera.isAimed) return;
    this.camera.bringIntoView(drawn.layout.nodes[box].frame!);
    this.camera.bringIntoView(bodyIn(drawn, landmark));
  }

  /** Returns the bounds of what it has drawn. */
  private paint(figure: Figure, layout: Layout): Rect {
    const hadFocus = document.hasFocus() && this.pane.contains(document.activeElement);
    const { drawing, bounds } = render(figure, layout);
    this.content.replaceChildren(toDom(drawing));
    const nodes = this.nodes();
    for (const node of nodes) node.setAttribute('role', 'button');
    const active = nodes.find((node) => identityOf(node) === this.active) ?? nodes.at(figure.landmarks[0] ?? 0);
    active?.setAttribute('tabindex', '0');
    if (hadFocus) active?.focus({ preventScroll: true });
    return bounds;
  }

  /** The active node stays in place. A box that it has unfolded, and new landmarks, come into view. */
  private keepBearings(before: Drawn, after: Drawn): void {
    const [from, to] = [before, after].map(
      ({ layout, identities }) => layout.nodes[identities.indexOf(this.active ?? '')],
    );
    if (from && to) this.camera.follow(from, to);
    if (from && !from.frame && to?.frame) return this.camera.bringIntoView(to.frame);
    const [was, is] = [before, after].map(({ figure, identities }) =>
      figure.landmarks.map((node) => identities[node]).join(),
    );
    const landmarks = after.figure.landmarks.map((node) => bodyIn(after, node));
    const refolded = before.identities.length !== after.identities.length;
    if (was === is || refolded || landmarks.length === 0 || landmarks.some((rect) => this.camera.sees(rect))) return;
    this.camera.bringIntoView(landmarks[0]);
  }

  private pointerDown(down: PointerEvent): void {
    if (down.button === 2) return;
    const node = (down.target as SVGElement).closest<SVGElement>(NODES);
    if (!node || !this.drawn?.picture.move || down.button !== 0) {
      return followDrag(this.pane, down, { onMove: (_, step) => this.camera.pan(step) });
    }
    this.activate(node);
    followDrag(this.pane, down, {
      onMove: (total) => this.moveActive(times(total, 1 / this.camera.scale), false),
      onEnd: (total) => this.moveActive(times(total ?? ORIGIN, 1 / this.camera.scale), total !== undefined),
    });
  }

  /** Shows the active node so far from its place; with `keep`, that is its place from now on. */
  private moveActive(by: Point, keep: boolean): void {
    const { drawn } = this;
    const node = drawn?.identities.indexOf(this.active ?? '') ?? -1;
    if (!drawn?.picture.move || node < 0) return;
    const layout = dragged(drawn.figure, drawn.layout, node, by);
    this.paint(drawn.figure, layout);
    if (!keep) return;
    this.camera.hold();
    this.drawn = { ...drawn, key: '', layout };
    this.wanted = undefined;
    drawn.picture.move(drawn.layout, node, by);
  }

  private click(target: SVGElement): void {
    const part = target.closest<SVGElement>(`${NODES}, [data-transition]`);
    if (!part) return;
    if (part.matches(NODES)) this.activate(part);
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

  private keyDown(event: KeyboardEvent): void {
    const node = event.target as SVGElement;
    const direction = DIRECTIONS[event.key];
    const control = event.ctrlKey || event.metaKey;
    if (event.altKey || (control && !direction)) return;
    if (control) {
      this.activate(node);
      this.moveActive(times(direction, MOVE_STEP), true);
    } else if (direction && event.shiftKey) this.camera.pan(times(direction, -PAN_STEP));
    else if (direction) this.step(node, direction);
    else if (event.key === 'Enter' || event.key === ' ') this.click(node);
    else if (event.key === 'e') this.options.onExpand?.(node.dataset);
    else if (event.key === '+' || event.key === '=') this.camera.zoom(ZOOM_STEP);
    else if (event.key === '-') this.camera.zoom(1 / ZOOM_STEP);
    else if (event.key === '0') this.camera.showWhole();
    else return;
    event.preventDefault();
  }

  /** Moves to the nearest node that lies in the direction, preferring those straight ahead. */
  private step(node: SVGElement, direction: Point): void {
    const origin = this.drawn?.layout.nodes[this.drawn.identities.indexOf(identityOf(node))];
    if (!this.drawn || !origin) return;
    const costs = this.drawn.layout.nodes.map(({ x, y }) => {
      const ahead = (x - origin.x) * direction.x + (y - origin.y) * direction.y;
      const aside = Math.abs((x - origin.x) * direction.y - (y - origin.y) * direction.x);
      return ahead > 1 ? ahead + 2 * aside : Infinity;
    });
    const least = Math.min(...costs);
    if (least === Infinity) return;
    const next = costs.indexOf(least);
    this.activate(this.nodes()[next]);
    this.camera.bringIntoView(bodyIn(this.drawn, next));
  }
}
