import { FALSE, holds, type Condition } from '../../../language/model/condition.js';
import { fire, isEnabled } from '../../../language/model/firing.js';
import { initialMarking, type Arc, type Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { Obstacle, Witness } from '../results.js';
import { placesRead } from '../spaces/incidence.js';
import { Routes } from '../spaces/routes.js';
import { SpaceKeeper, type Exploration } from '../spaces/space-keeper.js';
import { sideQuestion } from './side-question.js';

export interface PlantAnswer {
  readonly obstacle: Obstacle;
  readonly witness?: Witness;
}

/** How far an unbounded or huge plant is searched, in token counts stored. */
const NEARBY_CELLS = 200_000;

/** Tells whether the plant, left to itself, reaches a condition that the requirements keep it from. */
export class PlantSearch {
  private readonly explorations = new Map<Net, Exploration | undefined>();
  private readonly withoutSpec: Net;

  constructor(
    private readonly net: Net,
    private readonly meter: Meter,
  ) {
    const inPlant = (arc: Arc): boolean => !net.places[arc.place].spec;
    const transitions = net.transitions.map((t) => ({
      ...t,
      inputs: t.inputs.filter(inPlant),
      outputs: t.outputs.filter(inPlant),
    }));
    const separable =
      net.places.some((place) => place.spec) && !net.transitions.some(({ when }) => when && this.readsSpec(when));
    this.withoutSpec = separable ? { ...net, transitions } : net;
  }

  find(condition: Condition): PlantAnswer {
    // A trace that the spec places allow too is the better witness, since it can be replayed.
    const answer = this.findIn(this.net, condition);
    if (answer.witness || this.withoutSpec === this.net || this.readsSpec(condition)) return answer;
    return this.findIn(this.withoutSpec, condition);
  }

  private readsSpec(condition: Condition): boolean {
    return placesRead(condition, this.net).some((place) => this.net.places[place].spec);
  }

  private findIn(net: Net, condition: Condition): PlantAnswer {
    if (!this.explorations.has(net)) {
      this.explorations.set(
        net,
        sideQuestion(this.meter, (meter) => new SpaceKeeper().explore(net, FALSE, 'auto', meter)),
      );
    }
    const exploration = this.explorations.get(net);
    const answer = exploration && sideQuestion(this.meter, (meter) => findAmong(net, exploration, condition, meter));
    return answer ?? findNearby(net, condition, this.meter);
  }
}

function findAmong(net: Net, { space, explored }: Exploration, condition: Condition, meter: Meter): PlantAnswer {
  space.meter = meter;
  const meeting = space.where(explored, condition);
  if (space.isEmpty(meeting)) return { obstacle: 'plant' };
  return { obstacle: 'requirements', witness: new Routes(net, space, initialMarking(net), explored).nearest(meeting) };
}

function findNearby(net: Net, condition: Condition, meter: Meter): PlantAnswer {
  const queue = [{ marking: initialMarking(net), parent: -1, via: -1 }];
  const seen = new Set([queue[0].marking.join()]);
  for (let at = 0; at < queue.length && queue.length * (net.places.length + 8) < NEARBY_CELLS; at++) {
    const { marking } = queue[at];
    if (holds(condition, marking, net)) {
      const trace: number[] = [];
      for (let step = at; step > 0; step = queue[step].parent) trace.push(queue[step].via);
      return { obstacle: 'requirements', witness: { marking, trace: trace.reverse() } };
    }
    net.transitions.forEach((transition, via) => {
      if (!isEnabled(net, transition, marking)) return;
      const next = fire(net, transition, marking);
      if (seen.size < seen.add(next.join()).size) queue.push({ marking: next, parent: at, via });
    });
    meter.tick(net.transitions.length);
  }
  return { obstacle: 'unknown' };
}
