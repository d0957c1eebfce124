import { isDeepStrictEqual } from 'node:util';
import { printCondition, printName, wrapCondition } from '../../language/printing/print.js';
import { checkedSentences, familyClauses, groupName, printClauses } from '../diagnostics/family-wording.js';
import { dangerText, purposePhrase } from '../diagnostics/reason-wording.js';
import { capitalised, effectSentence, guardRemarks } from '../diagnostics/wording.js';
import type { Controller, FamilyGuard, Finding, Guard } from '../engine/results.js';
import { code, element, paragraph, table, type Content } from './html.js';
import type { Review } from './review.js';
import type { Tone } from './verdict-section.js';

const GUARD_WIDTH = 100;

const STATES: Partial<Record<Finding['code'], [Tone, string]>> = {
  'guard-unsafe': ['bad', 'proposed: the written guard is unsafe'],
  'guard-missing': ['bad', 'proposed: missing from the file'],
  'guard-restrictive': ['open', 'proposed: the written guard is restrictive'],
};

export function guardsSection(review: Review): Content {
  const { synthesis, guards } = review;
  if (synthesis.status !== 'ok') return undefined;
  if (guards.length === 0) return paragraph('None is needed.');
  const faults = faultsIn(synthesis);
  const families = new Map(synthesis.families?.flatMap((family) => family.transitions.map((each) => [each, family])));
  const groups = Map.groupBy(guards, (guard) => families.get(guard.transition) ?? guard);
  return Array.from(groups, ([subject, own]) => [
    'template' in subject && familyPart(subject, review),
    own.map((guard) => guardPart(guard, faults.get(guard.transition), review)),
  ]);
}

/** A guard that is both unsafe and restrictive counts as unsafe. */
function faultsIn({ findings }: Controller): Map<number, [Tone, string] | undefined> {
  const faults = findings.flatMap((finding) => ('transition' in finding && STATES[finding.code] ? finding : []));
  return new Map(faults.toReversed().map(({ transition, code }) => [transition, STATES[code]]));
}

function familyPart(family: FamilyGuard, { net, parsed }: Review): Content {
  return [
    element('h3', {}, `The guard synthesised for all of ${groupName(net, family.transitions)}`),
    element('pre', {}, printClauses(familyClauses(net, family, GUARD_WIDTH))),
    element('p', { class: 'aside' }, checkedSentences(family, parsed.source).join(' ')),
  ];
}

function guardPart(guard: Guard, fault: [Tone, string] | undefined, { net, parsed }: Review): Content {
  const { transition, condition, reasons = [] } = guard;
  const isWritten = isDeepStrictEqual(condition, net.transitions[transition].guard);
  const [tone, state] = fault ?? ['good', isWritten ? 'in the file' : 'the written guard does the same'];
  const rows = reasons.map((reason) => {
    const danger = dangerText(net, transition, reason, parsed.source);
    return [
      code(printCondition(reason.clause, net)),
      [
        paragraph(element('strong', {}, `${capitalised(purposePhrase(net, reason.requirements, parsed.source))}.`)),
        danger && [paragraph(danger.sentence), element('pre', {}, danger.lines.join('\n'))],
      ],
    ];
  });
  return [
    element('h3', {}, printName(net.transitions[transition]), ' ', element('span', { class: `state ${tone}` }, state)),
    element('pre', {}, wrapCondition(condition, net, GUARD_WIDTH).join('\n')),
    element('p', { class: 'aside' }, [effectSentence(guard), ...guardRemarks(guard)].join(' ')),
    table(['Clause', 'Reason'], rows),
    '\n',
  ];
}
