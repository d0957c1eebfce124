/** The ways to write one index of a place: `i`, `i + 1`, `(i + 2) mod N`, `N`, or the variable of a sum. */
import {
  evaluate,
  namesIn,
  negative,
  operation,
  substitute,
  summandsOf,
  total,
  type Arithmetic,
  type Numbers,
} from '../../../language/model/arithmetic.js';
import type { Template } from '../../../language/model/template.js';
import type { Extent } from './family.js';

/** Stands for the variable of a sum until that has a name. No name has a backtick in it. */
export const SUMMED = '`';

export interface Selector {
  readonly index: Arithmetic;
  /** The values of `SUMMED`, for a sum. */
  readonly range?: Extent;
  /** The range is every index that there is. */
  readonly isWhole?: boolean;
  /** How far it is from the plainest way. */
  readonly cost: number;
  /** Holds for the instances in which the index is out of range. */
  readonly edge?: Template;
}

/** One instance's numbers, and the least and greatest index that there is for it. */
export interface Probe {
  readonly numbers: Numbers;
  readonly first: number;
  readonly last: number;
}

export interface IndexWords {
  readonly variables: readonly string[];
  readonly constants: readonly string[];
  /** From the text. */
  readonly written: readonly Arithmetic[];
  readonly ranges: readonly Extent[];
}

const OFFSET_COSTS = [0.12, 0.3, 0.5];
const MAX_LITERALS = 8;
/** For a variable that counts something else than the index does. */
const STRANGER_COST = 0.3;
const WRITTEN_COST = 0.4;
const RENAMING_COST = 0.2;
const MOST_OUT_OF_RANGE = 0.7;

/** Those that are in range for most of the probes and differ in one of them, the plainest first. */
export function selectorsFor(extent: Extent, words: IndexWords, probes: readonly Probe[]): Selector[] {
  const seen = new Set<string>();
  const selectors: Selector[] = [];
  for (const selector of candidates(extent, words, probes).sort((a, b) => a.cost - b.cost)) {
    const choices = probes.map(({ numbers }) => ends(selector, numbers));
    const key = choices.join(' ');
    if (seen.has(key) || key.includes('NaN')) continue;
    seen.add(key);
    const overshoots = choices.map((indices, at) => Math.max(0, ...indices.map((index) => index - probes[at].last)));
    const undershoots = choices.map((indices, at) => Math.max(0, ...indices.map((index) => probes[at].first - index)));
    const [above, below] = [overshoots, undershoots].map((gaps) => gaps.filter((gap) => gap > 0).length);
    if (below + above === 0) {
      selectors.push(selector);
    } else if (!selector.range && below * above === 0 && below + above <= MOST_OUT_OF_RANGE * probes.length) {
      const edge =
        above > 0
          ? beyond(selector.index, extent.last, Math.max(...overshoots))
          : beyond(selector.index, extent.first, -Math.max(...undershoots));
      selectors.push({ ...selector, edge });
    }
  }
  return selectors;
}

/** The first and last index that it gives, and for a sum the second, which tells its direction. */
function ends({ index, range }: Selector, numbers: Numbers): number[] {
  if (!range) return [evaluate(index, numbers)];
  const [first, last] = [evaluate(range.first, numbers), evaluate(range.last, numbers)];
  if (last < first) return [];
  const inner = new Map(numbers);
  const values = first === last ? [first] : [first, first + 1, last];
  return values.map((value) => evaluate(index, inner.set(SUMMED, value)));
}

/** That `index` is past `end`, which it passes by `farthest` at most. */
function beyond(index: Arithmetic, end: Arithmetic, farthest: number): Template {
  const { names, offset } = summandsOf([index]);
  if (names.length === 1 && typeof names[0].value === 'string' && names[0].sign > 0 && Math.abs(farthest) === 1) {
    return { kind: 'test', left: names[0].value, relation: '==', right: total(end, farthest - offset) };
  }
  return { kind: 'test', left: index, relation: farthest > 0 ? '>' : '<', right: end };
}

function candidates(extent: Extent, words: IndexWords, probes: readonly Probe[]): Selector[] {
  const { first, last } = extent;
  const count = Math.min(MAX_LITERALS, ...probes.map((probe) => probe.last - probe.first + 1));
  const wrapCost = words.written.some(hasModulo) ? 0.08 : 0.3;
  const counting = new Set(
    [...words.written, ...words.ranges.flatMap((range) => [range.first, range.last])].flatMap(namesIn),
  );
  const fitsIn = (span: number, probe: Probe): boolean => span >= 0 && span <= probe.last - probe.first;
  const spans = words.constants.filter(
    (name) => counting.has(name) && probes.some((probe) => fitsIn(probe.numbers.get(name)!, probe)),
  );
  return [
    { index: SUMMED, range: extent, isWhole: true, cost: 0.08 },
    { index: first, cost: 0.45 },
    { index: last, cost: 0.45 },
    { index: total(last, -1), cost: 0.6 },
    ...Array.from({ length: count }, (_, step) => ({ index: total(first, step), cost: 0.55 })),
    ...words.constants.map((name) => ({ index: name, cost: 0.65 })),
    { index: SUMMED, range: { first: total(first, 1), last }, cost: 0.8 },
    { index: SUMMED, range: { first, last: total(last, -1) }, cost: 0.8 },
    ...words.variables.flatMap((variable) => {
      const selectors = [
        ...neighbours(variable, extent, wrapCost),
        ...spans.flatMap((span) => [...windows(variable, span, extent, wrapCost), block(variable, span, extent)]),
      ];
      return runsThrough(variable, probes)
        ? selectors
        : selectors.map((each) => ({ ...each, cost: each.cost + STRANGER_COST }));
    }),
    ...[0, 1].map((start) => ({
      index: total(operation(2, '*', SUMMED), first, start),
      range: { first: 0, last: operation(total(last, negative(first), -start), '/', 2) },
      cost: 0.9,
    })),
    ...words.written.flatMap((index) => inOwnWords({ index, cost: WRITTEN_COST }, words)),
    ...words.ranges.flatMap((range) => inOwnWords({ index: SUMMED, range, cost: WRITTEN_COST }, words)),
  ];
}

/** Its last value keeps step with the last index. */
function runsThrough(variable: string, probes: readonly Probe[]): boolean {
  const gaps = [...Map.groupBy(probes, ({ last }) => last)].map(
    ([last, alike]) => Math.max(...alike.map(({ numbers }) => numbers.get(variable)!)) - last,
  );
  return gaps.every((gap) => gap === gaps[0] && Math.abs(gap) <= 1);
}

function neighbours(variable: string, extent: Extent, wrapCost: number): Selector[] {
  const { first, last } = extent;
  const selectors: Selector[] = [
    { index: variable, cost: 0 },
    { index: total(first, last, negative(variable)), cost: 0.7 },
    ...[0, 1, -1].map((offset) => ({
      index: total(operation(2, '*', variable), offset),
      cost: 0.7 + Math.abs(offset) / 100,
    })),
    { index: SUMMED, range: { first: total(variable, 1), last }, cost: 0.35 },
    { index: SUMMED, range: { first, last: total(variable, -1) }, cost: 0.34 },
    { index: SUMMED, range: { first: variable, last }, cost: 0.37 },
    { index: SUMMED, range: { first, last: variable }, cost: 0.37 },
  ];
  for (let distance = 1; distance <= OFFSET_COSTS.length; distance++) {
    for (const offset of [distance, -distance]) {
      const cost = OFFSET_COSTS[distance - 1] + (offset < 0 ? 0 : 0.01);
      selectors.push({ index: total(variable, offset), cost });
      selectors.push({ index: wrapped(total(variable, offset), extent), cost: cost + wrapCost });
    }
  }
  return selectors;
}

/** What lies `span` ahead or behind, and the sums up to there. */
function windows(variable: string, span: string, extent: Extent, wrapCost: number): Selector[] {
  return [1, -1].flatMap((sign) =>
    [0, 1, -1].flatMap((offset): Selector[] => {
      const distance = total(span, offset);
      const cost = 0.7 + Math.abs(offset) / 20;
      const index = total(variable, { sign, value: distance });
      return [
        { index, cost },
        { index: wrapped(index, extent), cost: cost + wrapCost },
        {
          index: wrapped(total(variable, { sign, value: SUMMED }), extent),
          range: { first: 1, last: distance },
          cost: cost + wrapCost + 0.1,
        },
      ];
    }),
  );
}

/** The sum over the instance's own group, where each `span` neighbours form one. */
function block(variable: string, span: string, { first }: Extent): Selector {
  const start = total(operation(operation(total(variable, negative(first)), '/', span), '*', span), first);
  return { index: SUMMED, range: { first: start, last: total(start, span, -1) }, cost: 0.6 };
}

function hasModulo(value: Arithmetic): boolean {
  return typeof value === 'object' && (value.operator === 'mod' || hasModulo(value.left) || hasModulo(value.right));
}

/** `index`, going round from the end of the extent to its start. */
function wrapped(index: Arithmetic, { first, last }: Extent): Arithmetic {
  return total(operation(total(index, negative(first)), 'mod', total(last, negative(first), 1)), first);
}

/** A selector from the text, which may stand in another loop and so have another name for the variable. */
function inOwnWords(written: Selector, { variables, constants }: IndexWords): Selector[] {
  const { index, range, cost } = written;
  const foreign = namesOf(written).filter((name) => ![SUMMED, ...variables, ...constants].includes(name));
  if (foreign.length !== 1) return foreign.length === 0 ? [written] : [];
  return variables.map((variable) => {
    const renamed = (value: Arithmetic): Arithmetic => substitute(value, foreign[0], variable);
    return {
      index: renamed(index),
      range: range && { first: renamed(range.first), last: renamed(range.last) },
      cost: cost + RENAMING_COST,
    };
  });
}

export function namesOf({ index, range }: Selector): string[] {
  return [...new Set([index, range?.first ?? 0, range?.last ?? 0].flatMap(namesIn))];
}
