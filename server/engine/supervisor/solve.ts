import type { Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { Engine } from '../options.js';
import { SpaceKeeper } from '../spaces/space-keeper.js';
import { forbiddenCondition } from './requirements.js';
import { Solution } from './solution.js';
import { orSureVerdict } from './sure-verdict.js';

/**
 * Throws `Unbounded` or `LimitReached` unless the admissible markings are certain. They may be although the net grows for
 * ever, if it does so only in markings that are lost; the solution is then `isPartial`.
 */
export function solve(net: Net, engine: Engine, meter: Meter, keeper = new SpaceKeeper()): Solution {
  const solution = orSureVerdict<Solution>(
    net,
    engine,
    meter,
    () => keeper.exploreFor(net, forbiddenCondition(net), engine, meter, (whole) => new Solution(net, whole)),
    (part) => {
      const verdict = new Solution(net, part);
      const { admissible, space } = verdict;
      return space.isEmpty(space.intersect(admissible, part.frontier)) ? { verdict } : { open: admissible };
    },
  );
  solution.space.meter = meter;
  return solution;
}
