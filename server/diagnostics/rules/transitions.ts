/** Transitions that never fire. */
import { witnessLines } from '../wording.js';
import { arrivalPointers, obstaclePointers } from './pointers.js';
import { exampleLine, subjectName, subjectsOf, type Rule } from './rule.js';

export const transitionDead: Rule<'transition-dead'> = {
  describe({ transition, obstacle }, context) {
    const name = subjectName(transition, context);
    const [it, fires, is] =
      subjectsOf(transition, context).length > 1 ? ['them', 'fire', 'they are'] : ['it', 'fires', 'it is'];
    return {
      severity: 'warning',
      lines:
        obstacle === 'plant'
          ? [`${name} can never fire: the plant reaches no marking that enables ${it}.`]
          : [
              `${name} never ${fires}: ${is} not enabled before a requirement is broken.`,
              'The plant is too large to tell whether it could fire after that.',
            ],
      span: context.source?.transitions[transition].name,
    };
  },
};

export const transitionBlocked: Rule<'transition-blocked'> = {
  describe: ({ transition, witness }, context) => ({
    // Keeping an uncontrollable event, such as a crash, from ever happening is often the very aim.
    severity: context.net.transitions[transition].controllable ? 'warning' : 'info',
    lines: [
      `${subjectName(transition, context)} can fire in the plant, but never under control.`,
      ...exampleLine(transition, context),
      'The requirements rule out every firing of it, such as the one from this marking.',
      ...witnessLines(context.net, witness),
    ],
    span: context.source?.transitions[transition].name,
    related: obstaclePointers([...witness.trace, transition], context) ?? arrivalPointers(witness.trace, context),
    witness,
  }),
};
