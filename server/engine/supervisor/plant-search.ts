import { FALSE, holds, type Condition } from '../../../language/model/condition.js';
import { alternativesOf, initialMarking, type Alternative, type Arc, type Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { Obstacle, Witness } from '../results.js';
import { placesRead } from '../spaces/incidence.js';
import { NearbyMarkings } from '../spaces/nearby-markings.js';
import { Routes } from '../spaces/routes.js';
import { SpaceKeeper, type Exploration } from '../spaces/space-keeper.js';
import type { StateSpace } from '../spaces/state-space.js';
import { SymbolicSpace } from '../symbolic/symbolic-space.js';
import { sideQuestion, sideQuestionIn } from './side-question.js';

export interface PlantAnswer {
  readonly obstacle: Obstacle;
  readonly witness?: Witness;
}

export function hasSpecification({ places, transitions }: Net): boolean {
  return places.some((place) => place.spec) || transitions.some(({ parts }) => parts?.some((part) => part.spec));
}

/** Tells whether the plant, left to itself, reaches a condition that the requirements keep it from. */
export class PlantSearch {
  private readonly searches = new Map<Net, (condition: Condition) => PlantAnswer>();
  private plant: Net | undefined;

  constructor(
    private readonly net: Net,
    private readonly space: StateSpace,
  ) {}

  find(condition: Condition): PlantAnswer {
    // A trace that the specification allows too is the better witness, since it can be replayed.
    const answer = this.findIn(this.net, condition);
    if (answer.witness || !hasSpecification(this.net) || this.readsSpec(condition)) return answer;
    this.plant ??= this.withoutSpecification();
    return this.findIn(this.plant, condition);
  }

  /** The net itself if the plant reads spec places, and so cannot do without them. */
  private withoutSpecification(): Net {
    const { net } = this;
    const inPlant = (arc: Arc): boolean => !net.places[arc.place].spec;
    const bare = <T extends Alternative>(alternative: T): T => ({
      ...alternative,
      inputs: alternative.inputs.filter(inPlant),
      outputs: alternative.outputs.filter(inPlant),
    });
    const transitions = net.transitions.map((transition) => ({
      ...bare(transition),
      parts: transition.parts?.flatMap(({ spec, alternatives }) =>
        spec ? [] : { spec, alternatives: alternatives.map(bare) },
      ),
    }));
    const isEntangled = transitions.flatMap(alternativesOf).some(({ when }) => when && this.readsSpec(when));
    return isEntangled ? net : { ...net, transitions };
  }

  private readsSpec(condition: Condition): boolean {
    return placesRead(condition, this.net).some((place) => this.net.places[place].spec);
  }

  private findIn(net: Net, condition: Condition): PlantAnswer {
    if (!this.searches.has(net))
      this.searches.set(net, searchOf(net, this.space.meter, net === this.net ? this.space : undefined));
    return this.searches.get(net)!(condition);
  }
}

/** Over the whole plant if that is cheap to explore, else near its initial marking. `known` is a space of that net. */
function searchOf(net: Net, meter: Meter, known?: StateSpace): (condition: Condition) => PlantAnswer {
  // Diagrams go on from what they hold. A listing would keep all that it met, and slow every later pass.
  const exploration =
    known instanceof SymbolicSpace
      ? sideQuestionIn(known, () => ({ space: known, explored: known.explore(FALSE) }))
      : sideQuestion(meter, (side) => new SpaceKeeper().explore(net, FALSE, 'auto', side));
  if (exploration) exploration.space.meter = meter;
  const routes = exploration && new Routes(net, exploration.space, initialMarking(net), exploration.explored);
  const nearby = new NearbyMarkings(net);
  return (condition) => {
    const answer = routes && sideQuestionIn(exploration.space, () => findAmong(exploration, routes, condition));
    if (answer) return answer;
    const witness = nearby.find((marking) => holds(condition, marking, net));
    return witness ? { obstacle: 'requirements', witness } : { obstacle: 'unknown' };
  };
}

function findAmong({ space, explored }: Exploration, routes: Routes, condition: Condition): PlantAnswer {
  const witness = space.scope(() => routes.nearest(space.where(explored, condition)));
  return witness ? { obstacle: 'requirements', witness } : { obstacle: 'plant' };
}
