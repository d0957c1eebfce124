import { stepsOf } from '../../../language/model/net.js';
import type { Loop, Range } from '../../../language/model/template.js';
import type { Family } from './family.js';
import { exactly, fit } from './fit.js';
import { withIndices } from './place-patterns.js';
import type { Layout } from './variant.js';

/** The loop that runs through just the members of a family in every layout, if there is one. The present net is first. */
export function loopOver({ id, members }: Family, layouts: readonly Layout[]): Loop | undefined {
  const variables = [...members[0].scope.numbers.keys()];
  const boxes = layouts.map((layout) => {
    const own = layout.membersOf(id);
    const ends = variables.map((variable) => {
      const values = own.map(({ scope }) => scope.numbers.get(variable)!).sort((a, b) => a - b);
      return { first: values[0], last: values.at(-1)! };
    });
    const isFull = own.length === ends.reduce((size, { first, last }) => size * (last - first + 1), 1);
    return { constants: layout.expansion.constants, ends, isFull };
  });
  if (!boxes.every(({ isFull }) => isFull)) return undefined;

  const ranges: Range[] = [];
  for (const [at, variable] of variables.entries()) {
    const [first, last] = (['first', 'last'] as const).map((side) =>
      fit(boxes.map(({ constants, ends }) => exactly(constants, ends[at][side]))),
    );
    if (first === undefined || last === undefined) return undefined;
    ranges.push({ variable, first, last });
  }
  return { ranges, name: withIndices(stepsOf(layouts[0].expansion.net.transitions[members[0].transition]), variables) };
}
