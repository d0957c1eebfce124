import { MAX_NAME_LENGTH } from './limits.js';
import type { Named } from './model/net.js';

/** Words that need backticks to be names. Adding one would break files that are valid today. */
export const RESERVED_WORDS = [
  ...['net', 'const', 'spec', 'place', 'controllable', 'uncontrollable', 'forbid', 'goal', 'live', 'allow'],
  ...['when', 'guard', 'or', 'and', 'not', 'true', 'false', 'initial'],
];

const reserved = new Set(RESERVED_WORDS);
const PLAIN_NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u;

/** A name as it is written in a file: in backticks unless it is a plain word. */
export function quoteName(name: string): string {
  const isPlain = name.length <= MAX_NAME_LENGTH && PLAIN_NAME.test(name) && !reserved.has(name);
  return isPlain ? name : `\`${writableName(name)}\``;
}

/** The name that a written word stands for. */
export function unquoteName(written: string): string {
  return written.startsWith('`') ? written.slice(1, -1).replace(/\r\n?/g, '\n') : written;
}

/**
 * The nearest name that fits on one line between backticks, with room left for a suffix.
 * Different names may come out equal, so an importer makes names unique after this.
 */
export function tidyName(name: string): string {
  const oneLine = name.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return writableName(oneLine.slice(0, MAX_NAME_LENGTH - 20).toWellFormed());
}

function writableName(name: string): string {
  return name.slice(0, MAX_NAME_LENGTH).replaceAll('`', "'") || '_';
}

/** A plain name when there are no indices, else that instance of the family. */
export function instanceOf(family: string, indices: readonly number[]): Named {
  return indices.length === 0 ? { name: family } : { name: `${family}[${indices}]`, instance: { family, indices } };
}
