import { allOf, holds, not, TRUE } from '../../../language/model/condition.js';
import { isEnabled } from '../../../language/model/firing.js';
import { initialMarking, type Marking, type Net } from '../../../language/model/net.js';
import { limitIn, type Meter } from '../meter.js';
import type { Engine } from '../options.js';
import type { Finding, Requirement } from '../results.js';
import { NearbyMarkings } from '../spaces/nearby-markings.js';
import { Routes } from '../spaces/routes.js';
import { SpaceKeeper, type Exploration } from '../spaces/space-keeper.js';
import type { States } from '../spaces/state-space.js';
import { Unbounded } from '../spaces/unbounded.js';
import {
  aimsOf,
  bannedDeadlocks,
  doubtfulAims,
  forbiddenBy,
  forbiddenCondition,
  mayStopCondition,
  missing,
} from './requirements.js';
import { orSureVerdict } from './sure-verdict.js';

export type Violation = Extract<Finding, { code: 'violated' }>;

export interface ClosedLoop {
  readonly reachable: bigint;
  readonly bounds: readonly number[];
  readonly violations: readonly Violation[];
}

export type PartlyChecked = Partial<ClosedLoop> & Pick<ClosedLoop, 'violations'>;

/** Explores the net with its written guards, owing nothing to any synthesis, and tests each requirement there. */
export function checkClosedLoop(written: Net, engine: Engine, meter: Meter): ClosedLoop {
  const net = guardsAsWhen(written);
  return new SpaceKeeper().exploreFor(net, forbiddenCondition(net), engine, meter, (whole) =>
    closedLoopOf(whole, violationsIn(net, whole)),
  );
}

/** The same, but a violation is reported even if the net is unbounded or past a limit; nothing is counted then. */
export function checkOrRefute(written: Net, engine: Engine, meter: Meter): PartlyChecked {
  const net = guardsAsWhen(written);
  try {
    return orSureVerdict<PartlyChecked>(
      net,
      engine,
      meter,
      () => checkClosedLoop(written, engine, meter),
      (part) => {
        const violations = violationsIn(net, part);
        if (part.space.isEmpty(part.frontier)) return { verdict: closedLoopOf(part, violations) };
        return violations.length > 0
          ? { verdict: { violations } }
          : { open: part.space.where(part.explored, not(forbiddenCondition(net))) };
      },
    );
  } catch (error) {
    const violation = (error instanceof Unbounded || limitIn(error, 0)) && nearbyViolation(net);
    if (!violation) throw error;
    return { violations: [violation] };
  }
}

export function guardsAsWhen(net: Net): Net {
  const transitions = net.transitions.map(({ guard, ...transition }) =>
    guard ? { ...transition, when: allOf([transition.when ?? TRUE, guard]) } : transition,
  );
  return { ...net, transitions };
}

function closedLoopOf({ space, explored }: Exploration, violations: readonly Violation[]): ClosedLoop {
  const closedLoop = { reachable: space.count(explored), bounds: space.bounds(explored), violations };
  space.abandon();
  return closedLoop;
}

function violationsIn(net: Net, exploration: Exploration): Violation[] {
  const { space, explored, frontier = space.none } = exploration;
  space.meter.progress = { ...space.meter.progress, phase: 'checking' };
  const forbidden = space.where(explored, forbiddenCondition(net));
  const safe = space.subtract(explored, forbidden);
  const expanded = space.subtract(safe, frontier);
  const routes = new Routes(net, space, initialMarking(net), expanded);
  const violation = (set: States, requirement?: Requirement): Violation[] => {
    const witness = routes.nearest(set);
    return witness
      ? [{ code: 'violated', requirement: requirement ?? forbiddenBy(net, witness.marking), witness }]
      : [];
  };
  const violations = [
    ...violation(forbidden),
    ...violation(bannedDeadlocks(net, space, expanded), { kind: 'deadlock' }),
  ];
  // Either of those spoils the aims too, and saying so again would only add noise.
  if (violations.length > 0) return violations;
  return doubtfulAims(aimsOf(net), net, space, safe).flatMap((aim) =>
    violation(missing(aim, net, exploration, safe), aim),
  );
}

/** A forbidden marking or a deadlock among the first few, which takes no time worth counting. */
function nearbyViolation(net: Net): Violation | undefined {
  const forbidden = forbiddenCondition(net);
  const isStuck = (marking: Marking): boolean =>
    !net.transitions.some((transition) => isEnabled(net, transition, marking)) &&
    !holds(mayStopCondition(net), marking, net);
  const witness = new NearbyMarkings(net).find((marking) => holds(forbidden, marking, net) || isStuck(marking));
  if (!witness) return undefined;
  const isForbidden = holds(forbidden, witness.marking, net);
  return {
    code: 'violated',
    requirement: isForbidden ? forbiddenBy(net, witness.marking) : { kind: 'deadlock' },
    witness,
  };
}
