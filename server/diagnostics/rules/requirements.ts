/** Requirements that cannot be kept, are not kept, or never come into play. */
import { positionKey, type Span } from '../../../language/problem.js';
import type { Obstacle, Requirement } from '../../engine/results.js';
import { hasSpecification } from '../../engine/supervisor/plant-search.js';
import { capitalised, failureClause, quoted, requirementPhrase, witnessLines } from '../wording.js';
import {
  arrivalPointers,
  obstaclePointers,
  requirementPointers,
  requirementSpan,
  transitionPointers,
} from './pointers.js';
import type { Context, Rule } from './rule.js';

export const unsynthesizable: Rule<'unsynthesizable'> = {
  describe({ loss, remedy }, context) {
    const { net } = context;
    const { requirement, trace } = loss;
    const failure = failureClause(net, requirement, loss.marking);
    const remedies = remedy === undefined ? [] : [remedy];
    return {
      severity: 'error',
      lines: [
        `No controller exists: ${requirementPhrase(net, requirement)} cannot be ${requirement.kind.startsWith('spec') ? 'respected' : 'upheld'}.`,
        trace.length > 0
          ? `Uncontrollable firings alone lead from the start to a marking where ${failure}.`
          : `Already at the start, ${failure}.`,
        ...witnessLines(net, loss),
        ...remedies.map((each) => `A controller would exist if ${quoted(net.transitions[each])} were controllable.`),
        ...deadlockAdvice(requirement),
      ],
      span: faultSpan(requirement, trace, context),
      related: [
        ...transitionPointers(
          trace.filter((step) => step !== remedy),
          context,
          'cannot be prevented',
        ),
        ...transitionPointers(remedies, context, 'would have to be controllable'),
        ...requirementPointers(requirement, context),
      ],
      witness: loss,
    };
  },
  remedies({ remedy }, context) {
    if (remedy === undefined) return [];
    const title = `Make ${quoted(context.net.transitions[remedy])} controllable${declaredAlong(remedy, context)}`;
    // Whether the real plant allows this is for the engineer to say, so no editor should apply it unasked.
    return [{ title, preferred: false, makeControllable: remedy }];
  },
};

/** One keyword declares a whole family, a list, or a transition of every unit of a module, and changes them all. */
function declaredAlong(transition: number, { net, source }: Context): string {
  const keywords = source?.transitions.map(({ keyword }) => positionKey(keyword)) ?? [];
  const others = net.transitions.filter((_, index) => index !== transition && keywords[index] === keywords[transition]);
  if (others.length <= 1) return others.map((other) => `, and with it ${quoted(other)}`).join('');
  const { instance } = net.transitions[transition];
  const isFamily = instance && others.every((other) => other.instance?.family === instance.family);
  return `, and with it the ${others.length} others of its ${isFamily ? 'family' : 'declaration'}`;
}

export const violated: Rule<'violated'> = {
  describe: ({ requirement, witness }, context) => ({
    severity: 'error',
    lines: [
      `As written, the net reaches a marking where ${failureClause(context.net, requirement, witness.marking)}.`,
      ...witnessLines(context.net, witness),
    ],
    span: faultSpan(requirement, witness.trace, context),
    related: [...arrivalPointers(witness.trace, context), ...requirementPointers(requirement, context)],
    witness,
  }),
};

export const forbidUnreachable: Rule<'forbid-unreachable'> = {
  describe({ index }, { net, source }) {
    const alone = net.forbids.length === 1 && !hasSpecification(net);
    return {
      severity: 'warning',
      lines: [
        `${capitalised(requirementPhrase(net, { kind: 'forbid', index }))} has no effect.`,
        `The net never reaches such a marking${alone ? '' : ' without first breaking another requirement'}.`,
      ],
      span: source?.forbids[index].condition,
    };
  },
};

const GOAL_OBSTACLES: Record<Obstacle, string> = {
  plant: 'the plant itself never gets there',
  requirements: 'the plant can get there, but the other requirements rule it out',
  unknown: 'the other requirements leave no way there',
};

export const goalUnreachable: Rule<'goal-unreachable'> = {
  describe: ({ index, obstacle, witness }, context) => ({
    severity: 'error',
    lines: [
      `${capitalised(requirementPhrase(context.net, { kind: 'goal', index }))} is unreachable: ${GOAL_OBSTACLES[obstacle]}.`,
      ...(obstacle === 'unknown' ? ['The plant is too large to tell whether it could get there without them.'] : []),
      ...(witness ? witnessLines(context.net, witness) : []),
    ],
    span: context.source?.goals[index].condition,
    related: witness && (obstaclePointers(witness.trace, context) ?? arrivalPointers(witness.trace, context)),
    witness,
  }),
};

/** A deadlock is written nowhere, so it goes on the firing that leads into it, or else on the net. */
function faultSpan(requirement: Requirement, trace: readonly number[], context: Context): Span | undefined {
  const { source } = context;
  const last = trace.length > 0 ? source?.transitions[trace[trace.length - 1]] : undefined;
  return (
    requirementSpan(requirement, context) ??
    last?.name ??
    source?.name ??
    (source?.transitions[0] ?? source?.places[0])?.name
  );
}

function deadlockAdvice({ kind }: Requirement): string[] {
  return kind === 'deadlock' ? ["If the net is meant to stop, say where with a 'goal', or add 'allow deadlock'."] : [];
}
