/** The stems that a net without units gets by default. Programs are wired to them, so they must never change. */
import type { Named } from '../../../../language/model/net.js';
import type { NameFlaw } from '../../../engine/results.js';
import { asciiName, uniqueNames } from '../../unique-names.js';
import { clashesWithMacro, cut, LONGEST_STEM, type NodeKind } from './stems.js';

export function shortStems(nodes: readonly Named[], kind: NodeKind): string[] {
  return uniqueNames(
    nodes.map(({ name }) => wantedStem(name, kind)),
    (stem) => stem.toLowerCase(),
  );
}

function wantedStem(name: string, kind: NodeKind): string {
  return cut(asciiName(name), LONGEST_STEM) || kind;
}

/** The worst thing about a short stem, if it could make someone wire the wrong pin or fail to compile. */
export function flawOf({ name }: Named, kind: NodeKind, stem: string): NameFlaw | undefined {
  const whole = asciiName(name);
  const letters = name.match(/[\p{L}\p{N}]/gu) ?? [];
  if (whole === '' || letters.some((letter) => asciiName(letter) === '')) return 'letters';
  if (/\d/.test(whole.slice(LONGEST_STEM))) return 'cut';
  if (/[[,] ?-\d/.test(name)) return 'sign';
  if (stem !== wantedStem(name, kind)) return 'numbered';
  return clashesWithMacro(kind, stem) ? 'macro' : undefined;
}
