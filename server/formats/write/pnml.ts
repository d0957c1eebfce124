import type { Point } from '../../../drawing/geometry.js';
import type { Net } from '../../../language/model/net.js';
import { exportedIds } from '../overlay-text.js';
import { element, xmlDocument } from '../xml-writer.js';
import { drawNet } from './positions.js';
import type { SplitNet } from './split-net.js';

const GRAMMAR = 'http://www.pnml.org/version-2009/grammar';
const NAME_DROP = 30;

/** A place/transition net by the 2009 grammar. Ids other than the nodes' hold a hyphen, so none can collide. */
export async function writePnml(net: Net, { name, places, transitions, overlay }: SplitNet): Promise<string> {
  const ids = exportedIds(net.places, net.transitions);
  const nodeIds = [...ids.places, ...ids.transitions];
  const arcs = transitions.flatMap(({ inputs, outputs }, index) => [
    ...inputs.map(({ place, weight }) => ({ from: place, to: places.length + index, weight })),
    ...outputs.map(({ place, weight }) => ({ from: places.length + index, to: place, weight })),
  ]);
  const drawing = await drawNet([...places, ...transitions], arcs);
  const node = (kind: string, index: number, name: string, labels: string[] = []): string[] => {
    const { x, y, caption = { x, y: y + NAME_DROP } } = drawing.nodes[index];
    return element(kind, { id: nodeIds[index] }, [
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
      element('arc', { id: `arc-${index + 1}`, source: nodeIds[from], target: nodeIds[to] }, [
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
