/** With these two limits and `MAX_TOKENS`, every sum in a comparison is exact in a double. */
export const MAX_WEIGHT_SUM = 4_000_000;
export const MAX_BOUND = 1e15;

export type Relation = '<' | '<=' | '>' | '>=' | '==' | '!=';

export interface Term {
  readonly place: number;
  readonly weight: number;
}

/** `sum of terms  relation  bound`. There is at least one term; a place stands once, with a non-zero weight. */
export interface Comparison {
  readonly kind: 'compare';
  readonly terms: readonly Term[];
  readonly relation: Relation;
  readonly bound: number;
}

export type Condition =
  | Comparison
  | { readonly kind: 'constant'; readonly value: boolean }
  | { readonly kind: 'initial' }
  | { readonly kind: 'not'; readonly operand: Condition }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] };

export const TRUE: Condition = { kind: 'constant', value: true };
export const FALSE: Condition = { kind: 'constant', value: false };

export function comparePlace(place: number, relation: Relation, bound: number): Comparison {
  return { kind: 'compare', terms: [{ place, weight: 1 }], relation, bound };
}

export function not(operand: Condition): Condition {
  if (operand.kind === 'constant') return operand.value ? FALSE : TRUE;
  return operand.kind === 'not' ? operand.operand : { kind: 'not', operand };
}

export function allOf(operands: readonly Condition[]): Condition {
  return join('and', operands, TRUE, FALSE);
}

export function anyOf(operands: readonly Condition[]): Condition {
  return join('or', operands, FALSE, TRUE);
}

function join(kind: 'and' | 'or', operands: readonly Condition[], neutral: Condition, absorbing: Condition): Condition {
  if (operands.some((operand) => operand.kind === 'constant' && operand.value === (kind === 'or'))) return absorbing;
  const kept = operands
    .filter((operand) => operand.kind !== 'constant')
    .flatMap((operand) => (operand.kind === kind ? operand.operands : [operand]));
  return kept.length > 1 ? { kind, operands: kept } : (kept[0] ?? neutral);
}

/** What `and` joins at the top; the condition itself if nothing does. */
export function conjunctsOf(condition: Condition): Condition[] {
  return condition.kind === 'and' ? condition.operands.flatMap(conjunctsOf) : [condition];
}

export function relationHolds(value: number, relation: Relation, bound: number): boolean {
  switch (relation) {
    case '<':
      return value < bound;
    case '<=':
      return value <= bound;
    case '>':
      return value > bound;
    case '>=':
      return value >= bound;
    case '==':
      return value === bound;
    case '!=':
      return value !== bound;
  }
}

export function weightedSum(terms: readonly Term[], marking: ArrayLike<number>): number {
  let sum = 0;
  for (const { place, weight } of terms) sum += weight * marking[place];
  return sum;
}

/** What `initial` needs to know of a net. */
interface InitiallyMarked {
  readonly places: readonly { readonly initial: number }[];
}

export function holds(condition: Condition, marking: readonly number[], net: InitiallyMarked): boolean {
  switch (condition.kind) {
    case 'constant':
      return condition.value;
    case 'initial':
      return net.places.every((place, index) => marking[index] === place.initial);
    case 'compare':
      return relationHolds(weightedSum(condition.terms, marking), condition.relation, condition.bound);
    case 'not':
      return !holds(condition.operand, marking, net);
    case 'and':
      return condition.operands.every((operand) => holds(operand, marking, net));
    case 'or':
      return condition.operands.some((operand) => holds(operand, marking, net));
  }
}

/** Every mention of a place, in order and with repeats. `initial` mentions none. */
export function placeMentions(condition: Condition): number[] {
  switch (condition.kind) {
    case 'compare':
      return condition.terms.map((term) => term.place);
    case 'not':
      return placeMentions(condition.operand);
    case 'and':
    case 'or':
      return condition.operands.flatMap(placeMentions);
    default:
      return [];
  }
}

export function conditionSize(condition: Condition): number {
  switch (condition.kind) {
    case 'compare':
      return condition.terms.length;
    case 'not':
      return conditionSize(condition.operand);
    case 'and':
    case 'or':
      return condition.operands.reduce((size, operand) => size + conditionSize(operand), 0);
    default:
      return 0;
  }
}
