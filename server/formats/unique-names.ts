/**
 * Tells equal names apart with `_2`, `_3`… The first of each keeps its name, and so does every name that stands once.
 * `key` says which names count as equal.
 */
export function uniqueNames(wanted: readonly string[], key = (name: string): string => name): string[] {
  const taken = new Set(wanted.map(key));
  const lastSuffix = new Map<string, number>();
  return wanted.map((name) => {
    let suffix = lastSuffix.get(key(name));
    if (suffix === undefined) {
      lastSuffix.set(key(name), 1);
      return name;
    }
    do suffix++;
    while (taken.has(key(`${name}_${suffix}`)));
    lastSuffix.set(key(name), suffix);
    taken.add(key(`${name}_${suffix}`));
    return `${name}_${suffix}`;
  });
}

/** ASCII letters and digits joined by single underscores; accents are dropped. May be empty. */
export function asciiName(name: string): string {
  const words = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replaceAll('ß', 'ss')
    .match(/[A-Za-z0-9]+/g);
  return words?.join('_') ?? '';
}
