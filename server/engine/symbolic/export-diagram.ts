import { emptyDiagram, type Diagram } from '../sets/diagram.js';
import { EMPTY, HEADER, TERMINAL, type Forest } from './forest.js';
import type { Level, Levels } from './levels.js';
import { depthsOf } from './readings.js';

/** A copy, that no longer depends on the forest, of a set whose levels are single places and whose values are tokens. */
export function exportDiagram(forest: Forest, root: number, order: readonly number[]): Diagram {
  if (root === EMPTY) return emptyDiagram(order);
  const { cells } = forest;
  const nodes = forest.nodesBelow(root);
  const layerStart = new Int32Array(order.length + 2);
  depthsOf(forest, nodes).forEach((depth, index) => (layerStart[depth + 1] = index + 1));
  const firstEdge = new Int32Array(nodes.length + 1);
  nodes.forEach((node, index) => (firstEdge[index + 1] = firstEdge[index] + (cells[node] - node - HEADER) / 2));
  const tokens = new Int32Array(firstEdge[nodes.length]);
  const child = new Int32Array(tokens.length);
  let edge = 0;
  for (const node of nodes) {
    for (let at = node + HEADER; at < cells[node]; at += 2) {
      tokens[edge] = cells[at];
      child[edge++] = cells[cells[at + 1] + 1];
    }
  }
  return { order, layerStart, firstEdge, tokens, child };
}

/** An edge of a level, of which the marked places before `at` have been spelt out. */
interface Branch {
  readonly tokens: readonly number[];
  readonly at: number;
  readonly child: number;
}

/** Rewrites sets with one level for each place, in a forest of its own. Sets that share nodes share the work. */
export class PlaceSpeller {
  private readonly order: readonly number[];
  private readonly spelt = new Map([[TERMINAL, TERMINAL]]);
  /** For a node, those that put one, two and more empty places above it. */
  private readonly padded = new Map<number, number[]>();
  private readonly positionOf: Int32Array;

  constructor(
    private readonly source: Forest,
    private readonly levels: Levels,
    readonly forest: Forest,
  ) {
    this.order = levels.at.flatMap((level) => level.places);
    this.positionOf = new Int32Array(this.order.length);
    for (const { places } of levels.at) places.forEach((place, position) => (this.positionOf[place] = position));
  }

  diagramOf(root: number): Diagram {
    this.forest.top = 0;
    return exportDiagram(this.forest, root === EMPTY ? EMPTY : this.spell(0, root), this.order);
  }

  private spell(depth: number, node: number): number {
    let result = this.spelt.get(node);
    if (result !== undefined) return result;
    const { cells } = this.source;
    const level = this.levels.at[depth];
    const branches: Branch[] = [];
    for (let at = node + HEADER; at < cells[node]; at += 2) {
      branches.push({ tokens: level.tokens[cells[at]], at: 0, child: this.spell(depth + 1, cells[at + 1]) });
    }
    result = this.join(level, branches, 0);
    this.spelt.set(node, result);
    return result;
  }

  /** The node at position `from` of the level for branches that agree on the places before it. */
  private join(level: Level, branches: Branch[], from: number): number {
    const { forest } = this;
    const size = level.places.length;
    const positionOf = ({ tokens, at }: Branch): number => (at < tokens.length ? this.positionOf[tokens[at]] : size);
    const tokensOf = ({ tokens, at }: Branch): number => tokens[at + 1];
    branches.sort((a, b) => positionOf(b) - positionOf(a) || tokensOf(a) - tokensOf(b));
    let next = positionOf(branches[0]) === size ? 1 : 0;
    let node = next === 1 ? branches[0].child : EMPTY;
    let reached = size;
    while (next < branches.length) {
      const position = positionOf(branches[next]);
      const start = forest.top;
      forest.push(0, this.pad(node, reached - position - 1));
      while (next < branches.length && positionOf(branches[next]) === position) {
        const tokens = tokensOf(branches[next]);
        const alike: Branch[] = [];
        for (; next < branches.length && positionOf(branches[next]) === position; next++) {
          if (tokensOf(branches[next]) !== tokens) break;
          alike.push({ ...branches[next], at: branches[next].at + 2 });
        }
        forest.push(tokens, this.join(level, alike, position + 1));
      }
      node = forest.finish(start);
      reached = position;
    }
    return this.pad(node, reached - from);
  }

  private pad(node: number, emptyPlaces: number): number {
    if (node === EMPTY || emptyPlaces === 0) return node;
    if (!this.padded.has(node)) this.padded.set(node, [node]);
    const chain = this.padded.get(node)!;
    while (chain.length <= emptyPlaces) chain.push(this.forest.single(0, chain.at(-1)!));
    return chain[emptyPlaces];
  }
}
