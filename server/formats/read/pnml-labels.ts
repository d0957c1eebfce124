/** The labels of PNML nodes and arcs, in each of the ways that tools spell them. */
import type { Point } from '../../../drawing/geometry.js';
import { quote } from '../file-problem.js';
import { checkedCount, ImportRefusal, parseCount, pointAt, type Draft } from './draft.js';
import { childNamed, tag, type XmlElement } from './xml.js';

export interface Label {
  readonly text: string;
  readonly at: number;
}

const TEXT_HOLDERS = new Set(['text', 'value', 'token']);

/** What a label says. Anything in it but one text is refused, since it could change what the text means. */
export function labelText(label: XmlElement): string {
  const [holder, second] = label.children.filter(({ name }) => name !== 'toolspecific' && name !== 'graphics');
  const strange = holder && !TEXT_HOLDERS.has(holder.name) ? holder : second;
  if (strange) {
    throw new ImportRefusal(
      'import-unsupported',
      `${tag(strange)} inside ${tag(label)} cannot be translated.`,
      strange.at,
    );
  }
  return holder ? labelText(holder) : (label.attributes.value ?? label.text).trim();
}

/** The label that goes by one of `names`, as a child or an attribute. An empty one is absent; two must agree. */
export function labelOf(element: XmlElement, ...names: string[]): Label | undefined {
  const labels: Label[] = [];
  for (const name of names) {
    for (const child of element.children) {
      const text = child.name === name && labelText(child);
      if (text) labels.push({ text, at: child.at });
    }
    const text = element.attributes[name]?.trim();
    if (text) labels.push({ text, at: element.at });
  }
  const other = labels.find(({ text }) => text !== labels[0].text);
  if (!other) return labels[0];
  const message = `${describe(element)} gives its ${names[0]} as both ${quote(labels[0].text)} and ${quote(other.text)}.`;
  throw new ImportRefusal('import-invalid', message, other.at);
}

export function nameOf(element: XmlElement): string {
  const name = childNamed(element, 'name');
  const holder = name && (childNamed(name, 'text') ?? childNamed(name, 'value') ?? name);
  return holder?.text.trim() || (element.attributes.name ?? '');
}

export function pointOf(node: XmlElement): Point | undefined {
  const graphics = childNamed(node, 'graphics');
  const position = graphics && childNamed(graphics, 'position');
  if (position) return pointAt(position.attributes.x, position.attributes.y);
  return pointAt(node.attributes.positionx, node.attributes.positiony);
}

/** For messages: `<place> 'p1'`. */
export function describe(element: XmlElement): string {
  const { id, source, target } = element.attributes;
  if (id !== undefined) return `${tag(element)} ${quote(id)}`;
  return source && target ? `${tag(element)} from ${quote(source)} to ${quote(target)}` : tag(element);
}

export function colourRefusal(cause: string, at: number): ImportRefusal {
  const message = `${cause}, so this is a coloured net. Unfold it to a place/transition net first.`;
  return new ImportRefusal('import-unsupported', message, at);
}

/** Reads markings and weights, plain or in PIPE's `colour,count,colour,count` form. One colour is as good as none. */
export class TokenCounter {
  private colour?: string;

  count({ text, at }: Label, owner: XmlElement): number {
    if (/^\d+$/.test(text)) return checkedCount(Number(text), at);
    const what = `the tokens of ${describe(owner)}`;
    const fields = text.split(',').map((field) => field.trim());
    if (fields.length % 2 === 1 || /^[-+]?\d*$/.test(fields[0])) return parseCount(text, what, at);
    let total = 0;
    for (let field = 0; field < fields.length; field += 2) {
      const count = parseCount(fields[field + 1], what, at);
      if (count === 0) continue;
      this.colour ??= fields[field];
      if (this.colour !== fields[field]) {
        throw colourRefusal(
          `${describe(owner)} uses the colour ${quote(fields[field])} beside ${quote(this.colour)}`,
          at,
        );
      }
      total += count;
    }
    return total;
  }
}

/** Names of labels, with white space between. */
export function labelSet(names: string): ReadonlySet<string> {
  return new Set(names.toLowerCase().split(/\s+/));
}

/** Those that `Dots` reads, where they are understood. Any other label with a structure is about colours. */
const DOT_LABELS = labelSet('type hlinitialMarking hlinscription declaration');

/** Labels that only affect the drawing or the documentation. */
const COSMETIC = labelSet(
  `id name graphics label description comment text toolspecific orientation angle arcpath tagged displayName positionX
   positionY nameOffsetX nameOffsetY markingOffsetX markingOffsetY labels definition stategroup invisible provider`,
);

/** Refuses colours, and warns of each label that is neither among `understood` nor cosmetic. */
export function checkLabels(element: XmlElement, understood: ReadonlySet<string>, draft: Draft): void {
  const isUnknown = (name: string): boolean => !understood.has(name) && !COSMETIC.has(name);
  const warn = (what: string, at: number): void =>
    draft.remark('import-ignored', `${what} of ${tag(element)} is unknown, and is ignored.`, at);
  for (const child of element.children) {
    const isDotLabel = DOT_LABELS.has(child.name) && understood.has(child.name);
    if (!isDotLabel && child.name !== 'toolspecific' && childNamed(child, 'structure')) {
      throw colourRefusal(`${describe(element)} has ${tag(child)}`, child.at);
    }
    if (!isUnknown(child.name)) continue;
    if (childNamed(child, 'place') ?? childNamed(child, 'transition')) {
      throw new ImportRefusal('import-unsupported', `${describe(child)} holds nodes, but is not a page.`, child.at);
    }
    warn(`The label ${tag(child)}`, child.at);
  }
  for (const name in element.attributes) {
    if (isUnknown(name) && element.attributes[name] !== undefined && !/^xmlns|:/.test(name))
      warn(`The attribute ${quote(name)}`, element.at);
  }
}
