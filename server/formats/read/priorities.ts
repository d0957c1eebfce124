import { conditionSize, type Condition } from '../../../language/model/condition.js';
import { quote } from '../file-problem.js';
import { overLimit, ImportRefusal, type Draft, type Priority } from './draft.js';
import { disabledCondition, type FiringRule } from './firing-rule.js';
import { MAX_TRANSLATED_MENTIONS } from './limits.js';

/** For each transition, the conditions that say that nothing of higher priority is enabled. */
export function priorityConditions(draft: Draft, rules: readonly FiringRule[]): Condition[][] {
  if (draft.priorities.length === 0) return rules.map(() => []);
  const above = rules.map((): Priority[] => []);
  for (const priority of draft.priorities) {
    refuseDelayed(draft, priority);
    for (const transition of priority.lower) above[transition].push(priority);
  }
  const message =
    "Priorities, and the precedence of immediate over timed transitions, became 'when' conditions: a transition waits while a higher one is enabled, even if a guard holds that one back.";
  draft.remark('import-translated', message, draft.priorities[0].at);

  const disabled = rules.map(disabledCondition);
  const sizes = disabled.map(conditionSize);
  let work = 0;
  return rules.map((_, transition) => {
    const pending = new Set(above[transition]);
    const superiors = new Set<number>();
    for (const { higher, at } of pending) {
      for (const superior of higher) {
        if (superior === transition) {
          const name = quote(draft.transitions[transition].id);
          throw new ImportRefusal('import-invalid', `The priorities put ${name} above itself.`, at);
        }
        work += Math.max(1, sizes[superior], above[superior].length);
        if (work > MAX_TRANSLATED_MENTIONS) throw overLimit(MAX_TRANSLATED_MENTIONS, 'tests for priorities', at);
        superiors.add(superior);
        for (const priority of above[superior]) pending.add(priority);
      }
    }
    const conditions = [...superiors].sort((a, b) => a - b).map((superior) => disabled[superior]);
    return [...new Map(conditions.map((condition) => [JSON.stringify(condition), condition])).values()];
  });
}

/** While a higher transition waits out its delay, lower ones may fire. Without time, those runs would be lost. */
function refuseDelayed(draft: Draft, { higher, at }: Priority): void {
  const delayed = higher.map((index) => draft.transitions[index]).find((transition) => transition.delayed);
  if (!delayed) return;
  const message = `The priority of ${quote(delayed.id)} only applies once its delay has passed, which cannot be said without time.`;
  throw new ImportRefusal('import-unsupported', message, at);
}
