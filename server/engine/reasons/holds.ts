/** The firings that the requirements of a conflict take away, from where control is lost. */
import { anyOf, holds } from '../../../language/model/condition.js';
import { fire, isEnabled } from '../../../language/model/firing.js';
import type { Hold, Loss, Requirement, Witness } from '../results.js';
import { Routes } from '../spaces/routes.js';
import type { States } from '../spaces/state-space.js';
import { controllableTransitions } from '../supervisor/requirements.js';
import { sideQuestionIn } from '../supervisor/side-question.js';
import type { Solution } from '../supervisor/solution.js';
import { Losses } from './losses.js';
import { isSafetyRule, requirementKey } from './restrictions.js';

const MOST_REQUIREMENTS_TRACED = 12;

/** A nearest one for each requirement, nearest first. `loss` starts from the initial marking. */
export function holdsAfter(solution: Solution, loss: Loss, conflict: readonly Requirement[]): Hold[] {
  if (isSafetyRule(loss.requirement)) return [];
  const { space } = solution;
  const search = new HoldSearch(solution, loss);
  return conflict
    .slice(0, MOST_REQUIREMENTS_TRACED)
    .flatMap((requirement) => sideQuestionIn(space, () => space.scope(() => search.find(requirement))) ?? [])
    .sort((a, b) => a.witness.trace.length - b.witness.trace.length);
}

class HoldSearch {
  private readonly losses: Losses;
  /** What was given up together with the marking where control is lost. */
  private readonly region: States;

  constructor(
    private readonly solution: Solution,
    private readonly loss: Loss,
  ) {
    this.losses = new Losses(solution);
    this.region = solution.removals.find(({ removed }) => solution.space.contains(removed, loss.marking))!.removed;
  }

  /** A requirement may also act at one remove, by making another give up a marking beyond the region. */
  find(requirement: Requirement): Hold | undefined {
    const isOwn = requirementKey(requirement) === requirementKey(this.loss.requirement);
    for (const through of isOwn ? [this.region] : [this.region, this.solution.safe]) {
      const hold = this.heldBack(requirement, through) ?? this.refused(requirement, through);
      if (hold) return hold;
    }
    return undefined;
  }

  private heldBack(requirement: Requirement, through: States): Hold | undefined {
    const { net, space } = this.solution;
    const controllable = controllableTransitions(net);
    const lost = space.subtract(this.losses.to(requirement), this.region);
    const witness = this.nearest(space.predecessors(lost, space.subtract(through, lost), controllable), through);
    if (!witness) return undefined;
    const after = (transition: number): Witness['marking'] => fire(net, net.transitions[transition], witness.marking);
    const transitions = controllable.filter(
      (each) => isEnabled(net, net.transitions[each], witness.marking) && space.contains(lost, after(each)),
    );
    const loss = this.losses.from(after(transitions[0]), requirement);
    return { requirement: loss.requirement, transitions, witness, loss };
  }

  private refused(requirement: Requirement, through: States): Hold | undefined {
    const { net, space } = this.solution;
    const refusals = this.losses.refusals(requirement, true);
    const witness = this.nearest(space.where(through, anyOf(refusals.map(({ refuses }) => refuses))), through);
    if (!witness) return undefined;
    const there = refusals.filter(({ refuses }) => holds(refuses, witness.marking, net));
    const transitions = there.map((refusal) => refusal.requirement.transition);
    return { requirement: there[0].requirement, transitions, witness };
  }

  private nearest(set: States, through: States): Witness | undefined {
    const { net, space } = this.solution;
    const found = new Routes(net, space, this.loss.marking, through).nearest(set);
    return found && { ...found, trace: [...this.loss.trace, ...found.trace] };
  }
}
