/** Why no controller exists, and what would give one. */
import { holds } from '../../../language/model/condition.js';
import { initialMarking, type Net } from '../../../language/model/net.js';
import type { Finding, Hold, Loss, Standstill } from '../results.js';
import { allTransitions } from '../spaces/incidence.js';
import { solveFixpoint } from '../supervisor/fixpoint.js';
import { aimsOf, forbiddenCondition, uncontrollableTransitions, type Aim } from '../supervisor/requirements.js';
import { sideQuestionIn } from '../supervisor/side-question.js';
import type { Solution } from '../supervisor/solution.js';
import { findConflict } from './conflict.js';
import { holdsAfter } from './holds.js';
import { isSafetyRule } from './restrictions.js';

const MAX_REMEDIES_TRIED = 64;

type Unsynthesizable = Extract<Finding, { code: 'unsynthesizable' }>;

export function unsynthesizable(solution: Solution): Unsynthesizable {
  const { net, space } = solution;
  const loss = blamingAims(net, solution.lossFrom(initialMarking(net))!);
  const conflict = findConflict(net, loss.requirement, space.meter);
  const held = holdsAfter(solution, loss, conflict.requirements);
  const firing = space.firable(solution.safe, solution.explored, allTransitions(net));
  const outcomeOf = (changed: Net): Standstill | undefined => standstillUnder(changed, solution, firing);
  const isBanAtFault = conflict.requirements.some(({ kind }) => kind === 'deadlock');
  return {
    code: 'unsynthesizable',
    loss,
    conflict,
    holds: held,
    withDeadlock: isBanAtFault ? outcomeOf({ ...net, allowDeadlock: true }) : undefined,
    ...bestRemedy(net, remedyCandidates(net, loss, held), outcomeOf),
  };
}

/** Where there are aims, a deadlock misses one of them, and allowing deadlocks would not help. */
function blamingAims(net: Net, loss: Loss): Loss {
  if (loss.requirement.kind !== 'deadlock') return loss;
  const isMissed = (aim: Aim): boolean =>
    aim.kind === 'live' || !holds(net.goals[aim.index].condition, loss.marking, net);
  return { ...loss, requirement: aimsOf(net).find(isMissed) ?? loss.requirement };
}

/** The first that leaves the plant something to do or, failing that, the first. */
function bestRemedy(
  net: Net,
  candidates: readonly number[],
  outcomeOf: (changed: Net) => Standstill | undefined,
): Pick<Unsynthesizable, 'remedy' | 'withRemedy'> {
  let idle: ReturnType<typeof bestRemedy> | undefined;
  for (const remedy of candidates) {
    const transitions = net.transitions.with(remedy, { ...net.transitions[remedy], controllable: true });
    const withRemedy = outcomeOf({ ...net, transitions });
    if (withRemedy?.isTotal) idle ??= { remedy, withRemedy };
    else if (withRemedy) return { remedy, withRemedy };
  }
  return idle ?? { remedy: undefined };
}

/** The transitions on the way to a loss, the last first; a forbidden marking at the first leaves no other way out. */
function remedyCandidates(net: Net, loss: Loss, held: readonly Hold[]): number[] {
  const onTheWay = [loss, ...held.flatMap((hold) => hold.loss ?? [])].flatMap(({ trace, requirement }) => {
    const isRefusal = requirement.kind === 'spec' || requirement.kind === 'spec-part';
    return [...trace.toReversed(), ...(isRefusal ? [requirement.transition] : [])];
  });
  const others = isSafetyRule(loss.requirement) ? [] : uncontrollableTransitions(net);
  return [...new Set([...onTheWay, ...others])].slice(0, MAX_REMEDIES_TRIED);
}

/** What of `firing` the best controller of `changed` never lets fire. Undefined unless it is known to have one. */
function standstillUnder(changed: Net, { space }: Solution, firing: readonly number[]): Standstill | undefined {
  const solve = (): Standstill | undefined => {
    const { good } = solveFixpoint(changed, { space, explored: space.explore(forbiddenCondition(changed)) });
    if (!space.contains(good, initialMarking(changed))) return undefined;
    const admissible = space.reach(good);
    const left = new Set(space.firable(admissible, admissible, allTransitions(changed)));
    return { isTotal: left.size === 0, transitions: firing.filter((transition) => !left.has(transition)) };
  };
  return sideQuestionIn(space, () => space.scope(solve));
}
