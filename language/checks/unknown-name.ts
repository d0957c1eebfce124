/** Says what was looked for, and what may have been meant. */
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import { quoteName } from '../names.js';
import { nearestName } from '../nearest-name.js';
import type { Program } from '../program.js';
import { kindOf, type Namespace, type NameTable, type Scope } from '../scope.js';
import { nameSpan, type Use } from '../syntax/tree.js';
import { changesTo } from '../editing/token-edits.js';
import type { Report } from './report.js';

const NAMESPACES: readonly Namespace[] = ['value', 'transition', 'unit', 'module'];
const TRUTHS = ['true', 'false', 'initial'];
const MIN_PREFIX_LENGTH = 3;

export function reportUnknownName(use: Use, program: Program, report: Report): void {
  const { scope } = program;
  const name = use.target.$refText;
  const unit = use.$type === 'Reference' ? use.unit : undefined;
  const [declaration] = unit ? scope.declarationsOf(unit) : [];
  const module = declaration?.$type === 'Unit' ? scope.moduleOf(declaration) : undefined;
  // The fault lies before the dot.
  if (unit && !module) return;

  const wanted = wantedKind(use, scope);
  const span = nameSpan(use);
  const [namesake] = NAMESPACES.flatMap((namespace) => scope.lookUp(use, namespace));
  const meant = namesake ? undefined : likelyMeant(name, wanted, scope.candidatesFor(use));
  let hint = meant === undefined ? '' : ` Did you mean '${meant}'?`;
  if (meant?.normalize('NFKC') === quoteName(name).normalize('NFKC'))
    hint += ' It only looks the same: an accent or a space is encoded in another way.';
  if (namesake) hint = ` It is a ${kindOf(namesake)}.`;
  else if (module?.parameters.some((it) => it.name === name)) hint = ' It is a parameter, which only the module sees.';

  const canDeclare = use.$type === 'Reference' && wanted.startsWith('place') && !unit && use.indices.length === 0;
  const missing = module ? `The module '${module.name}' has no` : 'There is no';
  report(use, 'unknown-name', `${missing} ${wanted} named '${name}'.${hint}`, span, {
    ...(meant !== undefined && { fixes: changesTo(program.fileOf(use).text, span, [meant]) }),
    ...(canDeclare && { missingPlace: name }),
  });
}

export function isArcPlace({ $containerProperty }: Use): boolean {
  return $containerProperty === 'inputs' || $containerProperty === 'outputs' || $containerProperty === 'place';
}

function wantedKind(use: Use, scope: Scope): string {
  const namespace = scope.namespaceOf(use);
  if (namespace !== 'value') return namespace;
  if (isArcPlace(use) || (use.$containerProperty === 'arguments' && scope.parameterFor(use)?.kind === 'place'))
    return 'place';
  return mayUseMarking(use as ast.Reference, scope) ? 'place or constant' : 'constant';
}

/** Whether the use is in a `when`, a guard, a requirement or a definition, and outside any index or range. */
function mayUseMarking(use: ast.Reference, scope: Scope): boolean {
  for (let node: AstNode = use; node.$containerProperty !== 'indices'; node = node.$container!) {
    const parent = node.$container!.$type;
    if (['Alternative', 'Guard', 'GuardStatement', 'Requirement', 'Restriction', 'Definition'].includes(parent))
      return true;
    if (parent === 'Unit') return scope.parameterFor(node)?.kind !== 'const';
    if (['WeightedArc', 'Branch', 'Constant', 'IndexRange', 'Place', 'Variable'].includes(parent)) break;
  }
  return false;
}

/** As it would be written. */
function likelyMeant(name: string, wanted: string, candidates: NameTable): string | undefined {
  const fitting = [...candidates].flatMap(([other, [first]]) => {
    const fits = wanted === 'place' ? kindOf(first) === 'place' : wanted !== 'constant' || kindOf(first) !== 'place';
    return fits ? other : [];
  });
  const [, weight, weighted] = /^(\d+)(.+)$/.exec(name) ?? [];
  if (fitting.includes(weighted)) return `${weight}*${quoteName(weighted)}`;
  const truths = wanted === 'place or constant' ? TRUTHS : [];
  const begun = name.length < MIN_PREFIX_LENGTH ? undefined : fitting.find((other) => other.startsWith(name));
  const nearest = nearestName(name, [...fitting, ...truths]) ?? begun;
  return nearest === undefined || !candidates.has(nearest) ? nearest : quoteName(nearest);
}
