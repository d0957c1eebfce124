import { stepsOf, type Net } from '../../../language/model/net.js';
import type { Witness } from '../results.js';

/** A witness costs about a step for each place and firing, and as much again as this many firings. */
const FIRINGS_OF_OVERHEAD = 100;
const STEPS = 16_000_000;

/**
 * The instances of a family share one diagnostic, which needs one witness. The others get theirs while the budget lasts,
 * as all of them would take cubic time along a line of machines.
 */
export class WitnessBudget {
  private readonly served = new Set<string>();
  private stepsLeft = STEPS;

  constructor(private readonly net: Net) {}

  /** Undefined if the transition's family has its witness and the budget is spent. */
  seek<T extends { readonly witness: Witness }>(transition: number, find: () => T): T | undefined {
    const family = JSON.stringify(stepsOf(this.net.transitions[transition]).map((step) => step.name));
    if (this.stepsLeft <= 0 && this.served.has(family)) return undefined;
    const found = find();
    this.served.add(family);
    this.stepsLeft -= (found.witness.trace.length + FIRINGS_OF_OVERHEAD) * this.net.places.length;
    return found;
  }
}
