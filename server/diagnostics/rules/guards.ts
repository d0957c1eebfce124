/** Written guards, judged against the synthesised ones. */
import { conditionSize, placeMentions, type Condition } from '../../../language/model/condition.js';
import { printCondition, printName } from '../../../language/printing/print.js';
import { requirementKey } from '../../engine/reasons/restrictions.js';
import type { Finding } from '../../engine/results.js';
import { checkedSentences, familyClauses, familySize, groupName, writtenSize } from '../family-wording.js';
import { purposePhrase } from '../reason-wording.js';
import { consequence, counted, guardRemarks, shortCondition, witnessLines } from '../wording.js';
import { arrivalPointers, lossPointers } from './pointers.js';
import { exampleLine, subjectName, subjectsOf, type Context, type FindingOf, type Remedy, type Rule } from './rule.js';

const LONGEST_FAMILY_GUARD = 160;

export const guardMissing: Rule<'guard-missing'> = {
  describe(finding, context) {
    const { transition, witness, loss } = finding;
    const { source } = context;
    const { text, size } = proposalFor(transition, context);
    const ending = text ? `: ${text}` : size === undefined ? '.' : ` (${sizePhrase(size)}).`;
    const verb = subjectsOf(transition, context).length > 1 ? 'need' : 'needs';
    return {
      severity: 'warning',
      lines: [
        `${subjectName(transition, context)} ${verb} a guard${ending}`,
        ...familyLines(transition, context),
        ...evidenceLines(finding, context),
        ...purposeLines(transition, context),
      ],
      span: source?.transitions[transition].name,
      related: loss ? lossPointers(loss, context) : [],
      witness,
    };
  },
  remedies: ({ transition }, context) => writeGuard('Insert', transition, context),
};

export const guardUnsafe: Rule<'guard-unsafe'> = {
  describe(finding, context) {
    const { transition, witness, loss } = finding;
    const { source, answer } = context;
    // A net can pass `check` with an unsafe guard, if other guards keep it from the critical markings.
    const shielded = 'reachable' in answer && answer.status === 'ok';
    return {
      severity: shielded ? 'warning' : 'error',
      lines: [
        `The guard of ${subjectName(transition, context)} is unsafe: it lets through a firing that must be held back.`,
        ...evidenceLines(finding, context),
        ...(shielded ? ['As written, the net never gets there, because its guards hold back too much elsewhere.'] : []),
        ...exactGuardLines(transition, context),
      ],
      span: source?.transitions[transition].guard?.condition,
      related: loss ? lossPointers(loss, context) : [],
      witness,
    };
  },
  remedies: ({ transition }, context) => writeGuard('Replace with', transition, context),
};

export const guardRestrictive: Rule<'guard-restrictive'> = {
  describe: ({ transition, witness }, context) => ({
    severity: 'warning',
    lines: [
      `The guard of ${subjectName(transition, context)} is restrictive: it holds back a firing that is safe.`,
      ...evidenceLines({ transition, witness }, context),
      ...exactGuardLines(transition, context),
    ],
    span: context.source?.transitions[transition].guard?.condition,
    related: arrivalPointers(witness?.trace ?? [], context),
    witness,
  }),
  remedies: ({ transition }, context) => [
    ...writeGuard('Replace with', transition, context),
    {
      title: `Keep it as a rule: forbid ${subjectsOf(transition, context).length > 1 ? '...' : printName(context.net.transitions[transition])} unless ...`,
      preferred: false,
      keepAsRule: transition,
    },
  ],
};

export const guardNeedless: Rule<'guard-needless'> = {
  describe(finding, context) {
    const { transition } = finding;
    const [verb, object] = subjectsOf(transition, context).length > 1 ? ['need', 'them'] : ['needs', 'it'];
    return {
      severity: 'info',
      lines: [`${subjectName(transition, context)} ${verb} no guard: this one never holds ${object} back.`],
      span: context.source?.transitions[transition].guard?.clause,
      unnecessary: true,
    };
  },
  remedies: ({ transition }, context) => [removeGuard(transition, context)],
};

export const guardShorter: Rule<'guard-shorter'> = {
  describe({ transition }, context) {
    const { net, source, guards, families } = context;
    const family = families.get(transition);
    const transitions = family?.transitions ?? [transition];
    const { text, size } = proposalFor(transition, context);
    const written = source ? writtenSize(source, transitions) : conditionSize(net.transitions[transition].guard!);
    return {
      severity: 'info',
      lines: [
        `The guard of ${groupName(net, transitions, "'")} is exact, but a shorter one does the same${text ? `: ${text}` : '.'}`,
        `It has ${sizePhrase(size!)} instead of ${written}.`,
        ...(family ? familyLines(transition, context) : guardRemarks(guards!.get(transition)!)),
      ],
      span: source?.transitions[transition].guard?.condition,
    };
  },
  remedies: ({ transition }, context) =>
    writeGuard('Shorten to', transition, context, conditionSize(context.net.transitions[transition].guard!)),
};

/** The transitions whose written guard, or lack of one, is not exact. */
export function inexactTransitions(findings: readonly Finding[]): number[] {
  const transitions = findings.flatMap((finding) =>
    finding.code === 'guard-missing' || finding.code === 'guard-unsafe' || finding.code === 'guard-restrictive'
      ? finding.transition
      : [],
  );
  return [...new Set(transitions)];
}

/** The witness shows one requirement, so this is for a guard that has more. */
function purposeLines(transition: number, context: Context): string[] {
  const { net, source, guards } = context;
  const requirements = guards?.get(transition)?.reasons?.flatMap((reason) => reason.requirements) ?? [];
  return new Set(requirements.map(requirementKey)).size > 1
    ? [`In all, its guard ${purposePhrase(net, requirements, source)}.`]
    : [];
}

/** A marking that shows the fault. A provisional finding has none. */
function evidenceLines(
  { transition, witness, loss }: Omit<FindingOf<'guard-missing'>, 'code'>,
  context: Context,
): string[] {
  const { net, guards } = context;
  const guard = guards?.get(transition)?.condition ?? net.transitions[transition].guard;
  const matter = guard && placeMentions(guard);
  return [
    ...(witness ? [...exampleLine(transition, context), ...witnessLines(net, witness, matter)] : []),
    ...(loss ? [`Firing it there ${consequence(net, loss, context.source)}.`] : []),
  ];
}

/** The guard that a diagnostic proposes, if it has one for all its transitions; its text only if that is short. */
function proposalFor(transition: number, context: Context): { text?: string; size?: number } {
  const family = context.families.get(transition);
  if (family) {
    const clauses = familyClauses(context.net, family).map(({ head, lines: [line] }) =>
      head === 'guard' ? line : `${head} ${line}`,
    );
    const text = clauses.join(', with ');
    return { text: text.length <= LONGEST_FAMILY_GUARD ? text : undefined, size: familySize(family) };
  }
  const guard = subjectsOf(transition, context).length === 1 ? context.guards?.get(transition) : undefined;
  return guard ? { text: shortCondition(context.net, guard.condition), size: conditionSize(guard.condition) } : {};
}

function familyLines(transition: number, { families, source }: Context): string[] {
  const family = families.get(transition);
  const sentences = family ? checkedSentences(family, source) : [];
  return sentences.length > 0 ? [sentences.join(' ')] : [];
}

/** The family's guard or the transitions' own; for one transition, then its alternatives that are under `sizeToBeat`. */
function writeGuard(verb: string, transition: number, context: Context, sizeToBeat = Infinity): Remedy[] {
  const { net, guards, families } = context;
  if (!guards) return [];
  const subjects = subjectsOf(transition, context);
  const family = families.get(transition);
  const ending = ({ text, size }: ReturnType<typeof proposalFor>): string =>
    text ? `: ${text}` : ` (${sizePhrase(size!)})`;
  const shared = family
    ? [{ title: `${verb} guard${ending(proposalFor(transition, context))}`, preferred: true, family }]
    : [];
  if (family && (sizeToBeat < Infinity || family.transitions.length === 1)) return shared;
  if (subjects.every((subject) => !guards.has(subject))) return [removeGuard(transition, context)];
  if (subjects.length > 1) {
    const changes = subjects.map((subject) => ({ transition: subject, guard: guards.get(subject)?.condition }));
    return [
      ...shared,
      { title: `${verb} a guard for each of ${groupName(net, subjects)}`, preferred: !family, changes },
    ];
  }

  const remedy = (what: string, guard: Condition, preferred: boolean): Remedy => {
    const proposal = { text: shortCondition(net, guard), size: conditionSize(guard) };
    const title = `${verb} ${what}${forInstance(transition, context)}${ending(proposal)}`;
    return { title, preferred, changes: [{ transition, guard }] };
  };
  const { condition, plainer, paper, paperUsesUpperBounds } = guards.get(transition)!;
  const offered = new Set([printCondition(condition, net)]);
  const alternative = (what: string, guard: Condition | undefined): Remedy[] => {
    if (!guard || conditionSize(guard) >= sizeToBeat || offered.has(printCondition(guard, net))) return [];
    offered.add(printCondition(guard, net));
    return [remedy(what, guard, false)];
  };
  return [
    ...shared,
    remedy('guard', condition, !family),
    ...alternative('the plainer guard', plainer),
    ...alternative(`the paper's form${paperUsesUpperBounds ? ' with upper bounds' : ''}`, paper),
  ];
}

function removeGuard(transition: number, context: Context): Remedy {
  const changes = subjectsOf(transition, context).map((subject) => ({ transition: subject }));
  return { title: `Remove the guard${forInstance(transition, context)}`, preferred: true, changes };
}

/** Instances of a family and units share their place in the text, so a title must tell them apart. */
function forInstance(transition: number, context: Context): string {
  const { instance, path } = context.net.transitions[transition];
  return instance || path ? ` for ${groupName(context.net, subjectsOf(transition, context))}` : '';
}

function exactGuardLines(transition: number, context: Context): string[] {
  const { guards } = context;
  if (!guards) return [];
  const subjects = subjectsOf(transition, context);
  if (subjects.every((subject) => !guards.has(subject))) {
    return [`${subjectName(transition, context)} ${subjects.length > 1 ? 'need' : 'needs'} no guard at all.`];
  }
  const { text } = proposalFor(transition, context);
  return text ? [`Exact guard: ${text}`, ...familyLines(transition, context)] : [];
}

function sizePhrase(size: number): string {
  return counted(size, 'place mention');
}
