import { effectOf } from '../../../language/model/firing.js';
import { alternativesOf, type Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';

/** What one alternative takes from and gives to, its read arcs aside. */
interface Move {
  readonly effect: ReadonlyMap<number, number>;
  readonly takes: readonly number[];
  readonly gives: readonly number[];
}

/** A search gives up after this many wrong turns, and all of them after this many steps for each arc of the net. */
const MOST_RETREATS = 40;
const STEPS_PER_ARC = 60;

/**
 * Sets of places that together never hold more than one token: the net's state machines. Farkas' elimination drowns in
 * their combinations when many share transitions, so each is grown from a place that no earlier one has.
 */
export function findMachines(net: Net, meter: Meter): number[][] {
  const search = new MachineSearch(net);
  const machines: number[][] = [];
  for (const seed of net.places.keys()) {
    if (search.covered[seed] || search.stepsLeft < 0) continue;
    const before = search.stepsLeft;
    const machine = search.around(seed);
    meter.tick(before - search.stepsLeft);
    if (machine) machines.push(machine);
  }
  return machines;
}

interface Turn {
  readonly untried: number[];
  readonly size: number;
  readonly settled: number;
}

class MachineSearch {
  readonly covered: Uint8Array;
  stepsLeft = 100_000;
  private readonly movesAt: Move[][];
  private readonly members: number[] = [];
  private readonly isMember: Uint8Array;
  /** How many members cannot share a machine with the place, since one firing takes from or gives to both. */
  private readonly clashes: Int32Array;
  /** The moves that touch a member, in the order they were met. */
  private readonly agenda: Move[] = [];
  private tokens = 0;

  constructor(private readonly net: Net) {
    this.movesAt = net.places.map(() => []);
    this.covered = new Uint8Array(net.places.length);
    this.isMember = new Uint8Array(net.places.length);
    this.clashes = new Int32Array(net.places.length);
    for (const effect of net.transitions.flatMap(alternativesOf).map(effectOf)) {
      const places = [...effect.keys()];
      const takes = places.filter((place) => effect.get(place)! < 0);
      const move = { effect, takes, gives: places.filter((place) => effect.get(place)! > 0) };
      for (const place of places) this.movesAt[place].push(move);
      this.stepsLeft += places.length * STEPS_PER_ARC;
    }
  }

  around(seed: number): number[] | undefined {
    if (!this.fits(seed) || this.movesAt[seed].length === 0) return undefined;
    this.add(seed);
    const machine = this.complete() ? this.members.toSorted((a, b) => a - b) : undefined;
    for (const place of machine ?? []) this.covered[place] = 1;
    this.shrinkTo(0);
    return machine;
  }

  /** Adds places until no move brings a token in or, if it could stay, takes one out. Forced additions come first. */
  private complete(): boolean {
    const turns: Turn[] = [];
    let settled = 0;
    for (let retreats = 0; retreats < MOST_RETREATS && this.stepsLeft > 0;) {
      while (settled < this.agenda.length && !this.waysToBalance(this.agenda[settled])) settled++;
      if (settled === this.agenda.length) return true;
      turns.push({ untried: this.fewestWays(settled), size: this.members.length, settled });
      while (turns.at(-1)?.untried.length === 0) turns.pop();
      const turn = turns.at(-1);
      if (!turn) return false;
      if (turn.size < this.members.length) retreats++;
      this.shrinkTo(turn.size);
      settled = turn.settled;
      this.add(turn.untried.pop()!);
    }
    return false;
  }

  /** The most promising last. */
  private fewestWays(from: number): number[] {
    let fewest = this.waysToBalance(this.agenda[from])!;
    for (let at = from + 1; at < this.agenda.length && fewest.length > 1; at++) {
      const ways = this.waysToBalance(this.agenda[at]);
      if (ways && ways.length < fewest.length) fewest = ways;
    }
    const { covered, movesAt } = this;
    return fewest.sort((a, b) => covered[b] - covered[a] || movesAt[b].length - movesAt[a].length);
  }

  /** Undefined if the move needs no further place. */
  private waysToBalance({ effect, takes, gives }: Move): number[] | undefined {
    this.stepsLeft -= effect.size;
    const isMember = (place: number): boolean => this.isMember[place] === 1;
    const [isTaken, isGiven] = [takes.some(isMember), gives.some(isMember)];
    if (isTaken === isGiven || (isTaken && gives.length === 0)) return undefined;
    return (isTaken ? gives : takes).filter((place) => this.fits(place));
  }

  private fits(place: number): boolean {
    return (
      this.clashes[place] === 0 &&
      this.tokens + this.net.places[place].initial <= 1 &&
      this.movesAt[place].every(({ effect }) => Math.abs(effect.get(place)!) === 1)
    );
  }

  private add(place: number): void {
    this.members.push(place);
    for (const move of this.movesAt[place]) this.agenda.push(move);
    this.account(place, 1);
  }

  private shrinkTo(size: number): void {
    while (this.members.length > size) {
      const place = this.members.pop()!;
      this.agenda.length -= this.movesAt[place].length;
      this.account(place, -1);
    }
  }

  private account(place: number, sign: 1 | -1): void {
    this.isMember[place] += sign;
    this.tokens += sign * this.net.places[place].initial;
    for (const { effect, takes, gives } of this.movesAt[place]) {
      for (const other of effect.get(place)! < 0 ? takes : gives) this.clashes[other] += sign;
      this.stepsLeft -= effect.size;
    }
  }
}
