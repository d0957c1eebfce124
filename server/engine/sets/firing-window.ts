import { grown } from '../grown.js';
import type { Meter } from '../meter.js';
import { childOf, type Diagram } from './diagram.js';
import type { FiringReader, Move } from './firing-reader.js';
import { HOLDS, type Residual } from './residual.js';
import { TupleIndex } from './tuple-index.js';

export const SIDE_BIT = { sound: 1, critical: 2 } as const;

const FIRST_CAPACITY = 1024;
const BYTES_PER_EDGE = 48;
const OUTSIDE = -1;

/**
 * The layers of the admissible diagram that decide whether a firing is sound or critical. Whatever lies above and
 * below them is as in that diagram. It is laid out like a `Diagram` whose first layer is all of the layer `top`, but
 * a node may have several edges for one token count; only one of them leads on for any marking.
 */
export interface FiringWindow {
  readonly top: number;
  readonly layerStart: readonly number[];
  readonly firstEdge: Int32Array;
  readonly tokens: Int32Array;
  readonly child: Int32Array;
  /** For each node of the last layer, the admissible node at which its markings go on. */
  readonly exits: readonly number[];
  /** For each node, the `SIDE_BIT`s of the markings through it. */
  readonly sides: Uint8Array;
}

/** The nodes of one layer: where a marking is, where its successor is, and what the firing still needs. */
class Frontier {
  readonly sources: number[] = [];
  readonly targets: number[] = [];
  readonly residuals: Residual[] = [];
  /** Whether the rest of a marking no longer matters, in any node. */
  isDecided = true;

  add(source: number, target: number, residual: Residual): void {
    this.sources.push(source);
    this.targets.push(target);
    this.residuals.push(residual);
    this.isDecided &&= residual === HOLDS && (target === source || target === OUTSIDE);
  }
}

/** Follows each admissible marking and its successor side by side, at least through the layers `from` to `to`. */
export function firingWindow(
  admissible: Diagram,
  reader: FiringReader,
  from: number,
  to: number,
  meter: Meter,
): FiringWindow {
  const top = Math.min(from, reader.top);
  const bottom = Math.max(to, reader.bottom);
  const writer = new WindowWriter(admissible, reader, meter);
  let frontier = new Frontier();
  for (let node = admissible.layerStart[top]; node < admissible.layerStart[top + 1]; node++) {
    frontier.add(node, node, reader.start);
  }
  for (let depth = top; depth <= bottom || !frontier.isDecided; depth++) frontier = writer.addLayer(depth, frontier);
  return writer.finish(top, frontier);
}

class WindowWriter {
  private readonly layerStart = [0];
  private readonly firstEdge = [0];
  private readonly index = new TupleIndex();
  private tokens: Int32Array = new Int32Array(FIRST_CAPACITY);
  private child: Int32Array = new Int32Array(FIRST_CAPACITY);
  private edges = 0;
  private next = new Frontier();

  constructor(
    private readonly admissible: Diagram,
    private readonly reader: FiringReader,
    private readonly meter: Meter,
  ) {}

  /** Gives the layer below. */
  addLayer(depth: number, { sources, targets, residuals }: Frontier): Frontier {
    const { admissible, reader } = this;
    const { firstEdge, tokens, child } = admissible;
    const below = this.layerStart.at(-1)! + sources.length;
    const knownMoves = new Map<Residual, Move[][]>();
    this.layerStart.push(below);
    this.index.clear();
    this.next = new Frontier();
    let latest: Residual | undefined;
    let movesByTokens: Move[][] | undefined;
    for (let node = 0; node < sources.length; node++) {
      const source = sources[node];
      const target = targets[node];
      const residual = residuals[node];
      if (residual !== latest) {
        latest = residual;
        movesByTokens = knownMoves.get(residual);
        if (!movesByTokens && reader.heeds(depth, residual)) knownMoves.set(residual, (movesByTokens = []));
      }
      for (let edge = firstEdge[source]; edge < firstEdge[source + 1]; edge++) {
        const held = tokens[edge];
        if (movesByTokens === undefined) {
          const after = target === source ? child[edge] : this.stepOf(target, held);
          this.addEdge(held, below + this.nodeFor(child[edge], after, residual));
          continue;
        }
        for (const { change, rest } of (movesByTokens[held] ??= reader.movesAt(depth, residual, held))) {
          this.addEdge(held, below + this.nodeFor(child[edge], this.stepOf(target, held + change), rest));
        }
      }
      this.firstEdge.push(this.edges);
    }
    this.meter.tick(8 * sources.length + 1);
    return this.next;
  }

  finish(top: number, { sources: exits, targets }: Frontier): FiringWindow {
    const { layerStart, tokens, child } = this;
    const firstExit = layerStart.at(-1)!;
    const firstEdge = new Int32Array(firstExit + exits.length + 1).fill(this.edges);
    firstEdge.set(this.firstEdge);
    const sides = new Uint8Array(firstExit + exits.length);
    targets.forEach((target, exit) => (sides[firstExit + exit] = SIDE_BIT[target === OUTSIDE ? 'critical' : 'sound']));
    for (let node = firstExit - 1; node >= 0; node--) {
      for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) sides[node] |= sides[child[edge]];
    }
    return { top, layerStart, firstEdge, tokens, child, exits, sides };
  }

  private stepOf(target: number, tokens: number): number {
    return target === OUTSIDE ? OUTSIDE : (childOf(this.admissible, target, tokens) ?? OUTSIDE);
  }

  private nodeFor(source: number, target: number, residual: Residual): number {
    const { index, next } = this;
    index.push(source);
    index.push(target);
    index.push(residual.id);
    const position = index.commit();
    if (position === next.sources.length) next.add(source, target, residual);
    return position;
  }

  private addEdge(tokens: number, child: number): void {
    if (this.edges === this.child.length) {
      this.meter.checkMemory(2 * this.edges * BYTES_PER_EDGE);
      this.tokens = grown(this.tokens, 2 * this.edges);
      this.child = grown(this.child, 2 * this.edges);
    }
    this.tokens[this.edges] = tokens;
    this.child[this.edges++] = child;
  }
}
