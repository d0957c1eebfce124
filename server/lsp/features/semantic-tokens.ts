import type { LangiumDocument } from 'langium';
import type { SemanticTokenProvider } from 'langium/lsp';
import { SemanticTokensBuilder, type SemanticTokens } from 'vscode-languageserver';
import type { Span } from '../../../language/problem.js';
import { forEachNode, nameSpan, spanOf, tokenSpan, type Declaration } from '../../../language/syntax/tree.js';
import { DocumentView, isDeclaration } from './document-view.js';

// Standard types give every editor distinct colours; the last three modifiers let a theme choose its own.
const TYPES = ['variable', 'type', 'function', 'event', 'parameter', 'namespace', 'label', 'number'] as const;
const MODIFIERS = ['declaration', 'readonly', 'spec', 'controllable', 'uncontrollable'] as const;

type Colour = readonly [(typeof TYPES)[number], ...(typeof MODIFIERS)[number][]];

export const semanticTokenProvider: SemanticTokenProvider = {
  tokenTypes: Object.fromEntries(TYPES.map((type, index) => [type, index])),
  tokenModifiers: Object.fromEntries(MODIFIERS.map((modifier, index) => [modifier, 1 << index])),
  semanticTokensOptions: { legend: { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] }, full: true },
  semanticHighlight: highlight,
  semanticHighlightRange: highlight,
  semanticHighlightDelta: highlight,
};

function highlight(document: LangiumDocument): SemanticTokens {
  const view = DocumentView.of(document);
  const coloured = view.occurrences.map((occurrence): [Span, Colour] => [
    occurrence.span,
    isDeclaration(occurrence)
      ? [...colourOf(occurrence.node as Declaration), 'declaration']
      : colourOf(occurrence.declarations[0]),
  ]);
  forEachNode(view.file, (node) => {
    if (node.$type === 'NumberLiteral') coloured.push([spanOf(node), ['number']]);
    else if (node.$type === 'NetName' && node.name) coloured.push([nameSpan(node), ['namespace', 'declaration']]);
    else if ('label' in node) coloured.push([tokenSpan(node, 1), ['label', 'declaration']]);
  });

  const builder = new SemanticTokensBuilder();
  for (const [span, [type, ...modifiers]] of coloured.sort(([a], [b]) => a.start - b.start)) {
    const { start, end } = view.rangeOf(span);
    if (start.line !== end.line) continue;
    const bits = modifiers.reduce((sum, modifier) => sum + semanticTokenProvider.tokenModifiers[modifier], 0);
    builder.push(start.line, start.character, span.end - span.start, TYPES.indexOf(type), bits);
  }
  return { data: builder.build().data };
}

function colourOf(declaration: Declaration | undefined): Colour {
  switch (declaration?.$type) {
    case 'Transition':
      return declaration.$container.control === 'controllable'
        ? ['function', 'controllable']
        : ['event', 'uncontrollable'];
    case 'Constant':
      return ['variable', 'readonly'];
    case 'Variable':
      return ['parameter'];
    default:
      return declaration?.$type === 'Place' && declaration.$container.spec ? ['type', 'spec'] : ['variable'];
  }
}
