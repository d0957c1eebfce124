import { MAX_NAME_LENGTH } from '../limits.js';
import type { Named } from '../model/net.js';
import { grouped, type Span } from '../problem.js';
import { spanOf, type Written } from '../syntax/tree.js';
import type { Environment } from './environment.js';

interface Entry<Element> {
  readonly named: Named;
  readonly declaration: Span;
  readonly element: Element;
}

/** Finds places, transitions, units or definitions by their full name and indices. */
export class ElementTable<Element> {
  private readonly byName = new Map<string, Entry<Element>>();
  private readonly families = new Map<string, Entry<Element>[]>();

  constructor(private readonly kind: string) {}

  /** Refuses a name that is shown like another: a quoted `a[1]` and the instance a[1] would look the same. */
  declare(named: Named, element: Element, name: Span, environment: Environment): void {
    const declaration = environment.locate(name);
    const first = this.byName.get(named.name)?.declaration;
    if (first) {
      const isRepeated = first.start === declaration.start && first.file === declaration.file;
      const hint = isRepeated ? ' Each round of a loop needs its own index.' : '';
      environment.refuse('duplicate-name', `There is already a ${this.kind} named '${named.name}'.${hint}`, name, {
        first,
      });
    }
    if (named.path && (named.instance?.family ?? named.name).length > MAX_NAME_LENGTH) {
      const message = `With its units, this name is longer than ${grouped(MAX_NAME_LENGTH)} characters.`;
      environment.refuse('input-too-large', message, name);
    }
    const entry = { named, declaration, element };
    this.byName.set(named.name, entry);
    if (!named.instance) return;
    const members = this.families.get(named.instance.family);
    if (members) members.push(entry);
    else this.families.set(named.instance.family, [entry]);
  }

  find({ name, instance }: Named): Element | undefined {
    const entry = this.byName.get(name);
    return entry?.named.instance?.family === instance?.family ? entry?.element : undefined;
  }

  /** Refuses the use when there is no such element. */
  get(wanted: Named, use: Written, environment: Environment): Element {
    return this.find(wanted) ?? environment.refuse('index-out-of-range', this.describeMissing(wanted), spanOf(use));
  }

  membersOf(family: string): Element[] {
    return this.families.get(family)?.map(({ element }) => element) ?? [];
  }

  private describeMissing({ name, instance }: Named): string {
    const members = this.families.get(instance?.family ?? name) ?? [];
    if (members.length === 0) {
      return `There is no '${name}': its declaration is in a block or range that is empty or skipped.`;
    }
    const [first, last] = [members[0].named.name, members.at(-1)!.named.name];
    const extent = members.length === 1 ? `has only '${first}'` : `runs from '${first}' to '${last}'`;
    return `There is no '${name}'. The family ${extent}.`;
  }
}
