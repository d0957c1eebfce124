import { FALSE, TRUE, type Condition } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { compareMarkings, type MarkingSet, type Sides } from '../sets/marking-set.js';
import type { Cover } from './cover.js';
import type { Cube } from './exact-cube.js';
import { PaperMethod } from './paper.js';
import { MAX_PAPER_SIZE } from './tuning.js';

/** The most members shown of any set, and so the most rows and columns of a table. */
export const MAX_SHOWN = 40;
/** The most over-states that are listed in full. */
const MAX_OVER_STATES = 100;
const MAX_LISTED = 20_000;

/** Markings or over-states, which are written alike. `shown` is cut to `MAX_SHOWN` of the `count`. */
export interface Listing {
  readonly shown: readonly Marking[];
  readonly count: bigint;
}

export interface TableRow {
  readonly overState: Marking;
  /** One for each shown marking of the set that the form covers. */
  readonly covers: readonly boolean[];
  readonly chosen: boolean;
  /** No other row covers one of its markings. */
  readonly essential: boolean;
}

/** One form of the guard. The forbidding form covers the critical set (C1 to C4), its dual the sound set (S1 to S4). */
export interface FormExplanation {
  /** C1 or S1: every over-state of the set. Absent when there are too many to read. */
  readonly overStates?: readonly Marking[];
  /** C2 or S2: those that are no over-state of the other set. Present with `overStates`. */
  readonly separating?: readonly Marking[];
  /** C3 or S3: the minimal ones of those. When cut, the chosen ones are shown first. */
  readonly minimal: Listing;
  /** False when the sets were too large to find every minimal over-state, so that `minimal` is those that were met. */
  readonly exhaustive: boolean;
  /** The cover table, a row for each of `minimal.shown`. */
  readonly table: readonly TableRow[];
  /** C4 or S4. */
  readonly chosen: Listing;
  /** Absent when the form is impossible (see `obstacle`), or was dropped unfinished for its length. */
  readonly guard?: Condition;
  /** Remark 3: a marking of the set that is an over-state of one of the other set, so that no row can cover it. */
  readonly obstacle?: Marking;
}

/** The steps of the paper's method for one transition, as plain data. */
export interface Explanation {
  readonly critical: Listing;
  readonly sound: Listing;
  /** Both are absent when a set is empty. */
  readonly forbidding?: FormExplanation;
  readonly enabling?: FormExplanation;
  /**
   * Where `guard` comes from: `constant` when a set is empty, `upper-bounds` when neither form is possible,
   * `too-long` when the method was given up.
   */
  readonly choice: 'forbidding' | 'enabling' | 'upper-bounds' | 'constant' | 'too-long';
  /** Absent when `too-long`. */
  readonly guard?: Condition;
}

export function explainPaper(sets: Sides, meter: Meter): Explanation {
  const critical = listing(sets.critical, meter);
  const sound = listing(sets.sound, meter);
  if (sets.critical.isEmpty || sets.sound.isEmpty) {
    return { critical, sound, choice: 'constant', guard: sets.critical.isEmpty ? TRUE : FALSE };
  }
  const method = new PaperMethod(sets, meter);
  const chosen = method.shortestForm(MAX_PAPER_SIZE);
  const [ofCritical, ofSound] = [critical, sound].map(allOverStates);
  return {
    critical,
    sound,
    forbidding: explainForm(method.forbidding, critical, ofCritical, ofSound),
    enabling: explainForm(method.enabling, sound, ofSound, ofCritical),
    choice: choiceOf(chosen),
    guard: chosen?.guard,
  };
}

function choiceOf(chosen: Cover | undefined): Explanation['choice'] {
  if (chosen === undefined) return 'too-long';
  if (chosen.usesUpperBounds) return 'upper-bounds';
  return chosen.side === 'critical' ? 'forbidding' : 'enabling';
}

function listing(set: MarkingSet, meter: Meter): Listing {
  const { count } = set;
  if (count <= MAX_LISTED) return { shown: set.list(meter).slice(0, MAX_SHOWN), count };
  const drawn = Array.from({ length: MAX_SHOWN }, (_, seed) => set.pick(seed, meter));
  return { shown: distinct(drawn).sort(compareMarkings), count };
}

function explainForm(cover: Cover, columns: Listing, own?: Marking[], others?: Marking[]): FormExplanation {
  const overStateOf = (cube: Cube): Marking => {
    const overState = columns.shown[0].map(() => 0);
    for (const { terms, bound } of cube) overState[terms[0].place] = bound;
    return overState;
  };
  const chosen = new Set(cover.state === 'complete' ? cover.chosen : []);
  const rows = cover.cubes.length > MAX_SHOWN ? new Set([...chosen, ...cover.cubes.keys()]) : cover.cubes.keys();
  const table = [...rows].slice(0, MAX_SHOWN).map((row): TableRow => {
    const overState = overStateOf(cover.cubes[row]);
    return {
      overState,
      covers: columns.shown.map((marking) => isOverState(overState, marking)),
      chosen: chosen.has(row),
      essential: cover.isExhaustive && cover.essential.includes(row),
    };
  });
  return {
    overStates: others && own,
    separating: others && own?.filter((overState) => !others.some((other) => isOverState(overState, other))),
    minimal: { shown: table.map((row) => row.overState), count: BigInt(cover.cubes.length) },
    exhaustive: cover.isExhaustive,
    table,
    chosen: { shown: table.filter((row) => row.chosen).map((row) => row.overState), count: BigInt(chosen.size) },
    guard: cover.state === 'complete' ? cover.guard : undefined,
    obstacle: cover.obstacle,
  };
}

/** Every over-state with a token, the smallest first; undefined when there are too many. */
function allOverStates({ shown, count }: Listing): Marking[] | undefined {
  if (count > shown.length) return undefined;
  const total = (marking: Marking): number => marking.reduce((sum, tokens) => sum + tokens, 0);
  let found = [...shown];
  for (let layer = found; layer.length > 0;) {
    layer = distinct(
      layer.flatMap((marking) =>
        marking.flatMap((tokens, place) => (tokens > 0 ? [marking.with(place, tokens - 1)] : [])),
      ),
    );
    found = distinct([...found, ...layer]);
    if (found.length > MAX_OVER_STATES) return undefined;
  }
  return found.filter((marking) => total(marking) > 0).sort((a, b) => total(a) - total(b) || compareMarkings(a, b));
}

function isOverState(overState: Marking, marking: Marking): boolean {
  return overState.every((tokens, place) => tokens <= marking[place]);
}

function distinct(markings: readonly Marking[]): Marking[] {
  return [...new Map(markings.map((marking) => [marking.join(), marking])).values()];
}
