import type { Figure } from '../../drawing/figure.js';
import { grown, sharedArea, type Point, type Rect } from '../../drawing/geometry.js';
import { bodyOf, type Layout } from '../../drawing/layout/skeleton.js';
import { svg } from '../../drawing/svg.js';
import { toDom } from './dom.js';
import { followDrag } from './drag.js';

/** In pixels, and as a share of the pane's width and height. */
const SIZE = { least: 24, most: 130, share: 0.3 };

function outline({ x, y, width, height }: Rect): string {
  return `M${x - width / 2} ${y - height / 2}h${width}v${height}h${-width}z`;
}

/** The whole picture in small, while the pane shows only part of it. A press or a drag moves the pane there. */
export class Overview {
  readonly element = toDom(svg('svg', { class: 'overview', 'aria-hidden': 'true', hidden: '' })) as SVGSVGElement;
  private readonly sight = toDom(svg('path', { class: 'sight' }));
  private bounds: Rect | undefined;

  constructor(onPoint: (point: Point) => void) {
    this.element.addEventListener('pointerdown', (down) => {
      const toPicture = this.element.getScreenCTM()!.inverse();
      const goTo = (by: Point): void => {
        const { x, y } = new DOMPoint(down.clientX + by.x, down.clientY + by.y).matrixTransform(toPicture);
        onPoint({ x, y });
      };
      goTo({ x: 0, y: 0 });
      followDrag(this.element, down, { onMove: goTo });
    });
  }

  draw(figure: Figure, layout: Layout, bounds: Rect): void {
    const { x, y, width, height } = (this.bounds = bounds);
    const bodies = layout.nodes.map((node, index) => outline(bodyOf(figure.nodes[index], node)));
    const paths = {
      lines: [
        ...layout.edges.map(({ route }) => `M${route.map((point) => `${point.x} ${point.y}`).join('L')}`),
        ...layout.nodes.flatMap(({ frame }) => (frame ? outline(frame) : [])),
      ],
      bodies,
      landmarks: figure.landmarks.map((node) => bodies[node]),
    };
    const shapes = Object.entries(paths).map(([name, parts]) => toDom(svg('path', { class: name, d: parts.join('') })));
    this.element.setAttribute('viewBox', `${x - width / 2} ${y - height / 2} ${width} ${height}`);
    this.element.replaceChildren(...shapes, this.sight);
  }

  clear(): void {
    this.bounds = undefined;
    this.element.toggleAttribute('hidden', true);
  }

  show(sight: Rect): void {
    const { bounds, element } = this;
    if (!bounds) return;
    element.toggleAttribute('hidden', sharedArea(grown(sight, 20), bounds) >= bounds.width * bounds.height - 1);
    const { clientWidth, clientHeight } = element.parentElement!;
    const room = (pane: number): number => Math.min(SIZE.most, SIZE.share * pane);
    const scale = Math.min(room(clientWidth) / bounds.width, room(clientHeight) / bounds.height);
    element.setAttribute('width', String(Math.max(SIZE.least, scale * bounds.width)));
    element.setAttribute('height', String(Math.max(SIZE.least, scale * bounds.height)));
    this.sight.setAttribute('d', outline(sight));
  }
}
