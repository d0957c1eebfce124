import type { Marking } from '../../../language/model/net.js';
import type { Diagram } from './diagram.js';
import type { Labels } from './labels.js';

const FROM_ROOT = 1;
const TO_END = 2;
const NONE = -1;

/** The nodes that open edges lead to from one end of a diagram, and the barred edges at which they stop. */
class Front {
  /** A list for each label: its latest edge, and for each edge the one before. */
  readonly latest: Int32Array;
  readonly earlier: Int32Array;
  private readonly stack: Int32Array;

  /** The edges of node `n` are those at `first[n]` up to `first[n + 1]` of `to` and `label`. */
  constructor(
    private readonly mark: number,
    private readonly first: Int32Array,
    readonly to: Int32Array,
    private readonly label: Int32Array,
    private readonly isOpen: Uint8Array,
    private readonly reached: Uint8Array,
  ) {
    this.latest = new Int32Array(isOpen.length);
    this.earlier = new Int32Array(to.length);
    this.stack = new Int32Array(reached.length);
  }

  restart(end: number): void {
    this.latest.fill(NONE);
    this.spreadFrom(end);
  }

  /** Goes on through the edges of a label that has been opened. */
  pass(label: number): void {
    const { earlier, to, reached } = this;
    for (let edge = this.latest[label]; edge !== NONE; edge = earlier[edge]) {
      if (reached[to[edge]] === 0) this.spreadFrom(to[edge]);
    }
  }

  private spreadFrom(start: number): void {
    const { mark, first, to, label, isOpen, reached, stack, latest, earlier } = this;
    reached[start] = mark;
    stack[0] = start;
    for (let size = 1; size > 0;) {
      const node = stack[--size];
      for (let edge = first[node], end = first[node + 1]; edge < end; edge++) {
        if (reached[to[edge]] === mark) continue;
        if (isOpen[label[edge]] === 1) {
          reached[to[edge]] = mark;
          stack[size++] = to[edge];
        } else {
          earlier[edge] = latest[label[edge]];
          latest[label[edge]] = edge;
        }
      }
    }
  }
}

/**
 * Finds labels to bar so that no path of a non-empty diagram gets through. As bars are lifted, the nodes that the root
 * reaches and those that reach the end only become more, so lifting all of them in turn takes one pass each way.
 */
export class Bars {
  private readonly isOpen: Uint8Array;
  private readonly reached: Uint8Array;
  private readonly down: Front;
  private readonly up: Front;

  constructor(
    diagram: Diagram,
    private readonly labels: Labels,
  ) {
    const { firstEdge, child } = diagram;
    const { first, parent, label } = reversed(diagram, labels);
    this.isOpen = new Uint8Array(labels.place.length);
    this.reached = new Uint8Array(firstEdge.length - 1);
    this.down = new Front(FROM_ROOT, firstEdge, child, labels.ofEdge, this.isOpen, this.reached);
    this.up = new Front(TO_END, first, parent, label, this.isOpen, this.reached);
  }

  /** The labels that stay barred when those of `outsider` are open, and the others are tried in `order`. */
  needed(outsider: Marking, order: readonly number[]): number[] {
    const { isOpen, reached } = this;
    const { place, tokens } = this.labels;
    for (let label = 0; label < isOpen.length; label++)
      isOpen[label] = outsider[place[label]] === tokens[label] ? 1 : 0;
    reached.fill(0);
    this.down.restart(0);
    this.up.restart(reached.length - 1);
    return order.filter((label) => isOpen[label] === 0 && !this.lift(label));
  }

  /** False if that would let a path through. */
  private lift(label: number): boolean {
    const { down, up, reached } = this;
    for (let edge = down.latest[label]; edge !== NONE; edge = down.earlier[edge]) {
      if (reached[down.to[edge]] === TO_END) return false;
    }
    this.isOpen[label] = 1;
    down.pass(label);
    up.pass(label);
    return true;
  }
}

/** The edges by their child. */
function reversed({ firstEdge, child }: Diagram, { ofEdge }: Labels): Record<'first' | 'parent' | 'label', Int32Array> {
  const first = new Int32Array(firstEdge.length);
  const parent = new Int32Array(child.length);
  const label = new Int32Array(child.length);
  for (let edge = 0; edge < child.length; edge++) first[child[edge]]++;
  for (let node = 1; node < first.length; node++) first[node] += first[node - 1];
  for (let node = 0; node < first.length - 1; node++) {
    for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
      const at = --first[child[edge]];
      parent[at] = node;
      label[at] = ofEdge[edge];
    }
  }
  return { first, parent, label };
}
