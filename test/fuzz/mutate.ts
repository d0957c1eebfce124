/** Seeded damage to sample files, for fuzzing any reader of text. */

const AWKWARD = [
  ...['', ' ', '\n', '\r\n', '\r', '\t', '\0', '\uFEFF', '\uD800', 'é', '名', '😀', '\\', '__proto__', 'constructor'],
  ...['0', '-1', '1.5', '1e9', '1000000001', '4294967296', '9007199254740993', '9'.repeat(400)],
  ...'()[]{}<>`"\'*+-=:;,.#&/',
];

/** Gives whole numbers below `bound`; the same seed gives the same ones. */
export function seededRandom(seed: number): (bound: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor((((state ^ (state >>> 15)) >>> 0) / 2 ** 32) * bound);
  };
}

/** One to four edits of `text`. `words` are the format's own keywords and symbols, to be strewn in. */
export function mutate(text: string, seed: number, words: readonly string[] = []): string {
  const random = seededRandom(seed);
  const pick = <T>(items: readonly T[]): T => items[random(items.length)];
  let pieces: string[] = text.match(/[\p{L}\p{N}_]+|\s+|[^]/gu) ?? [];

  for (let edits = 1 + random(4); edits > 0; edits--) {
    const at = random(pieces.length + 1);
    const run = pieces.slice(at, at + 1 + random(12));
    const word = words.length > 0 && random(3) > 0 ? ` ${pick(words)} ` : pick(AWKWARD);
    pick([
      () => pieces.splice(at, 1),
      () => pieces.splice(at, run.length),
      () => pieces.splice(at, 0, word),
      () => pieces.splice(at, 1, word),
      () => pieces.splice(at, 1, pick(pieces) ?? ''),
      () => pieces.splice(at, 1, run[0]?.slice(0, random(run[0].length)) ?? ''),
      () => pieces.splice(random(pieces.length + 1), 0, ...run),
      () => pieces.splice(at, 0, run.join('').repeat(pick([2, 3, 200]))),
      () => (pieces = pieces.slice(0, at)),
    ])();
  }
  return pieces.join('');
}

/** How many mutants a fuzz test tries: `usual`, unless the variable FUZZ_RUNS asks for a longer run. */
export function fuzzRuns(usual: number): number {
  return Number(process.env.FUZZ_RUNS ?? usual);
}
