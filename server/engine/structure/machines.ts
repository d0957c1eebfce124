import { effectOf } from '../../../language/model/firing.js';
import { alternativesOf, type Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';

/** What one alternative takes from and gives to, its read arcs aside. */
interface Move {
  readonly effect: ReadonlyMap<number, number>;
  readonly takes: readonly number[];
  readonly gives: readonly number[];
}

/** A search gives up after this many wrong turns, and a pass after this many steps for each arc of the net. */
const MOST_RETREATS = 20;
const STEPS_PER_ARC = 100;
const LEAST_STEPS = 50_000;

/**
 * Sets of places that together never hold more than one token: the net's state machines. Farkas' elimination drowns in
 * their combinations when many share transitions, so each is grown from one place. The first pass looks for machines
 * that share no place, as a composed plant has; the second for any that holds a place left over.
 */
export function findMachines(net: Net, meter: Meter): number[][] {
  const search = new MachineSearch(net);
  const machines: number[][] = [];
  const places = [...net.places.keys()];
  for (const mayOverlap of [false, true]) {
    search.beginPass(mayOverlap);
    for (const seed of mayOverlap ? places : places.filter((place) => net.places[place].initial === 1)) {
      if (search.covered[seed] || search.stepsLeft < 0) continue;
      const before = search.stepsLeft;
      const machine = search.around(seed);
      meter.tick(before - search.stepsLeft);
      if (machine) machines.push(machine);
    }
  }
  return machines;
}

/** A choice among places, and the state of the search before it. */
interface Turn {
  readonly untried: number[];
  readonly size: number;
  readonly open: readonly Move[];
}

class MachineSearch {
  readonly covered: Uint8Array;
  stepsLeft = 0;
  private mayOverlap = false;
  private arcs = 0;
  private readonly movesAt: Move[][];
  private readonly members: number[] = [];
  private readonly isWeighted: Uint8Array;
  private readonly isMember: Uint8Array;
  /** How many members cannot share a machine with the place, since one firing takes from or gives to both. */
  private readonly clashes: Int32Array;
  /** The moves that touch a new member. */
  private agenda: Move[] = [];
  private tokens = 0;

  constructor(private readonly net: Net) {
    this.movesAt = net.places.map(() => []);
    this.covered = new Uint8Array(net.places.length);
    this.isWeighted = new Uint8Array(net.places.length);
    this.isMember = new Uint8Array(net.places.length);
    this.clashes = new Int32Array(net.places.length);
    for (const effect of net.transitions.flatMap(alternativesOf).map(effectOf)) {
      const places = [...effect.keys()];
      const takes = places.filter((place) => effect.get(place)! < 0);
      const move = { effect, takes, gives: places.filter((place) => effect.get(place)! > 0) };
      for (const place of places) {
        this.movesAt[place].push(move);
        if (Math.abs(effect.get(place)!) > 1) this.isWeighted[place] = 1;
      }
      this.arcs += places.length;
    }
  }

  beginPass(mayOverlap: boolean): void {
    this.mayOverlap = mayOverlap;
    this.stepsLeft = LEAST_STEPS + this.arcs * STEPS_PER_ARC;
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
    for (let retreats = 0; retreats <= MOST_RETREATS && this.stepsLeft > 0;) {
      const open = this.addForced();
      if (open?.length === 0) return true;
      if (open) turns.push({ untried: this.fewestWays(open), size: this.members.length, open });
      else retreats++;
      while (turns.at(-1)?.untried.length === 0) turns.pop();
      const turn = turns.at(-1);
      if (!turn) return false;
      this.shrinkTo(turn.size);
      this.agenda = [...turn.open];
      this.add(turn.untried.pop()!);
    }
    return false;
  }

  /** Gives the moves that can still be balanced in several ways; undefined if one cannot be at all. */
  private addForced(): Move[] | undefined {
    for (;;) {
      const open = new Set<Move>();
      const size = this.members.length;
      for (let move = this.agenda.pop(); move; move = this.agenda.pop()) {
        const ways = this.waysToBalance(move);
        if (ways?.length === 0) return undefined;
        if (ways?.length === 1) this.add(ways[0]);
        else if (ways) open.add(move);
      }
      this.agenda = [...open];
      if (size === this.members.length) return this.agenda;
    }
  }

  /** The most promising last. */
  private fewestWays(open: readonly Move[]): number[] {
    const fewest = open.map((move) => this.waysToBalance(move)!).reduce((a, b) => (b.length < a.length ? b : a));
    const merits = new Map(fewest.map((place) => [place, this.meritOf(place)]));
    return fewest.sort((a, b) => merits.get(a)! - merits.get(b)!);
  }

  /** The moves that the place would balance less those that it would open; a little more if no machine has it yet. */
  private meritOf(place: number): number {
    const moves = this.movesAt[place];
    const balanced = moves.filter(({ effect, takes, gives }) =>
      (effect.get(place)! < 0 ? gives : takes).some((other) => this.isMember[other]),
    );
    this.stepsLeft -= moves.length;
    return 2 * balanced.length - moves.length + (this.covered[place] ? 0 : 0.5);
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
      (this.mayOverlap || !this.covered[place]) &&
      this.clashes[place] === 0 &&
      this.tokens + this.net.places[place].initial <= 1 &&
      this.isWeighted[place] === 0
    );
  }

  private add(place: number): void {
    this.members.push(place);
    for (const move of this.movesAt[place]) this.agenda.push(move);
    this.account(place, 1);
  }

  private shrinkTo(size: number): void {
    while (this.members.length > size) {
      this.account(this.members.pop()!, -1);
    }
    this.agenda = [];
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
