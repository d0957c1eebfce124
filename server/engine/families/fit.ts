/** Tells a constant from a number that happens to equal it: finds the simplest calculation that fits every case. */
import {
  evaluate,
  namesIn,
  negative,
  operation,
  total,
  type Arithmetic,
  type Numbers,
} from '../../../language/model/arithmetic.js';

/** With these numbers, the calculation must give something from `least` to `most`. Either may be infinite. */
export interface Case {
  readonly numbers: Numbers;
  readonly least: number;
  readonly most: number;
}

export interface Preferences {
  /** Calculations that the text has. */
  readonly written?: readonly Arithmetic[];
  /** Names to use even where a number would do, unless they are 0 or 1, which many things are by chance. */
  readonly favoured?: readonly string[];
  /** What it would be no surprise to take away, such as the weights of a sum. */
  readonly offsets?: readonly Arithmetic[];
}

interface Form {
  readonly value: Arithmetic;
  readonly cost: number;
}

const MAX_COMBINED_NAMES = 6;
export const SMALL_OFFSET = 3;

export function exactly(numbers: Numbers, value: number): Case {
  return { numbers, least: value, most: value };
}

export function fit(cases: readonly Case[], preferences: Preferences = {}): Arithmetic | undefined {
  const { written = [] } = preferences;
  const offsets = (preferences.offsets ?? []).filter((offset) => typeof offset === 'number');
  const namedOffsets = (preferences.offsets ?? []).filter((offset) => typeof offset !== 'number');
  const names = [...cases[0].numbers.keys()].filter((name) => cases.every(({ numbers }) => numbers.has(name)));
  const varies = (name: string): boolean => new Set(cases.map(({ numbers }) => numbers.get(name))).size > 1;
  const favoured = names.filter(
    (name) => preferences.favoured?.includes(name) && cases.some(({ numbers }) => numbers.get(name)! > 1),
  );
  const offsetCost = (offset: number): number => {
    const size = Math.abs(offset);
    if (size <= 1) return size / 10;
    return offsets.includes(size) ? 0.2 : size <= SMALL_OFFSET ? 0.3 : 1.5;
  };

  let best: Form | undefined;
  for (const form of forms(names.filter(varies), favoured, written, namedOffsets)) {
    if (best && form.cost >= best.cost) continue;
    const { least, most } = offsetsFor(form.value, cases);
    if (!(least <= most)) continue;
    const choices = form.value === 0 ? [Number.isFinite(least) ? least : Math.min(most, 0)] : [0, -1, 1];
    const nearest = Math.max(least, Math.min(most, 0));
    for (const offset of form.value === 0 ? choices : [...choices, ...offsets.map((size) => -size), nearest]) {
      const cost = form.cost + (form.value === 0 ? 0 : offsetCost(offset));
      if (offset < least || offset > most || !Number.isFinite(offset) || (best && cost >= best.cost)) continue;
      best = { value: total(form.value, offset), cost };
    }
  }
  return best?.value;
}

/** What may be added to `value` for it to fit. */
function offsetsFor(value: Arithmetic, cases: readonly Case[]): { least: number; most: number } {
  let least = -Infinity;
  let most = Infinity;
  for (const each of cases) {
    const result = evaluate(value, each.numbers);
    least = Math.max(least, each.least - result);
    most = Math.min(most, each.most - result);
  }
  return { least, most };
}

function* forms(
  varying: readonly string[],
  favoured: readonly string[],
  written: readonly Arithmetic[],
  offsets: readonly Arithmetic[],
): Generator<Form> {
  for (const name of favoured) yield { value: name, cost: -0.15 };
  yield { value: 0, cost: 0 };
  const simple: Form[] = [
    ...varying.map((name) => ({ value: name, cost: 1 })),
    ...written
      .filter((value) => namesIn(value).some((name) => varying.includes(name)))
      .map((value) => ({ value, cost: 1.25 })),
  ];
  for (const { value, cost } of simple) {
    for (const offset of offsets)
      if (offset !== value) yield { value: total(value, negative(offset)), cost: cost - 0.05 };
  }
  yield* simple;
  for (const { value, cost } of simple) yield { value: total(negative(value)), cost: cost + 1 };

  const names = varying.slice(0, MAX_COMBINED_NAMES);
  for (const first of names) {
    for (const factor of [2, 3]) {
      yield { value: operation(factor, '*', first), cost: 1.6 + factor / 10 };
      yield { value: operation(first, '/', factor), cost: 2 + factor / 10 };
      yield { value: operation(total(first, -1), '/', factor), cost: 2.3 + factor / 10 };
    }
    for (const { value, cost } of simple) {
      if (value === first) continue;
      yield { value: total(value, negative(first)), cost: cost + 1.2 };
      yield { value: total(value, first), cost: cost + 1.25 };
    }
    for (const second of names.filter((name) => name !== first)) {
      yield { value: operation(first, '*', second), cost: 2.4 };
      yield { value: operation(first, '/', second), cost: 2.5 };
      yield { value: total(first, negative(operation(2, '*', second))), cost: 3 };
      for (const third of names.filter((name) => name !== first && name !== second)) {
        yield { value: total(first, negative(second), negative(third)), cost: 3.5 };
        yield { value: total(first, second, negative(third)), cost: 3.5 };
        yield { value: operation(total(first, negative(second)), '/', third), cost: 3.8 };
      }
    }
  }
}
