import type { Condition } from '../../../language/model/condition.js';
import { initialMarking, type Marking, type Net } from '../../../language/model/net.js';
import type { Behaviour, Region } from '../behaviour.js';
import type { Loss } from '../results.js';
import type { Diagram } from '../sets/diagram.js';
import { Routes } from '../spaces/routes.js';
import type { Exploration } from '../spaces/space-keeper.js';
import type { States, StateSpace } from '../spaces/state-space.js';
import { solveFixpoint, type Fixpoint } from './fixpoint.js';
import { controllableTransitions, forbiddenBy, uncontrollableTransitions } from './requirements.js';

/** The maximally permissive behaviour of a net, as sets of markings. */
export class Solution implements Behaviour {
  readonly space: StateSpace;
  readonly explored: States;
  /** Explored and not forbidden. */
  readonly safe: States;
  readonly admissible: States;
  private readonly fixpoint: Fixpoint;
  private readonly critical = new Map<number, States>();
  private readonly sound = new Map<number, States>();
  private border: States | undefined;
  private controlledRoutes: Routes | undefined;
  private freeRoutes: Routes | undefined;

  /** `net` may be replaced by one that differs only in names, labels and written guards. */
  constructor(
    public net: Net,
    exploration: Exploration,
  ) {
    const { space, explored } = exploration;
    this.space = space;
    this.explored = explored;
    this.fixpoint = solveFixpoint(net, exploration);
    const { good, forbidden } = this.fixpoint;
    this.safe = space.subtract(explored, forbidden);
    this.admissible = space.reach(good);
    const controllable = controllableTransitions(net);
    const critical = space.sources(this.admissible, space.subtract(explored, good), controllable);
    const sound = space.sources(this.admissible, this.admissible, controllable);
    controllable.forEach((transition, index) => {
      this.critical.set(transition, critical[index]);
      this.sound.set(transition, sound[index]);
    });
  }

  get hasController(): boolean {
    return !this.space.isEmpty(this.admissible);
  }

  /** The transitions that need a guard. */
  get criticalTransitions(): number[] {
    return [...this.critical].flatMap(([transition, set]) => (this.space.isEmpty(set) ? [] : transition));
  }

  /** Routes from the initial marking under control. */
  get controlled(): Routes {
    return (this.controlledRoutes ??= new Routes(this.net, this.space, initialMarking(this.net), this.admissible));
  }

  /** Routes from the initial marking that only avoid the forbidden markings. */
  get uncontrolled(): Routes {
    return (this.freeRoutes ??= new Routes(this.net, this.space, initialMarking(this.net), this.safe));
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
      case 'border':
        return (this.border ??= space.subtract(space.successors(this.admissible), this.admissible));
      default:
        return ('critical' in region ? this.critical.get(region.critical) : this.sound.get(region.sound)) ?? space.none;
    }
  }

  count(region: Region, where?: Condition): bigint {
    return this.space.count(this.states(region, where));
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
      : new Routes(net, space, marking, removal.removed, uncontrollableTransitions(net)).nearest(removal.culprits)!;
    return { ...witness, requirement: removal.requirement ?? forbiddenBy(net, witness.marking) };
  }

  diagram(region: Region): Diagram {
    return this.space.diagram(this.states(region));
  }
}
