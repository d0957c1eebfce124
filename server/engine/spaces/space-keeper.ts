import type { Condition } from '../../../language/model/condition.js';
import type { Net } from '../../../language/model/net.js';
import { ExplicitSpace } from '../explicit/explicit-space.js';
import type { Meter } from '../meter.js';
import { firingKey } from '../net-key.js';
import type { Engine } from '../options.js';
import { findInvariants } from './invariants.js';
import { race } from './race.js';
import type { States, StateSpace } from './state-space.js';

/** A space, and the markings reached in it without going on from those where a stop condition holds. */
export interface Exploration {
  readonly space: StateSpace;
  readonly explored: States;
}

/** Under `auto`, a kept listing that has to grow by more steps than this must win the race again. */
const EXTENSION_STEPS = 600_000;
const LEAST_MARKINGS_PER_EDGE = 2;

/** Keeps one net's state space for as long as the net fires alike. */
export class SpaceKeeper {
  private kept: { key: string; space: StateSpace; stop?: string; explored?: States } | undefined;

  explore(net: Net, stop: Condition, engine: Engine, meter: Meter): Exploration {
    const key = engine + firingKey(net);
    const stopKey = JSON.stringify(stop);
    if (this.kept?.key !== key) this.kept = undefined;
    if (this.kept) this.kept.space.meter = meter;
    else meter.work.explorations++;
    const { space, explored } =
      this.kept?.explored && this.kept.stop === stopKey
        ? { space: this.kept.space, explored: this.kept.explored }
        : this.extend(net, key, stop, engine, meter);
    this.kept = { key, space, stop: stopKey, explored };
    meter.progress = { phase: 'solving', markings: space.count(explored) };
    meter.checkMarkings(meter.progress.markings!);
    return { space, explored };
  }

  forget(): void {
    this.kept = undefined;
  }

  private extend(net: Net, key: string, stop: Condition, engine: Engine, meter: Meter): Exploration {
    const explore = (space: StateSpace): Exploration => ({ space, explored: space.explore(stop) });
    const kept = this.kept?.space;
    const steps = kept instanceof ExplicitSpace && engine === 'auto' ? EXTENSION_STEPS + kept.size : Infinity;
    const extended = kept && meter.attempt(steps, () => explore(kept));
    if (extended) return extended;
    const invariants = findInvariants(net);
    // Kept at once, so that a cancelled run leaves its markings to the next.
    const listing = kept ?? new ExplicitSpace(net, invariants, meter);
    if (engine !== 'symbolic') this.kept = { key, space: listing };
    const won = race(net, invariants, engine, meter, { explicit: () => explore(listing), symbolic: explore });
    return engine === 'auto' && won.space !== listing && !sharesMuch(won) ? explore(listing) : won;
  }
}

/** Diagrams that are nearly as large as a listing may explore sooner, but are the slower at all that follows. */
function sharesMuch({ space, explored }: Exploration): boolean {
  return space.count(explored) > space.diagram(explored).child.length * LEAST_MARKINGS_PER_EDGE;
}
