/** The paper's steps for one transition, laid out as its sections 6 and 7.2 lay them out. */
import { conditionSize, type Condition } from '../../../language/model/condition.js';
import type { Marking, Net } from '../../../language/model/net.js';
import { markingNotation } from '../../../language/model/notation.js';
import type { ParsedNet } from '../../../language/parse.js';
import { printCondition, printName } from '../../../language/printing/print.js';
import { grouped } from '../../../language/problem.js';
import { dangerText, purposePhrase } from '../../diagnostics/reason-wording.js';
import { capitalised, counted, guardRemarks } from '../../diagnostics/wording.js';
import type { Explanation, FormExplanation, Listing } from '../../engine/guards/explanation.js';
import type { Guard } from '../../engine/results.js';
import { table } from './table.js';
import { displayWidth, styled, wrap, type Line } from './terminal.js';

export const MOST_BORDER_SHOWN = 12;
const MOST_COLUMNS = 20;
const PAGE_WIDTH = 100;

export interface Account {
  readonly net: Net;
  readonly parsed: ParsedNet;
  readonly transition: number;
  readonly admissible: bigint;
  readonly border: Listing;
  readonly steps: Explanation;
  /** Absent when the transition needs no guard. */
  readonly best?: Guard;
}

const FORBIDDING = { letter: 'C', own: 'critical', other: 'sound' } as const;
const ENABLING = { letter: 'S', own: 'sound', other: 'critical' } as const;
type Side = typeof FORBIDDING | typeof ENABLING;

const CHOICES: Record<Explanation['choice'], string> = {
  forbidding: 'the forbidding form',
  enabling: 'the enabling form',
  'upper-bounds': 'with upper bounds',
  constant: 'no marking is sound',
  'too-long': 'given up',
};

export function explanationLines(account: Account): Line[] {
  const { net, admissible, border, steps } = account;
  const name = printName(net.transitions[account.transition]);
  const { forbidding, enabling } = steps;
  const sections: [string, Line[]][] = [
    [
      `Markings (${grouped(admissible)} admissible)`,
      [
        ...setLines(net, 'MB', 'border forbidden: one controllable firing past the admissible ones', border),
        ...setLines(net, 'MC', `critical: ${name} leads to a border forbidden marking`, steps.critical),
        ...setLines(net, 'MS', `sound: ${name} leads to an admissible marking`, steps.sound),
      ],
    ],
  ];
  if (forbidding)
    sections.push([`Forbidding form: when ${name} must wait`, formLines(account, forbidding, FORBIDDING)]);
  if (enabling)
    sections.push([`Enabling form, the dual: when ${name} may fire`, formLines(account, enabling, ENABLING)]);
  sections.push([`Guard of ${name}`, guardLines(account)]);
  if (account.best) sections.push(['Reason for each clause', reasonLines(account, account.best)]);
  return sections.flatMap(([title, body], at) => [
    ...(at > 0 ? [''] : []),
    styled('bold', `${at + 1}. ${title}`),
    '',
    ...body,
  ]);
}

function formLines({ net, steps }: Account, form: FormExplanation, { letter, own, other }: Side): Line[] {
  const whole = (shown: readonly Marking[]): Listing => ({ shown, count: BigInt(shown.length) });
  const lines: Line[] =
    form.overStates && form.separating
      ? [
          ...setLines(net, `${letter}1`, `over-states of the ${own} markings`, whole(form.overStates)),
          ...setLines(net, `${letter}2`, `those that are over-states of no ${other} marking`, whole(form.separating)),
        ]
      : [styled('dim', `  ${letter}1 and ${letter}2, the over-states of the ${own} markings, are too many to list.`)];
  if (form.obstacle) {
    const marking = markingNotation(net, form.obstacle);
    const why = `The ${own} marking ${marking} is an over-state of a ${other} one, so no row could cover it alone.`;
    return [...lines, '', ...paragraph(`${why} This form cannot be exact (Remark 3).`)];
  }
  const minimal = form.exhaustive
    ? `the minimal members of ${letter}2`
    : `the minimal members of ${letter}2 that the search met`;
  lines.push(...setLines(net, `${letter}3`, minimal, form.minimal), '', ...coverTable(net, form, steps[own], own), '');
  if (!form.guard) return [...lines, ...paragraph('This form was dropped unfinished, as it grew too long.')];
  return [
    ...lines,
    ...setLines(net, `${letter}4`, 'chosen: the essential rows, then those that cover the most', form.chosen),
    '',
    ['  Guard: ', styled('bold', printCondition(form.guard, net))],
  ];
}

/** `C3  what it is (2)`, and under it the members, with lines broken between them. */
function setLines(net: Net, symbol: string, meaning: string, { shown, count }: Listing): Line[] {
  const members = shown.map((marking) => markingNotation(net, marking));
  if (count > shown.length) members.push(`... ${grouped(count - BigInt(shown.length))} more`);
  const rows = [`  ${symbol} = {${members[0] ?? ''}`];
  for (const member of members.slice(1)) {
    const last = rows.pop()!;
    const fits = displayWidth(last) + displayWidth(member) + 3 <= PAGE_WIDTH;
    rows.push(...(fits ? [`${last}, ${member}`] : [`${last},`, `        ${member}`]));
  }
  return [styled('dim', `  ${meaning} (${grouped(count)})`), ...rows.with(-1, `${rows.at(-1)}}`)];
}

function coverTable(net: Net, form: FormExplanation, columns: Listing, kind: string): Line[] {
  const markings = columns.shown.slice(0, MOST_COLUMNS).map((marking) => markingNotation(net, marking));
  const numbered = displayWidth(markings.join('  ')) > PAGE_WIDTH - 30;
  const titles = numbered ? markings.map((_, at) => String(at + 1)) : markings;
  const rows = form.table.map(({ overState, covers, chosen, essential }) => [
    markingNotation(net, overState),
    ...markings.map((_, at) => (covers[at] ? '√' : styled('dim', '·'))),
    styled('green', !chosen ? '' : essential ? 'essential' : 'chosen'),
  ]);
  const header = ['over-state', ...titles, 'choice'].map((title) => styled('dim', title));
  const lines = table([header, ...rows], ['left', ...titles.map(() => 'centre' as const)], '    ');
  if (!numbered && columns.count <= markings.length) return lines;
  const which = columns.count > markings.length ? `the first ${markings.length} of the` : 'the';
  return [...lines, styled('dim', `    The columns are ${which} ${kind} markings, in the order above.`)];
}

function guardLines({ net, steps, best }: Account): Line[] {
  if (!best) return paragraph('None is needed: no marking is critical.');
  const size = (guard: Condition): string => counted(conditionSize(guard), 'place mention');
  const row = (method: string, guard: Condition | undefined, note?: string): Line[] => [
    [`  ${method}`, styled('bold', guard ? printCondition(guard, net) : 'too long to be of use')],
    styled('dim', `  ${' '.repeat(method.length)}${[guard && size(guard), note].filter(Boolean).join('; ')}`),
  ];
  return [
    ...row("Paper's method:  ", steps.guard, CHOICES[steps.choice]),
    ...row('Shortest found:  ', best.condition),
    ...(best.plainer ? row('Plainer:         ', best.plainer) : []),
    ...guardRemarks(best).flatMap((remark) => ['', ...paragraph(remark)]),
  ];
}

function reasonLines({ net, parsed: { source }, transition }: Account, { reasons = [] }: Guard): Line[] {
  return reasons.flatMap((reason, at) => {
    const danger = dangerText(net, transition, reason, source);
    const purpose = `${capitalised(purposePhrase(net, reason.requirements, source))}.`;
    const details = [danger ? `${purpose} ${danger.sentence}` : purpose, ...(danger?.lines ?? [])];
    return [
      ...(at > 0 ? [''] : []),
      ['  ', styled('bold', printCondition(reason.clause, net))],
      ...details.flatMap((detail) => wrap(detail, process.stdout, 4)).map((line) => `    ${line}`),
    ];
  });
}

function paragraph(text: string): Line[] {
  return wrap(text, process.stdout, 2).map((line) => `  ${line}`);
}
