import { EMPTY } from './forest.js';

const RELEASED = -1;

/** A set that is in use. Its node is renumbered when the forest is compacted. */
export interface Root {
  node: number;
}

export type Scope = Set<Root>;

export const NO_MARKINGS: Root = { node: EMPTY };

export function nodeOf({ node }: Root): number {
  if (node === RELEASED) throw new Error('a set was used after its release; this is a fault in pnguard');
  return node;
}

/** The sets that callers hold, by the scope that releases them. The outermost scope never ends. */
export class Roots {
  private readonly scopes: Scope[] = [new Set()];

  get current(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  all(): Root[] {
    return this.scopes.flatMap((scope) => [...scope]);
  }

  add(node: number, scope: Scope = this.current): Root {
    if (node === EMPTY) return NO_MARKINGS;
    const root = { node };
    scope.add(root);
    return root;
  }

  scope<T>(task: () => T): T {
    this.scopes.push(new Set());
    try {
      return task();
    } finally {
      for (const root of this.scopes.pop()!) root.node = RELEASED;
    }
  }

  hold(root: Root): void {
    if (this.scopes.some((scope) => scope.delete(root))) this.scopes[0].add(root);
  }

  releaseAllBut(kept: readonly Root[]): void {
    for (const scope of this.scopes) {
      for (const root of scope) {
        if (kept.includes(root)) continue;
        scope.delete(root);
        root.node = RELEASED;
      }
    }
  }
}
