/** The groups of controllable transitions that one written guard could serve. */
import type { Condition } from '../../language/model/condition.js';
import { stepsOf, type NameStep, type Net } from '../../language/model/net.js';
import { positionKey } from '../../language/problem.js';
import type { SourceMap, StatementScope } from '../../language/source-map.js';
import type { Family, Scope } from '../engine/families/family.js';
import { indicesOf, outlineKey } from '../engine/families/place-patterns.js';

const LOOP_NAMES = ['i', 'a', 'b', 'c', 'i2', 'i3', 'i4', 'i5'];

/**
 * Those of a declaration come first. A `guard` statement sees more names, and can stand where a clause cannot; so the
 * same transitions follow as families for one in each module around them, and last for a loop in the file.
 */
export function familiesIn(net: Net, source: SourceMap, isFree: (name: string) => boolean): Family[] {
  const controllable = [...net.transitions.keys()].filter((transition) => net.transitions[transition].controllable);
  const scopeOf = scopeReader(source);
  const takesClause = (transition: number): boolean => {
    const { statement, isListed } = source.transitions[transition];
    return statement.file === undefined && !isListed;
  };
  const declarations = Map.groupBy(controllable, (transition) => positionKey(source.transitions[transition].name));
  const ofDeclarations = [...declarations].map(([id, transitions]): Family => ({
    id,
    site: takesClause(transitions[0]) ? 'clause' : 'none',
    members: transitions.map((transition) => ({
      transition,
      scope: scopeOf(source.transitions[transition].scopes[0]),
    })),
  }));

  const modules = new Map(source.units.map(({ name, moduleDeclaration }) => [name, moduleDeclaration]));
  const unitsOf = Map.groupBy(source.units, ({ moduleDeclaration }) => positionKey(moduleDeclaration));
  const placements = controllable.flatMap((transition) =>
    source.transitions[transition].scopes.slice(takesClause(transition) ? 1 : 0).flatMap((around) => {
      const module = around.statement.unit === undefined ? undefined : modules.get(around.statement.unit)!;
      const name = stepsOf(net.transitions[transition]).slice(around.unit.length);
      const scope = module?.file === undefined ? statementScope(scopeOf(around), name, isFree) : undefined;
      const place = module && positionKey(module);
      return scope
        ? { transition, scope, place, id: `${place} ${outlineKey(name)}`, depth: module ? name.length : Infinity }
        : [];
    }),
  );
  const ofStatements = [
    ...Map.groupBy(
      placements.sort((a, b) => a.depth - b.depth || 0),
      ({ id }) => id,
    ),
  ].flatMap(([id, own]): Family[] => {
    const [{ place, scope }] = own;
    // In a module, the statement is read for each of its units.
    const units = new Set(own.map((member) => JSON.stringify(member.scope.unit)));
    const isWritable = place === undefined ? scope.numbers.size > 0 : units.size === unitsOf.get(place)!.length;
    return isWritable
      ? [{ id, site: 'statement', members: own.map(({ transition, scope }) => ({ transition, scope })) }]
      : [];
  });
  return [...ofDeclarations, ...ofStatements];
}

/** At the end of the module or file, outside its loops, and with a new variable for each index of `name`. */
function statementScope(
  around: Scope,
  name: readonly NameStep[],
  isFree: (name: string) => boolean,
): Scope | undefined {
  const indices = indicesOf(name);
  const variables = LOOP_NAMES.filter((variable) => isFree(variable) && !around.declared.has(variable));
  if (variables.length < indices.length) return undefined;
  const given = [...around.numbers].filter(([number]) => around.declared.has(number));
  return { ...around, numbers: new Map([...indices.map((index, at) => [variables[at], index] as const), ...given]) };
}

function scopeReader(source: SourceMap): (scope: StatementScope) => Scope {
  const definitions = new Map(source.definitions.map(({ name, value }) => [name, value]));
  /** The module's own constants. */
  const constantsIn = ({ statement, declared }: StatementScope): [string, number][] =>
    declared.flatMap((name) => {
      const value = definitions.get(`${statement.unit}.${name}`);
      return value?.kind === 'linear' && value.terms.length === 0 ? [[name, value.offset]] : [];
    });
  return (scope) => {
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
