/** High-level labels in a net whose only colour is `dot`. Such a net is a place/transition net in other words. */
import { quote } from '../file-problem.js';
import { checkedCount, parseCount } from './draft.js';
import { colourRefusal, describe } from './pnml-labels.js';
import { childNamed, childrenNamed, tag, type XmlElement } from './xml.js';

/** Terms that stand for one token, once every place is known to hold dots. */
const ONE_TOKEN = new Set(['dotconstant', 'useroperator', 'variable', 'all']);

export class Dots {
  private readonly sorts = new Map<string, XmlElement>();
  /** The names of operators that the file defines, which may stand for any number of tokens. */
  private readonly operators = new Set<string>();

  /** `scopes` are the elements that may hold declarations. */
  constructor(scopes: readonly XmlElement[]) {
    const visit = (element: XmlElement): void => {
      const id = element.attributes.id ?? '';
      if (element.name === 'namedsort') this.sorts.set(id, element);
      else if (element.name === 'namedoperator') this.operators.add(id);
      else element.children.forEach(visit);
    };
    for (const scope of scopes) childrenNamed(scope, 'declaration').forEach(visit);
  }

  /** Whether the place has a sort. Any but `dot` is refused. */
  hasSort(place: XmlElement): boolean {
    const type = childNamed(place, 'type');
    const sort = type && childNamed(type, 'structure')?.children[0];
    if (!sort) return false;
    const name = sort.attributes.declaration ?? sort.name;
    const declared = this.sorts.get(name);
    if (declared ? childNamed(declared, 'dot') : name.toLowerCase() === 'dot') return true;
    throw colourRefusal(`${describe(place)} has the colour type ${quote(name)}`, type.at);
  }

  /** The number of tokens in the high-level label `name`, if the element has that label. */
  count(owner: XmlElement, name: string): number | undefined {
    const label = childNamed(owner, name);
    if (!label) return undefined;
    const term = childNamed(label, 'structure')?.children[0];
    if (!term) throw colourRefusal(`${describe(owner)} has ${tag(label)}`, label.at);
    return this.valueOf(term, owner);
  }

  private valueOf(term: XmlElement, owner: XmlElement): number {
    const { name, attributes, at } = term;
    if (name === 'numberconstant') return parseCount(attributes.value ?? '', `the tokens of ${describe(owner)}`, at);
    if (ONE_TOKEN.has(name) && !this.operators.has(attributes.declaration ?? '')) return 1;
    if (name === 'empty') return 0;
    const operands = childrenNamed(term, 'subterm')
      .flatMap(({ children }) => children)
      .map((operand) => this.valueOf(operand, owner));
    if (name === 'add') return operands.reduce((sum, operand) => checkedCount(sum + operand, at), 0);
    if (name === 'tuple' && operands.length === 1) return operands[0];
    if (operands.length === 2) {
      if (name === 'numberof' || name === 'scalarproduct') return checkedCount(operands[0] * operands[1], at);
      if (name === 'subtract' && operands[0] >= operands[1]) return operands[0] - operands[1];
    }
    throw colourRefusal(`${describe(owner)} counts its tokens with ${tag(term)}`, at);
  }
}
