/** Written guards, judged against the synthesised ones. */
import { conditionSize, type Condition } from '../../../language/model/condition.js';
import type { Named } from '../../../language/model/net.js';
import { printCondition, printName } from '../../../language/print.js';
import type { Finding } from '../../engine/results.js';
import { consequence, counted, guardRemarks, quoted, shortCondition, witnessLines } from '../wording.js';
import { arrivalPointers, lossPointers } from './pointers.js';
import type { Context, Remedy, Rule } from './rule.js';

export const guardMissing: Rule<'guard-missing'> = {
  describe({ transition, witness, loss }, context) {
    const { net, source, guards } = context;
    const guard = guards?.get(transition);
    const text = guard && shortCondition(net, guard.condition);
    const ending = text ? `: ${text}` : guard ? ` (${sizePhrase(guard.condition)}).` : '.';
    return {
      severity: 'warning',
      lines: [
        `${quoted(net.transitions[transition])} needs a guard${ending}`,
        ...witnessLines(net, witness),
        `Firing it there ${consequence(net, loss)}.`,
      ],
      span: source?.transitions[transition].name,
      related: lossPointers(loss, context),
      witness,
    };
  },
  remedies: ({ transition }, context) => writeGuard('Insert', transition, context),
};

export const guardUnsafe: Rule<'guard-unsafe'> = {
  describe({ transition, witness, loss }, context) {
    const { net, source, answer } = context;
    // A net can pass `check` with an unsafe guard, if other guards keep it from the critical markings.
    const shielded = 'reachable' in answer && answer.status === 'ok';
    return {
      severity: shielded ? 'warning' : 'error',
      lines: [
        `The guard of ${quoted(net.transitions[transition])} is unsafe: it lets through a firing that must be held back.`,
        ...witnessLines(net, witness),
        `Firing it there ${consequence(net, loss)}.`,
        ...(shielded ? ['As written, the net never gets there, because its guards hold back too much elsewhere.'] : []),
        ...exactGuardLine(transition, context),
      ],
      span: source?.transitions[transition].guard?.condition,
      related: lossPointers(loss, context),
      witness,
    };
  },
  remedies: ({ transition }, context) => writeGuard('Replace with', transition, context),
};

export const guardRestrictive: Rule<'guard-restrictive'> = {
  describe: ({ transition, witness }, context) => ({
    severity: 'warning',
    lines: [
      `The guard of ${quoted(context.net.transitions[transition])} is restrictive: it holds back a firing that is safe.`,
      ...witnessLines(context.net, witness),
      ...exactGuardLine(transition, context),
    ],
    span: context.source?.transitions[transition].guard?.condition,
    related: arrivalPointers(witness.trace, context),
    witness,
  }),
  remedies: ({ transition }, context) => [
    ...(context.guards?.has(transition) === false
      ? removeGuard(transition, context)
      : writeGuard('Replace with', transition, context)),
    {
      title: `Keep it as a rule: forbid ${printName(context.net.transitions[transition])} unless ...`,
      preferred: false,
      keepAsRule: transition,
    },
  ],
};

export const guardNeedless: Rule<'guard-needless'> = {
  describe: ({ transition }, { net, source }) => ({
    severity: 'info',
    lines: [`${quoted(net.transitions[transition])} needs no guard: this one never holds it back.`],
    span: source?.transitions[transition].guard?.clause,
    // Other instances of the family, or other units, may need the clause.
    unnecessary: !sharesText(net.transitions[transition]),
  }),
  remedies: ({ transition }, context) => removeGuard(transition, context),
};

export const guardShorter: Rule<'guard-shorter'> = {
  describe({ transition }, { net, source, guards }) {
    const guard = guards!.get(transition)!;
    const written = net.transitions[transition];
    const text = shortCondition(net, guard.condition);
    return {
      severity: 'info',
      lines: [
        `The guard of ${quoted(written)} is exact, but a shorter one does the same${text ? `: ${text}` : '.'}`,
        `It has ${sizePhrase(guard.condition)} instead of ${conditionSize(written.guard!)}.`,
        ...guardRemarks(guard),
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

/** The synthesised guard, then the paper's if that reads differently and is under `sizeToBeat`. */
function writeGuard(verb: string, transition: number, context: Context, sizeToBeat = Infinity): Remedy[] {
  const { net, guards } = context;
  const found = guards?.get(transition);
  if (!found) return [];
  const remedy = (what: string, guard: Condition, preferred: boolean): Remedy => {
    const text = shortCondition(net, guard);
    const title = `${verb} ${what}${forInstance(transition, context)}${text ? `: ${text}` : ` (${sizePhrase(guard)})`}`;
    return { title, preferred, change: { transition, guard } };
  };
  const { condition, paper, paperUsesUpperBounds, paperTooLong } = found;
  const best = remedy('guard', condition, true);
  const same = printCondition(paper, net) === printCondition(condition, net);
  if (same || paperTooLong || conditionSize(paper) >= sizeToBeat) return [best];
  return [best, remedy(`the paper's form${paperUsesUpperBounds ? ' with upper bounds' : ''}`, paper, false)];
}

function removeGuard(transition: number, context: Context): Remedy[] {
  return [{ title: `Remove the guard${forInstance(transition, context)}`, preferred: true, change: { transition } }];
}

function sharesText({ instance, path }: Named): boolean {
  return instance !== undefined || path !== undefined;
}

/** Instances of a family and units share their place in the text, so a title must tell them apart. */
function forInstance(transition: number, { net }: Context): string {
  return sharesText(net.transitions[transition]) ? ` for ${net.transitions[transition].name}` : '';
}

function exactGuardLine(transition: number, { net, guards }: Context): string[] {
  if (!guards) return [];
  const guard = guards.get(transition);
  if (!guard) return [`${quoted(net.transitions[transition])} needs no guard at all.`];
  const text = shortCondition(net, guard.condition);
  return text ? [`Exact guard: ${text}`] : [];
}

function sizePhrase(condition: Condition): string {
  return counted(conditionSize(condition), 'place mention');
}
