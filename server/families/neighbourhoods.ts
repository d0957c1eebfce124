/** Chooses other values for a net's constants: small enough to solve at once, and large enough to be typical. */
import type { Net } from '../../language/model/net.js';
import type { Expansion, Neighbourhood, Setting } from '../engine/families/family.js';

export interface Constant {
  readonly name: string;
  readonly value: number;
  /** It seems to say how many there are of something. */
  readonly isSize: boolean;
}

type Values = ReadonlyMap<string, number>;

/** In a smaller ring, the neighbour on the left is two to the right. */
const TYPICAL_SIZE = 4;
const TYPICAL_SIZE_OF_SEVERAL = 3;
const ROOMY_SIZE = 6;
const LEAST_SIZE = 2;
const TYPICAL_COUNT = 2;
/** A larger constant is a quantity such as a power, and a step of 1 would change nothing. */
const MAX_COUNT = 12;
const MAX_CONSTANTS = 8;
/** Writing out many variants of a larger net would take too long. */
const MAX_PLACES = 400;

/** Where places `areWeighted`, limits are tried as they are first: a small one might leave room for nothing. */
export function neighbourhoodsOf(
  present: Net,
  constants: readonly Constant[],
  areWeighted: boolean,
  expand: (changed: Setting['changed']) => Expansion | undefined,
): Neighbourhood[] {
  if (constants.length === 0) return [];
  const settings = new Map<string, Setting>();
  const settingOf = (values: Values): Setting => {
    const key = [...values.values()].join();
    const differing = constants.filter(({ name, value }) => values.get(name) !== value);
    if (!settings.has(key)) {
      settings.set(
        key,
        lazySetting(Object.fromEntries(differing.map(({ name }) => [name, values.get(name)!])), expand),
      );
    }
    return settings.get(key)!;
  };
  const varied = constants.toSorted((a, b) => Number(b.isSize) - Number(a.isSize)).slice(0, MAX_CONSTANTS);
  const stepsFrom = (centre: Values): Neighbourhood['steps'] =>
    varied.map(({ name, isSize }) => {
      const value = centre.get(name)!;
      const stride = value > MAX_COUNT ? Math.ceil(value / 4) : 1;
      const least = Math.min(value, isSize ? LEAST_SIZE : 1);
      const along = (direction: number): Setting[] =>
        [1, 2, 3]
          .map((steps) => value + direction * steps * stride)
          .filter((other) => other >= least)
          .map((other) => settingOf(new Map(centre).set(name, other)))
          .filter(({ changed }) => Object.keys(changed).length > 0)
          .slice(0, 2);
      return { down: along(-1), up: along(1), isCramped: isSize && value < TYPICAL_SIZE };
    });

  const size = constants.filter(({ isSize }) => isSize).length > 1 ? TYPICAL_SIZE_OF_SEVERAL : TYPICAL_SIZE;
  const centres = [
    ...(areWeighted ? [shrunk(constants, size, Infinity)] : []),
    shrunk(constants, size, TYPICAL_COUNT),
    shrunk(constants, ROOMY_SIZE, TYPICAL_COUNT),
    shrunk(constants, ROOMY_SIZE, Infinity),
    shrunk(constants, Infinity, Infinity),
  ];
  const distinct = new Map(centres.map((values) => [settingOf(values), values]));
  return [...distinct].map(([centre, values]) => ({
    centre,
    get steps() {
      const net = Object.keys(centre.changed).length === 0 ? present : centre.expansion?.net;
      return net && net.places.length <= MAX_PLACES ? stepsFrom(values) : [];
    },
  }));
}

/** Brings sizes down to `size` and other constants to `count`, as far as that keeps a limit below what it limits. */
function shrunk(constants: readonly Constant[], size: number, count: number): Values {
  const values = new Map(constants.map(({ name, value }) => [name, value]));
  const rising = constants.toSorted((a, b) => a.value - b.value);
  for (const { name, value, isSize } of rising) {
    const below = rising.filter(
      (other) => other.value < value && !other.isSize && values.get(other.name)! < ROOMY_SIZE,
    );
    const least = Math.max(isSize ? size : count, ...below.map((other) => values.get(other.name)! + 1));
    values.set(name, Math.min(value, least));
  }
  return values;
}

/** Posting it to another thread reads the getter, so it arrives there as plain data. */
function lazySetting(
  changed: Setting['changed'],
  expand: (changed: Setting['changed']) => Expansion | undefined,
): Setting {
  let made: { expansion: Expansion | undefined } | undefined;
  return {
    changed,
    get expansion() {
      if (Object.keys(changed).length === 0) return undefined;
      return (made ??= { expansion: expand(changed) }).expansion;
    },
  };
}
