import type { Hover, Position } from 'vscode-languageserver';
import type { Net } from '../../../language/model/net.js';
import { lowerProgram, type ParsedNet } from '../../../language/parse.js';
import { printArcs, printCondition, printName, printOn } from '../../../language/printing/print.js';
import { positionKey } from '../../../language/problem.js';
import { moduleAround } from '../../../language/scope.js';
import type { ElementSource } from '../../../language/source-map.js';
import { spanOf, type Declaration } from '../../../language/syntax/tree.js';
import { counted, cutGuard, effectSentence } from '../../diagnostics/wording.js';
import type { Controller, Guard, Synthesis } from '../../engine/results.js';
import type { ClientSupport } from '../client-support.js';
import { codeBlock, escapeMarkdown, inlineCode, markup } from '../markdown.js';
import { commentOn, signatureOf } from './declaration-text.js';
import type { DocumentView, Occurrence } from './document-view.js';

const MAX_LISTED = 8;
const MAX_CODE_LENGTH = 400;

const ROLES = {
  controllable: '**Controllable**: the controller may hold it back.',
  uncontrollable: '**Uncontrollable**: it can fire whenever the plant allows, and no guard can stop it.',
  spec: 'Part of the **specification**: the controller must keep uncontrollable transitions from finding it short of tokens.',
};

/** What is known about the document's present text. */
export interface Findings {
  readonly synthesis?: Synthesis;
  /** Markdown paragraphs. */
  reasonsFor(guard: Guard): Promise<string[]>;
}

export async function hoverAt(
  view: DocumentView,
  position: Position,
  findings: Findings | undefined,
  support: ClientSupport,
): Promise<Hover | undefined> {
  const occurrence = view.occurrenceAt(position);
  if (!occurrence) return undefined;
  const { program } = view;
  const declaration = 'target' in occurrence.node ? view.declarationsOf(occurrence)[0] : occurrence.node;
  const module = declaration.$type === 'Unit' && program.scope.moduleOf(declaration);
  const described = (module ? [declaration, module] : [declaration]).flatMap((each) => [
    codeBlock(shortened(signatureOf(each, program.fileOf(each)))),
    escapeMarkdown(shortened(commentOn(each, program.fileOf(each)))),
  ]);
  const paragraphs = [...described, ...(await facts(occurrence, declaration, lowerProgram(program), findings))];
  return { contents: markup(paragraphs, support), range: view.rangeOf(occurrence.span) };
}

async function facts(
  { node }: Occurrence,
  declaration: Declaration,
  { net, source }: ParsedNet,
  findings: Findings | undefined,
): Promise<string[]> {
  const controller = findings?.synthesis?.status === 'ok' ? findings.synthesis : undefined;
  const here = positionKey(spanOf(node));
  /** The elements that this very name stands for: several, in a loop or a module. */
  const meant = (sources: readonly ElementSource[] = []): number[] =>
    sources.flatMap(({ name, references }, index) =>
      [name, ...references].some((span) => positionKey(span) === here) ? index : [],
    );
  switch (declaration.$type) {
    case 'Constant': {
      const outermost = moduleAround(declaration) ? [] : source?.constants;
      const value = outermost?.find(({ name }) => name === declaration.name)?.value;
      return value === undefined || declaration.value.$type === 'NumberLiteral' ? [] : [`Its value is ${value}.`];
    }
    case 'Place': {
      const bounds =
        net && controller ? meant(source?.places).map((place) => [place, boundOf(place, controller)] as const) : [];
      return [declaration.$container.spec ? ROLES.spec : '', perElement(bounds, net?.places)];
    }
    case 'Transition': {
      const role = ROLES[declaration.$container.control];
      if (!net) return [role];
      const transitions = meant(source?.transitions);
      const parts = transitions.length === 1 ? partsBlock(transitions[0], net) : '';
      const roles = transitions.map((index) => [index, roleOf(index, net, controller)] as const);
      const example = controller?.guards.find(({ transition }) => transitions.includes(transition));
      const reasons = example ? await findings!.reasonsFor(example) : [];
      const lead = example && transitions.length > 1 && inlineCode(printName(net.transitions[example.transition]));
      return [role, parts, perElement(roles, net.transitions), lead ? `For example, ${lead}:` : '', ...reasons];
    }
    default:
      return [];
  }
}

/** What other statements add to a transition, wherever they stand. */
function partsBlock(index: number, net: Net): string {
  const transition = net.transitions[index];
  const { parts = [] } = transition;
  if (parts.length === 0) return '';
  const lines = parts.slice(0, MAX_LISTED).map((part) => shortened(printOn([transition], part, net)));
  const more = parts.length > MAX_LISTED ? [`// and ${counted(parts.length - MAX_LISTED, 'more part')}`] : [];
  return codeBlock([...lines, ...more].join('\n'));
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
    const condition = inlineCode(cutGuard(printCondition(guard.condition, net), MAX_CODE_LENGTH));
    return `Needs the guard ${condition}. ${effectSentence(guard)}`;
  }
  if (controller?.pending?.includes(index)) return 'Needs a guard, which has not been found yet.';
  if (controller && transition.controllable) return 'Needs no guard.';
  return transition.instance ? inlineCode(shortened(printArcs(transition, net))) : '';
}

/** One sentence if it is the same for all, else a list. */
function perElement(
  sentences: readonly (readonly [number, string])[],
  elements: Net['places' | 'transitions'] = [],
): string {
  if (sentences.every(([, sentence]) => sentence === sentences[0][1])) return sentences[0]?.[1] ?? '';
  const lines = sentences
    .slice(0, MAX_LISTED)
    .map(([index, sentence]) => `- ${inlineCode(printName(elements[index]))}: ${sentence}`);
  return [...lines, ...(sentences.length > MAX_LISTED ? [`- and ${sentences.length - MAX_LISTED} more`] : [])].join(
    '\n',
  );
}

function shortened(text: string): string {
  return text.length > MAX_CODE_LENGTH ? `${text.slice(0, MAX_CODE_LENGTH)}…` : text;
}
