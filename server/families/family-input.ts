/** Tells the engine which transitions share a statement, what names mean there, and how the net could be smaller. */
import { calculationsIn } from '../../language/calculations.js';
import type { Net } from '../../language/model/net.js';
import { reparse, type ParsedNet } from '../../language/parse.js';
import { wordsBesideGuards } from '../../language/editing/written-guards.js';
import type { Expansion, FamilyInput } from '../engine/families/family.js';
import { PlacePatterns } from '../engine/families/place-patterns.js';
import { familiesIn } from './families.js';
import { neighbourhoodsOf } from './neighbourhoods.js';

type Constants = Readonly<Record<string, number>>;

const VARIABLE_NAMES = ['j', 'k', 'm', 'n', 'j2', 'k2', 'm2', 'n2'];

/** Equal for texts that give the same `FamilyInput`. Undefined for a net without families. */
export function familyKeyOf({ net, program }: ParsedNet, overrides: Constants = {}): string | undefined {
  if (!program || !net?.transitions.some(({ controllable, instance, path }) => controllable && (instance ?? path))) {
    return undefined;
  }
  return JSON.stringify([overrides, program.files.map((file) => wordsBesideGuards(file).join(' '))]);
}

/** `overrides` are those with which the text was parsed. Undefined for a net without families. */
export function familyInputOf(parsed: ParsedNet, overrides: Constants = {}): FamilyInput | undefined {
  const key = familyKeyOf(parsed, overrides);
  if (key === undefined) return undefined;
  const { net, source, program } = parsed as Required<ParsedNet>;
  const freeNames = VARIABLE_NAMES.filter((name) => !program.scope.names.value.has(name));
  const expansionOf = ({ net, source }: Pick<Required<ParsedNet>, 'net' | 'source'>): Expansion => ({
    net,
    constants: new Map(source.constants.map(({ name, value }) => [name, value])),
    families: familiesIn(net, source, (name) => !program.scope.names.value.has(name)),
  });

  const expand = (changed: Constants): Expansion | undefined => {
    const variant = reparse(parsed, { constants: { ...overrides, ...changed }, withoutGuards: true });
    return variant.net && variant.source && expansionOf({ net: variant.net, source: variant.source });
  };
  const sizes = sizesIn(net);
  const settable = source.constants
    .filter(({ name, derived }) => !derived || Object.hasOwn(overrides, name))
    .map(({ name, value }) => ({ name, value, isSize: sizes.has(value) }));
  const calculations = calculationsIn(program);
  const { constants, families } = expansionOf({ net, source });
  const neighbourhoods = neighbourhoodsOf(net, settable, calculations.factors.length > 0, expand);
  return { key, constants, families, neighbourhoods, wording: { ...calculations, freeNames } };
}

/** How many values each index of a place has, and its last one. */
function sizesIn(net: Net): Set<number> {
  const patterns = [...new PlacePatterns(net).inside([]).values()];
  return new Set(patterns.flatMap(({ first, last }) => last.flatMap((end, at) => [end, end - first[at] + 1])));
}
