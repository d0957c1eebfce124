import { stepsOf, type NameStep, type Net } from '../../../language/model/net.js';

/** A name's steps, whatever its indices are. */
export type Outline = readonly { readonly name: string; readonly indices: readonly unknown[] }[];

/** The places whose names differ only in their indices, such as every `cell[i].slot[k]`. */
export class Pattern {
  readonly places: number[] = [];
  /** For each index, its least and greatest value. */
  readonly first: number[] = [];
  readonly last: number[] = [];
  private marked = 0;
  private readonly byIndices = new Map<number | string, number>();

  constructor(readonly outline: Outline) {}

  /** Most of its places start with tokens, as `idle` and `free` do. */
  get isIdle(): boolean {
    return 2 * this.marked > this.places.length;
  }

  add(place: number, indices: readonly number[], { places }: Net): void {
    if (places[place].initial > 0) this.marked++;
    this.places.push(place);
    this.byIndices.set(indicesKey(indices), place);
    indices.forEach((index, position) => {
      this.first[position] = Math.min(this.first[position] ?? index, index);
      this.last[position] = Math.max(this.last[position] ?? index, index);
    });
  }

  find(indices: readonly number[]): number | undefined {
    return this.byIndices.get(indicesKey(indices));
  }
}

/** The patterns of a net's places, as they are named in the file and inside each unit. */
export class PlacePatterns {
  private readonly byUnit = new Map<string, Map<string, Pattern>>();

  constructor(private readonly net: Net) {
    net.places.forEach((named, place) => {
      const steps = stepsOf(named);
      for (let depth = 0; depth < steps.length; depth++) this.add(steps.slice(0, depth), steps.slice(depth), place);
    });
  }

  /** By their `outlineKey`. */
  inside(unit: readonly NameStep[]): ReadonlyMap<string, Pattern> {
    return this.byUnit.get(unitKey(unit)) ?? new Map();
  }

  private add(unit: readonly NameStep[], steps: readonly NameStep[], place: number): void {
    const patterns = this.byUnit.get(unitKey(unit)) ?? new Map<string, Pattern>();
    this.byUnit.set(unitKey(unit), patterns);
    const key = outlineKey(steps);
    if (!patterns.has(key)) patterns.set(key, new Pattern(steps));
    patterns.get(key)!.add(place, indicesOf(steps), this.net);
  }
}

/** No name has a backtick in it. */
export function outlineKey(outline: Outline): string {
  return outline.map(({ name, indices }) => `${name}\`${indices.length}`).join('`');
}

export function indicesOf<Index>(steps: readonly { readonly indices: readonly Index[] }[]): readonly Index[] {
  return steps.length === 1 ? steps[0].indices : steps.flatMap((step) => step.indices);
}

/** The name with these indices, in the order of `indicesOf`. */
export function withIndices<Index>(outline: Outline, indices: readonly Index[]): { name: string; indices: Index[] }[] {
  let used = 0;
  return outline.map((step) => ({ name: step.name, indices: indices.slice(used, (used += step.indices.length)) }));
}

function unitKey(unit: readonly NameStep[]): string {
  return unit.map(({ name, indices }) => `${name}\`${indices}`).join('`');
}

function indicesKey(indices: readonly number[]): number | string {
  return indices.length === 1 ? indices[0] : indices.join();
}
