import type { Meter } from '../meter.js';
import { emptyDiagram, type Diagram } from './diagram.js';
import { FAILS, type Residual } from './residual.js';

const BYTES_PER_EDGE = 48;

/** A layered graph like a `Diagram`, in which some paths end early. */
interface Product {
  readonly layerStart: number[];
  readonly firstEdge: number[];
  readonly tokens: number[];
  readonly child: number[];
}

/** The members of a non-empty diagram that meet a condition. Equal suffixes of the result may stay apart. */
export function filterDiagram(diagram: Diagram, condition: Residual, meter: Meter): Diagram {
  const product = condition === FAILS ? undefined : multiply(diagram, condition, meter);
  return product ? withoutDeadEnds(product, diagram.order) : emptyDiagram(diagram.order);
}

/** Pairs each node with the residuals that reach it. Undefined when no path gets through. */
function multiply(diagram: Diagram, condition: Residual, meter: Meter): Product | undefined {
  const { order, layerStart, firstEdge, tokens, child } = diagram;
  const product: Product = { layerStart: [0], firstEdge: [], tokens: [], child: [] };
  const nodeCount = firstEdge.length;
  const nodes = [0];
  const residuals = [condition];
  // Most nodes meet one residual, so the first pair of each is kept out of the map.
  const firstPair = new Int32Array(nodeCount);
  const otherPairs = new Map<number, number>();
  let pair = 0;
  for (let depth = 0; depth < order.length; depth++) {
    const end = nodes.length;
    const width = layerStart[depth + 2] - layerStart[depth + 1];
    product.layerStart.push(end);
    if (otherPairs.size > 0) otherPairs.clear();
    for (; pair < end; pair++) {
      const node = nodes[pair];
      const residual = residuals[pair];
      product.firstEdge.push(product.child.length);
      for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        const next = residual.depth === depth ? residual.after(tokens[edge]) : residual;
        if (next === FAILS) continue;
        const below = child[edge];
        let target = firstPair[below];
        if (target === 0) firstPair[below] = target = nodes.length;
        else if (residuals[target] !== next) {
          const key = next.id * width + below - layerStart[depth + 1];
          target = otherPairs.get(key) ?? nodes.length;
          if (target === nodes.length) otherPairs.set(key, target);
        }
        if (target === nodes.length) {
          nodes.push(below);
          residuals.push(next);
        }
        product.tokens.push(tokens[edge]);
        product.child.push(target);
      }
      if ((pair & 1023) === 1023) {
        meter.tick(4096);
        meter.checkMemory(product.child.length * BYTES_PER_EDGE);
      }
    }
    if (nodes.length === end) return undefined;
  }
  meter.tick(pair & 1023);
  product.layerStart.push(nodes.length);
  product.firstEdge.push(product.child.length, product.child.length);
  return product;
}

function withoutDeadEnds(product: Product, order: readonly number[]): Diagram {
  const terminal = product.layerStart[order.length];
  // A node's rank counts the live nodes from it to the end; it is 0 for a dead one.
  const rank = new Int32Array(terminal + 1);
  let nodeCount = (rank[terminal] = 1);
  let edgeCount = 0;
  for (let node = terminal - 1; node >= 0; node--) {
    const before = edgeCount;
    for (let edge = product.firstEdge[node]; edge < product.firstEdge[node + 1]; edge++) {
      if (rank[product.child[edge]] > 0) edgeCount++;
    }
    if (edgeCount > before) rank[node] = ++nodeCount;
  }
  const layerStart = new Int32Array(order.length + 2);
  const firstEdge = new Int32Array(nodeCount + 1).fill(edgeCount);
  const tokens = new Int32Array(edgeCount);
  const child = new Int32Array(edgeCount);
  for (let depth = 0, kept = 0, written = 0; depth <= order.length; depth++) {
    for (let node = product.layerStart[depth]; node < product.layerStart[depth + 1]; node++) {
      if (rank[node] === 0) continue;
      firstEdge[kept++] = written;
      for (let edge = product.firstEdge[node]; edge < product.firstEdge[node + 1]; edge++) {
        if (rank[product.child[edge]] === 0) continue;
        tokens[written] = product.tokens[edge];
        child[written++] = nodeCount - rank[product.child[edge]];
      }
    }
    layerStart[depth + 1] = kept;
  }
  return { order, layerStart, firstEdge, tokens, child };
}
