import { allOf, TRUE } from '../../../language/model/condition.js';
import { initialMarking, type Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { Engine } from '../options.js';
import type { Finding, Requirement } from '../results.js';
import { Routes } from '../spaces/routes.js';
import { SpaceKeeper } from '../spaces/space-keeper.js';
import type { States } from '../spaces/state-space.js';
import { aimsOf, bannedDeadlocks, doubtfulAims, forbiddenBy, forbiddenCondition, missing } from './requirements.js';

export type Violation = Extract<Finding, { code: 'violated' }>;

export interface ClosedLoop {
  readonly reachable: bigint;
  readonly bounds: readonly number[];
  readonly violations: readonly Violation[];
}

/** Explores the net with its written guards, owing nothing to any synthesis, and tests each requirement there. */
export function checkClosedLoop(written: Net, engine: Engine, meter: Meter): ClosedLoop {
  const transitions = written.transitions.map(({ guard, ...transition }) =>
    guard ? { ...transition, when: allOf([transition.when ?? TRUE, guard]) } : transition,
  );
  const net: Net = { ...written, transitions };
  const stop = forbiddenCondition(net);
  const { space, explored } = new SpaceKeeper().explore(net, stop, engine, meter);
  const forbidden = space.where(explored, stop);
  const safe = space.subtract(explored, forbidden);

  let routes: Routes | undefined;
  const violation = (set: States, requirement?: Requirement): Violation[] => {
    if (space.isEmpty(set)) return [];
    const witness = (routes ??= new Routes(net, space, initialMarking(net), safe)).nearest(set)!;
    return [{ code: 'violated', requirement: requirement ?? forbiddenBy(net, witness.marking), witness }];
  };
  const violations = [...violation(forbidden), ...violation(bannedDeadlocks(net, space, safe), { kind: 'deadlock' })];
  // Either of those spoils the aims too, and saying so again would only add noise.
  if (violations.length === 0)
    violations.push(
      ...doubtfulAims(aimsOf(net), net, space, safe).flatMap((aim) => violation(missing(aim, net, space, safe), aim)),
    );
  return { reachable: space.count(explored), bounds: space.bounds(explored), violations };
}
