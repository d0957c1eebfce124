import type { MarkingGraph } from '../../drawing/subjects.js';
import { enabledCondition } from '../../language/model/firing.js';
import type { Net } from '../../language/model/net.js';
import type { Behaviour } from '../engine/behaviour.js';
import type { System } from './queries.js';
import { Reachability } from './reachability.js';

export interface GraphLimits {
  readonly markings: number;
  readonly edges: number;
}

/** What is laid out while a person waits. */
export const DRAWING_LIMITS: GraphLimits = { markings: 1000, edges: 3000 };

const MOST_MARKINGS = 250_000;
const MOST_EDGES = 2_000_000;
/** Each marking is written with all of its places. */
const MOST_TOKEN_COUNTS = 10_000_000;

/** What can be written out as text. */
export function listingLimits(net: Net): GraphLimits {
  return { markings: Math.min(MOST_MARKINGS, Math.floor(MOST_TOKEN_COUNTS / net.places.length)), edges: MOST_EDGES };
}

/** The whole graph, or the limit that it is past; that is known before any marking is listed. */
export function wholeGraph(
  net: Net,
  behaviour: Behaviour,
  system: System,
  limits: GraphLimits,
): MarkingGraph | { readonly past: keyof GraphLimits } {
  const space = new Reachability(net, behaviour, system);
  if (behaviour.count(space.region) > limits.markings) return { past: 'markings' };
  if (countEdges(space) > limits.edges) return { past: 'edges' };
  return space.graphOf(space.all());
}

function countEdges({ net, behaviour, region }: Reachability): bigint {
  return net.transitions.reduce((sum, { controllable }, transition) => {
    if (region === 'admissible' && controllable) return sum + behaviour.count({ sound: transition });
    const enabled = enabledCondition(net, net.transitions[transition]);
    const unexpanded = region === 'explored' ? behaviour.count('forbidden', enabled) : 0n;
    return sum + behaviour.count(region, enabled) - unexpanded;
  }, 0n);
}
