import type * as ast from '../generated/ast.js';
import { MAX_ELEMENTS, MAX_EXPANSION_STEPS } from '../limits.js';
import type { Named, NameStep } from '../model/net.js';
import { instanceOf } from '../names.js';
import { grouped, problem, type Problem, type ProblemCode, type Span } from '../problem.js';
import type { Mention } from '../source-map.js';
import { spanOf, type Written } from '../syntax/tree.js';
import { ClauseFault, Runaway } from './faults.js';

/** One copy of a module. */
export interface Unit {
  readonly name: string;
  readonly path: readonly NameStep[];
  readonly declaration: ast.Unit;
  readonly module: ast.Module;
  /** That of its `unit` statement, in which its arguments are read. */
  readonly outer: Environment;
}

interface Binding {
  readonly name: string;
  readonly value: number;
  readonly outer?: Binding;
}

/** Which run of a statement is being lowered. It is never changed once it has been handed out. */
export class Environment {
  file?: string;
  unit?: Unit;
  /** What the expression at hand is, in words, when it must not depend on the marking. */
  constantRole?: string;
  /** Collects the places that the expression at hand mentions. */
  mentions?: Mention[];
  private binding?: Binding;
  /** The outermost loop or unit that led here. It gets the blame for a net that grows too large. */
  private origin?: Span;

  constructor(private readonly spent = { steps: 0, elements: 0 }) {}

  /** At the top of a file or, with `unit`, of a module's body. */
  atTopOf(file: string | undefined, unit?: Unit): Environment {
    const top = new Environment(this.spent);
    top.file = file;
    top.unit = unit;
    top.origin = unit && (unit.outer.origin ?? unit.outer.spanOf(unit.declaration));
    return top;
  }

  binds(variable: ast.Variable, value: number): Environment {
    const inner = this.copy();
    inner.binding = { name: variable.name, value, outer: this.binding };
    inner.origin ??= this.spanOf(variable);
    return inner;
  }

  withRole(constantRole: string | undefined): Environment {
    const inner = this.copy();
    inner.constantRole = constantRole;
    return inner;
  }

  collecting(mentions: Mention[]): Environment {
    const inner = this.copy();
    inner.mentions = mentions;
    return inner;
  }

  variable(name: string): number | undefined {
    let { binding } = this;
    while (binding && binding.name !== name) binding = binding.outer;
    return binding?.value;
  }

  /** Outermost first. */
  variables(): [name: string, value: number][] {
    const variables: [string, number][] = [];
    for (let { binding } = this; binding; binding = binding.outer) variables.push([binding.name, binding.value]);
    return variables.reverse();
  }

  /** Adds the file and the unit to a span of the statement at hand. */
  locate(span: Span): Span {
    const { file, unit } = this;
    if (file === undefined && !unit) return span;
    return { start: span.start, end: span.end, ...(file !== undefined && { file }), ...(unit && { unit: unit.name }) };
  }

  spanOf(node: Written): Span {
    return this.locate(spanOf(node));
  }

  refuse(code: ProblemCode, message: string, span: Span, data?: Problem['data']): never {
    throw new ClauseFault(problem(code, message, this.locate(span), data));
  }

  spend(steps: number, node: Written): void {
    this.spent.steps += steps;
    if (this.spent.steps > MAX_EXPANSION_STEPS)
      this.runAway(`takes more than ${grouped(MAX_EXPANSION_STEPS)} steps`, node);
  }

  countElements(count: number, node: Written): void {
    this.spent.elements += count;
    this.requireRoom(this.spent.elements, node);
  }

  requireRoom(elements: number, node: Written): void {
    if (elements <= MAX_ELEMENTS) return;
    this.runAway(
      `has more than ${grouped(MAX_ELEMENTS)} places, transitions, requirements, definitions and units`,
      node,
    );
  }

  private runAway(excess: string, node: Written): never {
    const span = this.origin ?? this.spanOf(node);
    throw new Runaway(problem('expansion-too-large', `Written out in full, the net ${excess}.`, span));
  }

  private copy(): Environment {
    const copy = new Environment(this.spent);
    copy.file = this.file;
    copy.unit = this.unit;
    copy.constantRole = this.constantRole;
    copy.mentions = this.mentions;
    copy.binding = this.binding;
    copy.origin = this.origin;
    return copy;
  }
}

/** The name that something declared in a unit has outside it. */
export function fullName(unit: Pick<Unit, 'name'> | undefined, name: string): string {
  return unit ? `${unit.name}.${name}` : name;
}

export function namedIn(unit: Unit | undefined, name: string, indices: readonly number[]): Named {
  const named = instanceOf(fullName(unit, name), indices);
  return unit ? { ...named, path: [...unit.path, { name, indices }] } : named;
}
