import { stepsOf } from '../../../language/model/net.js';
import type { GuardStatement, Range } from '../../../language/model/template.js';
import type { Family } from './family.js';
import { exactly, fit } from './fit.js';
import { Names } from './instance.js';
import { indicesOf, withIndices } from './place-patterns.js';
import type { Roster } from './variant.js';

/** The statement that names just the members of a family in every roster, if there is one. The present net is first. */
export function statementFor({ id, members }: Family, rosters: readonly Roster[]): GuardStatement | undefined {
  const [{ transition, scope }] = members;
  const name = stepsOf(rosters[0].expansion.net.transitions[transition]).slice(scope.unit.length);
  const variables = [...scope.numbers.keys()].slice(0, indicesOf(name).length);
  const boxes = rosters.flatMap((roster) =>
    [...Map.groupBy(roster.membersOf(id), (member) => JSON.stringify(member.scope.unit)).values()].map((own) => {
      const ends = variables.map((variable) => {
        const values = own.map((member) => member.scope.numbers.get(variable)!).sort((a, b) => a - b);
        return { first: values[0], last: values.at(-1)! };
      });
      const numbers = new Map([...new Names(own[0].scope, roster).numbers].filter(([it]) => !variables.includes(it)));
      return {
        numbers,
        ends,
        isFull: own.length === ends.reduce((size, { first, last }) => size * (last - first + 1), 1),
      };
    }),
  );
  if (!boxes.every(({ isFull }) => isFull)) return undefined;

  const ranges: Range[] = [];
  for (const [at, variable] of variables.entries()) {
    const [first, last] = (['first', 'last'] as const).map((side) =>
      fit(boxes.map(({ numbers, ends }) => exactly(numbers, ends[at][side]))),
    );
    if (first === undefined || last === undefined) return undefined;
    ranges.push({ variable, first, last });
  }
  return { ranges, name: withIndices(name, variables) };
}
