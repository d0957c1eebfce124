/** Requirements that are not kept, or never come into play. */
import type { Obstacle } from '../../engine/results.js';
import { hasSpecification } from '../../engine/supervisor/plant-search.js';
import { capitalised, failureClause, requirementPhrase, witnessLines } from '../wording.js';
import { arrivalPointers, faultSpan, obstaclePointers, requirementPointers } from './pointers.js';
import type { Rule } from './rule.js';

export const violated: Rule<'violated'> = {
  describe: ({ requirement, witness }, context) => ({
    severity: 'error',
    lines: [
      `As written, the net reaches a marking where ${failureClause(context.net, requirement, witness.marking, context.source)}.`,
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
