import type { Comparison, Condition, Term } from '../model/condition.js';
import { MIRRORED_RELATION } from '../model/relations.js';
import {
  stepsOf,
  type Alternative,
  type Arc,
  type LabelledCondition,
  type Named,
  type Net,
  type Part,
  type Place,
  type Transition,
} from '../model/net.js';
import { quoteName } from '../names.js';
import { shallow } from './shallow.js';

export const LINE_WIDTH = 100;
/** Down to this depth, an `and` of several lines within an `or` gets brackets that it does not need, to indent it. */
const MAX_HELPFUL_BRACKETS = 10;

/** A place or transition as it is written in a file. */
export function printName(named: Named): string {
  return stepsOf(named)
    .map(({ name, indices }) => quoteName(name) + (indices.length > 0 ? `[${indices.join(', ')}]` : ''))
    .join('.');
}

/** A condition as a person would write it: no negative terms, and brackets only where they are needed. */
export function printCondition(condition: Condition, net: Net): string {
  return onOneLine(shallow(condition), net);
}

function onOneLine(condition: Condition, net: Net): string {
  switch (condition.kind) {
    case 'constant':
      return String(condition.value);
    case 'initial':
      return 'initial';
    case 'compare':
      return comparisonPieces(condition, net).join(' ');
    case 'not': {
      // `not A < 2` would parse, but reads as if `not` applied to A.
      const operand = onOneLine(condition.operand, net);
      return ['initial', 'constant'].includes(condition.operand.kind) ? `not ${operand}` : `not (${operand})`;
    }
    case 'and':
    case 'or':
      if (condition.operands.length === 0) return String(condition.kind === 'and');
      return condition.operands
        .map((operand) => printOperand(operand, condition.kind, net))
        .join(` ${condition.kind} `);
  }
}

function printOperand(operand: Condition, within: 'and' | 'or', net: Net): string {
  const text = onOneLine(operand, net);
  return within === 'and' && operand.kind === 'or' ? `(${text})` : text;
}

/** Each term with the operator before it. */
function comparisonPieces({ terms, relation, bound }: Comparison, net: Net): string[] {
  const side = (sign: number): string[] => {
    const parts = terms.filter(({ weight }) => weight * sign > 0).map((term) => printTerm(term, net));
    if (bound * sign < 0) parts.push(String(Math.abs(bound)));
    return parts.length === 0 ? ['0'] : parts.map((part, at) => (at === 0 ? part : `+ ${part}`));
  };
  const sign = terms.some(({ weight }) => weight > 0) ? 1 : -1;
  const [first, ...rest] = side(-sign);
  return [...side(sign), `${sign > 0 ? relation : MIRRORED_RELATION[relation]} ${first}`, ...rest];
}

function printTerm({ place, weight }: Term | Arc, net: Net): string {
  const name = printName(net.places[place]);
  return Math.abs(weight) === 1 ? name : `${Math.abs(weight)}*${name}`;
}

/** `printCondition`, broken before `and`, `or` and, in a long sum, `+` into lines of about `width` characters. */
export function wrapCondition(condition: Condition, net: Net, width: number): string[] {
  return onLines(shallow(condition), net, width, 0);
}

function onLines(condition: Condition, net: Net, width: number, depth: number): string[] {
  const whole = onOneLine(condition, net);
  if (whole.length <= width) return [whole];
  const bracketed = (inner: Condition): string[] =>
    onLines(inner, net, width - 2, depth + 1).map(
      (line, index, { length }) => `${index === 0 ? '(' : '  '}${line}${index === length - 1 ? ')' : ''}`,
    );
  const prefixed = (word: string, [first, ...rest]: string[]): string[] => [`${word} ${first}`, ...rest];

  if (condition.kind === 'not') return prefixed('not', bracketed(condition.operand));
  if (condition.kind === 'compare' && whole.length > LINE_WIDTH) {
    return fillLines(comparisonPieces(condition, net), ' ', Math.max(width, LINE_WIDTH / 2));
  }
  if (condition.kind !== 'and' && condition.kind !== 'or') return [whole];
  const { kind, operands } = condition;
  // Plain comparisons share lines; a compound operand gets its own, which shows the structure.
  const fill = operands.every((operand) => operand.kind === 'compare');
  const parts = operands.flatMap((operand, index) => {
    const isLong = 'operands' in operand && depth < MAX_HELPFUL_BRACKETS && onOneLine(operand, net).length > width - 4;
    const needsBrackets = kind === 'and' && operand.kind === 'or';
    const lines = needsBrackets || isLong ? bracketed(operand) : onLines(operand, net, width - 4, depth);
    return index === 0 ? lines : prefixed(kind, lines);
  });
  return fill ? fillLines(parts, ' ', width) : parts;
}

function fillLines(parts: readonly string[], separator: string, width: number): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + separator.length + part.length <= width) lines[last] += separator + part;
    else lines.push(part);
  }
  return lines;
}

export interface PrintOptions {
  /** Lines of comment for the top of the file, without their `//`. */
  readonly comments?: readonly string[];
}

/** A tidy file that reads back as the same net, given that its names are unique and have passed `tidyName`. */
export function printNet(composed: Net, { comments = [] }: PrintOptions = {}): string {
  // Only a unit declares a name with dots, so here each is one name in backticks.
  const flat = <T extends Named>(named: T): T => (named.path ? { ...named, path: undefined } : named);
  const net = { ...composed, places: composed.places.map(flat), transitions: composed.transitions.map(flat) };
  const liveNames = net.live.map((transition) => printName(net.transitions[transition]));
  const sections = [
    [
      ...comments.flatMap((comment) => comment.split(/\r\n?|[\n\u2028\u2029]/)).map((line) => `// ${line}`.trimEnd()),
      ...(net.name === undefined ? [] : [`net ${quoteName(net.name)}`]),
    ],
    printPlaces(net.places),
    net.transitions.map((transition) => printTransition(transition, net)),
    [
      ...net.forbids.map((forbid) => printRequirement('forbid', forbid, net)),
      ...net.goals.map((goal) => printRequirement('goal', goal, net)),
      ...printList('live', liveNames),
      ...(net.allowDeadlock ? ['allow deadlock'] : []),
    ],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

function printPlaces(places: readonly Place[]): string[] {
  const runs: { spec: boolean; entries: string[] }[] = [];
  for (const place of places) {
    if (runs.at(-1)?.spec !== place.spec) runs.push({ spec: place.spec, entries: [] });
    runs.at(-1)!.entries.push(printName(place) + (place.initial === 0 ? '' : ` = ${place.initial}`));
  }
  return runs.flatMap(({ spec, entries }) => printList(spec ? 'spec place' : 'place', entries));
}

function printList(keyword: string, entries: readonly string[]): string[] {
  return fillLines(entries, ', ', LINE_WIDTH - keyword.length - 1).map((line) => `${keyword} ${line}`);
}

/** The transition's arcs, `A + 2*B -> C`, then its other parts: `A -> B; C -> D | ->; spec when E > 0`. */
export function printArcs(transition: Alternative & Pick<Transition, 'parts'>, net: Net): string {
  const { inputs, outputs, parts = [] } = transition;
  const own = parts.length > 0 && inputs.length + outputs.length === 0 ? [] : [printArrow(transition, net)];
  return [...own, ...parts.map((part) => (part.spec ? 'spec ' : '') + printPart(part, net))].join('; ');
}

/** What follows the colon of an `on`. */
export function printPart({ alternatives }: Part, net: Net): string {
  return alternatives.map((alternative) => printAlternative(alternative, net)).join(' | ');
}

function printArrow({ inputs, outputs }: Alternative, net: Net): string {
  const side = (arcs: readonly Arc[]): string => arcs.map((arc) => printTerm(arc, net)).join(' + ');
  return `${side(inputs)} -> ${side(outputs)}`.trim();
}

function printAlternative(alternative: Alternative, net: Net): string {
  const arrow = printArrow(alternative, net);
  if (!alternative.when) return arrow;
  return `${arrow === '->' ? '' : `${arrow} `}when ${printCondition(alternative.when, net)}`;
}

function printTransition(transition: Transition, net: Net): string {
  const { controllable, inputs, outputs, when, guard, parts = [] } = transition;
  const name = printName(transition);
  const isBare = parts.length > 0 && inputs.length + outputs.length === 0 && !when;
  const head = `${controllable ? '' : 'un'}controllable ${name}${isBare ? '' : `: ${printArrow(transition, net)}`}`;
  const declaration = withClause(withClause(head, 'when', when, net), 'guard', guard, net);
  return [declaration, ...parts.map((part) => printOn([transition], part, net))].join('\n');
}

/** The `on` or `spec on` statement that adds a part to some transitions. */
export function printOn(transitions: readonly Named[], part: Part, net: Net): string {
  const head = `${part.spec ? 'spec ' : ''}on ${transitions.map(printName).join(', ')}:`;
  const oneLine = `${head} ${printPart(part, net)}`;
  if (oneLine.length <= LINE_WIDTH) return oneLine;
  const lines = part.alternatives.map((alternative, at) => {
    const arrow = printArrow(alternative, net);
    return withClause(`${at === 0 ? head : '  |'} ${arrow}`, 'when', alternative.when, net);
  });
  return lines.join('\n');
}

function withClause(text: string, keyword: string, condition: Condition | undefined, net: Net): string {
  if (!condition) return text;
  const oneLine = `${text} ${keyword} ${printCondition(condition, net)}`;
  if (oneLine.length <= LINE_WIDTH) return oneLine;
  return `${text}\n  ${keyword} ${wrapCondition(condition, net, LINE_WIDTH - 8).join('\n    ')}`;
}

function printRequirement(keyword: string, { label, condition }: LabelledCondition, net: Net): string {
  const head = label === undefined ? keyword : `${keyword} ${quoteName(label)}:`;
  return `${head} ${wrapCondition(condition, net, Math.max(40, LINE_WIDTH - head.length - 1)).join('\n  ')}`;
}
