import type { Named } from '../model/net.js';

/** Finds places, or transitions, by name and indices. */
export class ElementTable {
  private readonly byName = new Map<string, number>();
  private readonly families = new Map<string, number[]>();
  private readonly elements: Named[] = [];

  /** Gives the element the next position. */
  add(element: Named): void {
    const position = this.elements.push(element) - 1;
    this.byName.set(element.name, position);
    if (!element.instance) return;
    const members = this.families.get(element.instance.family);
    if (members) members.push(position);
    else this.families.set(element.instance.family, [position]);
  }

  /** The element that is shown under this name. A quoted `a[1]` and the instance a[1] would look the same. */
  shownAs(name: string): number | undefined {
    return this.byName.get(name);
  }

  find({ name, instance }: Named): number | undefined {
    const position = this.byName.get(name);
    return position !== undefined && this.elements[position].instance?.family === instance?.family
      ? position
      : undefined;
  }

  membersOf(family: string): readonly number[] {
    return this.families.get(family) ?? [];
  }

  /** For the message about an index out of range. */
  describeMissing({ name, instance }: Named): string {
    const members = this.membersOf(instance?.family ?? name);
    if (members.length === 0)
      return `There is no '${name}': its declaration is in a block or range that is empty or skipped.`;
    const [first, last] = [members[0], members.at(-1)!].map((position) => this.elements[position].name);
    const extent = members.length === 1 ? `has only '${first}'` : `runs from '${first}' to '${last}'`;
    return `There is no '${name}'. The family ${extent}.`;
  }
}
