import type { Diagram } from './diagram.js';
import { hash } from './hash.js';

/** The distinct (place, tokens) pairs on a diagram's edges, so that a weight is worked out once for each. */
export interface Labels {
  readonly place: readonly number[];
  readonly tokens: readonly number[];
  readonly hash: readonly number[];
  readonly ofEdge: Int32Array;
  /** By place: its depth, its token counts, rising, and the label of the least, which the others follow. */
  readonly depthOf: readonly number[];
  readonly values: readonly (readonly number[])[];
  readonly firstOf: readonly number[];
}

export function labelsOf({ order, layerStart, firstEdge, tokens }: Diagram): Labels {
  const labels = {
    place: [] as number[],
    tokens: [] as number[],
    hash: [] as number[],
    ofEdge: new Int32Array(tokens.length),
    depthOf: order.map(() => 0),
    values: new Array<number[]>(order.length),
    firstOf: order.map(() => 0),
  };
  for (let depth = 0; depth < order.length; depth++) {
    const place = order[depth];
    const start = firstEdge[layerStart[depth]];
    const end = firstEdge[layerStart[depth + 1]];
    const first = labels.place.length;
    const values = distinctValues(tokens, start, end);
    for (let edge = start; edge < end; edge++) labels.ofEdge[edge] = first + positionIn(values, tokens[edge]);
    for (const value of values) {
      labels.place.push(place);
      labels.tokens.push(value);
      labels.hash.push(hash(place, value, 0) | 0);
    }
    labels.depthOf[place] = depth;
    labels.values[place] = values;
    labels.firstOf[place] = first;
  }
  return labels;
}

/** -1 if no edge has it. */
export function labelFor({ values, firstOf }: Labels, place: number, tokens: number): number {
  const position = positionIn(values[place], tokens);
  return values[place][position] === tokens ? firstOf[place] + position : -1;
}

function distinctValues(cells: Int32Array, start: number, end: number): number[] {
  const values: number[] = [];
  for (let at = start; at < end; at++) {
    const position = positionIn(values, cells[at]);
    if (position === values.length) values.push(cells[at]);
    else if (values[position] !== cells[at]) values.splice(position, 0, cells[at]);
  }
  return values;
}

/** Where `value` is or belongs in a rising list. */
function positionIn(values: readonly number[], value: number): number {
  if (value < values.length && values[value] === value) return value;
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = (low + high) >> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
