/** Flattens the pages, subprocesses and references of one PNML net. */
import { quote } from '../file-problem.js';
import { ImportRefusal, type Draft } from './draft.js';
import { checkLabels, describe } from './pnml-labels.js';
import { childNamed, type XmlElement } from './xml.js';

export interface PnmlArc {
  readonly element: XmlElement;
  readonly place: XmlElement;
  readonly transition: XmlElement;
  readonly fromPlace: boolean;
}

const REFERENCES = new Map([
  ['referenceplace', 'place'],
  ['referencetransition', 'transition'],
]);
const REFERENCE_LABELS = new Set(['ref']);
const NODES = new Set(['place', 'transition', ...REFERENCES.keys()]);
const CONTENT = new Set([...NODES, 'page', 'net', 'type', 'token', 'finalmarkings', 'declaration', 'active']);

function isArc({ name, attributes }: XmlElement): boolean {
  return name.endsWith('arc') || (attributes.source !== undefined && attributes.target !== undefined);
}

/** Without time, TAPAAL's arc from a place through a transition to a place is two plain arcs. */
function withoutTransport(arc: XmlElement): XmlElement[] {
  if (arc.attributes.transition === undefined) return [arc];
  const { transition, ...attributes } = arc.attributes;
  return [
    { ...arc, attributes: { ...attributes, target: transition } },
    { ...arc, attributes: { ...attributes, source: transition } },
  ];
}

export class FlatNet {
  readonly places: XmlElement[] = [];
  readonly transitions: XmlElement[] = [];
  /** The net and each of its pages. */
  readonly containers: XmlElement[] = [];
  /** The net or page that holds each place and transition. */
  readonly containerOf = new Map<XmlElement, XmlElement>();
  private readonly arcElements: XmlElement[] = [];
  private readonly nodes = new Map<string, XmlElement>();
  /** Transitions that stand for a WoPeD subprocess, by id. */
  private readonly refined = new Set<string>();

  constructor(
    net: XmlElement,
    private readonly draft: Draft,
  ) {
    this.collect(net, false);
    for (const [id, node] of this.nodes) if (REFERENCES.has(node.name)) this.resolve(id);
    this.transitions = this.transitions.filter(({ attributes }) => !this.refined.has(attributes.id ?? ''));
  }

  /** The place or transition that the attribute of `user` names, through any references. */
  nodeAt(user: XmlElement, attribute: string): XmlElement {
    const id = user.attributes[attribute];
    const node = this.nodes.get(id ?? '');
    if (node) return node;
    const fault = id === undefined ? `has no ${attribute}` : `names ${quote(id)}, which is no node of this net`;
    throw new ImportRefusal('import-invalid', `${describe(user)} ${fault}.`, user.at);
  }

  *arcs(): Iterable<PnmlArc> {
    for (const element of this.arcElements) {
      const [source, target] = [this.nodeAt(element, 'source'), this.nodeAt(element, 'target')];
      if (source.name === target.name) {
        const kind = element.name === 'arc' ? 'import-invalid' : 'import-unsupported';
        throw new ImportRefusal(kind, `${describe(element)} joins two ${source.name}s.`, element.at);
      }
      const fromPlace = source.name === 'place';
      const [place, transition] = fromPlace ? [source, target] : [target, source];
      if (!this.refined.has(transition.attributes.id ?? '')) yield { element, place, transition, fromPlace };
    }
  }

  private collect(container: XmlElement, inSubprocess: boolean): void {
    this.containers.push(container);
    checkLabels({ ...container, children: container.children.filter((child) => !isArc(child)) }, CONTENT, this.draft);
    for (const child of container.children) {
      if (NODES.has(child.name)) this.addNode(child, container, inSubprocess);
      else if (isArc(child)) this.arcElements.push(...withoutTransport(child));
      else if (child.name === 'page' && !childNamed(child, 'net')) this.collect(child, inSubprocess);
      else if (child.name === 'net') this.collect(child, true);
    }
    // A subprocess repeats the places around its transition, so it is read after the net that declares them.
    for (const page of container.children) {
      const subprocess = page.name === 'page' && childNamed(page, 'net');
      if (!subprocess) continue;
      const id = page.attributes.id ?? '';
      if (this.nodes.get(id)?.name === 'transition' && childNamed(subprocess, 'transition')) {
        this.refined.add(id);
        this.draft.remark('import-translated', 'A subprocess takes the place of the transition it refines.', page.at);
      }
      this.collect(page, true);
    }
  }

  private addNode(node: XmlElement, container: XmlElement, inSubprocess: boolean): void {
    const { id } = node.attributes;
    if (!id) throw new ImportRefusal('import-invalid', `${describe(node)} has no id.`, node.at);
    const earlier = this.nodes.get(id);
    if (inSubprocess && earlier?.name === 'place' && node.name === 'place') return;
    if (earlier) throw new ImportRefusal('import-invalid', `Two nodes have the id ${quote(id)}.`, node.at);
    this.nodes.set(id, node);
    this.containerOf.set(node, container);
    if (REFERENCES.has(node.name)) checkLabels(node, REFERENCE_LABELS, this.draft);
    if (node.name === 'place') this.places.push(node);
    if (node.name === 'transition') this.transitions.push(node);
  }

  /** Points the reference `id`, and each one on its way, straight at the node where they end. */
  private resolve(id: string): void {
    const chain = new Set<XmlElement>();
    let node = this.nodes.get(id)!;
    while (REFERENCES.has(node.name)) {
      if (chain.has(node)) {
        throw new ImportRefusal('import-invalid', `${describe(node)} is part of a cycle of references.`, node.at);
      }
      chain.add(node);
      node = this.nodeAt(node, 'ref');
    }
    for (const reference of chain) {
      if (REFERENCES.get(reference.name) !== node.name) {
        throw new ImportRefusal('import-invalid', `${describe(reference)} refers to a ${node.name}.`, reference.at);
      }
      this.nodes.set(reference.attributes.id!, node);
    }
  }
}
