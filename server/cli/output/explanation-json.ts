import type { Condition } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import { markingNotation } from '../../../language/model/notation.js';
import { printCondition } from '../../../language/printing/print.js';
import { namedReasons } from '../../api/named-reasons.js';
import type { FormExplanation, Listing } from '../../engine/guards/explanation.js';
import type { Account } from './explanation-lines.js';

/** The fields of `explain --json`. Markings and over-states are in the paper's notation. */
export function explanationJson({ net, parsed, transition, admissible, border, steps, best }: Account): object {
  const notation = (marking: Marking): string => markingNotation(net, marking);
  const text = (guard?: Condition): string | undefined => guard && printCondition(guard, net);
  const set = ({ count, shown }: Listing): object => ({ count, shown: shown.map(notation) });
  const form = (step?: FormExplanation): object | undefined =>
    step && {
      overStates: step.overStates?.map(notation),
      separating: step.separating?.map(notation),
      minimal: set(step.minimal),
      exhaustive: step.exhaustive,
      table: step.table.map((row) => ({ ...row, overState: notation(row.overState) })),
      chosen: set(step.chosen),
      guard: text(step.guard),
      obstacle: step.obstacle && notation(step.obstacle),
    };
  return {
    transition: net.transitions[transition].name,
    admissible,
    border: set(border),
    critical: set(steps.critical),
    sound: set(steps.sound),
    forbidding: form(steps.forbidding),
    enabling: form(steps.enabling),
    paperGuard: best && text(steps.guard),
    guard: text(best?.condition),
    minimalAmong: best?.minimalAmong,
    plainerGuard: text(best?.plainer),
    reasons: best && namedReasons(parsed, best),
  };
}
