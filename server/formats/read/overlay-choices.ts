import type { Arc, Net } from '../../../language/model/net.js';
import { choicesOf, hasChoices, obstacleToPlainTransitions } from '../choices.js';
import { quote } from '../file-problem.js';
import { exportedChoices, exportedIds, exportedNames, staleRefusal } from '../overlay-text.js';
import { splitRule } from '../write/split-net.js';
import { whenAll } from './build-net.js';
import { nameInFile, type Draft, type DraftTransition } from './draft.js';
import { firingRule, type FiringRule } from './firing-rule.js';

/**
 * Makes one transition again of those drawn for its choices, in the net and in its draft. Only the overlay knows how
 * they belong together, so they must be as they were written. `drawnPlaces` has the index of each saved place.
 */
export function rejoinChoices(drawn: Net, draft: Draft, saved: Net, drawnPlaces: ReadonlyMap<number, number>): Net {
  if (!saved.transitions.some(hasChoices)) return drawn;
  const obstacle = obstacleToPlainTransitions(saved);
  if (obstacle) throw staleRefusal(draft, `pnguard's data was changed. ${obstacle}`);
  const choices = saved.transitions.map((transition) => (hasChoices(transition) ? choicesOf(saved, transition) : []));
  const names = exportedNames(saved.transitions);
  const ids = exportedIds(saved.places, saved.transitions).transitions;
  const byName = new Map(draft.transitions.map((node, index) => [nameInFile(node), index]));
  const byId = new Map(draft.transitions.map(({ id }, index) => [id, index]));
  const transitions = [...drawn.transitions];
  const absorbed = new Set<number>();

  exportedChoices(names, ids, choices).forEach((nodes, savedIndex) => {
    const found = nodes.flatMap(({ name, id }) => byName.get(name) ?? byId.get(id) ?? []);
    if (found.length === 0) return;
    const first = draft.transitions[found[0]];
    const isAsWritten = (index: number, choice: number): boolean => {
      const rule = firingRule(draft, draft.transitions[index]);
      const hasPriority =
        JSON.stringify(drawn.transitions[index].when) !== JSON.stringify(whenAll([rule.tests.met()]).when);
      const written = splitRule(saved, choices[savedIndex][choice], draft.overlay!.tests).rule;
      const isSame = signature(rule, (place) => place) === signature(written, (place) => drawnPlaces.get(place));
      const hasOnePlayer = draft.transitions[index].controllable === first.controllable;
      return isSame && hasOnePlayer && !hasPriority;
    };
    if (new Set(found).size < nodes.length || !found.every(isAsWritten)) {
      throw staleRefusal(
        draft,
        `The transitions drawn for the alternatives of ${quote(names[savedIndex])} were changed.`,
      );
    }
    const arcs = found.flatMap((index) => draft.transitions[index].arcs);
    const whole: DraftTransition = { ...first, id: ids[savedIndex], label: names[savedIndex], arcs };
    draft.transitions[found[0]] = whole;
    transitions[found[0]] = { ...transitions[found[0]], name: whole.label };
    for (const index of found.slice(1)) absorbed.add(index);
  });

  draft.transitions = draft.transitions.filter((_, index) => !absorbed.has(index));
  return { ...drawn, transitions: transitions.filter((_, index) => !absorbed.has(index)) };
}

/** Equal for equal rules, whatever the order of their arcs. */
function signature({ inputs, outputs, tests }: FiringRule, placeOf: (place: number) => number | undefined): string {
  const side = (arcs: readonly Arc[]): string[] =>
    arcs.map(({ place, weight }) => `${placeOf(place)}*${weight}`).sort();
  const ranges = [...tests]
    .filter(([, { least, most }]) => least > 0 || most < Infinity)
    .map(([place, { least, most }]) => `${placeOf(place)}:${Math.max(0, least)}-${most}`);
  return [side(inputs), side(outputs), ranges.sort()].join(' ');
}
