import { allOf, holds, not, TRUE, type Condition } from '../../../language/model/condition.js';
import { fire, plantEnabledCondition } from '../../../language/model/firing.js';
import { initialMarking, type Marking, type Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { Engine } from '../options.js';
import type { Loss, Witness } from '../results.js';
import { Routes } from '../spaces/routes.js';
import { SpaceKeeper, type Exploration } from '../spaces/space-keeper.js';
import type { States, StateSpace } from '../spaces/state-space.js';
import { guardsAsWhen } from '../supervisor/closed-loop.js';
import { forbiddenCondition } from '../supervisor/requirements.js';
import type { Solution } from '../supervisor/solution.js';
import { footprintOf, type Footprint } from './footprint.js';

interface RoutedExploration extends Exploration {
  readonly routes: Routes;
}

/**
 * A net that keeps every requirement under its written guards, as the scan checks see it. Only the `solution` knows
 * what a firing against a guard leads to; without one, every such firing has to count as harmful.
 */
export class ControlledPlant {
  readonly space: StateSpace;
  /** Under the written guards. */
  readonly reachable: States;
  readonly footprints: readonly Footprint[];
  private closedLoop: RoutedExploration | undefined;

  constructor(
    readonly net: Net,
    private readonly solution: Solution | undefined,
    private readonly engine: Engine,
    private readonly meter: Meter,
  ) {
    this.footprints = net.transitions.map((transition) => footprintOf(net, transition));
    if (!solution) {
      ({ space: this.space, explored: this.reachable } = this.exploreClosedLoop());
      return;
    }
    const { space, admissible } = solution;
    const guards = new Map(net.transitions.flatMap(({ guard }, index) => (guard ? [[index, guard] as const] : [])));
    const negated = new Map(Array.from(guards, ([index, guard]) => [index, not(guard)]));
    const holdsBack = space.firable(admissible, admissible, [...guards.keys()], negated).length > 0;
    this.space = space;
    this.reachable = holdsBack ? space.reach(admissible, guards) : admissible;
  }

  where(condition: Condition): States {
    return this.space.where(this.reachable, condition);
  }

  /** The transition is enabled, and its guard holds. */
  allows(transition: number): Condition {
    return allOf([this.footprints[transition].enabled, this.net.transitions[transition].guard ?? TRUE]);
  }

  /** Where the plant would obey the command although it is not allowed, and a requirement would suffer for it. */
  harmfulIn(transition: number): States {
    const { net, space, solution } = this;
    const obeyed = this.where(plantEnabledCondition(net, net.transitions[transition]));
    const refused = space.where(obeyed, not(this.allows(transition)));
    if (!solution || !net.transitions[transition].guard || space.isEmpty(refused)) return refused;
    return space.subtract(refused, space.predecessors(solution.admissible, refused, [transition]));
  }

  lossFrom(marking: Marking): Loss | undefined {
    return this.solution?.lossFrom(marking);
  }

  /** A member of a set of reachable markings that is not empty, with a trace that the written guards allow. */
  witnessIn(set: States): Witness {
    if (!this.solution) return this.exploreClosedLoop().routes.nearest(set)!;
    const witness = this.solution.controlled.nearest(set)!;
    if (this.guardsAllow(witness.trace)) return witness;
    const { space, routes } = this.exploreClosedLoop();
    return space.scope(() => routes.nearest(space.singleton(witness.marking))!);
  }

  /** A space of its own, whose firings are only those that the written guards allow. */
  private exploreClosedLoop(): RoutedExploration {
    if (this.closedLoop) return this.closedLoop;
    const net = guardsAsWhen(this.net);
    const { space, explored } = new SpaceKeeper().explore(net, forbiddenCondition(net), this.engine, this.meter);
    this.closedLoop = { space, explored, routes: new Routes(net, space, initialMarking(net), explored) };
    return this.closedLoop;
  }

  private guardsAllow(trace: readonly number[]): boolean {
    const { net } = this;
    let marking = initialMarking(net);
    for (const transition of trace.map((step) => net.transitions[step])) {
      if (!holds(transition.guard ?? TRUE, marking, net)) return false;
      marking = fire(net, transition, marking);
    }
    return true;
  }
}
