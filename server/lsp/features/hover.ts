import type { HoverProvider } from 'langium/lsp';
import type { Net } from '../../../language/model/net.js';
import type { ParsedNet } from '../../../language/parse.js';
import { printArcs, printCondition, printName } from '../../../language/print.js';
import type { ElementSource } from '../../../language/source-map.js';
import { spanOf, type Declaration } from '../../../language/syntax/tree.js';
import { counted } from '../../diagnostics/wording.js';
import type { Controller, Synthesis } from '../../engine/results.js';
import { escapeMarkdown } from '../markdown.js';
import { DocumentView, lowerDocument, type Occurrence } from './document-view.js';

/** The result for the document's present text, if there is one. */
export type SynthesisLookup = (uri: string) => Synthesis | undefined;

const MAX_LISTED = 8;
const MAX_CODE_LENGTH = 400;

const ROLES = {
  controllable: '**Controllable**: the controller may hold it back.',
  uncontrollable: '**Uncontrollable**: it can fire whenever the plant allows, and no guard can stop it.',
  spec: 'Part of the **specification**: the controller must keep uncontrollable transitions from finding it short of tokens.',
};

export function createHoverProvider(synthesisOf: SynthesisLookup): HoverProvider {
  return {
    getHoverContent(document, { textDocument, position }) {
      const view = DocumentView.of(document);
      const occurrence = view.occurrenceAt(position);
      if (!occurrence) return undefined;
      const declaration = 'target' in occurrence.node ? occurrence.declarations[0] : occurrence.node;
      const synthesis = synthesisOf(textDocument.uri);
      const paragraphs = [
        `\`\`\`\`pn\n${shortened(signature(view, declaration))}\n\`\`\`\``,
        escapeMarkdown(commentOn(view, declaration)),
        ...facts(occurrence, declaration, lowerDocument(document), synthesis?.status === 'ok' ? synthesis : undefined),
      ];
      return {
        contents: { kind: 'markdown', value: paragraphs.filter(Boolean).join('\n\n') },
        range: view.rangeOf(occurrence.span),
      };
    },
  };
}

function signature({ text }: DocumentView, declaration: Declaration): string {
  const { start, end } = spanOf(declaration.$type === 'Transition' ? declaration.$container : declaration);
  const guard = declaration.$type === 'Transition' ? declaration.$container.guards[0] : undefined;
  const written = text
    .slice(start, guard ? spanOf(guard).start : end)
    .replace(/\/\/.*/g, (rest) => (rest.includes('`') ? rest : ''));
  const keyword = declaration.$type === 'Place' ? `${declaration.$container.spec ? 'spec ' : ''}place ` : '';
  return (declaration.$type === 'Constant' ? 'const ' : keyword) + written.replace(/\s+/g, ' ').trim();
}

/** The comment at the end of the declaration's line, else the comments right above its statement. */
function commentOn(view: DocumentView, declaration: Declaration): string {
  if (declaration.$type === 'Variable') return '';
  const { comments, tokens } = view.scan;
  const own = spanOf(declaration);
  const trailing = comments.find(({ start }) => start >= own.start);
  let found = trailing && view.lineOf(trailing.start) === view.lineOf(own.start) ? [trailing] : [];
  if (found.length === 0) {
    const { start } = spanOf(declaration.$container);
    const codeBefore = tokens.findLast(({ end }) => end <= start);
    const firstFreeLine = codeBefore ? view.lineOf(codeBefore.end) + 1 : 0;
    for (const comment of comments.filter(({ end }) => end <= start).reverse()) {
      const adjoins = view.lineOf(comment.end) >= view.lineOf(found[0]?.start ?? start) - 1;
      if (!adjoins || view.lineOf(comment.start) < firstFreeLine || found.length === MAX_LISTED) break;
      found = [comment, ...found];
    }
  }
  const text = found.map(({ start, end }) => view.text.slice(start, end).replace(/^\/[/*]+|\*\/$|^\s*\*(?!\/)/gm, ''));
  return shortened(text.join(' ').replace(/\s+/g, ' ').trim());
}

function facts(
  { span }: Occurrence,
  declaration: Declaration,
  { net, source }: ParsedNet,
  controller?: Controller,
): string[] {
  /** The elements that this very name stands for: several, in a loop. */
  const meant = (sources: readonly ElementSource[] = []): number[] =>
    sources.flatMap(({ name, references }, index) =>
      name.start === span.start || references.some(({ start }) => start === span.start) ? index : [],
    );
  switch (declaration.$type) {
    case 'Constant': {
      const value = source?.constants.find(({ name }) => name === declaration.name)?.value;
      return value === undefined || declaration.value.$type === 'NumberLiteral' ? [] : [`Its value is ${value}.`];
    }
    case 'Place': {
      const bounds =
        net && controller ? meant(source?.places).map((place) => [place, boundOf(place, controller)] as const) : [];
      return [declaration.$container.spec ? ROLES.spec : '', perElement(bounds, net?.places)];
    }
    case 'Transition': {
      const roles = net
        ? meant(source?.transitions).map((index) => [index, roleOf(index, net, controller)] as const)
        : [];
      return [ROLES[declaration.$container.control], perElement(roles, net?.transitions)];
    }
    default:
      return [];
  }
}

function boundOf(place: number, { bounds }: Controller): string {
  return bounds[place] === 0
    ? 'Never holds a token under control.'
    : `Holds at most ${counted(bounds[place], 'token')} under control.`;
}

function roleOf(index: number, net: Net, controller?: Controller): string {
  const transition = net.transitions[index];
  const guard = controller?.guards.find((found) => found.transition === index);
  const finding = (code: string): boolean =>
    controller?.findings.some((found) => found.code === code && 'transition' in found && found.transition === index) ??
    false;
  if (finding('transition-dead')) return 'It can never fire.';
  if (finding('transition-blocked')) return 'It never fires under control.';
  if (guard) {
    const condition = code(printCondition(guard.condition, net));
    return `Needs the guard ${condition}, which blocks it in ${counted(guard.critical, 'critical marking')} and allows it in ${counted(guard.sound, 'sound marking')}.`;
  }
  if (controller && transition.controllable) return 'Needs no guard.';
  return transition.instance ? code(printArcs(transition, net)) : '';
}

/** One sentence if it is the same for all, else a list. */
function perElement(
  sentences: readonly (readonly [number, string])[],
  elements: Net['places' | 'transitions'] = [],
): string {
  if (sentences.every(([, sentence]) => sentence === sentences[0][1])) return sentences[0]?.[1] ?? '';
  const lines = sentences
    .slice(0, MAX_LISTED)
    .map(([index, sentence]) => `- ${code(printName(elements[index]))}: ${sentence}`);
  return [...lines, ...(sentences.length > MAX_LISTED ? [`- and ${sentences.length - MAX_LISTED} more`] : [])].join(
    '\n',
  );
}

function shortened(text: string): string {
  return text.length > MAX_CODE_LENGTH ? `${text.slice(0, MAX_CODE_LENGTH)}…` : text;
}

function code(text: string): string {
  const line = shortened(text).replace(/\s+/g, ' ');
  return line.includes('`') ? `\`\` ${line} \`\`` : `\`${line}\``;
}
