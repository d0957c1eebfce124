/** No controller exists: the requirements that conflict, the chain of causes, and what would help. */
import { isEnabled } from '../../../language/model/firing.js';
import { byPosition, positionKey, type Span } from '../../../language/problem.js';
import { isSafetyRule, requirementKey } from '../../engine/reasons/restrictions.js';
import type { Hold, Requirement, Standstill, Witness } from '../../engine/results.js';
import { hasSpecification } from '../../engine/supervisor/plant-search.js';
import { groupName } from '../family-wording.js';
import { dangerTrace } from '../reason-wording.js';
import {
  consequence,
  failureClause,
  listed,
  quoted,
  requirementPhrase,
  tracePhrase,
  witnessLines,
} from '../wording.js';
import { faultSpan, requirementPointers, requirementSpan, transitionPointers } from './pointers.js';
import type { Context, Description, FindingOf, Pointer, Rule } from './rule.js';

type NoController = FindingOf<'unsynthesizable'>;

const MOST_HOLDS_TOLD = 4;
/** More than this many are underlined only when the search for fewer ran out of budget. */
const MOST_UNDERLINED = 50;

export const unsynthesizable: Rule<'unsynthesizable'> = {
  describe(finding, context) {
    const { loss, holds, conflict } = finding;
    const [first, ...others] = writtenMembers(finding, context);
    const witness = replayOf(finding, holds);
    return {
      severity: 'error',
      lines: [
        headline(conflict.requirements, context),
        ...chainOfCauses(finding, context),
        ...witnessLines(context.net, witness),
        ...(conflict.isMinimal ? [] : ['It could not be proved that each of them is needed for the conflict.']),
        ...advice(finding, context),
      ],
      span: first?.span ?? faultSpan(loss.requirement, witness.trace, context),
      related: pointers(finding, context),
      witness,
      also: others.map(({ requirement, span }) => underlined(requirement, span, first.span, finding, context)),
    };
  },
  remedies({ remedy, withRemedy }, context) {
    if (remedy === undefined) return [];
    const warning = withRemedy?.isTotal ? ' (nothing would ever fire)' : '';
    const title = `Make ${quoted(context.net.transitions[remedy])} controllable${declaredAlong(remedy, context)}${warning}`;
    // Whether the real plant allows this is for the engineer to say, so no editor should apply it unasked.
    return [{ title, preferred: false, makeControllable: remedy }];
  },
};

/** One for each piece of text, in its order. A spec place stands at the arc that finds it short, if one is known. */
function writtenMembers(finding: NoController, context: Context): { requirement: Requirement; span: Span }[] {
  const members = finding.conflict.requirements.flatMap((member) => {
    const requirement = holdsOf(member, finding)[0]?.requirement ?? member;
    const span = requirementSpan(requirement, context);
    return span ? { requirement, span } : [];
  });
  return [...Map.groupBy(members, ({ span }) => positionKey(span)).values()]
    .map(([member]) => member)
    .sort((a, b) => byPosition(a.span, b.span))
    .slice(0, MOST_UNDERLINED);
}

function holdsOf(requirement: Requirement, { holds }: NoController): Hold[] {
  return holds.filter((hold) => requirementKey(hold.requirement) === requirementKey(requirement));
}

function underlined(
  requirement: Requirement,
  span: Span,
  chain: Span,
  finding: NoController,
  context: Context,
): Description {
  const own = holdsOf(requirement, finding);
  const others = finding.conflict.requirements.filter((each) => requirementKey(each) !== requirementKey(requirement));
  return {
    severity: 'error',
    lines: [headline([requirement, ...others], context), ...own.map((hold) => holdSentence(hold, finding, context))],
    span,
    related: [{ span: chain, message: 'The chain of causes is told here.' }],
    witness: replayOf(finding, own),
  };
}

function headline(requirements: readonly Requirement[], { net, source }: Context): string {
  const phrases = [...new Set(requirements.map((requirement) => requirementPhrase(net, requirement, source)))];
  const verb = requirements.every(({ kind }) => kind.startsWith('spec')) ? 'respected' : 'upheld';
  const together = ['', 'both '][phrases.length - 1] ?? 'all ';
  return `No controller exists: ${listed(phrases)} cannot ${together}be ${verb}.`;
}

/** Through a firing that must be held back to its harm, if there is one; else to where control is lost. */
function replayOf({ loss }: NoController, holds: readonly Hold[]): Witness {
  const hold = holds.find((each) => each.loss);
  if (!hold?.loss) return holds[0]?.witness ?? loss;
  const trace = dangerTrace(hold.transitions[0], { witness: hold.witness, loss: hold.loss });
  // A shorter way to that marking may well exist.
  return { marking: hold.loss.marking, trace, mayDetour: true };
}

function chainOfCauses(finding: NoController, context: Context): string[] {
  const { net, source } = context;
  const { loss, holds, conflict } = finding;
  const failure = failureClause(net, loss.requirement, loss.marking, source);
  if (holds.length === 0) {
    const where =
      loss.trace.length > 0
        ? 'Uncontrollable firings alone lead from the start to a marking where'
        : 'Already at the start,';
    const isAlone = !isSafetyRule(loss.requirement) && conflict.requirements.length === 1;
    const hasOthers = net.forbids.length > 0 || hasSpecification(net);
    return [
      `${where} ${failure}.`,
      ...(isAlone && hasOthers ? ['Dropping the other requirements would not help.'] : []),
    ];
  }
  const told = holds.slice(0, MOST_HOLDS_TOLD);
  const heldThere = told.flatMap((hold) => (hold.witness.trace.length === loss.trace.length ? hold.transitions : []));
  const isStuck = net.transitions.every((each, at) => heldThere.includes(at) || !isEnabled(net, each, loss.marking));
  const endings =
    loss.requirement.kind === 'deadlock'
      ? ['Nothing else can fire: a deadlock.', 'Whatever is permitted instead, the net can end in a deadlock.']
      : [`Nothing else can fire, so ${failure}.`, `In the end ${failure}.`];
  return [
    ...(loss.trace.length > 0
      ? [`The uncontrollable ${tracePhrase(net, loss.trace, "'")} can fire from the start.`]
      : []),
    ...told.map((hold) => holdSentence(hold, finding, context)),
    endings[isStuck ? 0 : 1],
  ];
}

function holdSentence({ requirement, transitions, witness, loss }: Hold, from: NoController, context: Context): string {
  const { net, source } = context;
  const atStart = witness.trace.length === 0;
  const isThere = witness.trace.length === from.loss.trace.length;
  const when = atStart ? 'At the start' : `After ${isThere ? 'that' : tracePhrase(net, witness.trace, "'")}`;
  const names = groupName(net, transitions, "'");
  if (!loss) return `${when}, ${requirementPhrase(net, requirement, source)} does not permit ${names}.`;
  const subject = transitions.length > 1 ? `${quoted(net.transitions[transitions[0]])}, for one,` : 'it';
  return `${when}, ${names} must be held back, because ${subject} ${consequence(net, loss, source)}.`;
}

function advice({ remedy, withRemedy, withDeadlock }: NoController, context: Context): string[] {
  const lines: string[] = [];
  if (remedy !== undefined) {
    const name = quoted(context.net.transitions[remedy]);
    lines.push(`A controller would exist if ${name} were controllable${price(withRemedy!, context, remedy)}.`);
  }
  if (withDeadlock?.isTotal) lines.push(`'allow deadlock' would give a controller${price(withDeadlock, context)}.`);
  else if (withDeadlock) {
    lines.push(
      `If the net is meant to stop, say where with a 'goal', or add 'allow deadlock'${price(withDeadlock, context)}.`,
    );
  }
  return lines;
}

/** It goes without saying that a transition which is made controllable may be held back. */
function price({ isTotal, transitions }: Standstill, { net }: Context, remedy?: number): string {
  if (isTotal) return ', but the plant would do nothing: no transition could ever fire';
  const others = transitions.filter((transition) => transition !== remedy);
  return others.length > 0 ? `, but then ${groupName(net, others, "'")} could never fire` : '';
}

function pointers({ loss, holds, remedy, conflict }: NoController, context: Context): Pointer[] {
  const told = holds.slice(0, MOST_HOLDS_TOLD);
  const forced = [loss, ...told.flatMap((hold) => hold.loss ?? [])].flatMap(({ trace }) => trace);
  const held = told.map((hold) => hold.transitions[0]);
  const atStake = conflict.requirements.slice(0, MOST_UNDERLINED);
  return [
    ...transitionPointers(held, context, 'must be held back'),
    ...transitionPointers(
      forced.filter((step) => step !== remedy),
      context,
      'cannot be prevented',
    ),
    ...transitionPointers(remedy === undefined ? [] : [remedy], context, 'would have to be controllable'),
    ...atStake.flatMap((requirement) => requirementPointers(requirement, context)),
  ];
}

/** One keyword declares a whole family, a list, or a transition of every unit of a module, and changes them all. */
function declaredAlong(transition: number, { net, source }: Context): string {
  const keywords = source?.transitions.map(({ keyword }) => positionKey(keyword)) ?? [];
  const others = net.transitions.filter((_, index) => index !== transition && keywords[index] === keywords[transition]);
  if (others.length <= 1) return others.map((other) => `, and with it ${quoted(other)}`).join('');
  const { instance } = net.transitions[transition];
  const isFamily = instance && others.every((other) => other.instance?.family === instance.family);
  return `, and with it the ${others.length} others of its ${isFamily ? 'family' : 'declaration'}`;
}
