/** Formulas and firings as statements of any target language. */
import type { Relation } from '../../../language/model/condition.js';
import type { Changes, Effect } from './effect.js';
import { junction, type Formula, type Sum } from './formula.js';

export interface Syntax {
  readonly and: string;
  readonly or: string;
  readonly true: string;
  readonly false: string;
  readonly relations: Readonly<Partial<Record<Relation, string>>>;
  assign(variable: string, value: string): string[];
  add(variable: string, amount: number): string;
  when(condition: string, statements: readonly string[]): string[];
}

/** Holds a truth value, a sum of tokens, or the number of the alternative that a part takes. */
export type ScratchKind = 'test' | 'sum' | 'taken';

/** The working variables that statements have used, for their language to declare. */
export class Scratch {
  private readonly kinds = new Map<string, ScratchKind>();

  variable(kind: ScratchKind, number: number): string {
    this.kinds.set(`${kind}${number}`, kind);
    return `${kind}${number}`;
  }

  get variables(): { name: string; kind: ScratchKind }[] {
    return Array.from(this.kinds, ([name, kind]) => ({ name, kind }));
  }
}

/** Compilers limit how long and how deep an expression may be; C99 promises 63 levels of brackets. */
const LARGEST_EXPRESSION = 48;

export class StatementWriter {
  /** `place` gives the variable that holds a place's tokens. */
  constructor(
    private readonly syntax: Syntax,
    private readonly place: (index: number) => string,
    private readonly scratch: Scratch,
  ) {}

  /** The statements that `use` makes of an expression for the formula, after those that a long formula needs first. */
  using(formula: Formula, use: (expression: string) => string[]): string[] {
    if (formula.size <= LARGEST_EXPRESSION) return use(this.expression(formula));
    return [...this.compute(formula, 1), ...use(this.scratch.variable('test', 1))];
  }

  when(formula: Formula, statements: readonly string[]): string[] {
    if (formula.kind === 'constant' && formula.value) return [...statements];
    return this.using(formula, (expression) => this.syntax.when(expression, statements));
  }

  /** The transition must be enabled. Every part chooses before any tokens move. */
  fire({ fixed, choices }: Effect): string[] {
    const { syntax } = this;
    const taken = choices.map((_, index) => this.scratch.variable('taken', index + 1));
    // From the last to the first, so that the first open alternative has the last word.
    const choosing = choices.flatMap((choice, index) => {
      const take = (number: number): string[] => syntax.assign(taken[index], String(number));
      const earlier = choice.slice(0, -1).map(({ open }, at) => this.when(open, take(at + 1)));
      return [...take(choice.length), ...earlier.reverse().flat()];
    });
    const moving = choices.flatMap((choice, index) =>
      choice.flatMap(({ changes }, at) =>
        changes.size > 0 ? syntax.when(this.comparison(taken[index], '==', String(at + 1)), this.move(changes)) : [],
      ),
    );
    return [...choosing, ...this.move(fixed), ...moving];
  }

  private move(changes: Changes): string[] {
    return Array.from(changes, ([place, change]) => this.syntax.add(this.place(place), change));
  }

  /** Leaves the formula's value in the test variable of that number, and spares the lower ones. */
  private compute(formula: Formula, depth: number): string[] {
    const { syntax, scratch } = this;
    const result = scratch.variable('test', depth);
    if (formula.kind === 'constant' || formula.size <= LARGEST_EXPRESSION) {
      return syntax.assign(result, this.expression(formula));
    }
    if (formula.kind === 'compare') {
      const [left, right] = [scratch.variable('sum', 1), scratch.variable('sum', 2)];
      return [
        ...this.addUp(formula.left, left),
        ...this.addUp(formula.right, right),
        ...syntax.assign(result, this.comparison(left, formula.relation, right)),
      ];
    }
    const [first, ...others] = runsOf(formula.operands, ({ size }) => size).map((run) => junction(formula.kind, run));
    const join = (operand: string): string[] => syntax.assign(result, `${result} ${syntax[formula.kind]} ${operand}`);
    return [
      ...this.compute(first, depth),
      ...others.flatMap((run) =>
        run.size <= LARGEST_EXPRESSION
          ? join(`(${this.expression(run)})`)
          : [...this.compute(run, depth + 1), ...join(scratch.variable('test', depth + 1))],
      ),
    ];
  }

  private addUp({ terms, constant }: Sum, total: string): string[] {
    return [
      ...this.syntax.assign(total, String(constant)),
      ...runsOf(terms, () => 1).flatMap((run) =>
        this.syntax.assign(total, `${total} + ${this.sum({ terms: run, constant: 0 })}`),
      ),
    ];
  }

  /** Brackets every nested `and` and `or`, so that nothing rests on their precedence. */
  private expression(formula: Formula): string {
    switch (formula.kind) {
      case 'constant':
        return formula.value ? this.syntax.true : this.syntax.false;
      case 'compare':
        return this.comparison(this.sum(formula.left), formula.relation, this.sum(formula.right));
      default:
        return formula.operands
          .map((operand) => ('operands' in operand ? `(${this.expression(operand)})` : this.expression(operand)))
          .join(` ${this.syntax[formula.kind]} `);
    }
  }

  private comparison(left: string, relation: Relation, right: string): string {
    return `${left} ${this.syntax.relations[relation] ?? relation} ${right}`;
  }

  private sum({ terms, constant }: Sum): string {
    const parts = terms.map(({ place, weight }) => (weight > 1 ? `${weight} * ` : '') + this.place(place));
    return (constant > 0 || parts.length === 0 ? [...parts, constant] : parts).join(' + ');
  }
}

/** Groups neighbours that fit one expression with their operator. An item that is too large stands alone. */
function runsOf<T>(items: readonly T[], sizeOf: (item: T) => number): T[][] {
  const runs: T[][] = [];
  let room = 0;
  for (const item of items) {
    if (sizeOf(item) > room) {
      runs.push([]);
      room = LARGEST_EXPRESSION - 1;
    }
    runs[runs.length - 1].push(item);
    room -= sizeOf(item);
  }
  return runs;
}
