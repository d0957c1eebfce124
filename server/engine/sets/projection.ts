import type { Meter } from '../meter.js';
import { DiagramWriter } from './diagram-writer.js';
import type { Diagram } from './diagram.js';
import type { FiringWindow } from './firing-window.js';
import type { TupleIndex } from './tuple-index.js';

/** Which paths of a window are wanted, and what is kept of them. */
export interface Projection {
  readonly entries: readonly number[];
  /** A path is wanted if each of its nodes has this bit in `flags`. */
  readonly bit: number;
  readonly flags: Uint8Array;
  /** For each layer, the number that its place gets, or undefined to leave it out. */
  readonly places: readonly (number | undefined)[];
  /** For each layer, the only token count that is wanted, if any. */
  readonly fixed?: readonly (number | undefined)[];
}

/** A node of the result stands for the set of those of the window that the same kept token counts lead to. */
export function project(window: FiringWindow, projection: Projection, meter: Meter): Diagram {
  return DiagramWriter.write(meter, (writer) => writeSubsets(window, projection, writer, meter));
}

function writeSubsets(window: FiringWindow, projection: Projection, writer: DiagramWriter, meter: Meter): Diagram {
  const { firstEdge, tokens, child } = window;
  const { entries, bit, flags, places, fixed } = projection;
  const steps = new Steps();
  let [sets, nextSets] = writer.indexes;
  for (const entry of entries) if (flags[entry] & bit) sets.push(entry);
  sets.commit();
  for (let layer = 0; layer < places.length; layer++) {
    const isKept = places[layer] !== undefined;
    const only = fixed?.[layer];
    const { start, cells } = sets;
    for (let set = 0; set < sets.size; set++) {
      for (let at = start[set]; at < start[set + 1]; at++) {
        for (let edge = firstEdge[cells[at]]; edge < firstEdge[cells[at] + 1]; edge++) {
          if ((flags[child[edge]] & bit) === 0 || (only !== undefined && tokens[edge] !== only)) continue;
          steps.add(isKept ? tokens[edge] : 0, child[edge]);
        }
      }
      steps.writeNode(writer, nextSets);
      if (start[set + 1] - start[set] === 1) continue;
      meter.tick(8 * (start[set + 1] - start[set]));
      meter.checkMemory(sets.bytes + 2 * nextSets.bytes);
    }
    writer.endLayer();
    [sets, nextSets] = [nextSets, sets];
    nextSets.clear();
  }
  return writer.finish(places);
}

/** The edges out of a set of nodes. */
class Steps {
  private readonly tokens: number[] = [];
  private readonly children: number[] = [];
  private count = 0;
  private isRising = true;

  add(tokens: number, child: number): void {
    if (this.count > 0 && tokens <= this.tokens[this.count - 1]) this.isRising = false;
    this.tokens[this.count] = tokens;
    this.children[this.count++] = child;
  }

  /** Writes one edge for each token count, to the set of its children. */
  writeNode(writer: DiagramWriter, sets: TupleIndex): void {
    const { tokens, children, count } = this;
    if (!this.isRising) this.sort();
    for (let step = 0; step < count; step++) {
      const isLast = step === count - 1 || tokens[step + 1] !== tokens[step];
      if (isLast || children[step + 1] !== children[step]) sets.push(children[step]);
      if (isLast) writer.addEdge(tokens[step], sets.commit());
    }
    writer.endNode();
    this.count = 0;
    this.isRising = true;
  }

  private sort(): void {
    const { tokens, children, count } = this;
    const steps = Array.from({ length: count }, (_, step) => ({ held: tokens[step], child: children[step] }));
    steps.sort((a, b) => a.held - b.held || a.child - b.child);
    steps.forEach(({ held, child }, step) => {
      tokens[step] = held;
      children[step] = child;
    });
  }
}
