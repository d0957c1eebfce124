/** What names stand for. Everything here works on a broken tree too. */
import type { AstNode } from 'langium';
import type * as ast from './generated/ast.js';
import { MAX_DIMENSIONS } from './limits.js';
import { forEachNode, type Declaration, type Node, type Use } from './syntax/tree.js';

/** Places, constants and definitions are values. */
export type Namespace = 'value' | 'transition' | 'unit' | 'module';

/** A family may be declared in several statements. */
export type NameTable = ReadonlyMap<string, readonly Declaration[]>;
export type Names = Readonly<Record<Namespace, Map<string, Declaration[]>>>;

/** What one file declares and uses. */
export class FileIndex {
  /** Outside modules. */
  readonly names = noNames();
  readonly modules = new Map<ast.Module, Names>();
  /** Variables too. */
  readonly declarations: Declaration[] = [];
  readonly uses: Use[] = [];

  private static readonly cache = new WeakMap<ast.NetFile, FileIndex>();

  static of(file: ast.NetFile): FileIndex {
    if (!this.cache.has(file)) this.cache.set(file, new FileIndex(file));
    return this.cache.get(file)!;
  }

  private constructor(file: ast.NetFile) {
    forEachNode(file, (node) => {
      if (node.$type === 'Module') this.modules.set(node, noNames());
      if ('target' in node) this.uses.push(node);
      else if ('name' in node && node.$type !== 'NetName') this.declare(node);
    });
  }

  private declare(declaration: Declaration): void {
    this.declarations.push(declaration);
    if (declaration.$type === 'Variable') return;
    const module = moduleAround(declaration);
    append(module ? this.modules.get(module)! : this.names, declaration);
  }
}

/** The names of a file and those that it imports. They reach across all the files; a module's own hide them in it. */
export class Scope {
  readonly names: Names;
  private readonly modules = new Map<ast.Module, Names>();
  private readonly resolved = new Map<Use, readonly Declaration[]>();

  constructor(files: readonly ast.NetFile[]) {
    const indexes = files.map((file) => FileIndex.of(file));
    this.names = indexes.length === 1 ? indexes[0].names : merged(indexes);
    for (const index of indexes) for (const [module, names] of index.modules) this.modules.set(module, names);
  }

  /** A module's parameters and what its body declares; without a module, the names outside all. */
  namesIn(module: ast.Module | undefined): Names {
    return (module && this.modules.get(module)) ?? this.names;
  }

  /** Every declaration of the thing that `node` names; none when the name is unknown. */
  declarationsOf(node: Use | Declaration): readonly Declaration[] {
    if (node.$type === 'Variable') return [node];
    if (node.$type !== 'Reference' && node.$type !== 'ModuleReference') {
      return this.namesIn(moduleAround(node))[declaredNamespace(node)].get(node.name) ?? [];
    }
    if (!this.resolved.has(node)) this.resolved.set(node, node.target ? this.lookUp(node, this.namespaceOf(node)) : []);
    return this.resolved.get(node)!;
  }

  /** What a use would stand for in another namespace than its own. */
  lookUp(use: Use, namespace: Namespace): readonly Declaration[] {
    const name = use.target.$refText;
    if (use.$type === 'Reference' && use.unit) {
      const modules = this.modulesOf(this.declarationsOf(use.unit));
      return modules.flatMap((module) => this.namesIn(module)[namespace].get(name) ?? []).filter(isMember);
    }
    const variable = namespace === 'value' && variablesAt(use).find((it) => it.name === name);
    if (variable) return [variable];
    return this.namesIn(moduleAround(use))[namespace].get(name) ?? this.names[namespace].get(name) ?? [];
  }

  namespaceOf(use: Use): Namespace {
    if (use.$type === 'ModuleReference') return 'module';
    switch (use.$containerProperty) {
      case 'unit':
        return 'unit';
      case 'transition':
      case 'transitions':
        return 'transition';
      case 'arguments':
        return this.parameterFor(use)?.kind === 'transition' ? 'transition' : 'value';
      default:
        return 'value';
    }
  }

  /** All that could be written in place of a use's name. */
  candidatesFor(use: Use): NameTable {
    const namespace = this.namespaceOf(use);
    const unit = use.$type === 'Reference' ? use.unit : undefined;
    return unit ? this.membersOf(this.declarationsOf(unit), namespace) : this.visibleAt(use, namespace);
  }

  /** The names that need no dot at a node, the nearest first. */
  visibleAt(node: AstNode, namespace: Namespace): NameTable {
    const visible = new Map<string, readonly Declaration[]>();
    const variables = namespace === 'value' ? variablesAt(node).map((it) => [it.name, [it]] as const) : [];
    for (const table of [variables, this.namesIn(moduleAround(node))[namespace], this.names[namespace]]) {
      for (const [name, declarations] of table) if (!visible.has(name)) visible.set(name, declarations);
    }
    return visible;
  }

  /** The names that can follow a dot after the unit with these declarations. */
  membersOf(units: readonly Declaration[], namespace: Namespace): NameTable {
    const members = this.modulesOf(units).flatMap((module) => [...this.namesIn(module)[namespace].values()].flat());
    return Map.groupBy(members.filter(isMember), ({ name }) => name);
  }

  moduleOf(unit: ast.Unit): ast.Module | undefined {
    return unit.module && (this.declarationsOf(unit.module)[0] as ast.Module | undefined);
  }

  /** The parameter that an argument of a unit is for. */
  parameterFor(argument: AstNode): ast.Parameter | undefined {
    return this.moduleOf(argument.$container as ast.Unit)?.parameters[argument.$containerIndex!];
  }

  /** The units of one family may be of different modules. */
  private modulesOf(units: readonly Declaration[]): ast.Module[] {
    return [...new Set(units.flatMap((unit) => (unit.$type === 'Unit' ? (this.moduleOf(unit) ?? []) : [])))];
  }
}

function noNames(): Names {
  return { value: new Map(), transition: new Map(), unit: new Map(), module: new Map() };
}

function merged(indexes: readonly FileIndex[]): Names {
  const all = noNames();
  for (const { names } of indexes) {
    for (const table of Object.values(names))
      for (const declaration of [...table.values()].flat()) append(all, declaration);
  }
  return all;
}

function append(names: Names, declaration: Declaration): void {
  const table = names[declaredNamespace(declaration)];
  const others = table.get(declaration.name);
  if (others) others.push(declaration);
  else table.set(declaration.name, [declaration]);
}

function isMember(declaration: Declaration): boolean {
  return declaration.$type !== 'Parameter';
}

export function declaredNamespace(declaration: Declaration): Namespace {
  const kind = kindOf(declaration);
  return kind === 'transition' || kind === 'unit' || kind === 'module' ? kind : 'value';
}

/** The module whose parameters or body hold the node. */
export function moduleAround(node: AstNode): ast.Module | undefined {
  let outer = node.$container;
  while (outer && outer.$type !== 'Module') outer = outer.$container;
  return outer as ast.Module | undefined;
}

/** The variables of the loops, `sum`s, `all`s and `any`s around a node, innermost first. */
export function variablesAt(node: AstNode): ast.Variable[] {
  const visible: ast.Variable[] = [];
  for (let child = node; child.$container; child = child.$container) {
    const parent = child.$container as Node;
    if (parent.$type !== 'For' && parent.$type !== 'Quantifier') continue;
    // A range sees only the variables before its own.
    const count = child.$type === 'Variable' ? child.$containerIndex! : parent.variables.length;
    for (let index = Math.min(count, MAX_DIMENSIONS) - 1; index >= 0; index--) visible.push(parent.variables[index]);
  }
  return visible;
}

const KINDS = {
  Constant: 'constant',
  Definition: 'definition',
  Module: 'module',
  Place: 'place',
  Transition: 'transition',
  Unit: 'unit',
  Variable: 'variable',
} as const;

/** A parameter is of the kind of its argument. */
export function kindOf(declaration: Declaration): (typeof KINDS)[keyof typeof KINDS] | 'condition' {
  if (declaration.$type !== 'Parameter') return KINDS[declaration.$type];
  return declaration.kind === 'const' ? 'constant' : declaration.kind;
}
