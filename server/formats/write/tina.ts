import type { Arc } from '../../../language/model/net.js';
import { overlayNoteName, tinaName } from '../tina-syntax.js';
import type { SplitNet } from './split-net.js';

export function writeTina({ name, places, transitions, overlay }: SplitNet): string {
  const names = places.map((place) => tinaName(place.name));
  const flow = ({ place, weight }: Arc): string => names[place] + (weight === 1 ? '' : `*${weight}`);
  const lines = [
    ...(name === undefined ? [] : [`net ${tinaName(name)}`]),
    // Places come first, since the first mention of a node sets its order.
    ...places.map(({ initial }, place) => `pl ${names[place]}${initial > 0 ? ` (${initial})` : ''}`),
    ...transitions.map((transition) => {
      const tests = [...transition.tests].flatMap(([place, { least, most }]) => [
        ...(least > 0 ? [`${names[place]}?${least}`] : []),
        ...(most < Infinity ? [`${names[place]}?-${most + 1}`] : []),
      ]);
      const arcs = [...transition.inputs.map(flow), ...tests, '->', ...transition.outputs.map(flow)];
      return `tr ${tinaName(transition.name)} ${arcs.join(' ')}`;
    }),
    ...(overlay?.trimEnd().split('\n') ?? []).map(
      (line, index, { length }) => `nt ${overlayNoteName(index + 1, length)} 0 ${tinaName(line)}`,
    ),
  ];
  return `${lines.length > 0 ? lines.join('\n') : '# An empty net.'}\n`;
}
