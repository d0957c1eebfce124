import type { Net } from './net.js';

/** What an empty file gives, or one of modules alone: there is nothing to control. */
export function isLibrary({ places, transitions, forbids, goals }: Net): boolean {
  return [places, transitions, forbids, goals].every(({ length }) => length === 0);
}
