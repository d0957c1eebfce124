import { FALSE, TRUE } from '../../../language/model/condition.js';
import { effectOf, enabledCondition, openConditions } from '../../../language/model/firing.js';
import type { Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { StateCounts } from '../results.js';
import { grown } from '../grown.js';
import { placesRead } from '../spaces/incidence.js';
import { heaviestOutputs, outlineOf } from '../structure/outline.js';
import { bitCount } from './bitset.js';
import { GrowthWatch } from './growth-watch.js';
import { MarkingStore } from './marking-store.js';

/** Only the first 32 times this many transitions are ever put to sleep, which bounds the tables. */
const MAX_SLEEP_WORDS = 8;
const MARKINGS_PER_BATCH = 256;

/**
 * Counts a bare net breadth first, keeping no edges. `run` may be stopped and called again.
 *
 * Most firings are counted but not carried out. The search reaches each marking first by the shortest trace that
 * comes first in declaration order, so if `u` comes before `t` and they commute, `t u` finds nothing that `u t` has not:
 * after `t`, `u` sleeps, and it sleeps on for as long as it commutes with what fires.
 */
export class ExplicitCount {
  private readonly store: MarkingStore;
  private readonly watch: GrowthWatch | undefined;
  private readonly enabled: Int32Array;
  private readonly sleepWords: number;
  private readonly commuting: Int32Array;
  /** The sleep sets of the markings not yet expanded, from `firstAsleep` on. */
  private asleep: Int32Array;
  private firstAsleep = 0;
  /** Of the batch being expanded: pairs of a marking and a transition to fire, and what each marking enables. */
  private firings = new Int32Array(0);
  private readonly enabledInBatch = new Int32Array(MARKINGS_PER_BATCH * MAX_SLEEP_WORDS);
  private expanded = 0;
  private edges = 0;
  private deadlocks = 0;

  constructor(
    net: Net,
    bounds: readonly number[],
    private readonly meter: Meter,
  ) {
    this.watch = GrowthWatch.unless(bounds, net, FALSE, meter);
    this.store = new MarkingStore(net, bounds, {
      beforeGrowth: (capacity, bytes) =>
        meter.charge(this, bytes + this.asleep.byteLength + (this.watch ? capacity * 8 : 0)),
      heedClock: () => meter.heedClock(),
    });
    this.enabled = new Int32Array(Math.ceil(net.transitions.length / 32));
    this.sleepWords = Math.min(MAX_SLEEP_WORDS, this.enabled.length);
    this.commuting = commutingSets(net, this.sleepWords);
    this.asleep = new Int32Array(this.sleepWords * 1024);
  }

  markingsFound(): number {
    return this.store.size;
  }

  abandon(): void {
    this.meter.enrol(this, 0);
  }

  run(): StateCounts {
    const { store, meter } = this;
    while (this.expanded < store.size) {
      const [expandedBefore, sizeBefore] = [this.expanded, store.size];
      this.expandUpTo(Math.min(store.size, this.expanded + MARKINGS_PER_BATCH));
      meter.progress = { phase: 'exploring', markings: BigInt(store.size) };
      this.watch?.inspectIfDue();
      meter.checkMarkings(store.size);
      meter.tick(
        (this.expanded - expandedBefore) * this.enabled.length +
          (store.size - sizeBefore) * (2 + (store.packing.words >> 2)),
      );
    }
    return { states: BigInt(store.size), edges: BigInt(this.edges), deadlocks: BigInt(this.deadlocks) };
  }

  private expandUpTo(end: number): void {
    const length = this.listFirings(end);
    const { store, firings } = this;
    store.prefetch(firings, length);
    for (let at = 0; at < length; at += 2) {
      const next = store.size;
      if (store.successor(firings[at], firings[at + 1]) === next) this.discovered(firings[at], firings[at + 1], next);
    }
    this.expanded = end;
  }

  /** Counts the batch's edges and deadlocks, lists the firings that are awake, and gives the length of that list. */
  private listFirings(end: number): number {
    const { store, enabled, sleepWords, asleep, enabledInBatch } = this;
    let length = 0;
    let edges = 0;
    for (let state = this.expanded; state < end; state++) {
      store.readEnabled(state, enabled);
      if (length + enabled.length * 64 > this.firings.length)
        this.firings = grown(this.firings, 2 * length + enabled.length * 64);
      const { firings } = this;
      const edgesBefore = edges;
      for (let word = 0; word < enabled.length; word++) {
        let awake = enabled[word];
        edges += bitCount(awake);
        if (word < sleepWords) {
          enabledInBatch[(state - this.expanded) * sleepWords + word] = awake;
          awake &= ~asleep[(state - this.firstAsleep) * sleepWords + word];
        }
        for (; awake !== 0; awake &= awake - 1) {
          firings[length++] = state;
          firings[length++] = word * 32 + 31 - Math.clz32(awake & -awake);
        }
      }
      if (edges === edgesBefore) this.deadlocks++;
    }
    this.edges += edges;
    return length;
  }

  private discovered(state: number, transition: number, next: number): void {
    const { sleepWords, enabledInBatch, commuting } = this;
    if ((next - this.firstAsleep + 1) * sleepWords > this.asleep.length) this.dropSleepSetsBefore(state);
    const { asleep } = this;
    const from = (state - this.firstAsleep) * sleepWords;
    const to = (next - this.firstAsleep) * sleepWords;
    const inBatch = (state - this.expanded) * sleepWords;
    const own = transition >> 5;
    for (let word = 0; word < sleepWords; word++) {
      const earlier = word < own ? -1 : word === own ? ~(-1 << transition) : 0;
      asleep[to + word] =
        (asleep[from + word] | earlier) & enabledInBatch[inBatch + word] & commuting[transition * sleepWords + word];
    }
    this.watch?.discovered(state, transition);
  }

  private dropSleepSetsBefore(state: number): void {
    const dropped = (state - this.firstAsleep) * this.sleepWords;
    this.asleep.copyWithin(0, dropped);
    this.firstAsleep = state;
    if (dropped * 2 < this.asleep.length) this.asleep = grown(this.asleep, this.asleep.length * 2);
  }
}

/** For each `t`, the bits of those `u` for which `u t` can fire wherever `u` and `t u` can. */
function commutingSets(net: Net, words: number): Int32Array {
  const sets = new Int32Array(net.transitions.length * words).fill(-1);
  const changers = net.places.map((): { other: number; change: number; returned: number }[] => []);
  const outlines = net.transitions.map(outlineOf);
  const neverAsleep = new Int32Array(words);
  outlines.slice(0, words * 32).forEach(({ fixed, choices }, other) => {
    if (choices.length > 0) neverAsleep[other >> 5] |= 1 << other;
    for (const [place, change] of effectOf(fixed)) {
      changers[place].push({ other, change, returned: fixed.outputs.find((arc) => arc.place === place)?.weight ?? 0 });
    }
  });
  outlines.forEach((outline, transition) => {
    neverAsleep.forEach((bits, word) => (sets[transition * words + word] &= ~bits));
    const exclude = (other: number): void => void (sets[transition * words + (other >> 5)] &= ~(1 << other));
    const { fixed, choices } = outline;
    const deciding = choices.length > 0 ? enabledCondition(net, net.transitions[transition]) : (fixed.when ?? TRUE);
    const chosenBy = choices.flatMap((part) => openConditions(net, part));
    for (const place of [deciding, ...chosenBy].flatMap((condition) => placesRead(condition, net))) {
      for (const { other } of changers[place]) exclude(other);
    }
    const outputs = heaviestOutputs(outline);
    for (const { place } of fixed.inputs) {
      const given = outputs.find((arc) => arc.place === place)?.weight ?? 0;
      for (const { other, change, returned } of changers[place]) if (change < 0 && given > returned) exclude(other);
    }
  });
  return sets;
}
