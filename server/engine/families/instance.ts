import type { Numbers } from '../../../language/model/arithmetic.js';
import type { Net } from '../../../language/model/net.js';
import type { Member, Scope } from './family.js';
import { outlineKey, Pattern, type Outline } from './place-patterns.js';
import type { Roster, Variant } from './variant.js';

export const FILE_SCOPE: Scope = {
  unit: [],
  numbers: new Map(),
  places: new Map(),
  conditions: new Map(),
  declared: new Set(),
};

/** Looks names up as a guard would that is written in one scope. */
export class Names {
  /** Those of the file's constants that can be seen. */
  readonly constants: Numbers;
  readonly numbers: Numbers;
  readonly net: Net;
  private readonly local: ReadonlyMap<string, Pattern>;
  private readonly global: ReadonlyMap<string, Pattern>;
  private readonly parameters = new Map<string, Pattern>();

  constructor(
    readonly scope: Scope,
    { expansion: { net, constants }, patterns }: Roster,
  ) {
    this.net = net;
    this.constants = new Map([...constants].filter(([name]) => !this.hides(name)));
    this.numbers = new Map([...scope.numbers, ...this.constants]);
    this.global = patterns.inside([]);
    this.local = scope.unit.length > 0 ? patterns.inside(scope.unit) : new Map();
    for (const [name, place] of scope.places) {
      const pattern = new Pattern([{ name, indices: [] }]);
      pattern.add(place, [], net);
      this.parameters.set(outlineKey(pattern.outline), pattern);
    }
  }

  pattern(outline: Outline): Pattern | undefined {
    const key = outlineKey(outline);
    return this.hides(outline[0].name) ? (this.parameters.get(key) ?? this.local.get(key)) : this.global.get(key);
  }

  /** The module's own come first. */
  get patterns(): Pattern[] {
    const visible = [...this.global.values()].filter(({ outline }) => !this.hides(outline[0].name));
    return [...this.local.values(), ...this.parameters.values(), ...visible];
  }

  /** Whether the name means something else here than in the file. */
  hides(name: string): boolean {
    const { declared, numbers, places, conditions } = this.scope;
    return declared.has(name) || numbers.has(name) || places.has(name) || conditions.has(name);
  }
}

/** A member of a family in one variant. */
export class Instance {
  readonly transition: number;
  readonly names: Names;

  constructor(
    readonly variant: Variant,
    { transition, scope }: Member,
  ) {
    this.transition = transition;
    this.names = new Names(scope, variant);
  }

  get needsGuard(): boolean {
    return this.variant.guarded.has(this.transition);
  }
}

/** At most `count` items, evenly spaced, the first and the last among them. */
export function spread<Item>(items: readonly Item[], count: number): readonly Item[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, step) => items[Math.round((step * (items.length - 1)) / (count - 1))]);
}
