import { fire, isEnabled } from '../../../language/model/firing.js';
import { initialMarking, type Marking, type Net } from '../../../language/model/net.js';
import type { Witness } from './state-space.js';

/** How far the search goes, in token counts stored and transitions tried. */
const MOST_CELLS = 200_000;

/** The markings nearest to the initial one, for a net that is unbounded or too large to explore. */
export class NearbyMarkings {
  private readonly found: { marking: Marking; parent: number; via: number }[];
  private readonly seen: Set<string>;
  private expanded = 0;
  private cells = 0;

  constructor(private readonly net: Net) {
    this.found = [{ marking: initialMarking(net), parent: -1, via: -1 }];
    this.seen = new Set([this.found[0].marking.join()]);
  }

  /** The search does not go on from a marking that is wanted, so the trace passes none. */
  find(isWanted: (marking: Marking) => boolean): Witness | undefined {
    for (let at = 0; at < this.found.length; at++) {
      if (isWanted(this.found[at].marking)) return this.witnessAt(at);
      while (at + 1 === this.found.length && this.expanded <= at && this.cells < MOST_CELLS) this.expandNext();
    }
    return undefined;
  }

  private expandNext(): void {
    const { net } = this;
    const parent = this.expanded++;
    const { marking } = this.found[parent];
    net.transitions.forEach((transition, via) => {
      if (!isEnabled(net, transition, marking)) return;
      const next = fire(net, transition, marking);
      const key = next.join();
      this.cells += next.length;
      if (this.seen.has(key)) return;
      this.seen.add(key);
      this.found.push({ marking: next, parent, via });
    });
    this.cells += net.transitions.length;
  }

  private witnessAt(index: number): Witness {
    const trace: number[] = [];
    for (let at = index; at > 0; at = this.found[at].parent) trace.push(this.found[at].via);
    return { marking: this.found[index].marking, trace: trace.reverse() };
  }
}
