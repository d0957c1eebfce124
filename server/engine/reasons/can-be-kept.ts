import { initialMarking, type Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { SpaceKeeper, type Exploration } from '../spaces/space-keeper.js';
import { hasController, solveFixpoint } from '../supervisor/fixpoint.js';
import { forbiddenCondition } from '../supervisor/requirements.js';
import { orSureVerdict } from '../supervisor/sure-verdict.js';

/** Whether a controller exists. Of an unbounded net, one that stays under some ceilings will do. */
export function canBeKept(net: Net, meter: Meter): boolean {
  const judgeWhole = (whole: Exploration): { verdict: boolean } => {
    const verdict = hasController(net, whole);
    whole.space.abandon();
    return { verdict };
  };
  return orSureVerdict<boolean>(
    net,
    'auto',
    meter,
    () => new SpaceKeeper().exploreFor(net, forbiddenCondition(net), 'auto', meter, judgeWhole).verdict,
    (part, over) => {
      const { space, explored } = part;
      const { good } = solveFixpoint(net, part);
      if (!space.contains(good, initialMarking(net))) return { verdict: false };
      const capped = { ...net, forbids: [...net.forbids, { condition: over }] };
      return hasController(capped, { space, explored }) ? { verdict: true } : { open: space.reach(good) };
    },
  );
}
