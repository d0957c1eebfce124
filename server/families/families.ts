/** The groups of controllable transitions that one written guard could serve. */
import type { Condition } from '../../language/model/condition.js';
import { stepsOf, type Net } from '../../language/model/net.js';
import { positionKey } from '../../language/problem.js';
import type { SourceMap, StatementScope } from '../../language/source-map.js';
import type { Family, Scope } from '../engine/families/family.js';
import { FILE_SCOPE } from '../engine/families/instance.js';
import { indicesOf, outlineKey } from '../engine/families/place-patterns.js';

const LOOP_NAMES = ['i', 'a', 'b', 'c', 'i2', 'i3', 'i4', 'i5'];

/**
 * Those of a declaration come first. Where that cannot take a clause, or stands in a module and so does not see the
 * unit's index, the instances of one name follow as a family for a `guard` statement in a loop.
 */
export function familiesIn(net: Net, source: SourceMap, isFree: (name: string) => boolean): Family[] {
  const controllable = [...net.transitions.keys()].filter((transition) => net.transitions[transition].controllable);
  const declarations = Map.groupBy(controllable, (transition) => positionKey(source.transitions[transition].name));
  const scopeOf = scopeReader(source);
  const families: Family[] = [];
  const loops: Family[] = [];
  for (const [id, transitions] of declarations) {
    const { statement, isListed } = source.transitions[transitions[0]];
    const takesClause = statement.file === undefined && !isListed;
    const members = transitions.map((transition) => ({ transition, scope: scopeOf(transition) }));
    families.push({ id, site: takesClause ? 'clause' : 'none', members });
    if (takesClause && statement.unit === undefined) continue;
    const byName = Map.groupBy(transitions, (transition) => outlineKey(stepsOf(net.transitions[transition])));
    for (const [name, instances] of byName) loops.push(...loopFamily(`${id} ${name}`, instances));
  }
  return [...families, ...loops];

  function loopFamily(id: string, transitions: readonly number[]): Family[] {
    const indicesFor = (transition: number): readonly number[] => indicesOf(stepsOf(net.transitions[transition]));
    const variables = LOOP_NAMES.filter(isFree).slice(0, indicesFor(transitions[0]).length);
    if (variables.length === 0 || variables.length < indicesFor(transitions[0]).length) return [];
    const members = transitions.map((transition) => {
      const numbers = new Map(indicesFor(transition).map((index, at) => [variables[at], index]));
      return { transition, scope: { ...FILE_SCOPE, numbers } };
    });
    return [{ id, site: 'loop', members }];
  }
}

function scopeReader(source: SourceMap): (transition: number) => Scope {
  const definitions = new Map(source.definitions.map(({ name, value }) => [name, value]));
  /** The module's own constants. */
  const constantsIn = ({ statement, declared }: StatementScope): [string, number][] =>
    declared.flatMap((name) => {
      const value = definitions.get(`${statement.unit}.${name}`);
      return value?.kind === 'linear' && value.terms.length === 0 ? [[name, value.offset]] : [];
    });
  return (transition) => {
    const [scope] = source.transitions[transition].scopes;
    return {
      unit: scope.unit,
      numbers: new Map([...Object.entries(scope.numbers), ...constantsIn(scope)]),
      places: new Map(Object.entries(scope.places)),
      conditions: new Map(Object.entries(scope.conditions).filter(([, it]) => !mentionsInitial(it))),
      declared: new Set(scope.declared),
    };
  };
}

/** Sets of markings know nothing of the initial one. */
function mentionsInitial(condition: Condition): boolean {
  if (condition.kind === 'not') return mentionsInitial(condition.operand);
  return condition.kind === 'initial' || ('operands' in condition && condition.operands.some(mentionsInitial));
}
