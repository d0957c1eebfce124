import type { Condition } from '../../../language/model/condition.js';
import type { Net } from '../../../language/model/net.js';
import { ExplicitSpace } from '../explicit/explicit-space.js';
import type { Meter } from '../meter.js';
import { firingKey } from '../net-key.js';
import type { Engine } from '../options.js';
import { findInvariants } from '../structure/invariants.js';
import { ownLimitIn, race, type Contender } from './race.js';
import type { States, StateSpace } from './state-space.js';

/** A space, and the markings reached in it without going on from those where a stop condition holds. */
export interface Exploration {
  readonly space: StateSpace;
  readonly explored: States;
  /** Where the exploration was cut short: nothing is known of what lies beyond these markings. */
  readonly frontier?: States;
}

/**
 * A kept space must win the race again once it has taken this many steps, and this many times what the race took. New
 * requirements can make a listing too long, or an order bad.
 */
const EXTENSION_STEPS = 600_000;
const RACES_PER_EXTENSION = 2;

interface Kept {
  readonly key: string;
  readonly space: StateSpace;
  readonly last?: { readonly stop: string; readonly explored: States };
}

/** Keeps one net's state space for as long as the net fires alike. Each call releases the sets of the one before. */
export class SpaceKeeper {
  private kept: Kept | undefined;
  private raceSteps = 0;

  explore(net: Net, stop: Condition, engine: Engine, meter: Meter): Exploration {
    return this.exploreFor(net, stop, engine, meter, (exploration) => exploration);
  }

  /** `use` is part of the race, as an order that explores quickly may be slow at what follows. It may run many times. */
  exploreFor<T extends object>(
    net: Net,
    stop: Condition,
    engine: Engine,
    meter: Meter,
    use: (exploration: Exploration) => T,
  ): T {
    const key = engine + firingKey(net);
    const stopKey = JSON.stringify(stop);
    if (this.kept?.key !== key) this.kept = undefined;
    const contender = (space: StateSpace, explored?: States): Contender<T> => ({
      run: () => {
        space.releaseAllBut(explored ? [explored] : []);
        explored ??= space.explore(stop);
        const exploration = { space, explored };
        meter.progress = { phase: 'solving', markings: space.count(explored) };
        meter.checkMarkings(meter.progress.markings!);
        // Passes over a listing take linear time, so nothing would overtake it.
        const result = space instanceof ExplicitSpace ? meter.unhurried(() => use(exploration)) : use(exploration);
        this.kept = { key, space, last: { stop: stopKey, explored } };
        return result;
      },
      markingsFound: () => (explored ? Infinity : space.markingsFound()),
      abandon: () => space.abandon(),
    });

    const { kept } = this;
    if (kept) {
      const { space, last } = kept;
      const explored = last?.stop === stopKey ? last.explored : undefined;
      this.kept = explored ? kept : { key, space };
      space.meter = meter;
      const isOnlyChoice = engine === 'explicit';
      const steps = isOnlyChoice ? Infinity : EXTENSION_STEPS + RACES_PER_EXTENSION * this.raceSteps;
      try {
        const extended = meter.attempt(steps, contender(space, explored).run);
        if (extended) return extended;
      } catch (error) {
        if (isOnlyChoice || !ownLimitIn(error, meter)) throw error;
      }
      this.forget();
    } else meter.work.explorations++;

    const invariants = findInvariants(net, meter);
    const explicit = (): Contender<T> => {
      const space = new ExplicitSpace(net, invariants, meter);
      // Kept at once, so that a cancelled run leaves its markings to the next.
      if (engine === 'explicit') this.kept = { key, space };
      return contender(space);
    };
    const before = meter.steps;
    const result = race(net, invariants, engine, meter, { explicit, symbolic: contender });
    this.raceSteps = meter.steps - before;
    return result;
  }

  forget(): void {
    this.kept?.space.abandon();
    this.kept = undefined;
  }
}
