import type { EdgeStyle } from './figure.js';
import { distance, towards, type Point } from './geometry.js';
import { round, svg, type Svg } from './svg.js';

const CORNER = 28;
const BAR_OFFSET = 8;

const at = ({ x, y }: Point): string => `${round(x)} ${round(y)}`;

/** An arrow along `route`, with rounded bends. Its head is a plain shape, since editors treat markers differently. */
export function arrow(route: readonly Point[], style: EdgeStyle): Svg[] {
  const { colour, width, dashed, dotted, twoWay, barred, halo } = style;
  const headLength = 6 + 1.5 * width;
  const points = withoutShortEnds(route, headLength + 2);
  const [start, afterStart] = points;
  const [beforeEnd, end] = points.slice(-2);
  const d = smoothPath([
    twoWay ? towards(start, afterStart, headLength - 1) : start,
    ...points.slice(1, -1),
    towards(end, beforeEnd, headLength - 1),
  ]);
  const head = (tip: Point, behind: Point): Svg => {
    const barbs = [1, -1].map((side) => towards(tip, behind, headLength, side * headLength * 0.4));
    return svg('path', { d: `M${[tip, ...barbs].map(at).join('L')}Z`, fill: colour });
  };
  const bar = [1, -1].map((side) => towards(start, afterStart, BAR_OFFSET, side * 6));
  const stroke = { fill: 'none', stroke: colour, 'stroke-width': width };
  return [
    ...(halo ? [svg('path', { d, fill: 'none', stroke: halo, 'stroke-width': 8, 'stroke-opacity': 0.35 })] : []),
    svg('path', { d, ...stroke, 'stroke-dasharray': dashed ? '5 3' : dotted ? '1 3' : undefined }),
    head(end, beforeEnd),
    ...(twoWay ? [head(start, afterStart)] : []),
    ...(barred ? [svg('path', { d: `M${bar.map(at).join('L')}`, ...stroke, 'stroke-width': width + 0.5 })] : []),
  ];
}

/** Drops the bends so near an end that the head or the bar would point the wrong way. */
function withoutShortEnds(route: readonly Point[], least: number): Point[] {
  const [start, end] = [route[0], route[route.length - 1]];
  const bends = route.slice(1, -1).filter((bend) => distance(start, bend) > least && distance(bend, end) > least);
  return [start, ...bends, end];
}

function smoothPath(points: readonly Point[]): string {
  const bends = points.slice(1, -1).map((bend, index) => {
    const [entry, exit] = [points[index], points[index + 2]].map((neighbour) =>
      towards(bend, neighbour, Math.min(CORNER, distance(bend, neighbour) / 2)),
    );
    return `L${at(entry)}Q${at(bend)} ${at(exit)}`;
  });
  return `M${at(points[0])}${bends.join('')}L${at(points[points.length - 1])}`;
}

/** An arrow for a legend. */
export function sampleArrow(style: EdgeStyle): Svg[] {
  return arrow(
    [-15, 15].map((x) => ({ x, y: 0 })),
    style,
  );
}
