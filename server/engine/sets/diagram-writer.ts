import { grown } from '../grown.js';
import type { Meter } from '../meter.js';
import { emptyDiagram, type Diagram } from './diagram.js';
import { TupleIndex } from './tuple-index.js';

const FIRST_CAPACITY = 1024;
/** An edge's share of a writer and of the finished diagram. */
const BYTES_PER_EDGE = 64;
/** A search writes thousands of diagrams, so a writer of a modest size is kept for the next. */
const MOST_EDGES_KEPT = 1 << 18;
const DEAD = -1;

/**
 * Writes a diagram from the root down, a layer at a time. Until it is finished, it may have paths that end early and
 * nodes that are alike. An edge names its child by its position in the next layer.
 */
export class DiagramWriter {
  private static spare: DiagramWriter | undefined;
  /** For the caller to number the nodes of two layers with. They are empty at first. */
  readonly indexes = [new TupleIndex(), new TupleIndex()] as const;
  private readonly merged = new ReversedDiagram();
  private layerStart = [0];
  private firstEdge: Int32Array = new Int32Array(FIRST_CAPACITY);
  /** For each node, the one of `merged` that stands for it. */
  private standIn: Int32Array = new Int32Array(FIRST_CAPACITY);
  /** Tokens and child of each edge, side by side. */
  private edges: Int32Array = new Int32Array(2 * FIRST_CAPACITY);
  private nodeCount = 0;
  private edgeCount = 0;

  private constructor(private meter: Meter) {}

  static write(meter: Meter, task: (writer: DiagramWriter) => Diagram): Diagram {
    const writer = DiagramWriter.spare ?? new DiagramWriter(meter);
    DiagramWriter.spare = undefined;
    writer.meter = meter;
    writer.layerStart = [0];
    writer.nodeCount = writer.edgeCount = 0;
    for (const index of writer.indexes) index.clear();
    const diagram = task(writer);
    if (writer.edgeCount <= MOST_EDGES_KEPT) DiagramWriter.spare = writer;
    return diagram;
  }

  addEdge(tokens: number, child: number): void {
    const at = 2 * this.edgeCount++;
    if (at === this.edges.length) {
      this.meter.checkMemory(at * BYTES_PER_EDGE);
      this.edges = grown(this.edges, 2 * at);
    }
    this.edges[at] = tokens;
    this.edges[at + 1] = child;
  }

  /** The edges since the last call, whose tokens must rise, make the next node of the layer. */
  endNode(): void {
    if (++this.nodeCount === this.firstEdge.length) {
      this.firstEdge = grown(this.firstEdge, 2 * this.nodeCount);
      this.standIn = new Int32Array(2 * this.nodeCount);
    }
    this.firstEdge[this.nodeCount] = this.edgeCount;
  }

  endLayer(): void {
    this.meter.tick(4 * (this.edgeCount - this.firstEdge[this.layerStart[this.layerStart.length - 1]]));
    this.layerStart.push(this.nodeCount);
  }

  /**
   * The set of the paths that get through all layers, each of which tests the place that `places` gives. A layer with
   * no place is left out; its nodes must have one edge at most.
   */
  finish(places: readonly (number | undefined)[]): Diagram {
    const { layerStart, firstEdge, edges, standIn, merged } = this;
    const [index] = this.indexes;
    const order = places.filter((place) => place !== undefined);
    merged.clear(firstEdge.length, edges.length);
    for (let depth = places.length - 1; depth >= 0; depth--) {
      const below = layerStart[depth + 1];
      const isLast = depth === places.length - 1;
      const isKept = places[depth] !== undefined;
      index.clear();
      for (let node = layerStart[depth]; node < below; node++) {
        standIn[node] = DEAD;
        for (let at = 2 * firstEdge[node]; at < 2 * firstEdge[node + 1]; at += 2) {
          const child = isLast ? 0 : standIn[below + edges[at + 1]];
          if (child === DEAD) continue;
          if (isKept) {
            index.push(edges[at]);
            index.push(child);
          } else standIn[node] = child;
        }
        if (index.isPending) standIn[node] = merged.nodeCount + index.commit();
      }
      if (isKept) merged.addLayer(index);
    }
    return standIn[0] === DEAD ? emptyDiagram(order) : merged.turnedOver(order);
  }
}

/** A diagram numbered from its end, which is node 0, up. */
class ReversedDiagram {
  nodeCount = 1;
  private layerEnd = [1];
  private edgeEnd = new Int32Array(0);
  private edges = new Int32Array(0);

  clear(mostNodes: number, mostCells: number): void {
    this.nodeCount = 1;
    this.layerEnd = [1];
    if (this.edgeEnd.length < mostNodes) this.edgeEnd = new Int32Array(mostNodes);
    if (this.edges.length < mostCells) this.edges = new Int32Array(mostCells);
  }

  /** Each tuple is a node: the tokens and child of each of its edges. */
  addLayer({ size, start, cells }: TupleIndex): void {
    const offset = this.edgeEnd[this.nodeCount - 1];
    for (let at = 0; at < start[size]; at++) this.edges[2 * offset + at] = cells[at];
    for (let node = 1; node <= size; node++) this.edgeEnd[this.nodeCount++] = offset + (start[node] >> 1);
    this.layerEnd.push(this.nodeCount);
  }

  turnedOver(order: readonly number[]): Diagram {
    const { nodeCount, edgeEnd, edges, layerEnd } = this;
    const edgeCount = edgeEnd[nodeCount - 1];
    // One allocation costs as much as writing a small diagram.
    const cells = new Int32Array(2 * edgeCount + nodeCount + order.length + 3);
    const tokens = cells.subarray(0, edgeCount);
    const child = cells.subarray(edgeCount, 2 * edgeCount);
    const firstEdge = cells.subarray(2 * edgeCount, 2 * edgeCount + nodeCount + 1).fill(edgeCount, -2);
    const layerStart = cells.subarray(-order.length - 2).fill(nodeCount, -1);
    for (let height = 0; height <= order.length; height++)
      layerStart[order.length - height] = nodeCount - layerEnd[height];
    for (let node = nodeCount - 1, written = 0; node > 0; node--) {
      firstEdge[nodeCount - 1 - node] = written;
      for (let edge = edgeEnd[node - 1]; edge < edgeEnd[node]; edge++, written++) {
        tokens[written] = edges[2 * edge];
        child[written] = nodeCount - 1 - edges[2 * edge + 1];
      }
    }
    return { order, layerStart, firstEdge, tokens, child };
  }
}
