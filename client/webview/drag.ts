import { distance, minus, ORIGIN, type Point } from '../../drawing/geometry.js';

/** A press that moves less than this is a click. */
const DRAG_PIXELS = 4;

export interface Dragging {
  /** Both in pixels: from the press, and from the last call. */
  onMove(total: Point, step: Point): void;
  /** Without `total` when the system has taken the pointer away. */
  onEnd?(total: Point | undefined): void;
}

/** Follows a press on `surface`, if it turns into a drag. */
export function followDrag(surface: Element, down: PointerEvent, { onMove, onEnd }: Dragging): void {
  const pressed = new AbortController();
  let last: Point | undefined;
  const move = (event: PointerEvent): void => {
    const total = { x: event.clientX - down.clientX, y: event.clientY - down.clientY };
    if (!last && distance(ORIGIN, total) < DRAG_PIXELS) return;
    // The capture also keeps the release from clicking what the drag began on.
    surface.setPointerCapture(down.pointerId);
    onMove(total, minus(total, last ?? ORIGIN));
    last = total;
  };
  const end = ({ type }: PointerEvent): void => {
    pressed.abort();
    if (last) onEnd?.(type === 'pointerup' ? last : undefined);
  };
  window.addEventListener('pointermove', move, { signal: pressed.signal });
  for (const type of ['pointerup', 'pointercancel'] as const)
    window.addEventListener(type, end, { signal: pressed.signal });
}
