import { arrow } from './arrow.js';
import type { Size } from './geometry.js';
import type { Palette } from './palette.js';
import type { MarkingNode } from './subjects.js';
import { svg, type Attributes, type Svg } from './svg.js';

/** Rounded when admissible, with its corners cut when border forbidden, square otherwise; `grow` moves the line outwards. */
export function outline(kind: MarkingNode['kind'], size: Size, attributes: Attributes, grow = 0): Svg {
  const [x, y] = [size.width / 2 + grow, size.height / 2 + grow];
  if (kind !== 'border') {
    const rx = kind === 'admissible' ? Math.min(y, 11 + grow) : undefined;
    return svg('rect', { x: -x, y: -y, width: 2 * x, height: 2 * y, rx, ...attributes });
  }
  const cut = Math.min(y, 13 + grow / 2);
  const d = `M${cut - x} ${-y}H${x - cut}L${x} ${cut - y}V${y - cut}L${x - cut} ${y}H${cut - x}L${-x} ${y - cut}V${cut - y}Z`;
  return svg('path', { d, ...attributes });
}

export function paintOf(kind: MarkingNode['kind'], palette: Palette): Attributes {
  switch (kind) {
    case 'admissible':
      return { fill: palette.admissibleFill, stroke: palette.admissible, 'stroke-width': 1.2 };
    case 'border':
      return { fill: palette.dangerFill, stroke: palette.danger, 'stroke-width': 1.6 };
    case 'other':
      return { fill: palette.otherFill, stroke: palette.muted, 'stroke-width': 1, 'stroke-dasharray': '3 2' };
  }
}

/** The arrow into the initial marking, with its tip on the origin. */
export function entryArrow(palette: Palette): Svg[] {
  const route = [-16, 0].map((x) => ({ x, y: 0 }));
  return [svg('circle', { cx: -16, r: 3, fill: palette.ink }), ...arrow(route, { colour: palette.ink, width: 1.4 })];
}

export function forbiddenBadge(palette: Palette): Svg[] {
  return [
    svg('circle', { r: 6.5, fill: palette.danger }),
    svg('path', { d: 'M-2.6-2.6L2.6 2.6M2.6-2.6L-2.6 2.6', stroke: palette.background, 'stroke-width': 1.6 }),
  ];
}

export function deadlockBadge(palette: Palette): Svg[] {
  return [
    svg('rect', { x: -6, y: -6, width: 12, height: 12, fill: palette.ink }),
    svg('path', { d: 'M0-3.5V3M-3.5 3H3.5', stroke: palette.background, 'stroke-width': 1.5 }),
  ];
}

/** Critical points up like a warning sign, sound is a tick. */
export function roleBadge(role: 'critical' | 'sound', palette: Palette): Svg[] {
  const mark = { fill: 'none', stroke: palette.background, 'stroke-width': 1.6 };
  if (role === 'sound') {
    return [svg('circle', { r: 6.5, fill: palette.sound }), svg('path', { d: 'M-3 0L-1 2.5L3-2.5', ...mark })];
  }
  return [
    svg('path', { d: 'M0-8L8 6H-8Z', fill: palette.critical }),
    svg('path', { d: 'M0-3V1.5M0 2.8V4.4', ...mark }),
  ];
}

/** Says how many neighbours are left out. */
export function moreBadge(count: number | string, palette: Palette): Svg[] {
  const text = `+${count}`;
  const width = 7 + 5.2 * text.length;
  const paint = { fill: palette.background, stroke: palette.muted, 'stroke-width': 0.8 };
  return [
    svg('rect', { x: -width / 2, y: -6, width, height: 12, rx: 6, ...paint }),
    svg('text', { y: 3.2, 'font-size': 9, 'text-anchor': 'middle', fill: palette.muted }, [text]),
  ];
}
