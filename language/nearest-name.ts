/** The candidate that `written` most likely misspells: the first that is fewest typing errors away, case aside. */
export function nearestName(written: string, candidates: Iterable<string>): string | undefined {
  let wanted: string | undefined;
  let nearest: string | undefined;
  let tolerated = toleratedErrors(written.length);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - written.length) > tolerated + 1) continue;
    wanted ??= folded(written);
    const other = folded(candidate);
    while (tolerated >= 0 && isWithin(tolerated, wanted, other, 0, 0)) {
      nearest = candidate;
      tolerated--;
    }
    if (tolerated < 0) break;
  }
  return nearest;
}

function toleratedErrors(length: number): number {
  if (length < 2) return 0;
  return length < 6 ? 1 : 2;
}

function folded(name: string): string {
  return name.normalize().toLowerCase();
}

/** An error is a character added, dropped or changed, or two neighbours swapped. */
function isWithin(errors: number, a: string, b: string, startA: number, startB: number): boolean {
  let [i, j] = [startA, startB];
  while (i < a.length && a[i] === b[j]) {
    i++;
    j++;
  }
  if (i >= a.length || j >= b.length) return Math.max(a.length - i, b.length - j) <= errors;
  if (errors === 0) return false;
  const isSwap = a[i] === b[j + 1] && a[i + 1] === b[j];
  return (
    isWithin(errors - 1, a, b, i + 1, j + 1) ||
    isWithin(errors - 1, a, b, i + 1, j) ||
    isWithin(errors - 1, a, b, i, j + 1) ||
    (isSwap && isWithin(errors - 1, a, b, i + 2, j + 2))
  );
}
