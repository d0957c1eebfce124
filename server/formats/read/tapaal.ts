/** Rewrites TAPAAL's components as one PNML net: a page for each, with references for the nodes that they share. */
import { quote } from '../file-problem.js';
import { ImportRefusal, type Draft } from './draft.js';
import { nameOf } from './pnml-labels.js';
import { childNamed, childrenNamed, type XmlElement } from './xml.js';

const TAPAAL_ELEMENTS = new Set(['shared-place', 'shared-transition', 'constant', 'feature', 'k-bound']);
const ID_ATTRIBUTES = ['id', 'source', 'target', 'transition'];

export function isTapaal({ children }: XmlElement): boolean {
  return children.some(({ name, attributes }) => TAPAAL_ELEMENTS.has(name) || attributes.active !== undefined);
}

/** The components that TAPAAL itself would run; all of them if each is switched off. */
export function activeComponents(nets: readonly XmlElement[], draft: Draft): readonly XmlElement[] {
  const isActive = ({ attributes }: XmlElement): boolean => attributes.active?.toLowerCase() !== 'false';
  if (!nets.some(isActive)) return nets;
  for (const net of nets.filter((net) => !isActive(net))) {
    draft.remark('import-ignored', `The component ${quote(titleOf(net))} is switched off, and is left out.`, net.at);
  }
  return nets.filter(isActive);
}

export function composeTapaal(root: XmlElement, components: readonly XmlElement[], draft: Draft): XmlElement {
  const composer = new Composer(root);
  if (components.length === 1) return composer.rewrite(components[0]);
  const message = `${components.length} components are joined into one net, over the nodes that they share.`;
  draft.remark('import-translated', message, components[1].at);
  const pages = components.map((net) => ({ ...composer.rewrite(net, titleOf(net)), name: 'page' }));
  return { ...components[0], attributes: {}, children: pages };
}

function titleOf(element: XmlElement): string {
  return nameOf(element) || (element.attributes.id ?? '');
}

class Composer {
  private readonly constants = new Map<string | undefined, string | undefined>();
  /** By kind and name: the declaration, and the first drawing of it, for which the others become references. */
  private readonly shared = new Map<string, { declaration: XmlElement; first?: XmlElement }>();
  private readonly isColoured: boolean;

  constructor(root: XmlElement) {
    for (const { attributes } of childrenNamed(root, 'constant')) this.constants.set(attributes.name, attributes.value);
    for (const declaration of root.children.filter(({ name }) => name.startsWith('shared-'))) {
      const key = `${declaration.name} ${titleOf(declaration)}`;
      if (this.shared.has(key)) {
        throw new ImportRefusal('import-invalid', `${quote(titleOf(declaration))} is shared twice.`, declaration.at);
      }
      this.shared.set(key, { declaration });
    }
    this.isColoured = childNamed(root, 'feature')?.attributes.iscolored !== 'false';
  }

  /** With a `component`, ids become `component.id`, as in TAPAAL's queries. */
  rewrite(net: XmlElement, component?: string): XmlElement {
    const children = net.children.map((child) => {
      const isNode = child.name === 'place' || child.name === 'transition';
      const attributes = { ...child.attributes };
      if (isNode) Object.assign(attributes, { name: titleOf(child), id: attributes.id || titleOf(child), component });
      for (const key of component === undefined ? [] : ID_ATTRIBUTES)
        attributes[key] &&= `${component}.${attributes[key]}`;
      return isNode ? this.node({ ...child, attributes }) : this.withWeight({ ...child, attributes });
    });
    return { ...net, children };
  }

  private node(drawn: XmlElement): XmlElement {
    const shared = this.shared.get(`shared-${drawn.name} ${titleOf(drawn)}`);
    if (!shared) return drawn;
    const { declaration, first } = shared;
    const { player } = drawn.attributes;
    const earlierPlayer = declaration.attributes.player ?? first?.attributes.player;
    if (player !== earlierPlayer && player !== undefined && (earlierPlayer !== undefined || first)) {
      const message = `The shared transition ${quote(titleOf(drawn))} does not have the same player everywhere.`;
      throw new ImportRefusal('import-invalid', message, drawn.at);
    }
    if (first) {
      const attributes = { id: drawn.attributes.id, ref: first.attributes.id };
      return { ...drawn, name: `reference${drawn.name}`, attributes, children: [] };
    }
    // The declaration holds the marking; what a component says of it is a copy.
    const isDeclared = declaration.attributes.initialmarking !== undefined;
    const kept = drawn.children.filter(
      ({ name }) => !childNamed(declaration, name) && !(isDeclared && name.endsWith('initialmarking')),
    );
    shared.first = {
      ...drawn,
      attributes: { ...drawn.attributes, ...declaration.attributes, id: drawn.attributes.id, component: undefined },
      children: [...declaration.children, ...kept],
    };
    return shared.first;
  }

  /** A weight may name a constant. Without colours it is all that counts, though the file has an expression too. */
  private withWeight(arc: XmlElement): XmlElement {
    const { weight } = arc.attributes;
    if (weight === undefined) return arc;
    return {
      ...arc,
      attributes: { ...arc.attributes, weight: this.constants.get(weight) ?? weight },
      children: arc.children.filter(({ name }) => this.isColoured || name !== 'hlinscription'),
    };
  }
}
