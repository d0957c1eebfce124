import { allOf, anyOf, comparePlace, not, type Condition } from '../../../language/model/condition.js';
import { effectOf, enabledCondition, openConditions } from '../../../language/model/firing.js';
import { partsOf, type Net, type Part, type Transition } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { initialCondition } from '../spaces/incidence.js';
import type { Labels } from './labels.js';
import { FAILS, ResidualMaker, type Reading, type Residual } from './residual.js';

/** What a firing may do to a place, and what must then still hold. */
export interface Move {
  readonly change: number;
  readonly rest: Residual;
}

/** The changes that the alternatives of one part make to one place. */
interface Guess {
  readonly changes: readonly number[];
  readonly reading: Reading;
}

/**
 * Reads a transition down the layers of a diagram. Which alternative a part takes may depend on places further down, so
 * its change to a place is guessed. The guess is read like one more place, and the residual refutes the wrong ones.
 */
export class FiringReader {
  readonly start: Residual;
  /** The first and last layer that the transition reads or changes. */
  top = Infinity;
  bottom = -1;
  /** By depth. */
  private readonly certain = new Map<number, number>();
  private readonly guesses = new Map<number, Guess[]>();
  /** Numbered after the places of the net. */
  private readonly guessed: Reading[] = [];
  /** The readings of one layer: its place, then a guess for each part at most. */
  private readonly stride: number;

  constructor(
    private readonly net: Net,
    transition: Transition,
    private readonly labels: Labels,
    private readonly meter: Meter,
  ) {
    const parts = partsOf(transition);
    this.stride = parts.length + 1;
    const rightGuesses = parts.map((part) => this.addChanges(part));
    const readingOf = (place: number): Reading =>
      place < net.places.length
        ? { depth: this.touch(place) * this.stride, values: labels.values[place] }
        : this.guessed[place - net.places.length];
    const residuals = new ResidualMaker(readingOf, meter, () => initialCondition(net));
    this.start = residuals.of(allOf([enabledCondition(net, transition), ...rightGuesses]));
  }

  /** Whether `movesAt` can be anything but to leave both the place and the residual as they are. */
  heeds(depth: number, residual: Residual): boolean {
    return residual === FAILS || residual.depth === depth * this.stride || this.certain.has(depth);
  }

  movesAt(depth: number, residual: Residual, tokens: number): Move[] {
    const rest = residual.depth === depth * this.stride ? residual.after(tokens) : residual;
    let moves = rest === FAILS ? [] : [{ change: this.certain.get(depth) ?? 0, rest }];
    for (const guess of this.guesses.get(depth) ?? []) moves = this.guessing(moves, guess);
    return moves;
  }

  private guessing(moves: readonly Move[], { changes, reading }: Guess): Move[] {
    const distinct = new Map<string, Move>();
    for (const move of moves) {
      changes.forEach((more, guess) => {
        const rest = move.rest.depth === reading.depth ? move.rest.after(guess) : move.rest;
        const change = move.change + more;
        if (rest !== FAILS) distinct.set(`${change} ${rest.id}`, { change, rest });
      });
    }
    this.meter.tick(moves.length * changes.length);
    return [...distinct.values()];
  }

  /** Gives the condition that the guesses for this part are right. */
  private addChanges(part: Part): Condition {
    const effects = part.alternatives.map(effectOf);
    const rightGuesses = effects.map((): Condition[] => []);
    for (const place of new Set(effects.flatMap((effect) => [...effect.keys()]))) {
      const depth = this.touch(place);
      const changeOf = effects.map((effect) => effect.get(place) ?? 0);
      const changes = [...new Set(changeOf)];
      this.certain.set(depth, (this.certain.get(depth) ?? 0) + (changes.length === 1 ? changes[0] : 0));
      if (changes.length === 1) continue;
      const earlier = this.guesses.get(depth) ?? [];
      const reading = { depth: depth * this.stride + earlier.length + 1, values: [...changes.keys()] };
      const guess = this.net.places.length + this.guessed.length;
      this.guessed.push(reading);
      this.guesses.set(depth, [...earlier, { changes, reading }]);
      changeOf.forEach((change, index) => rightGuesses[index].push(comparePlace(guess, '==', changes.indexOf(change))));
    }
    if (rightGuesses[0].length === 0) return allOf([]);
    const open = openConditions(this.net, part);
    return anyOf(
      open.map((isOpen, index) => allOf([...open.slice(0, index).map(not), isOpen, ...rightGuesses[index]])),
    );
  }

  private touch(place: number): number {
    const depth = this.labels.depthOf[place];
    this.top = Math.min(this.top, depth);
    this.bottom = Math.max(this.bottom, depth);
    return depth;
  }
}
