import type { MarkingGraph, MarkingNode, Tokens } from './subjects.js';
import type { Word } from './text.js';

/** Past this many marked places, labels say only how a marking differs from the initial one. */
const MOST_PLACES = 20;
/** A label stops after this many differences. The marking's tooltip and its details have them all. */
const MOST_DIFFERENCES = 16;

export interface PlaceWord extends Word {
  readonly place?: string;
}

/** The paper's notation, word by word. */
export function tokenWords(tokens: Tokens): PlaceWord[] {
  if (tokens.length === 0) return [{ text: '(no tokens)' }];
  return tokens.map(([place, count]) => placeWord('', place, count));
}

/** `P1 P4^2 P5`. */
export function plainText(words: readonly Word[]): string {
  return words.map(({ text, exponent }) => (exponent ? `${text}^${exponent}` : text)).join(' ');
}

export function hasRelativeLabels(graph: MarkingGraph): boolean {
  return graph.initial.length > MOST_PLACES;
}

/** The paper's notation or, in a large net, `M0 +busy −idle`. */
export function markingLabel(graph: MarkingGraph, { tokens }: MarkingNode): PlaceWord[] {
  if (!hasRelativeLabels(graph)) return tokenWords(tokens);
  const differences = [...surplus('+', tokens, graph.initial), ...surplus('−', graph.initial, tokens)];
  const left = differences.length - MOST_DIFFERENCES;
  return [{ text: 'M0' }, ...differences.slice(0, MOST_DIFFERENCES), ...(left > 0 ? [{ text: `… ${left} more` }] : [])];
}

function surplus(sign: string, tokens: Tokens, over: Tokens): PlaceWord[] {
  const others = new Map(over);
  return tokens.flatMap(([place, count]) => {
    const extra = count - (others.get(place) ?? 0);
    return extra > 0 ? placeWord(sign, place, extra) : [];
  });
}

function placeWord(sign: string, place: string, count: number): PlaceWord {
  return { place, text: sign + place, exponent: count > 1 ? String(count) : undefined };
}

/** What a marking is, in a few words each. */
export function markingTraits(node: MarkingNode): string[] {
  const kind = { admissible: 'admissible', border: 'border forbidden', other: 'not admissible' }[node.kind];
  return [
    node.initial && 'initial',
    kind,
    node.forbidden && 'breaks a requirement',
    node.deadlocked && 'deadlocked',
    node.goal && 'goal',
  ].filter((trait) => trait !== false);
}
