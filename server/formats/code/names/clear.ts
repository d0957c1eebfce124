/** Stems that keep indices, signs and units, and owe nothing to the order of declaration. */
import anyAscii from 'any-ascii';
import { stepsOf, type Named } from '../../../../language/model/net.js';
import { printName } from '../../../../language/printing/print.js';
import { asciiName } from '../../unique-names.js';
import { clashesWithMacro, cut, LONGEST_STEM, type NodeKind } from './stems.js';

/** One step of a name, in ASCII. Only `words` may be shortened. */
interface Step {
  readonly words: string;
  readonly indices: readonly string[];
}

/**
 * Where several names would get one stem, all of them are tagged. So a name that is added later may make a pin
 * disappear, which a compiler reports, but never takes it over.
 */
export function clearStems(nodes: readonly Named[], kind: NodeKind): string[] {
  const steps = nodes.map((node) => asciiSteps(node, kind));
  const stems = steps.map((each) => fitted(each));
  for (let round = 0; ; round++) {
    const groups = Map.groupBy(stems.keys(), (index) => stems[index].toLowerCase());
    const clashing = [...groups.values()].filter((group) => group.length > 1).flat();
    if (clashing.length === 0) return stems;
    for (const index of clashing) stems[index] = fitted(steps[index], tagOf(`${round}${printName(nodes[index])}`));
  }
}

/** ASCII words joined by underscores; other scripts are spelled as they sound. May be empty. */
export function transliterated(name: string): string {
  const signed = name.normalize('NFC').replace(/(?<=^|[\s,([])-(?=\d)/g, 'neg');
  // An apostrophe stands for a soft sign or the like, inside a word.
  return asciiName(signed.replace(/\P{ASCII}/gu, (letter) => anyAscii(letter).replaceAll("'", '')));
}

function asciiSteps(node: Named, kind: NodeKind): Step[] {
  const steps = stepsOf(node).map(({ name, indices }) => ({
    words: transliterated(name) || kind,
    indices: indices.map((index) => (index < 0 ? `neg${-index}` : String(index))),
  }));
  return clashesWithMacro(kind, joined(steps)) ? [{ words: kind, indices: [] }, ...steps] : steps;
}

/** The tag goes before the last indices, so that a member of a family still ends in its own. */
function joined(steps: readonly Step[], tag?: string): string {
  return steps
    .flatMap(({ words, indices }, at) => [words, ...(tag && at === steps.length - 1 ? [tag] : []), ...indices])
    .join('_');
}

/** From the mildest: each leaves at most `length` of a word's letters, or of a step's characters. */
const SHORTENINGS: readonly { least: number; shorten(words: string, length: number): string }[] = [
  { least: 2, shorten: (words, length) => words.replace(/[a-z]+|[A-Z]+/g, (run) => run.slice(0, length)) },
  { least: 1, shorten: cut },
];

function fitted(steps: readonly Step[], tag?: string): string {
  for (const { least, shorten } of SHORTENINGS) {
    for (let length = LONGEST_STEM; length >= least; length--) {
      const shortened = steps.map(({ words, indices }) => ({ words: shorten(words, length), indices }));
      const stem = joined(shortened, tag);
      if (stem.length <= LONGEST_STEM) return stem;
    }
  }
  // The indices alone are too long, and a few of them would mislead.
  const lastResort = tag ?? tagOf(joined(steps));
  return `${cut(steps.map(({ words }) => words).join('_'), LONGEST_STEM - lastResort.length - 1)}_${lastResort}`;
}

/** `x` and four letters from the FNV-1a hash. It has no digit, so nobody takes it for an index. */
function tagOf(text: string): string {
  let hash = 0x811c9dc5;
  for (const character of text) hash = Math.imul(hash ^ character.codePointAt(0)!, 0x01000193) >>> 0;
  const letters = [0, 1, 2, 3].map((digit) => 'abcdefghijklmnopqrstuvwxyz'[Math.floor(hash / 26 ** digit) % 26]);
  return `x${letters.join('')}`;
}
