import type { Net } from '../../language/model/net.js';
import { printCondition } from '../../language/printing/print.js';
import { purposePhrase } from '../diagnostics/reason-wording.js';
import { counted, cutCondition, guardRemarks, markingPhrase } from '../diagnostics/wording.js';
import type { Behaviour } from '../engine/behaviour.js';
import { explainPaper, type Explanation, type FormExplanation } from '../engine/guards/explanation.js';
import { LimitReached, Meter } from '../engine/meter.js';
import { DEFAULT_OPTIONS } from '../engine/options.js';
import type { Guard } from '../engine/results.js';
import { markingSetOf } from '../engine/sets/diagram-set.js';
import { markingId, tokensOf } from './marking-id.js';
import type { CoverTable, TransitionDetails } from './queries.js';

/** The worker that builds a table is the one that must answer the next save. */
const TABLE_SECONDS = 3;
const TOO_LARGE = "The sets are too large for a cover table here; 'pnguard explain' takes the time for one.";

/** Undefined when the net has no such transition. */
export function transitionDetails(
  name: string,
  net: Net,
  guards: readonly Guard[],
  behaviour: Behaviour,
): TransitionDetails | undefined {
  const transition = net.transitions.findIndex((candidate) => candidate.name === name);
  if (transition < 0) return undefined;
  const { controllable } = net.transitions[transition];
  const summary = {
    kind: 'transition' as const,
    name,
    controllable,
    critical: String(controllable ? behaviour.count({ critical: transition }) : 0),
    sound: String(controllable ? behaviour.count({ sound: transition }) : 0),
  };
  const guard = guards.find((candidate) => candidate.transition === transition);
  if (!guard) return { ...summary, remarks: [], tables: [] };
  const explanation = explain(transition, behaviour);
  return {
    ...summary,
    guard: printCondition(guard.condition, net),
    remarks: [
      ...(guard.reasons ?? []).map(
        ({ clause, requirements }) => `${cutCondition(net, clause)} ${purposePhrase(net, requirements)}.`,
      ),
      ...guardRemarks(guard),
      ...(explanation ? [] : [TOO_LARGE]),
    ],
    tables: explanation ? coverTables(net, explanation) : [],
  };
}

function explain(transition: number, behaviour: Behaviour): Explanation | undefined {
  const critical = markingSetOf(behaviour.diagram({ critical: transition }));
  const sound = markingSetOf(behaviour.diagram({ sound: transition }));
  const meter = new Meter({ ...DEFAULT_OPTIONS.limits, seconds: TABLE_SECONDS });
  try {
    return explainPaper({ critical, sound }, meter);
  } catch (error) {
    if (error instanceof LimitReached) return undefined;
    throw error;
  }
}

function coverTables(net: Net, explanation: Explanation): CoverTable[] {
  const forms = ['forbidding', 'enabling'] as const;
  return (explanation.choice === 'enabling' ? forms.toReversed() : forms).flatMap((form) => {
    const steps = explanation[form];
    if (!steps) return [];
    const { shown, count } = explanation[form === 'forbidding' ? 'critical' : 'sound'];
    const cut = count > shown.length || steps.minimal.count > steps.table.length;
    const size = `${steps.table.length} of ${counted(steps.minimal.count, 'over-state')}`;
    return {
      form,
      columns: shown.map((marking) => ({ id: markingId(net, marking), tokens: tokensOf(net, marking) })),
      rows: steps.table
        .toSorted((a, b) => Number(b.chosen) - Number(a.chosen))
        .map(({ overState, covers, chosen }) => ({
          overState: tokensOf(net, overState),
          covers,
          chosen,
        })),
      remarks: [
        outcome(net, steps),
        ...(cut ? [`Shown: ${size} and ${shown.length} of ${counted(count, 'marking')}.`] : []),
      ],
    };
  });
}

function outcome(net: Net, { guard, obstacle }: FormExplanation): string {
  if (guard) return `This form gives ${printCondition(guard, net)}.`;
  return obstacle
    ? `This form gives no guard: no over-state covers ${markingPhrase(net, obstacle)} without covering the other set too.`
    : 'This form was dropped for its length.';
}
