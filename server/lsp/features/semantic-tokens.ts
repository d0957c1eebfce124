import { SemanticTokensBuilder, type SemanticTokens, type SemanticTokensLegend } from 'vscode-languageserver';
import type { Span } from '../../../language/problem.js';
import { kindOf } from '../../../language/scope.js';
import { forEachNode, nameSpan, spanOf, tokenSpan, type Declaration } from '../../../language/syntax/tree.js';
import { isDeclaration, type DocumentView } from './document-view.js';

// Standard types give every editor distinct colours; the last three modifiers let a theme choose its own.
const TYPES = [
  'variable',
  'type',
  'function',
  'event',
  'parameter',
  'namespace',
  'label',
  'number',
  'class',
  'macro',
  'property',
] as const;
const MODIFIERS = ['declaration', 'readonly', 'spec', 'controllable', 'uncontrollable'] as const;

export const LEGEND: SemanticTokensLegend = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };

type Colour = readonly [(typeof TYPES)[number], ...(typeof MODIFIERS)[number][]];

const COLOURS: Record<ReturnType<typeof kindOf>, Colour> = {
  condition: ['macro'],
  constant: ['variable', 'readonly'],
  definition: ['macro'],
  module: ['class'],
  place: ['variable'],
  transition: ['function'],
  unit: ['property'],
  variable: ['parameter'],
};

/** Every name is coloured, since the editor's own grammar takes a place called `on` for the keyword. */
export function semanticTokens(view: DocumentView): SemanticTokens {
  const coloured = view.occurrences.map((occurrence): [Span, Colour] => [
    occurrence.span,
    isDeclaration(occurrence)
      ? [...colourOf(occurrence.node as Declaration), 'declaration']
      : colourOf(view.declarationsOf(occurrence)[0]),
  ]);
  forEachNode(view.tree, (node) => {
    if (node.$type === 'NumberLiteral') coloured.push([spanOf(node), ['number']]);
    else if (node.$type === 'NetName' && node.name) coloured.push([nameSpan(node), ['namespace', 'declaration']]);
    else if ('label' in node) coloured.push([tokenSpan(node, 1), ['label', 'declaration']]);
  });

  const builder = new SemanticTokensBuilder();
  for (const [span, [type, ...modifiers]] of coloured.sort(([a], [b]) => a.start - b.start)) {
    const { start, end } = view.rangeOf(span);
    if (start.line !== end.line) continue;
    const bits = modifiers.reduce((sum, modifier) => sum + (1 << MODIFIERS.indexOf(modifier)), 0);
    builder.push(start.line, start.character, span.end - span.start, TYPES.indexOf(type), bits);
  }
  return { data: builder.build().data };
}

function colourOf(declaration: Declaration | undefined): Colour {
  if (declaration?.$type === 'Transition') {
    const { control } = declaration.$container;
    return control === 'controllable' ? ['function', 'controllable'] : ['event', 'uncontrollable'];
  }
  if (declaration?.$type === 'Place' && declaration.$container.spec) return ['type', 'spec'];
  return COLOURS[declaration ? kindOf(declaration) : 'place'];
}
