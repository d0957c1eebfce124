/** Words for several instances at once, and for their one guard. */
import { stepsOf, type Net } from '../../language/model/net.js';
import { templateSize, type SharedGuard } from '../../language/model/template.js';
import { printIndices, printNameTemplate, wrapTemplate } from '../../language/printing/print-template.js';
import { grouped, positionKey } from '../../language/problem.js';
import type { SourceMap } from '../../language/source-map.js';
import { indicesOf, outlineKey, withIndices } from '../engine/families/place-patterns.js';
import type { FamilyGuard } from '../engine/results.js';

/** `head` is what stands before the condition: `guard`, `guard[N]:` or `guard u.t:`. */
export interface Clause {
  readonly head: string;
  readonly lines: readonly string[];
}

const MOST_LISTED = 3;

/** `start[1..4]` where the transitions are all of some ranges, else `a, b, c and 2 more`; each name in `quote`s. */
export function groupName(net: Net, transitions: readonly number[], quote = ''): string {
  const byOutline = Map.groupBy(transitions, (transition) => outlineKey(stepsOf(net.transitions[transition])));
  const parts = [...byOutline.values()].flatMap((alike) => {
    const name = alike.length > 1 ? asRanges(net, alike) : undefined;
    return name
      ? { name, count: alike.length }
      : alike.map((transition) => ({ name: net.transitions[transition].name, count: 1 }));
  });
  const listed = parts.length > MOST_LISTED + 1 ? parts.slice(0, MOST_LISTED) : parts;
  const names = listed.map(({ name }) => quote + name + quote);
  const others = listed.reduce((left, { count }) => left - count, transitions.length);
  if (others > 0) names.push(`${grouped(others)} more`);
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names[0];
}

function asRanges(net: Net, transitions: readonly number[]): string | undefined {
  const names = transitions.map((transition) => stepsOf(net.transitions[transition]));
  const values = indicesOf(names[0]).map((_, at) =>
    [...new Set(names.map((name) => indicesOf(name)[at]))].sort((a, b) => a - b),
  );
  if (values.reduce((count, own) => count * (own.at(-1)! - own[0] + 1), 1) !== transitions.length) return undefined;
  const ranges = values.map((own) => (own.length > 1 ? `${own[0]}..${own.at(-1)}` : String(own[0])));
  return withIndices(names[0], ranges)
    .map(({ name, indices }) => name + (indices.length > 0 ? `[${indices.join(',')}]` : ''))
    .join('.');
}

/** The members that the guard itself is for. */
export function regularMembers({ transitions, exceptions }: SharedGuard): number[] {
  return transitions.filter((transition) => exceptions.every((exception) => exception.transition !== transition));
}

/** As they would be written, the family's first; each in lines of about `width` characters. */
export function familyClauses(net: Net, family: SharedGuard, width = Infinity): Clause[] {
  const { template, exceptions, statement } = family;
  const clauses = exceptions.map(({ name, template: own }) => ({
    head: statement || name.length > 1 ? `guard ${printNameTemplate(name)}:` : `guard${printIndices(name[0].indices)}:`,
    template: own,
  }));
  const replacesOne = regularMembers(family).some((transition) => net.transitions[transition].guard);
  if (template.kind !== 'constant' || !template.value || replacesOne) {
    clauses.unshift({ head: statement ? `guard ${printNameTemplate(statement.name)}:` : 'guard', template });
  }
  return clauses.map(({ head, template }) => ({ head, lines: wrapTemplate(template, width - head.length) }));
}

export function printClauses(clauses: readonly Clause[]): string {
  return clauses.map(({ head, lines }) => `${head} ${lines.join('\n    ')}`).join('\n');
}

/** All that is known of the guard at other values of the constants; nothing where the net has none. */
export function checkedSentences({ alsoExactFor, notExactFor }: FamilyGuard, source: SourceMap | undefined): string[] {
  if (!source?.constants.length) return [];
  const list = (settings: FamilyGuard['alsoExactFor']): string =>
    settings
      .map((setting) =>
        Object.entries(setting)
          .map(([name, value]) => `${name} = ${value}`)
          .join(', '),
      )
      .join('; ');
  const also = alsoExactFor.length > 0 ? `, and with ${list(alsoExactFor)}` : '';
  return [
    `Verified exact for the present constants${also}.`,
    ...(notExactFor.length > 0 ? [`Not exact with ${list(notExactFor)}.`] : []),
    'Other values were not checked.',
  ];
}

/** The place mentions in the text of the guards that apply to the transitions. A sum has as many as its body. */
export function writtenSize(source: SourceMap, transitions: readonly number[]): number {
  const mentions = transitions.flatMap((transition) => source.transitions[transition].guard?.mentions ?? []);
  return new Set(mentions.map(({ span }) => positionKey(span))).size;
}

export function familySize({ template, exceptions }: FamilyGuard): number {
  return exceptions.reduce((size, exception) => size + templateSize(exception.template), templateSize(template));
}
