/**
 * The overlay is what pnguard adds to a file that it exports: a .pn text with all that the format cannot say.
 * It holds no tokens, and no arcs but the self-loops that stand for read arcs, so the file's own structure is the only
 * one and another editor may change it. The exception is a transition with choices, which it holds whole.
 */
import type { Named } from '../../language/model/net.js';
import { tidyName } from '../../language/names.js';
import { ImportRefusal, type Draft } from './read/draft.js';
import { asciiName, uniqueNames } from './unique-names.js';

/** Writes what XML or a TINA note cannot hold as `%` and four hexadecimal digits, and drops blank lines. */
export function escapeOverlay(text: string): string {
  const escape = (unit: string): string => `%${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  // Only a name in backticks can hold such characters.
  return text
    .replace(/`[^`]*`/g, (name) => name.replace(/[%\p{Cc}\p{Cs}\u2028\u2029\uFFFE\uFFFF]/gu, escape))
    .replace(/\n+/g, '\n');
}

export function unescapeOverlay(text: string): string {
  const unescape = (_: string, digits: string): string => String.fromCharCode(parseInt(digits, 16));
  return text.replace(/\r\n?/g, '\n').replace(/%([0-9a-f]{4})/g, unescape);
}

/** What the nodes are called in an exported file. The overlay finds them by this, so it must never change. */
export function exportedNames(nodes: readonly Named[]): string[] {
  return uniqueNames(nodes.map(({ name }) => tidyName(name.replace(/[\uFFFE\uFFFF]/g, ' '))));
}

export interface ExportedNode {
  readonly name: string;
  readonly id: string;
}

/** For each transition, given its exported name and id, the nodes drawn for its choices: `stop#1`, `stop#2`… */
export function exportedChoices(
  names: readonly string[],
  ids: readonly string[],
  choices: readonly (readonly unknown[])[],
): ExportedNode[][] {
  const wanted = choices.flatMap((list, index) => list.map((_, choice) => `${names[index]}#${choice + 1}`));
  const unique = uniqueNames([...names, ...wanted]);
  let next = names.length;
  return choices.map((list, index) =>
    list.map((_, choice) => ({ name: unique[next++], id: `${ids[index]}.${choice + 1}` })),
  );
}

export function staleRefusal({ overlay }: Draft, cause: string): ImportRefusal {
  const message = `${cause} Undo that change, or delete pnguard's data to read the bare net.`;
  return new ImportRefusal('import-stale', message, overlay?.at ?? 0);
}

/** PNML ids, by which the overlay finds a node that was renamed. Many tools show ids, so they follow the names. */
export function exportedIds(
  places: readonly Named[],
  transitions: readonly Named[],
): { places: string[]; transitions: string[] } {
  const idOf = (name: string, initial: string): string =>
    /^[A-Za-z_]\w*$/.test(name) ? name : asciiName(name).replace(/^(?=\d|$)/, initial);
  const ids = uniqueNames([
    ...places.map(({ name }) => idOf(name, 'p')),
    ...transitions.map(({ name }) => idOf(name, 't')),
  ]);
  return { places: ids.slice(0, places.length), transitions: ids.slice(places.length) };
}
