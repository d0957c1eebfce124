import { grown, minus, ORIGIN, overlap, plus, rectAt, type Point, type Rect } from '../../drawing/geometry.js';
import { LEGIBLE } from '../../drawing/layout.js';

/** The point of the picture that is in the middle of the pane, and the scale. */
interface Aim extends Point {
  readonly scale: number;
}

/** What the user has chosen to see of one scene. Without `aim`, that is all of it, however small. */
export interface Viewpoint {
  readonly scene: string;
  readonly aim?: Aim;
}

export interface CameraEvents {
  onChoice(viewpoint: Viewpoint | undefined): void;
  /** The part of the picture that the pane shows. */
  onSight(sight: Rect): void;
}

const LARGEST_FIT = 1.35;
const SCALES = { least: 0.02, most: 5 };
/** Below this scale text cannot be read, and the style sheet shows the shape of the whole. */
const DISTANT = 0.25;
const MARGIN = 24;

/** Pans and zooms a picture in its pane. Until the user does either, it shows as much as stays legible, around `home`. */
export class Camera {
  private scene: string | undefined;
  private bounds: Rect = rectAt(ORIGIN, { width: 1, height: 1 });
  private home: Point = ORIGIN;

  constructor(
    private readonly pane: SVGElement,
    private readonly picture: SVGElement,
    private chosen: Viewpoint | undefined,
    private readonly events: CameraEvents,
  ) {
    new ResizeObserver(() => this.apply()).observe(pane);
    pane.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
  }

  get scale(): number {
    return this.aim().scale;
  }

  get isAimed(): boolean {
    return this.chosen?.aim !== undefined;
  }

  /** `home` counts only for a new scene. Returns whether it is one. */
  frame(bounds: Rect, scene: string, home: Point): boolean {
    const isNew = scene !== this.scene;
    this.bounds = bounds;
    this.scene = scene;
    if (isNew) this.home = home;
    if (this.chosen && this.chosen.scene !== scene) this.choose(undefined);
    else this.apply();
    return isNew;
  }

  showWhole(): void {
    this.choose({ scene: this.scene! });
  }

  /** From now on, a picture that grows or shrinks does not move. */
  hold(): void {
    this.aimAt(this.aim());
  }

  centreOn(point: Point): void {
    this.aimAt({ ...point, scale: this.scale });
  }

  /** `about` is in pixels from the middle of the pane. */
  zoom(factor: number, about: Point = ORIGIN): void {
    const { x, y, scale } = this.aim();
    const next = Math.min(SCALES.most, Math.max(Math.min(SCALES.least, scale), scale * factor));
    const shift = 1 / scale - 1 / next;
    this.aimAt({ x: x + about.x * shift, y: y + about.y * shift, scale: next });
  }

  /** Moves the picture by so many pixels. */
  pan(by: Point): void {
    this.centreOn(minus(this.aim(), { x: by.x / this.scale, y: by.y / this.scale }));
  }

  /** What was at `from` in the picture and is now at `to` stays where it is on the screen. */
  follow(from: Point, to: Point): void {
    const shift = minus(to, from);
    if (shift.x === 0 && shift.y === 0) return;
    this.home = plus(this.home, shift);
    if (this.chosen?.aim) this.centreOn(plus(this.chosen.aim, shift));
    else this.apply();
  }

  sees(rect: Rect): boolean {
    return overlap(this.sight(), rectAt(rect));
  }

  /** Pans as little as possible. Of what is larger than the pane, the top left is shown. */
  bringIntoView(rect: Rect): void {
    const [sight, wanted] = [this.sight(), grown(rect, MARGIN / this.scale)];
    const nearest = (axis: 'x' | 'y', side: 'width' | 'height'): number => {
      const slack = (sight[side] - wanted[side]) / 2;
      return Math.min(wanted[axis] + slack, Math.max(wanted[axis] - slack, sight[axis]));
    };
    this.home = { x: nearest('x', 'width'), y: nearest('y', 'height') };
    if (this.isAimed) this.centreOn(this.home);
    else this.apply();
  }

  private sight(): Rect {
    const { x, y, scale } = this.aim();
    return { x, y, width: this.pane.clientWidth / scale, height: this.pane.clientHeight / scale };
  }

  private aim(): Aim {
    if (this.chosen?.aim) return this.chosen.aim;
    const { clientWidth, clientHeight } = this.pane;
    const { x, y, width, height } = this.bounds;
    const fit = Math.min(LARGEST_FIT, clientWidth / width, clientHeight / height) || 1;
    if (this.chosen || fit >= LEGIBLE) return { x, y, scale: fit };
    // No empty space is shown on one side while the picture is cut off on the other.
    const within = (wanted: number, middle: number, excess: number): number =>
      excess > 0 ? Math.max(middle - excess / 2, Math.min(middle + excess / 2, wanted)) : middle;
    return {
      x: within(this.home.x, x, width - clientWidth / LEGIBLE),
      y: within(this.home.y, y, height - clientHeight / LEGIBLE),
      scale: LEGIBLE,
    };
  }

  private aimAt({ x, y, scale }: Aim): void {
    this.choose({ scene: this.scene!, aim: { x, y, scale } });
  }

  private choose(viewpoint: Viewpoint | undefined): void {
    this.chosen = viewpoint;
    this.apply();
    this.events.onChoice(viewpoint);
  }

  private apply(): void {
    const { x, y, scale } = this.aim();
    const [left, top] = [this.pane.clientWidth / 2 - x * scale, this.pane.clientHeight / 2 - y * scale];
    this.picture.setAttribute('transform', `translate(${left} ${top}) scale(${scale})`);
    this.pane.classList.toggle('distant', scale < DISTANT);
    this.events.onSight(this.sight());
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const { left, top, width, height } = this.pane.getBoundingClientRect();
    // A pinch on a touchpad comes as small steps with Ctrl.
    const steps = Math.max(-0.4, Math.min(0.4, -event.deltaY * (event.ctrlKey ? 0.01 : 0.002)));
    this.zoom(Math.exp(steps), { x: event.clientX - left - width / 2, y: event.clientY - top - height / 2 });
  }
}
