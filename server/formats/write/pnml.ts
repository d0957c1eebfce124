import type { Point } from '../../../drawing/geometry.js';
import { keyOf, type Position } from '../../../drawing/sidecar.js';
import { element, xmlDocument } from '../xml-writer.js';
import { drawNet } from './positions.js';
import type { SplitNet } from './split-net.js';

const GRAMMAR = 'http://www.pnml.org/version-2009/grammar';
const NAME_DROP = 30;

/** A place/transition net by the 2009 grammar. Ids other than the nodes' hold a hyphen, so none can collide. */
export async function writePnml(
  { name, places, transitions, overlay }: SplitNet,
  positions: readonly Position[],
): Promise<string> {
  const given = new Map(positions.map((position) => [keyOf(position), position]));
  const nodes = [
    ...places.map((place) => ({ ...place, point: given.get(keyOf({ kind: 'place', name: place.origin })) })),
    ...transitions.map((t) => ({ ...t, point: given.get(keyOf({ kind: 'transition', name: t.origin })) })),
  ];
  const arcs = transitions.flatMap(({ inputs, outputs }, index) => [
    ...inputs.map(({ place, weight }) => ({ from: place, to: places.length + index, weight })),
    ...outputs.map(({ place, weight }) => ({ from: places.length + index, to: place, weight })),
  ]);
  const drawing = await drawNet(nodes, arcs);
  const node = (kind: string, index: number, name: string, labels: string[] = []): string[] => {
    const { x, y, caption = { x, y: y + NAME_DROP } } = drawing.nodes[index];
    return element(kind, { id: nodes[index].id }, [
      ...label('name', name, [onOneLine(graphics('offset', [{ x: caption.x - x, y: caption.y - y }]))]),
      ...graphics('position', [{ x, y }]),
      ...labels,
    ]);
  };

  const page = [
    ...places.flatMap(({ name, initial }, index) =>
      node('place', index, name, initial > 0 ? label('initialMarking', String(initial)) : []),
    ),
    ...transitions.flatMap(({ name }, index) => node('transition', places.length + index, name)),
    ...arcs.flatMap(({ from, to, weight }, index) =>
      element('arc', { id: `arc-${index + 1}`, source: nodes[from].id, target: nodes[to].id }, [
        ...graphics('position', drawing.bends[index]),
        ...(weight > 1 ? label('inscription', String(weight)) : []),
      ]),
    ),
  ];
  const content = [
    ...(name === undefined ? [] : label('name', name)),
    ...element('page', { id: 'page-1' }, page),
    ...(overlay === undefined
      ? []
      : element('toolspecific', { tool: 'pnguard', version: 1 }, element('overlay', {}, `\n${overlay}`))),
  ];
  return xmlDocument(
    element('pnml', { xmlns: `${GRAMMAR}/pnml` }, element('net', { id: 'net-1', type: `${GRAMMAR}/ptnet` }, content)),
  );
}

function label(name: string, text: string, extras: readonly string[] = []): string[] {
  return element(name, {}, [...element('text', {}, text), ...extras]);
}

/** pm4py takes the last text inside `<name>` for the name, even the white space that opens a child element. */
function onOneLine(lines: readonly string[]): string {
  return lines.map((line) => line.trim()).join('');
}

function graphics(kind: 'position' | 'offset', points: readonly Point[]): string[] {
  const lines = points.flatMap(({ x, y }) => element(kind, { x: Math.round(x), y: Math.round(y) }));
  return lines.length > 0 ? element('graphics', {}, lines) : [];
}
