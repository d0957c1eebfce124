import { anyOf, not, type Condition } from '../../../language/model/condition.js';
import { partsOf, type Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { Ceilings } from '../spaces/ceilings.js';
import { SpaceKeeper } from '../spaces/space-keeper.js';
import { Unbounded } from '../spaces/unbounded.js';
import { findInvariants } from '../structure/invariants.js';
import { hasController } from '../supervisor/fixpoint.js';
import { forbiddenCondition } from '../supervisor/requirements.js';

const CEILINGS_TRIED = 3;

/** Whether a controller exists. An unbounded net is tried under ceilings, and gives undefined if those do not tell. */
export function canBeKept(net: Net, meter: Meter): boolean | undefined {
  try {
    return solve(net, meter).hasController;
  } catch (error) {
    if (!(error instanceof Unbounded)) throw error;
  }
  const ceilings = new Ceilings(net, findInvariants(net, meter).bounds);
  for (let tried = 0; tried < CEILINGS_TRIED; tried++) {
    const above = not(ceilings.condition);
    if (solve({ ...net, forbids: [...net.forbids, { condition: above }] }, meter).hasController) return true;
    const hopeful = solve(restingWhere(net, above), meter);
    if (!hopeful.hasController) return false;
    ceilings.raiseOver(hopeful.peaks);
  }
  return undefined;
}

function solve(net: Net, meter: Meter): { hasController: boolean; peaks: number[] } {
  return new SpaceKeeper().exploreFor(net, forbiddenCondition(net), 'auto', meter, (exploration) => {
    const { space, explored } = exploration;
    const outcome = { hasController: hasController(net, exploration), peaks: space.bounds(explored) };
    space.abandon();
    return outcome;
  });
}

/** Where `rest` holds, every goal is met and every transition fires without effect. */
function restingWhere(net: Net, rest: Condition): Net {
  const idle = { inputs: [], outputs: [] };
  return {
    ...net,
    transitions: net.transitions.map((transition) => ({
      ...transition,
      ...idle,
      when: undefined,
      parts: partsOf(transition).map(({ spec, alternatives }) => ({
        spec,
        alternatives: [{ ...idle, when: rest }, ...alternatives],
      })),
    })),
    goals: net.goals.map(({ condition }) => ({ condition: anyOf([condition, rest]) })),
  };
}
