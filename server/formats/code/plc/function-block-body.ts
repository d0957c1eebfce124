/** One call of the function block, in Structured Text. server/engine/scan relies on the order in which it takes events. */
import type { Controller, ControllerPlace, ControllerTransition } from '../controller.js';
import { IMPOSSIBLE, UNGRANTED } from '../faults.js';
import { indent, wrapStatement } from '../lines.js';
import type { LoadCheck } from '../load-checks.js';
import { StatementWriter, type Scratch, type Syntax } from '../statements.js';

const SYNTAX: Syntax = {
  and: 'AND',
  or: 'OR',
  true: 'TRUE',
  false: 'FALSE',
  relations: { '==': '=', '!=': '<>' },
  assign: (variable, value) => wrapStatement(`${variable} := ${value};`),
  add: (variable, amount) => `${variable} := ${variable} ${amount < 0 ? '-' : '+'} ${Math.abs(amount)};`,
  when,
};

export function functionBlockBody(controller: Controller, scratch: Scratch): string[] {
  const { places, transitions, arbiter, loadChecks } = controller;
  const writer = new StatementWriter(SYNTAX, (place) => `m_${places[place].stem}`, scratch);
  const fire = ({ stem, effect }: ControllerTransition): string[] => [...writer.fire(effect), `new_${stem} := FALSE;`];
  const controllable = transitions.filter((transition) => transition.controllable);
  const uncontrollable = transitions.filter((transition) => !transition.controllable);
  const restart = [
    'Fault := FALSE;',
    'FaultCode := 0;',
    'FaultTransition := 0;',
    'Granted := 0;',
    ...(arbiter === 'fair' ? controllable.map(({ stem }) => `waits_${stem} := 0;`) : []),
  ];

  return [
    ...section(
      'The events of this call.',
      transitions.flatMap(({ stem }) => [
        `new_${stem} := fired_${stem} AND NOT was_${stem};`,
        `was_${stem} := fired_${stem};`,
      ]),
    ),
    ...when('Reset', [...places.map(({ stem, initial }) => `m_${stem} := ${initial};`), ...restart]),
    ...(loadChecks ? when('Load AND NOT Reset', [...restart, ...load(loadChecks, places, scratch)]) : []),
    `Running := NOT Reset${loadChecks ? ' AND NOT Load' : ''} AND NOT Fault;`,
    '',
    ...section(
      'The granted transition goes first: it was allowed in the marking that the last call left.',
      controllable.flatMap((t) => when(`new_${t.stem} AND Granted = ${t.number}`, [...fire(t), 'Granted := 0;'])),
    ),
    ...section(
      'Uncontrollable events follow. One may enable another; each is taken once, so the loop ends.',
      repeatWhileProgress(
        uncontrollable.flatMap((t) => [
          `(* ${t.comment} *)`,
          ...when(`Running AND new_${t.stem}`, writer.when(t.mayFire, [...fire(t), 'Progress := TRUE;'])),
        ]),
      ),
    ),
    ...section(
      'An event that is left over cannot have happened under this controller.',
      transitions.flatMap((t) =>
        when(`Running AND new_${t.stem}`, [
          'Running := FALSE;',
          'Fault := TRUE;',
          `FaultCode := ${(t.controllable ? UNGRANTED : IMPOSSIBLE).code};`,
          `FaultTransition := ${t.number};`,
        ]),
      ),
    ),
    ...section(
      'What may fire in the new marking.',
      controllable.flatMap((t) => [
        `(* ${t.comment} *)`,
        ...writer.using(t.mayFire, (mayFire) => SYNTAX.assign(`allowed_${t.stem}`, `Running AND (${mayFire})`)),
      ]),
    ),
    ...section(
      'A grant lasts while it is requested and allowed.',
      controllable.flatMap(({ stem, number }) =>
        when(`Granted = ${number} AND NOT (req_${stem} AND allowed_${stem})`, ['Granted := 0;']),
      ),
    ),
    ...(arbiter === 'fair' ? grantFairly(controllable) : grantFirst(controllable)),
  ].slice(0, -1);
}

function load(checks: readonly LoadCheck[], places: readonly ControllerPlace[], scratch: Scratch): string[] {
  const writer = new StatementWriter(SYNTAX, (place) => `load_${places[place].stem}`, scratch);
  const copy = places.map(({ stem }) => `m_${stem} := load_${stem};`);
  return [
    ...checks.flatMap(({ fault, refuses }) => [
      `(* Refuse ${fault.cause}. *)`,
      ...when('NOT Fault', writer.when(refuses, ['Fault := TRUE;', `FaultCode := ${fault.code};`])),
    ]),
    ...when('NOT Fault', copy),
  ];
}

const WAITS_FOR_EDGE = 'While fired_x is TRUE a new firing of x would not show, so x waits.';

function competes({ stem }: ControllerTransition): string {
  return `req_${stem} AND allowed_${stem} AND NOT fired_${stem}`;
}

function grantFirst(controllable: readonly ControllerTransition[]): string[] {
  return section(
    `The first request wins. ${WAITS_FOR_EDGE}`,
    controllable.flatMap((t) => [
      ...when(`Granted = 0 AND ${competes(t)}`, [`Granted := ${t.number};`]),
      `grant_${t.stem} := Granted = ${t.number};`,
    ]),
  );
}

/** Taking turns in a ring would not do: a request can be disallowed whenever its turn comes. */
function grantFairly(controllable: readonly ControllerTransition[]): string[] {
  if (controllable.length === 0) return [];
  const bids = controllable.flatMap((t) =>
    when(competes(t), [
      `waits_${t.stem} := waits_${t.stem} + 1;`,
      ...when(`waits_${t.stem} > LongestWait`, [`LongestWait := waits_${t.stem};`, `Granted := ${t.number};`]),
    ]),
  );
  return section(`The request that was passed over most often wins. ${WAITS_FOR_EDGE}`, [
    ...when('Granted = 0', ['LongestWait := 0;', ...bids]),
    ...controllable.flatMap(({ stem, number }) => [
      `grant_${stem} := Granted = ${number};`,
      ...when(`grant_${stem}`, [`waits_${stem} := 0;`]),
    ]),
  ]);
}

function section(comment: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`(* ${comment} *)`, ...lines, ''] : [];
}

/** The language has no empty block. */
function when(condition: string, statements: readonly string[]): string[] {
  return statements.length > 0 ? [...wrapStatement(`IF ${condition} THEN`), ...indent(statements), 'END_IF;'] : [];
}

function repeatWhileProgress(statements: readonly string[]): string[] {
  if (statements.length === 0) return [];
  return ['REPEAT', ...indent(['Progress := FALSE;', ...statements]), 'UNTIL NOT Progress', 'END_REPEAT;'];
}
