import type { Condition } from '../../../language/model/condition.js';
import { initialMarking, type Marking, type Net } from '../../../language/model/net.js';
import type { Behaviour, Region } from '../behaviour.js';
import type { Loss } from '../results.js';
import type { Diagram } from '../sets/diagram.js';
import { Routes } from '../spaces/routes.js';
import type { Exploration } from '../spaces/space-keeper.js';
import type { States, StateSpace } from '../spaces/state-space.js';
import { solveFixpoint, type Fixpoint, type Removal } from './fixpoint.js';
import { controllableTransitions, forbiddenBy, uncontrollableTransitions } from './requirements.js';

/** The maximally permissive behaviour of a net, as sets of markings. */
export class Solution implements Behaviour {
  readonly space: StateSpace;
  readonly explored: States;
  readonly exploredCount: bigint;
  /** Explored and not forbidden. */
  readonly safe: States;
  readonly admissible: States;
  /** Routes from the initial marking under control, and those that only avoid the forbidden markings. */
  readonly controlled: Routes;
  readonly uncontrolled: Routes;
  /** Explored and outside G. */
  readonly lost: States;
  /** The net goes on beyond `explored`, but only from markings that are not admissible. */
  readonly isPartial: boolean;
  private readonly fixpoint: Fixpoint;
  private readonly regions = new Map<string, States>();
  private critical: number[] | undefined;

  /** `net` may be replaced by one that differs only in names, labels and written guards. */
  constructor(
    public net: Net,
    exploration: Exploration,
  ) {
    const { space, explored } = exploration;
    this.space = space;
    this.explored = explored;
    this.exploredCount = space.count(explored);
    this.isPartial = !space.isEmpty(exploration.frontier ?? space.none);
    this.fixpoint = solveFixpoint(net, exploration);
    const { good, forbidden } = this.fixpoint;
    this.safe = space.subtract(explored, forbidden);
    this.admissible = space.reach(good);
    this.lost = space.subtract(explored, good);
    this.controlled = new Routes(net, space, initialMarking(net), good);
    this.uncontrolled = new Routes(net, space, initialMarking(net), this.safe);
  }

  get hasController(): boolean {
    return !this.space.isEmpty(this.admissible);
  }

  get removals(): readonly Removal[] {
    return this.fixpoint.removals;
  }

  /** The transitions that need a guard. */
  get criticalTransitions(): number[] {
    return (this.critical ??= this.space.firable(this.admissible, this.lost, controllableTransitions(this.net)));
  }

  states(region: Region, where?: Condition): States {
    const { space } = this;
    if (where) return space.where(this.states(region), where);
    switch (region) {
      case 'explored':
        return this.explored;
      case 'forbidden':
        return this.fixpoint.forbidden;
      case 'admissible':
        return this.admissible;
    }
    const key = JSON.stringify(region);
    if (!this.regions.has(key)) this.regions.set(key, space.hold(this.derive(region)));
    return this.regions.get(key)!;
  }

  private derive(region: Exclude<Region, 'explored' | 'forbidden' | 'admissible'>): States {
    const { space, admissible } = this;
    if (region === 'border') return space.subtract(space.successors(admissible), admissible);
    const [transition, target] = 'critical' in region ? [region.critical, this.lost] : [region.sound, admissible];
    return this.net.transitions[transition].controllable
      ? space.sources(admissible, target, [transition])[0]
      : space.none;
  }

  count(region: Region, where?: Condition): bigint {
    return this.space.scope(() => this.space.count(this.states(region, where)));
  }

  contains(region: Region, marking: Marking): boolean {
    return this.space.contains(this.states(region), marking);
  }

  list(region: Region, limit: number, where?: Condition): Marking[] {
    const set = this.states(region, where);
    if (limit < 1 || this.space.isEmpty(set)) return [];
    const routes = region === 'explored' || region === 'forbidden' ? this.uncontrolled : this.controlled;
    const first = routes.nearest(set)!.marking;
    const others = this.space
      .members(set, limit)
      .filter((marking) => marking.some((tokens, place) => tokens !== first[place]));
    return [first, ...others].slice(0, limit);
  }

  traceTo(marking: Marking): readonly number[] {
    const underControl = this.contains('admissible', marking) || this.contains('border', marking);
    return (underControl ? this.controlled : this.uncontrolled).traceTo(marking);
  }

  lossFrom(marking: Marking): Loss | undefined {
    const { net, space } = this;
    const removal = this.fixpoint.removals.find(({ removed }) => space.contains(removed, marking));
    if (!removal) return undefined;
    const witness = space.contains(removal.culprits, marking)
      ? { marking, trace: [] }
      : space.scope(() =>
          new Routes(net, space, marking, removal.removed, uncontrollableTransitions(net)).nearest(removal.culprits)!,
        );
    return { ...witness, requirement: removal.requirement ?? forbiddenBy(net, witness.marking) };
  }

  diagram(region: Region): Diagram {
    return this.space.diagram(this.states(region));
  }
}
