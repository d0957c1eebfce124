import { plainText, tokenWords } from './marking-label.js';
import { arcLabel } from './net/arcs.js';
import { membersOf } from './net/boxes.js';
import type { Member } from './net/members.js';
import { PAPER } from './palette.js';
import type { FiringEdge, MarkedNet, MarkingGraph, MarkingNode, NetPlace } from './subjects.js';
import { printable } from './svg.js';

type Attributes = Readonly<Record<string, string | undefined>>;

const MARKING_STYLES: Readonly<Record<MarkingNode['kind'], Attributes>> = {
  admissible: { shape: 'box', style: 'rounded,filled', color: PAPER.admissible, fillcolor: PAPER.admissibleFill },
  border: { shape: 'octagon', style: 'filled', color: PAPER.danger, fillcolor: PAPER.dangerFill },
  other: { shape: 'box', style: 'dashed', color: PAPER.muted },
};

const FIRING_STYLES: Readonly<Record<FiringEdge['kind'], Attributes>> = {
  controllable: {},
  uncontrollable: { style: 'dashed' },
  cut: { color: PAPER.danger, fontcolor: PAPER.danger, penwidth: '2', dir: 'both', arrowtail: 'tee' },
};

const PLACE_STYLES: Readonly<Record<NetPlace['role'], Attributes>> = {
  plant: {},
  spec: { style: 'dashed' },
  monitor: { shape: 'doublecircle', color: PAPER.control },
};

/** One DOT node for each marking and one DOT edge for each firing, and nothing else. */
export function graphDot(graph: MarkingGraph): string {
  const nodes = graph.nodes.map((node, index) => {
    const notes = [node.initial && 'initial', node.forbidden && 'forbidden', node.deadlocked && 'deadlocked'];
    return statement(`m${index}`, {
      label: plainText(tokenWords(node.tokens)),
      ...MARKING_STYLES[node.kind],
      penwidth: node.initial ? '2.5' : undefined,
      peripheries: node.goal ? '2' : undefined,
      xlabel: notes.filter(Boolean).join(', ') || undefined,
    });
  });
  const edges = graph.edges.map(({ from, to, transition, kind }) =>
    statement(`m${from} -> m${to}`, { label: transition, ...FIRING_STYLES[kind] }),
  );
  return digraph(graph.name, [...nodes, ...edges]);
}

/** One DOT node for each place and transition, and a cluster for each box. */
export function netDot(net: MarkedNet): string {
  const places = net.places.map(({ name, role, tokens }, index) =>
    statement(`p${index}`, {
      shape: 'circle',
      label: tokens > 0 ? String(tokens) : '',
      xlabel: name,
      ...PLACE_STYLES[role],
    }),
  );
  const transitions = net.transitions.map(({ name, controllable, conditions, guard }, index) =>
    statement(`t${index}`, {
      shape: 'box',
      label: name,
      xlabel: [conditions, guard && `[${guard.text}]`].filter(Boolean).join(' ') || undefined,
      ...(!controllable && { style: 'filled', fillcolor: PAPER.ink, fontcolor: PAPER.background }),
    }),
  );
  const arcs = net.transitions.flatMap(({ inputs, outputs }, index) => [
    ...inputs.map((arc) => statement(`p${arc.place} -> t${index}`, { label: arcLabel(arc) })),
    ...outputs.map((arc) => statement(`t${index} -> p${arc.place}`, { label: arcLabel(arc) })),
  ]);
  const nodes = [...places, ...transitions];
  const declare = (member: Member): string[] => {
    if (member.kind !== 'box') return [nodes[member.node]];
    const inside = [statement('graph', { label: member.label, style: 'rounded' }), ...member.members.flatMap(declare)];
    return [`  subgraph ${quote(`cluster ${member.name}`)} {\n`, ...inside.map((line) => `  ${line}`), '  }\n'];
  };
  return digraph(net.name, [...membersOf(net).flatMap(declare), ...arcs]);
}

function digraph(name: string | undefined, statements: readonly string[]): string {
  const font = { fontname: 'Helvetica', fontsize: '11' };
  const defaults = [statement('node', { ...font, height: '0.35' }), statement('edge', font)];
  return `digraph ${quote(name ?? 'net')} {\n${defaults.join('')}${statements.join('')}}\n`;
}

function statement(subject: string, attributes: Attributes): string {
  const list = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${quote(value)}`,
  );
  return list.length > 0 ? `  ${subject} [${list.join(', ')}];\n` : `  ${subject};\n`;
}

/** Graphviz reads entities and backslash escapes inside quotes too. */
function quote(text: string): string {
  return `"${printable(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
}
