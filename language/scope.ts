import type { AstNode } from 'langium';
import type * as ast from './generated/ast.js';
import { MAX_DIMENSIONS } from './limits.js';
import { forEachNode, type Declaration, type Node, type Use } from './syntax/tree.js';

/**
 * What the names of one file stand for. Places and constants share a namespace, transitions have their own, and
 * both reach across the whole file. A family may be declared in several statements. Works on a broken tree too.
 */
export class FileScope {
  readonly values = new Map<string, (ast.Constant | ast.Place)[]>();
  readonly transitions = new Map<string, ast.Transition[]>();
  readonly variables: ast.Variable[] = [];
  readonly uses: Use[] = [];

  private static readonly cache = new WeakMap<ast.NetFile, FileScope>();

  static of(file: ast.NetFile): FileScope {
    if (!this.cache.has(file)) this.cache.set(file, new FileScope(file));
    return this.cache.get(file)!;
  }

  private constructor(file: ast.NetFile) {
    forEachNode(file, (node) => {
      if ('target' in node) this.uses.push(node);
      else if (!('name' in node)) return;
      else if (node.$type === 'Variable') this.variables.push(node);
      else if (node.$type === 'Transition') append(this.transitions, node);
      else if (node.$type !== 'NetName') append(this.values, node);
    });
  }

  /** Every declaration of the thing that `node` names; none when the name is unknown. */
  declarationsOf(node: Use | Declaration): readonly Declaration[] {
    if (node.$type === 'Variable') return [node];
    const name = 'target' in node ? node.target.$refText : node.name;
    if (node.$type === 'Transition' || node.$type === 'TransitionReference') return this.transitions.get(name) ?? [];
    const variable = 'target' in node && this.variables.length > 0 && variablesAt(node).find((it) => it.name === name);
    return variable ? [variable] : (this.values.get(name) ?? []);
  }
}

function append<T extends Declaration>(table: Map<string, T[]>, declaration: T): void {
  const others = table.get(declaration.name);
  if (others) others.push(declaration);
  else table.set(declaration.name, [declaration]);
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

export function kindOf(declaration: Declaration): 'constant' | 'place' | 'transition' | 'variable' {
  return ({ Constant: 'constant', Place: 'place', Transition: 'transition', Variable: 'variable' } as const)[
    declaration.$type
  ];
}
