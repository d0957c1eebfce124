import type { Size } from '../../drawing/figure.js';
import type { Point } from '../../drawing/geometry.js';

/** Where the picture's origin is in the pane, and its scale. It holds for one scene only. */
export interface Viewpoint extends Point {
  readonly scale: number;
  readonly scene: string;
}

const LARGEST_FIT = 1.35;
const SCALES = { least: 0.02, most: 5 };
/** A press that moves less than this is a click. */
const DRAG_PIXELS = 4;
/** Below this scale text cannot be read, and the style sheet shows the shape of the whole. */
const DISTANT = 0.25;
const MARGIN = 12;

/** Pans and zooms a picture in its pane. Until the user does either, the picture stays fitted. */
export class Camera {
  private scene = '';
  private content: Size = { width: 1, height: 1 };

  constructor(
    private readonly pane: SVGElement,
    private readonly picture: SVGElement,
    private chosen: Viewpoint | undefined,
    private readonly onChoice: (viewpoint: Viewpoint | undefined) => void,
  ) {
    new ResizeObserver(() => this.apply()).observe(pane);
    pane.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    pane.addEventListener('pointerdown', (event) => this.press(event));
  }

  get fitted(): boolean {
    return this.chosen === undefined;
  }

  frame(content: Size, scene: string): void {
    this.content = content;
    this.scene = scene;
    if (this.chosen && this.chosen.scene !== scene) this.fit();
    else this.apply();
  }

  fit(): void {
    this.choose(undefined);
  }

  zoom(factor: number, about: Point = { x: this.pane.clientWidth / 2, y: this.pane.clientHeight / 2 }): void {
    const { x, y, scale, scene } = this.current();
    const next = Math.min(SCALES.most, Math.max(Math.min(SCALES.least, scale), scale * factor));
    const ratio = next / scale;
    this.choose({ x: about.x + (x - about.x) * ratio, y: about.y + (y - about.y) * ratio, scale: next, scene });
  }

  pan(right: number, down: number): void {
    const current = this.current();
    if (right !== 0 || down !== 0) this.choose({ ...current, x: current.x + right, y: current.y + down });
  }

  /** Pans so that what was at `from` in the picture and is now at `to` stays where it is on the screen. */
  follow(from: Point, to: Point): void {
    if (this.chosen) this.pan((from.x - to.x) * this.chosen.scale, (from.y - to.y) * this.chosen.scale);
  }

  /** Pans as little as possible. */
  bringIntoView(element: Element): void {
    if (this.fitted) return;
    const [inner, outer] = [element.getBoundingClientRect(), this.pane.getBoundingClientRect()];
    const shift = (before: number, after: number): number => Math.max(0, MARGIN - before) - Math.max(0, MARGIN - after);
    this.pan(
      shift(inner.left - outer.left, outer.right - inner.right),
      shift(inner.top - outer.top, outer.bottom - inner.bottom),
    );
  }

  private current(): Viewpoint {
    if (this.chosen) return this.chosen;
    const { clientWidth, clientHeight } = this.pane;
    const { width, height } = this.content;
    const scale = Math.min(LARGEST_FIT, clientWidth / width, clientHeight / height) || 1;
    return { x: (clientWidth - width * scale) / 2, y: (clientHeight - height * scale) / 2, scale, scene: this.scene };
  }

  private choose(viewpoint: Viewpoint | undefined): void {
    this.chosen = viewpoint;
    this.apply();
    this.onChoice(viewpoint);
  }

  private apply(): void {
    const { x, y, scale } = this.current();
    this.picture.setAttribute('transform', `translate(${x} ${y}) scale(${scale})`);
    this.pane.classList.toggle('distant', scale < DISTANT);
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const { left, top } = this.pane.getBoundingClientRect();
    // A pinch on a touchpad comes as small steps with Ctrl.
    const steps = Math.max(-0.4, Math.min(0.4, -event.deltaY * (event.ctrlKey ? 0.01 : 0.002)));
    this.zoom(Math.exp(steps), { x: event.clientX - left, y: event.clientY - top });
  }

  private press(down: PointerEvent): void {
    if (down.button === 2) return;
    const drag = new AbortController();
    let last = down;
    const move = (event: PointerEvent): void => {
      const [right, downwards] = [event.clientX - last.clientX, event.clientY - last.clientY];
      if (last === down && Math.hypot(right, downwards) < DRAG_PIXELS) return;
      // The capture also keeps the release from clicking what the drag began on.
      this.pane.setPointerCapture(down.pointerId);
      this.pan(right, downwards);
      last = event;
    };
    window.addEventListener('pointermove', move, { signal: drag.signal });
    for (const end of ['pointerup', 'pointercancel'])
      window.addEventListener(end, () => drag.abort(), { signal: drag.signal });
  }
}
