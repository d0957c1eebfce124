import type { Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { Conflict, Requirement } from '../results.js';
import { aimsOf } from '../supervisor/requirements.js';
import { sideQuestion } from '../supervisor/side-question.js';
import { canBeKept } from './can-be-kept.js';
import { keeping } from './keeping.js';
import { isSafetyRule, requirementKey, requirementsOf } from './restrictions.js';

/** A trial may take these steps for each place and transition, up to a most, and twice those of the run so far. */
const STEPS_PER_NODE = 80_000;
const MOST_TRIAL_STEPS = 5_000_000;
/** All trials together may take as much as this many. */
const FULL_TRIALS = 8;

/** Drops requirements, in ever smaller runs, for as long as no controller exists. `lost` is the one to drop last. */
export function findConflict(net: Net, lost: Requirement, meter: Meter): Conflict {
  // Uncontrollable firings alone break it, and no other requirement can stop those.
  if (isSafetyRule(lost)) return { requirements: [lost], isMinimal: true };
  const verdicts = new Verdicts(net, meter);
  const isLost = (requirement: Requirement): boolean => requirementKey(requirement) === requirementKey(lost);
  let kept = candidatesIn(net).sort((a, b) => Number(isLost(b)) - Number(isLost(a)));
  for (let run = Math.max(kept.length - 1, 1); ; run = Math.ceil(run / 2)) {
    const before = kept.length;
    for (let end = kept.length; end > 0; end -= run) {
      const rest = [...kept.slice(0, Math.max(0, end - run)), ...kept.slice(end)];
      if (verdicts.canKeep(rest) === false) kept = rest;
    }
    if (run === 1 && kept.length === before) break;
  }
  return { requirements: kept, isMinimal: kept.every((_, at) => verdicts.canKeep(kept.toSpliced(at, 1))) };
}

/**
 * Whoever can achieve every aim is in no banned deadlock, so beside aims the ban is left out. Otherwise dropping a goal,
 * which excuses a deadlock, could make things worse.
 */
function candidatesIn(net: Net): Requirement[] {
  return requirementsOf({ ...net, allowDeadlock: net.allowDeadlock || aimsOf(net).length > 0 });
}

class Verdicts {
  private readonly known = new Map<string, boolean | undefined>();
  private readonly stepsEach: number;
  private stepsLeft: number;

  constructor(
    private readonly net: Net,
    private readonly meter: Meter,
  ) {
    this.stepsEach =
      Math.min(STEPS_PER_NODE * (net.places.length + net.transitions.length), MOST_TRIAL_STEPS) + 2 * meter.steps;
    this.stepsLeft = FULL_TRIALS * this.stepsEach;
  }

  /** Undefined where that is too dear to tell. */
  canKeep(requirements: readonly Requirement[]): boolean | undefined {
    // Holding everything back keeps those.
    if (requirements.every(isSafetyRule)) return true;
    const key = requirements.map(requirementKey).join();
    if (!this.known.has(key) && this.stepsLeft > 0) this.known.set(key, this.solve(requirements));
    return this.known.get(key);
  }

  private solve(requirements: readonly Requirement[]): boolean | undefined {
    const trial = (side: Meter): boolean | undefined => {
      try {
        return canBeKept(keeping(this.net, requirements), side);
      } finally {
        this.stepsLeft -= side.steps;
      }
    };
    return sideQuestion(this.meter, trial, this.stepsEach);
  }
}
