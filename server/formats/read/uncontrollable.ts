import type { Net } from '../../../language/model/net.js';
import { tidyName } from '../../../language/names.js';
import { quote } from '../file-problem.js';
import { ImportRefusal, nameInFile, type Draft } from './draft.js';

/** Makes uncontrollable the transitions that `ReadOptions.uncontrollable` picks. */
export function withUncontrollable(net: Net, draft: Draft, picks: readonly (string | number)[]): Net {
  const transitions = [...net.transitions];
  for (const pick of picks) {
    const picked = typeof pick === 'string' ? matching(pick, net, draft) : [pick].filter((at) => at in transitions);
    if (picked.length === 0) {
      const message = `No transition matches ${quote(String(pick))}, to be made uncontrollable.`;
      throw new ImportRefusal('import-invalid', message, 0);
    }
    for (const index of picked) {
      if (transitions[index].guard) {
        const message = `${quote(transitions[index].name)} has a guard, so it cannot be made uncontrollable.`;
        throw new ImportRefusal('import-invalid', message, draft.transitions[index].at);
      }
      transitions[index] = { ...transitions[index], controllable: false };
    }
  }
  return { ...net, transitions };
}

/** By the names in the file; failing that by their ids, and then by the names that the import gave. */
function matching(pattern: string, net: Net, draft: Draft): number[] {
  const comparable = (name: string): string => tidyName(name).normalize();
  const literals = comparable(pattern)
    .split('*')
    .map((literal) => literal.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
  const matcher = new RegExp(`^${literals.join('.*')}$`);
  const namings = [
    draft.transitions.map(nameInFile),
    draft.transitions.map(({ id }) => id),
    net.transitions.map(({ name }) => name),
  ];
  for (const names of namings) {
    const matches = names.flatMap((name, index) => (matcher.test(comparable(name)) ? index : []));
    if (matches.length > 0) return matches;
  }
  return [];
}
