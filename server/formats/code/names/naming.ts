/** Names a net's code, and finds the names that mislead. */
import type { Named, Net } from '../../../../language/model/net.js';
import type { Finding, MisleadingName } from '../../../engine/results.js';
import type { CodeOptions, Naming } from '../../targets.js';
import { asciiName } from '../../unique-names.js';
import { clearStems, transliterated } from './clear.js';
import { flawOf, shortStems } from './short.js';
import { cut, LONGEST_NET_STEM, type NodeKind } from './stems.js';

/** The stems of places, and those of transitions, are distinct in any letter case, and legal behind a prefix. */
export interface Stems {
  /** Starts with a letter. */
  readonly net: string;
  readonly places: readonly string[];
  readonly transitions: readonly string[];
}

function namingOf({ places, transitions }: Net, { names }: CodeOptions): Naming {
  return names ?? ([...places, ...transitions].some(({ path }) => path) ? 'clear' : 'short');
}

export function stemsOf(net: Net, name: string, options: CodeOptions): Stems {
  const [spell, stems] = namingOf(net, options) === 'clear' ? [transliterated, clearStems] : [asciiName, shortStems];
  return {
    net: cut(spell(name).replace(/^(?=\d)/, 'Net'), LONGEST_NET_STEM) || 'Net',
    places: stems(net.places, 'place'),
    transitions: stems(net.transitions, 'transition'),
  };
}

/** One finding for each declaration: the members of a family share theirs. */
export function misleadingNames(net: Net, options: CodeOptions): Finding[] {
  if (namingOf(net, options) === 'clear') return [];
  const among = (nodes: readonly Named[], kind: NodeKind): Finding[] => {
    const stems = shortStems(nodes, kind);
    const flawed = nodes.flatMap((node, index) => {
      const flaw = flawOf(node, kind, stems[index]);
      return !flaw || (flaw === 'macro' && options.target === 'c') ? [] : { index, stem: stems[index], flaw };
    });
    if (flawed.length === 0) return [];
    const clear = clearStems(nodes, kind);
    const named = flawed.map((name): MisleadingName => ({ ...name, clearStem: clear[name.index] }));
    const families = Map.groupBy(named, ({ index }) => nodes[index].instance?.family ?? index);
    return Array.from(families.values(), (names) => ({ code: 'name-misleading', kind, names }));
  };
  return [...among(net.places, 'place'), ...among(net.transitions, 'transition')];
}
