import { TRUE, type Condition } from '../../../language/model/condition.js';
import type { Alternative, Arc, LabelledCondition, Named, Net, Transition } from '../../../language/model/net.js';
import { parseNet } from '../../../language/parse.js';
import { hasChoices } from '../choices.js';
import { quote, quoteSome } from '../file-problem.js';
import { exportedIds, exportedNames, staleRefusal, unescapeOverlay } from '../overlay-text.js';
import { uniqueNames } from '../unique-names.js';
import { whenAll } from './build-net.js';
import type { Draft, DraftNode, ImportRefusal, Overlay } from './draft.js';
import { TokenRanges } from './firing-rule.js';
import { rejoinChoices } from './overlay-choices.js';

/** Adds to the net that the file draws what pnguard stored beside it; see overlay-text.ts. */
export function applyOverlay(read: Net, draft: Draft, { text, at }: Overlay): Net {
  const stale = (cause: string): ImportRefusal => staleRefusal(draft, cause);
  const { net: saved, problems } = parseNet(unescapeOverlay(text));
  if (!saved) {
    throw stale(
      `pnguard's data was changed and is not valid: ${problems.find((p) => p.severity === 'error')?.message}`,
    );
  }

  const ids = exportedIds(saved.places, saved.transitions);
  const places = new Pairing(saved.places, ids.places, read.places, draft.places);
  const drawn = rejoinChoices(read, draft, saved, places.drawnIndex);
  const transitions = new Pairing(saved.transitions, ids.transitions, drawn.transitions, draft.transitions);
  const perhapsRenamed = [
    ...(places.added.length > 0 ? places.removed.filter(({ spec }) => spec) : []),
    ...(transitions.added.length > 0
      ? transitions.removed.filter((t) => !t.controllable || t.when || t.guard || t.parts)
      : []),
  ];
  if (perhapsRenamed.length > 0) {
    throw stale(`pnguard's data describes ${quote(perhapsRenamed[0].name)}, which was renamed or replaced.`);
  }
  const warn = (nodes: readonly Named[], what: string): void => {
    if (nodes.length > 0) draft.remark('import-stale', `${what}: ${quoteSome(nodes.map(({ name }) => name))}.`, at);
  };
  warn([...places.removed, ...transitions.removed], 'Removed since pnguard wrote this file');
  warn([...places.added, ...transitions.added], 'Added since pnguard wrote this file, and unknown to its data');

  const required = (pairing: Pairing<Named>, index: number): number => {
    const found = pairing.drawnIndex.get(index);
    if (found !== undefined) return found;
    throw stale(`pnguard's data refers to ${quote(pairing.saved[index].name)}, which is no longer in the net.`);
  };
  const move = (condition: Condition): Condition => renumber(condition, (place) => required(places, place));
  const moveArcs = (arcs: readonly Arc[]): Arc[] => arcs.map((arc) => ({ ...arc, place: required(places, arc.place) }));
  const moveAlternative = ({ inputs, outputs, when }: Alternative): Alternative => ({
    inputs: moveArcs(inputs),
    outputs: moveArcs(outputs),
    ...(when && { when: move(when) }),
  });
  /** The overlay's inputs are the self-loops that stand for read arcs. */
  const ruleOf = (transition: Transition, stored: Transition): Alternative => {
    if (hasChoices(stored)) return moveAlternative(stored);
    const loops = moveArcs(stored.inputs.filter(({ place }) => places.drawnIndex.has(place)));
    const { inputs, outputs, reads } = withoutLoops(transition, loops);
    return { inputs, outputs, ...whenAll([reads.met(), transition.when ?? TRUE, move(stored.when ?? TRUE)]) };
  };
  const moveLabelled = (entry: LabelledCondition): LabelledCondition => ({
    ...entry,
    condition: move(entry.condition),
  });

  const placeNames = places.names();
  const transitionNames = transitions.names();
  const name =
    saved.name !== undefined && exportedNames([{ name: saved.name }])[0] === drawn.name ? saved.name : drawn.name;
  return {
    ...(name !== undefined && { name }),
    places: drawn.places.map(({ initial }, index) => ({
      ...placeNames[index],
      initial,
      spec: places.savedAt.get(index)?.spec ?? false,
    })),
    transitions: drawn.transitions.map((transition, index) => {
      const stored = transitions.savedAt.get(index);
      if (!stored) return { ...transition, ...transitionNames[index] };
      const controllable = draft.transitions[index].controllable ?? stored.controllable;
      if (stored.guard && !controllable) throw stale(`${quote(stored.name)} has a guard but was made uncontrollable.`);
      return {
        ...transitionNames[index],
        controllable,
        ...ruleOf(transition, stored),
        ...(stored.parts && {
          parts: stored.parts.map(({ spec, alternatives }) => ({
            spec,
            alternatives: alternatives.map(moveAlternative),
          })),
        }),
        ...(stored.guard && { guard: move(stored.guard) }),
      };
    }),
    forbids: saved.forbids.map(moveLabelled),
    goals: [...saved.goals.map(moveLabelled), ...drawn.goals.map(({ condition }) => ({ condition }))],
    live: saved.live.map((index) => required(transitions, index)),
    allowDeadlock: saved.allowDeadlock,
  };
}

/** Pairs the overlay's places, or its transitions, with the file's: by name, and failing that by id. */
class Pairing<T extends Named> {
  readonly drawnIndex = new Map<number, number>();
  readonly savedAt = new Map<number, T>();
  readonly removed: readonly T[];
  readonly added: readonly Named[];
  private readonly renamed = new Set<number>();

  constructor(
    readonly saved: readonly T[],
    savedIds: readonly string[],
    private readonly drawn: readonly Named[],
    nodes: readonly DraftNode[],
  ) {
    const savedNames = exportedNames(saved);
    const nameAndId = (name: string, id: string): string => `${name}\n${id}`;
    // A copy made in another editor keeps the name but not the id, so both are tried first.
    this.pair(
      savedNames.map((name, index) => nameAndId(name, savedIds[index])),
      nodes.map(({ label, id }) => nameAndId(label, id)),
    );
    this.pair(
      savedNames,
      drawn.map(({ name }) => name),
    );
    for (const index of this.pair(
      savedIds,
      nodes.map(({ id }) => id),
    ))
      this.renamed.add(index);
    this.removed = saved.filter((_, index) => !this.drawnIndex.has(index));
    this.added = drawn.filter((_, index) => !this.savedAt.has(index));
  }

  /** The overlay knows the exact name of each node, and its family; a new name from the file outranks it. */
  names(): Named[] {
    const kept = (index: number): T | undefined => (this.renamed.has(index) ? undefined : this.savedAt.get(index));
    const keptNames = [...this.drawn.keys()].flatMap((index) => {
      const node = kept(index);
      return node ? [node.name, node.instance?.family ?? node.name] : [];
    });
    const taken = [...new Set(keptNames)];
    const others = this.drawn.filter((_, index) => !kept(index)).map(({ name }) => name);
    const fresh = uniqueNames([...taken, ...others])
      .slice(taken.length)
      .reverse();
    return this.drawn.map((_, index) => {
      const { name, instance }: Named = kept(index) ?? { name: fresh.pop()! };
      return { name, ...(instance && { instance }) };
    });
  }

  /** Pairs those still single whose keys are equal, and returns their indices in the file. */
  private pair(savedKeys: readonly string[], drawnKeys: readonly string[]): number[] {
    const byKey = new Map(drawnKeys.map((key, index) => [key, index]));
    return savedKeys.flatMap((key, savedIndex) => {
      const index = byKey.get(key);
      if (index === undefined || this.savedAt.has(index) || this.drawnIndex.has(savedIndex)) return [];
      this.drawnIndex.set(savedIndex, index);
      this.savedAt.set(index, this.saved[savedIndex]);
      return index;
    });
  }
}

/** Turns self-loops back into tests. The firing rule stays as drawn, whatever became of the arcs. */
function withoutLoops(
  transition: Transition,
  loops: readonly Arc[],
): Pick<Transition, 'inputs' | 'outputs'> & { reads: TokenRanges } {
  const weights = (arcs: readonly Arc[]): Map<number, number> => new Map(arcs.map((arc) => [arc.place, arc.weight]));
  const [consumed, produced] = [weights(transition.inputs), weights(transition.outputs)];
  const reads = new TokenRanges();
  for (const { place, weight } of loops) {
    const [taken, given] = [consumed.get(place) ?? 0, produced.get(place) ?? 0];
    if (taken < weight || given < weight) continue;
    reads.narrow(place, { least: taken });
    consumed.set(place, taken - weight);
    produced.set(place, given - weight);
  }
  const arcs = (side: Map<number, number>): Arc[] =>
    [...side].flatMap(([place, weight]) => (weight > 0 ? { place, weight } : []));
  return { inputs: arcs(consumed), outputs: arcs(produced), reads };
}

function renumber(condition: Condition, placeOf: (place: number) => number): Condition {
  switch (condition.kind) {
    case 'compare':
      return { ...condition, terms: condition.terms.map(({ place, weight }) => ({ place: placeOf(place), weight })) };
    case 'not':
      return { ...condition, operand: renumber(condition.operand, placeOf) };
    case 'and':
    case 'or':
      return { ...condition, operands: condition.operands.map((operand) => renumber(operand, placeOf)) };
    default:
      return condition;
  }
}
