import type { Net } from '../../../language/model/net.js';
import { allTransitions } from '../spaces/incidence.js';
import type { States, StateSpace } from '../spaces/state-space.js';
import { CycleCandidates } from '../structure/cycle-candidates.js';

/** Most nets lose nothing after this many layers of dead ends. Further layers have ever more ragged diagrams. */
const LAYERS_PEELED = 2;

/** `StateSpace.lasting`, in operations on whole sets. */
export function lastingSubset<S extends States>(
  net: Net,
  space: StateSpace<S>,
  set: S,
  uncontrollable: readonly number[],
  exempt: S,
): S {
  for (let kept = set, round = 1; ; round++) {
    const stuck = space.subtract(space.subtract(kept, space.predecessors(kept, kept, allTransitions(net))), exempt);
    if (space.isEmpty(stuck)) return kept;
    const ending = round % (LAYERS_PEELED + 1) === 0 ? boundToEnd(net, space, kept, exempt) : stuck;
    kept = space.subtract(kept, space.coreach(ending, space.subtract(kept, exempt), uncontrollable));
  }
}

/** The members from which every run inside the set ends, and not in `exempt`. An endless run repeats some transition. */
function boundToEnd<S extends States>(net: Net, space: StateSpace<S>, set: S, exempt: S): S {
  const all = allTransitions(net);
  const cycles = new CycleCandidates(net);
  let rest = space.subtract(set, space.coreach(space.intersect(exempt, set), set, all));
  for (let candidates = all; ;) {
    const [transition, ...others] = cycles.among(space.firable(rest, rest, candidates));
    if (transition === undefined) return rest;
    rest = space.subtract(rest, repeating(space, rest, transition, all));
    candidates = others;
  }
}

/** The members from which a run inside the set fires `transition` again and again. */
function repeating<S extends States>(space: StateSpace<S>, set: S, transition: number, all: readonly number[]): S {
  for (let kept = set; ;) {
    const firing = space.coreach(space.sources(kept, kept, [transition])[0], kept, all);
    if (space.isEmpty(space.subtract(kept, firing))) return kept;
    kept = firing;
  }
}
