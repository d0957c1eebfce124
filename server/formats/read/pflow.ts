import { quote } from '../file-problem.js';
import { GENERAL_ADVICE } from '../unread-formats.js';
import { Draft, ImportRefusal, parseCount, pointAt, resetArcRefusal, type DraftNode } from './draft.js';
import { childNamed, parseXml, tag, type XmlElement } from './xml.js';

/** For each element, the children that are read or that do not bear on the firing rule. */
const KNOWN_CHILDREN = new Map(
  Object.entries({
    subnet: 'id x y label subnet rootsubnet place transition arc referenceplace referencearc roles',
    place: 'id x y label tokens isstatic static type nid',
    transition: 'id x y label timed rate stochasticproperties guard enablewhentrue automatic informed cost type nid',
    arc: 'id type sourceid destinationid multiplicity breakpoint',
  }).map(([name, children]) => [name, new Set(children.split(' '))]),
);

interface Node {
  readonly kind: 'place' | 'transition';
  readonly index: number;
}

/** Reads the `.pflow` files of PNEditor and Petrinator. A subnet only groups nodes, so the net is the flat one. */
export function readPflow(text: string): Draft {
  const root = parseXml(text);
  if (root.name !== 'document' || !root.children.some(({ name }) => KNOWN_CHILDREN.get('subnet')!.has(name))) {
    const message = `This is XML with the root element ${tag(root)}, but no net of PNEditor or Petrinator. ${GENERAL_ADVICE}`;
    throw new ImportRefusal('import-invalid', message, root.at);
  }
  return new PflowReader().read(root);
}

function field(element: XmlElement, name: string): string {
  return childNamed(element, name)?.text.trim() ?? '';
}

class PflowReader {
  private readonly draft = new Draft();
  private readonly nodes = new Map<string, Node>();
  private readonly references = new Map<string, XmlElement>();
  private readonly arcs: XmlElement[] = [];

  read(root: XmlElement): Draft {
    this.subnet(root);
    for (const id of this.references.keys()) this.resolve(id);
    for (const arc of this.arcs) this.arc(arc);
    return this.draft;
  }

  private subnet(subnet: XmlElement): void {
    this.checkChildren(subnet, 'subnet');
    const scope = field(subnet, 'label');
    const nodeOf = (element: XmlElement): DraftNode => ({
      id: this.newId(element),
      label: field(element, 'label'),
      scope,
      point: pointAt(field(element, 'x'), field(element, 'y')),
      sheet: subnet.at,
      at: element.at,
    });
    for (const child of subnet.children) {
      if (child.name === 'place') this.place(child, nodeOf(child));
      else if (child.name === 'transition') this.transition(child, nodeOf(child));
      else if (child.name === 'referenceplace') this.references.set(this.newId(child), child);
      else if (child.name === 'arc') this.arcs.push(child);
      else if (child.name === 'subnet' || child.name === 'rootsubnet') this.subnet(child);
    }
  }

  private newId(element: XmlElement): string {
    const id = field(element, 'id');
    if (!id) throw new ImportRefusal('import-invalid', `${tag(element)} has no id.`, element.at);
    if (this.nodes.has(id) || this.references.has(id)) {
      throw new ImportRefusal('import-invalid', `Two nodes have the id ${quote(id)}.`, element.at);
    }
    return id;
  }

  private place(element: XmlElement, node: DraftNode): void {
    this.checkChildren(element, 'place');
    const index = this.draft.addPlace(node);
    this.nodes.set(node.id, { kind: 'place', index });
    const tokens = parseCount(field(element, 'tokens') || '0', `the tokens of ${quote(node.id)}`, node.at);
    this.draft.addTokens(index, tokens, node.at);
  }

  private transition(element: XmlElement, node: DraftNode): void {
    this.checkChildren(element, 'transition');
    this.nodes.set(node.id, { kind: 'transition', index: this.draft.addTransition(node) });
    if (field(element, 'timed').toLowerCase() === 'true') this.draft.ignoreTiming(node.at);
    if (!/^(none)?$/i.test(field(element, 'guard'))) {
      const message = "Petrinator's guards are ignored: they test variables outside the net, which may have any value.";
      this.draft.remark('import-ignored', message, node.at);
    }
  }

  /** Files the reference `id`, and each one on its way, under the place where they end. */
  private resolve(id: string): void {
    const chain = new Set<string>();
    let end = id;
    while (!this.nodes.has(end)) {
      const reference = this.references.get(end)!;
      if (chain.has(end)) {
        const message = `The reference place ${quote(end)} is part of a cycle of references.`;
        throw new ImportRefusal('import-invalid', message, reference.at);
      }
      chain.add(end);
      end = this.idIn(reference, 'connectedplaceid');
    }
    const node = this.nodes.get(end)!;
    if (node.kind !== 'place') {
      const message = `The reference place ${quote(id)} refers to a transition.`;
      throw new ImportRefusal('import-invalid', message, this.references.get(id)!.at);
    }
    for (const link of chain) this.nodes.set(link, node);
  }

  private idIn(element: XmlElement, name: string): string {
    const id = field(element, name);
    if (this.nodes.has(id) || this.references.has(id)) return id;
    const fault = id ? `names ${quote(id)}, which is no place or transition of this net` : 'has a loose end';
    throw new ImportRefusal('import-invalid', `${tag(element)} ${fault}.`, element.at);
  }

  private arc(element: XmlElement): void {
    this.checkChildren(element, 'arc');
    const { at } = element;
    const [sourceId, targetId] = [this.idIn(element, 'sourceid'), this.idIn(element, 'destinationid')];
    const [source, target] = [this.nodes.get(sourceId)!, this.nodes.get(targetId)!];
    const arc = `arc from ${quote(sourceId)} to ${quote(targetId)}`;
    if (source.kind === target.kind) {
      throw new ImportRefusal('import-invalid', `The ${arc} joins two ${source.kind}s.`, at);
    }
    const type = field(element, 'type').toLowerCase() || 'regular';
    if (type === 'reset') throw resetArcRefusal(sourceId, targetId, at);
    if (field(element, 'reference')) {
      const message = `The weight of the ${arc} is a variable, which cannot be translated.`;
      throw new ImportRefusal('import-unsupported', message, at);
    }
    const weight = parseCount(field(element, 'multiplicity') || '1', `the weight of the ${arc}`, at);
    if (source.kind === 'transition' && type === 'regular') {
      this.draft.addArc(source.index, { kind: 'output', place: target.index, weight, at });
    } else if (source.kind === 'place' && (type === 'regular' || type === 'read' || type === 'inhibitor')) {
      this.draft.addArc(target.index, { kind: type === 'regular' ? 'input' : type, place: source.index, weight, at });
    } else {
      const message = `The ${arc} is of the kind ${quote(type)}, which cannot be translated.`;
      throw new ImportRefusal('import-unsupported', message, at);
    }
  }

  private checkChildren(element: XmlElement, kind: string): void {
    for (const child of element.children) {
      if (KNOWN_CHILDREN.get(kind)!.has(child.name)) continue;
      this.draft.remark('import-ignored', `${tag(child)} in ${tag(element)} is unknown, and is ignored.`, child.at);
    }
  }
}
