/** What a scanning PLC can get wrong. */
import { fire, isEnabled } from '../../../language/model/firing.js';
import { consequence, listed, quoted, requirementPhrase, tracePhrase, witnessLines } from '../wording.js';
import { limitPhrase } from './limits.js';
import { requirementPointers, transitionPointers } from './pointers.js';
import type { Context, FindingOf, Rule } from './rule.js';

export const scanRace: Rule<'scan-race'> = {
  describe(finding, context) {
    const { net, source } = context;
    const { transition, witness, meanwhile, refusal, loss } = finding;
    const command = quoted(net.transitions[transition]);
    const event = quoted(net.transitions[meanwhile.trace.at(-1)!]);
    const broken = refusal ?? loss?.requirement;
    return {
      severity: 'warning',
      lines: [
        `${command} can go out too late: ${event} can happen after a scan has read its inputs, and the command then ${broken ? `breaks ${requirementPhrase(net, broken, source)}` : 'may break a requirement'}.`,
        ...witnessLines(net, witness),
        `Here ${command} is granted. Before the output is written, the uncontrollable ${tracePhrase(net, meanwhile.trace, "'")} can fire.`,
        harmSentence(finding, context),
        `Remedy: rule ${event} out first, by a command that a sensor confirms (such as a lock), and let ${command} wait for that; or interlock ${command} in hardware, and state that in its 'when'.`,
      ],
      span: source?.transitions[transition].name,
      related: [
        ...transitionPointers(meanwhile.trace, context, 'can happen within the scan'),
        ...(broken ? requirementPointers(broken, context) : []),
      ],
      witness: { ...witness, scan: [...meanwhile.trace, transition] },
    };
  },
};

function harmSentence({ transition, refusal, loss }: FindingOf<'scan-race'>, { net, source }: Context): string {
  const command = quoted(net.transitions[transition]);
  if (loss) return `Firing ${command} after that ${consequence(net, loss, source)}.`;
  if (refusal) return `After that, ${requirementPhrase(net, refusal, source)} would hold it back.`;
  return 'After that its guard is false. Whether that matters is unknown, as the net could not be explored without its guards.';
}

export const scanOrder: Rule<'scan-order'> = {
  describe(finding, context) {
    const { net, source } = context;
    const { witness } = finding;
    const [first, second] = [net.transitions[finding.first], net.transitions[finding.second]];
    const reversed = fire(net, second, witness.marking);
    const ending = isEnabled(net, first, reversed) && fire(net, first, reversed);
    const truth = fire(net, second, fire(net, first, witness.marking));
    const apart = ending ? net.places.filter((_, place) => ending[place] !== truth[place]) : [];
    const mistake = ending
      ? `gets the tokens in ${listed(apart.map(quoted))} wrong`
      : `then finds ${quoted(first)} impossible`;
    return {
      severity: 'warning',
      lines: [
        `If ${quoted(first)} and then ${quoted(second)} happen within one scan, the block ${ending ? 'loses track of the marking' : 'latches a false fault'}.`,
        ...witnessLines(net, witness),
        `The block cannot see their order. It takes ${quoted(second)} first, as that ${second.controllable ? 'holds the grant' : 'is declared first'}, and ${mistake}.`,
        finding.reorderingHelps
          ? `Remedy: declare ${quoted(first)} before ${quoted(second)}.`
          : 'Remedy: let the net accept both orders with the same result, or make sure that the plant keeps the two a scan apart.',
      ],
      span: source?.transitions[finding.first].name,
      related: transitionPointers([finding.second], context, 'is taken first'),
      witness: { ...witness, scan: [finding.first, finding.second] },
    };
  },
};

export const scanUnfinished: Rule<'scan-unfinished'> = {
  describe: (finding, context) => ({
    severity: 'warning',
    lines: [
      `The scan checks stopped ${limitPhrase(finding, context)}.`,
      'The verdict on the written guards stands, but a scan may get more wrong than was found.',
    ],
    span: context.source?.name,
  }),
};
