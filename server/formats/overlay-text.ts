/**
 * The overlay is what pnguard adds to a file that it exports: a .pn text with all that the format cannot say.
 * It holds no tokens, and no arcs but the self-loops that stand for read arcs, so the file's own structure is the only
 * one and another editor may change it.
 */
import type { Named } from '../../language/model/net.js';
import { tidyName } from '../../language/names.js';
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
