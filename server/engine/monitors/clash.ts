import type { Gap } from './separation.js';

/**
 * Whether a mean of the markings to cut equals a mean of those to keep, so that no weights open all these gaps.
 * Decided in integers, since the solver that names the gaps rounds. It may miss the mean if some gaps are spare.
 */
export function isProvedClash(gaps: readonly Gap[]): boolean {
  if (gaps.length === 0) return false;
  // Each row is a sum of the differences, followed by how often it takes each.
  const places = [...gaps[0].cut.keys()].filter((place) => gaps.some(({ cut, kept }) => cut[place] !== kept[place]));
  const rows = gaps.map(({ cut, kept }, index) => [
    ...places.map((place) => BigInt(cut[place] - kept[place])),
    ...gaps.map((_, other) => (other === index ? 1n : 0n)),
  ]);
  // Bareiss' elimination, whose divisions leave no remainder.
  let divisor = 1n;
  for (let column = 0; column < places.length; column++) {
    const at = rows.findIndex((row) => row[column] !== 0n);
    if (at < 0) continue;
    const [pivot] = rows.splice(at, 1);
    rows.forEach((row, index) => {
      rows[index] = row.map((entry, other) => (entry * pivot[column] - pivot[other] * row[column]) / divisor);
    });
    divisor = pivot[column];
  }
  // What is left sums to nothing, and takes some difference.
  return rows.some((row) => row.every((times) => times >= 0n) || row.every((times) => times <= 0n));
}
