import type { Size } from '../geometry.js';
import type { Palette } from '../palette.js';
import type { NetPlace, NetTransition } from '../subjects.js';
import { round, svg, type Attributes, type Svg } from '../svg.js';
import { textBlock } from '../text.js';

const MOST_DOTS = 5;

/** `grow` moves the line outwards. */
export function rectangle({ width, height }: Size, attributes: Attributes, grow = 0): Svg {
  const [x, y] = [width / 2 + grow, height / 2 + grow];
  return svg('rect', {
    x: round(-x),
    y: round(-y),
    width: round(2 * x),
    height: round(2 * y),
    rx: 2 + Math.max(0, grow),
    ...attributes,
  });
}

/** Around what is chosen. */
export function ring(palette: Palette): Attributes {
  return { fill: 'none', stroke: palette.accent, 'stroke-width': 2 };
}

/** A spec place is dashed and a monitor has two lines, whatever their colour. */
export function placeCircle(role: NetPlace['role'], r: number, palette: Palette): Svg[] {
  const paint = {
    plant: { fill: palette.background, stroke: palette.ink },
    spec: { fill: palette.admissibleFill, stroke: palette.admissible, 'stroke-dasharray': '4 2' },
    monitor: { fill: palette.controlFill, stroke: palette.control },
  }[role];
  return (role === 'monitor' ? [r, r - 2.8] : [r]).map((each) =>
    svg('circle', { r: each, 'stroke-width': 1.4, ...paint }),
  );
}

export function tokenMarks(tokens: number, palette: Palette): Svg[] {
  if (tokens > MOST_DOTS) {
    const text = String(tokens);
    return [
      textBlock([{ text }], Math.min(13, round(46 / text.length))).draw({ fill: palette.ink, 'font-weight': 'bold' }),
    ];
  }
  const spread = tokens === 1 ? 0 : 3.6 + 0.7 * tokens;
  return Array.from({ length: tokens }, (_, index) => {
    const angle = (2 * Math.PI * (index + 0.5)) / tokens;
    const centre = { cx: round(spread * Math.sin(angle)), cy: round(spread * Math.cos(angle)) };
    return svg('circle', { ...centre, r: tokens === 1 ? 4 : 3, fill: palette.ink });
  });
}

/** Controllable transitions are hollow and uncontrollable ones solid, whatever their colour. */
export function transitionPaint(controllable: boolean, state: NetTransition['state'], palette: Palette): Attributes {
  const [line, tint] = {
    enabled: [palette.sound, palette.soundFill],
    held: [palette.critical, palette.criticalFill],
    disabled: [palette.ink, palette.background],
  }[state];
  return { fill: controllable ? tint : line, stroke: line, 'stroke-width': state === 'disabled' ? 1.4 : 2.4 };
}

export function stateBadge(state: 'enabled' | 'held', palette: Palette): Svg[] {
  const [fill, d] =
    state === 'enabled' ? [palette.sound, 'M-2-3.4L3.6 0L-2 3.4Z'] : [palette.critical, 'M-3.8-1.2H3.8V1.2H-3.8Z'];
  return [svg('circle', { r: 6.5, fill, stroke: palette.background }), svg('path', { d, fill: palette.background })];
}

export function boxPaint(monitors: boolean | undefined, palette: Palette): Attributes {
  return { rx: 7, fill: palette.otherFill, stroke: monitors ? palette.control : palette.muted };
}

/** A plus on a folded box, a minus on an unfolded one. */
export function foldSign(unfolded: boolean, palette: Palette): Svg[] {
  return [
    rectangle({ width: 11, height: 11 }, { fill: palette.background, stroke: palette.muted }),
    svg('path', { d: unfolded ? 'M-3 0H3' : 'M-3 0H3M0-3V3', stroke: palette.ink, 'stroke-width': 1.3 }),
  ];
}
