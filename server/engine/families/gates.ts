import { namesIn, operation, type Arithmetic } from '../../../language/model/arithmetic.js';
import type { Relation } from '../../../language/model/condition.js';
import type { Template } from '../../../language/model/template.js';
import type { Feature } from './feature.js';
import { exactly, fit } from './fit.js';
import type { Names } from './instance.js';
import type { Vocabulary } from './vocabulary.js';

/** A simple condition under which a rule does not apply: the `a` of the clause `a or b`. */
export interface Gate {
  readonly template: Template;
  readonly cost: number;
}

const TEST_COST = 1;
const PLACE_COST = 0.5;
const MAX_VALUES = 4;
const MAX_PLACES = 8;

/** Tests of the loop variables, and whether one of the plainest of `features` is empty. */
export function gatesOf({ variables, probes }: Vocabulary, features: readonly Feature[]): Gate[] {
  const gate = (left: Arithmetic, relation: Relation, right: Arithmetic): Gate => ({
    template: { kind: 'test', left, relation, right },
    cost: TEST_COST,
  });
  const values = new Map(variables.map((variable) => [variable, notableValues(variable, probes)]));
  const areAlike = (a: string, b: string): boolean => namesOfLast(values.get(a)!) === namesOfLast(values.get(b)!);
  const tests = variables.flatMap((variable, at) => [
    ...values.get(variable)!.flatMap((value) => [gate(variable, '==', value), gate(variable, '!=', value)]),
    ...[0, 1].map((parity) => gate(operation(variable, 'mod', 2), '==', parity)),
    ...variables
      .slice(0, at)
      .filter((other) => areAlike(other, variable))
      .flatMap((other) => (['==', '!=', '<', '>'] as const).map((relation) => gate(other, relation, variable))),
  ]);
  return [...tests, ...features.flatMap(emptinessOf).slice(0, 2 * MAX_PLACES)];
}

/** The first and the last; and the others, if they are few and the same in every variant. */
function notableValues(variable: string, probes: readonly Names[]): Arithmetic[] {
  const valueIn = ({ numbers }: Names): number => numbers.get(variable)!;
  const values = [...new Set(probes.map(valueIn))];
  if (values.length === 1) return [];
  const byVariant = [...Map.groupBy(probes, ({ net }) => net).values()];
  const ends = [Math.min, Math.max].flatMap(
    (extreme) => fit(byVariant.map((own) => exactly(own[0].constants, extreme(...own.map(valueIn))))) ?? [],
  );
  return [
    ...new Set([
      ...ends,
      ...(values.length <= MAX_VALUES && ends.every((end) => typeof end === 'number') ? values : []),
    ]),
  ];
}

function namesOfLast(values: readonly Arithmetic[]): string {
  return namesIn(values[1] ?? 0).join();
}

function emptinessOf(feature: Feature): Gate[] {
  const cost = feature.cost + PLACE_COST;
  if (feature.kind === 'parameter') {
    return [true, false].map((value) => ({ template: { kind: 'parameter', name: feature.name, value }, cost }));
  }
  if (feature.kind !== 'places' || feature.parts || feature.edges.length > 0 || feature.summand.factor !== 1) return [];
  const sum = { kind: 'compare', added: [feature.summand], subtracted: [] } as const;
  return [
    { template: { ...sum, relation: '==', bound: 0 }, cost },
    { template: { ...sum, relation: '>=', bound: 1 }, cost },
  ];
}
