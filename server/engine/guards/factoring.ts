import { allOf, anyOf, conditionSize, type Condition } from '../../../language/model/condition.js';
import type { Meter } from '../meter.js';

/** The numbers of its factors, rising. */
export type Product = readonly number[];

/** Each level takes a pair of brackets, which a file may nest only 100 deep; and the guard may yet be negated. */
const MAX_DEPTH = 40;

/** The disjunction of `products` of `factors`, with what several of them share written once. */
export function factored(products: readonly Product[], factors: readonly Condition[], meter: Meter): Condition {
  const sizes = factors.map(conditionSize);
  const written = (product: Product): Condition => allOf(product.map((factor) => factors[factor]));
  const sum = (terms: readonly Product[], depth: number): Condition => {
    const common = commonTo(terms);
    let rest: readonly Product[] = terms.map((term) => without(term, common));
    const parts: Condition[] = [];
    while (depth < MAX_DEPTH) {
      const shared = mostShared(rest, sizes);
      if (shared === undefined) break;
      meter.tick(16 * rest.length * rest[0].length);
      const sharing = rest.filter((term) => term.includes(shared));
      const cofactor = commonTo(sharing);
      const divisor = sharing.map((term) => without(term, cofactor));
      const { quotient, remainder } = divided(rest, divisor);
      parts.push(allOf([sum(quotient, depth + 1), sum(divisor, depth + 1)]));
      rest = remainder;
    }
    return allOf([written(common), anyOf([...parts, ...rest.map(written)])]);
  };
  return sum(products, 0);
}

/** The factor that it saves most to write once. */
function mostShared(terms: readonly Product[], sizes: readonly number[]): number | undefined {
  const savings = new Map<number, number>();
  let best: number | undefined;
  let most = 0;
  for (const term of terms) {
    for (const factor of term) {
      const saving = (savings.get(factor) ?? -sizes[factor]) + sizes[factor];
      savings.set(factor, saving);
      if (saving > most) [best, most] = [factor, saving];
    }
  }
  return best;
}

/** `terms` are `quotient` times `divisor`, and `remainder`. */
function divided(
  terms: readonly Product[],
  divisor: readonly Product[],
): { quotient: Product[]; remainder: Product[] } {
  const left = new Map(terms.map((term) => [term.join(), term]));
  const quotient: Product[] = [];
  for (const term of terms) {
    if (!divisor[0].every((factor) => term.includes(factor))) continue;
    const candidate = without(term, divisor[0]);
    const keyWith = (other: Product): string => [...candidate, ...other].sort((a, b) => a - b).join();
    if (!divisor.every((other) => left.has(keyWith(other)))) continue;
    for (const other of divisor) left.delete(keyWith(other));
    quotient.push(candidate);
  }
  return { quotient, remainder: [...left.values()] };
}

function commonTo(terms: readonly Product[]): Product {
  return terms[0].filter((factor) => terms.every((term) => term.includes(factor)));
}

function without(term: Product, factors: Product): Product {
  return factors.length === 0 ? term : term.filter((factor) => !factors.includes(factor));
}
