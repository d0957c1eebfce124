/** What other tools keep in `<toolspecific>` and that bears on behaviour. */
import { quote } from '../file-problem.js';
import type { Draft } from './draft.js';
import { labelOf, type Label } from './pnml-labels.js';
import { childNamed, childrenNamed, type XmlElement } from './xml.js';

const KNOWN_TOOLS = new Set(['pnguard', 'org.pnml.tool', 'nupn', 'ProM', 'WoPeD', 'Yasper', 'StochasticPetriNet']);
const WOPED_TIME_TRIGGER = '202';

export function remarkOnToolData(element: XmlElement, draft: Draft): void {
  for (const data of childrenNamed(element, 'toolspecific')) {
    const tool = data.attributes.tool ?? '';
    if (!KNOWN_TOOLS.has(tool)) {
      if (data.children.length > 0) draft.remark('import-ignored', `Data for ${quote(tool)} is ignored.`, data.at);
      continue;
    }
    const isTimed =
      Number(labelOf(data, 'time')?.text) > 0 ||
      childNamed(data, 'trigger')?.attributes.type === WOPED_TIME_TRIGGER ||
      childNamed(data, 'processingtime') !== undefined;
    if (isTimed) draft.ignoreTiming(data.at);
    if (labelOf(data, 'tokencasesensitive')?.text === 'true') {
      draft.remark('import-ignored', "Yasper's cases are ignored: tokens of different cases are alike.", data.at);
    }
  }
}

/** A property of a transition in the stochastic nets of ProM and pm4py. */
export function stochasticProperty(transition: XmlElement, key: string): Label | undefined {
  const property = childrenNamed(transition, 'toolspecific')
    .filter(({ attributes }) => attributes.tool === 'StochasticPetriNet')
    .flatMap((data) => childrenNamed(data, 'property'))
    .find(({ attributes }) => attributes.key === key);
  return property && { text: property.text.trim(), at: property.at };
}
