import { printCondition, printName } from '../../../language/printing/print.js';
import { printNameTemplate, printTemplate } from '../../../language/printing/print-template.js';
import { grouped } from '../../../language/problem.js';
import type { NetFile } from '../../api/net-file.js';
import { checkedSentences, groupName, regularMembers } from '../../diagnostics/family-wording.js';
import { requirementNames } from '../../diagnostics/requirement-names.js';
import { briefCount, counted, cutGuard, guardRemarks, listed } from '../../diagnostics/wording.js';
import type { Controller, FamilyGuard, Guard } from '../../engine/results.js';
import { table } from './table.js';
import { styled, type Line, type Piece } from './terminal.js';

interface Row {
  readonly name: string;
  /** Those of its transitions that need one. */
  readonly guards: readonly Guard[];
  readonly text: string;
  readonly notes: readonly string[];
}

const LONGEST_REQUIREMENT = 40;
const NOTE_MARKS = '*†‡§¶';

/** A row for each guard; the transitions of a statement that share theirs share a row. */
export function guardTable(input: NetFile, controller: Controller): Line[] {
  const { admissible, guards, pending } = controller;
  const needed = guards.length > 0 ? counted(guards.length + (pending?.length ?? 0), 'guard') : 'no guard needed';
  const found = pending?.length ? `${grouped(guards.length)} of ${needed}` : needed;
  const summary = styled(pending ? 'yellow' : 'green', `${counted(admissible, 'admissible marking')}, ${found}.`);
  if (guards.length === 0) return [summary];
  const rows = rowsOf(input, controller);
  // Sorted, so that the note on minimality has the same mark in every table.
  const notes = [...new Set(rows.flatMap((row) => row.notes))].sort();
  const markOf = (note: string): string => {
    const number = notes.indexOf(note);
    return NOTE_MARKS[number % NOTE_MARKS.length].repeat(1 + Math.floor(number / NOTE_MARKS.length));
  };
  const header = ['transition', 'critical', 'sound'].map((title) => styled('dim', title));
  const cells = rows.map((row) => [
    [row.name, ...row.notes.map(markOf)].join(' '),
    spanOf(row.guards.map(({ critical }) => critical)),
    spanOf(row.guards.map(({ sound }) => sound)),
  ]);
  const texts = [[styled('dim', 'guard')], ...rows.map((row) => [styled('bold', row.text), purposeOf(input, row)])];
  const footnotes = notes.map((note) => styled('dim', `${markOf(note)} ${note}`));
  return [
    summary,
    '',
    ...table([header, ...cells], ['left', 'right', 'right']).map((line, at) => [line, '  ', texts[at]].flat()),
    ...(notes.length > 0 ? ['', ...footnotes] : []),
  ];
}

function rowsOf({ net, parsed }: NetFile, { guards, families = [] }: Controller): Row[] {
  const familyOf = new Map(families.flatMap((family) => family.transitions.map((member) => [member, family])));
  const familyRows = (family: FamilyGuard, own: readonly Guard[]): Row[] => {
    const guardsOf = (transitions: ReadonlySet<number>): Guard[] =>
      own.filter(({ transition }) => transitions.has(transition));
    const sentences = checkedSentences(family, parsed.source);
    const notes = sentences.length > 0 ? [sentences.join(' ')] : [];
    const regular = guardsOf(new Set(regularMembers(family)));
    const name = groupName(net, family.transitions);
    return [
      ...(regular.length > 0 ? [{ name, guards: regular, text: printTemplate(family.template), notes }] : []),
      ...family.exceptions.map(({ transition, name, template }) => ({
        name: (regular.length > 0 ? '  but ' : '') + printNameTemplate(name),
        guards: guardsOf(new Set([transition])),
        text: printTemplate(template),
        notes: regular.length > 0 ? [] : notes,
      })),
    ];
  };
  const ownRow = (guard: Guard): Row => ({
    name: printName(net.transitions[guard.transition]),
    guards: [guard],
    text: printCondition(guard.condition, net),
    notes: guardRemarks(guard),
  });
  const groups = Map.groupBy(guards, (guard) => familyOf.get(guard.transition) ?? guard);
  return [...groups].flatMap(([subject, own]) => ('template' in subject ? familyRows(subject, own) : ownRow(subject)));
}

/** The requirements that the guard is there for, as a comment. */
function purposeOf({ parsed }: NetFile, { guards }: Row): Piece {
  const requirements = guards.flatMap(({ reasons = [] }) => reasons.flatMap((reason) => reason.requirements));
  const byFamily = Map.groupBy(requirementNames(parsed, requirements), (name) => name.replace(/\[.*?]/g, '[…]'));
  const names = Array.from(byFamily, ([family, own]) =>
    cutGuard(own.length > 1 ? family : own[0], LONGEST_REQUIREMENT),
  );
  return names.length > 0 ? styled('dim', `  // for ${listed(names)}`) : '';
}

/** The count that they all have, or the least and the greatest. */
function spanOf(counts: readonly bigint[]): string {
  const distinct = [...new Set(counts)].sort((a, b) => (a < b ? -1 : 1));
  return distinct.length > 1
    ? `${briefCount(distinct[0])}..${briefCount(distinct.at(-1)!)}`
    : distinct.map(grouped).join('');
}
