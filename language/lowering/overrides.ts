import { MAX_BOUND } from '../model/condition.js';
import { grouped, problem, type Problem } from '../problem.js';
import { locate, type Program } from '../program.js';
import { nameSpan } from '../syntax/tree.js';

const MAX_LISTED = 10;

/** Each must set a constant outside modules to a whole number. */
export function checkOverrides(program: Program, overrides: ReadonlyMap<string, number>): Problem[] {
  const values = program.scope.names.value;
  return [...overrides].flatMap(([name, value]) => {
    const [declaration] = values.get(name) ?? [];
    if (declaration?.$type !== 'Constant') {
      const names = [...values].flatMap(([other, [first]]) => (first.$type === 'Constant' ? `'${other}'` : []));
      const known = names.length > 0 ? `It has ${names.slice(0, MAX_LISTED).join(', ')}.` : 'It has none.';
      const message = `The net has no constant named '${name}' to set. ${known}`;
      return problem('unknown-constant', message, { start: 0, end: 0 });
    }
    if (Number.isInteger(value) && Math.abs(value) <= MAX_BOUND) return [];
    const message = `'${name}' must be set to a whole number of at most ${grouped(MAX_BOUND)} in size.`;
    return problem('number-too-large', message, locate(program, declaration, nameSpan(declaration)));
  });
}
