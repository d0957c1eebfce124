import { fire } from '../../../language/model/firing.js';
import { initialMarking, MAX_TOKENS, type Marking, type Net } from '../../../language/model/net.js';
import { LimitReached } from '../meter.js';
import { grown } from '../grown.js';
import { heaviestOutputs, outlineOf } from '../structure/outline.js';
import { compileChoices, compileEnabled, type ChoiceEffect, type EnabledTest } from './compile.js';
import { initialWidths, Packing, MAX_WIDTH } from './packing.js';

const INITIAL_SLOTS = 1024;
const MAX_LOAD = 0.75;
/** Rehashing costs a cache miss a marking, so while memory is cheap the table grows fourfold. */
const CHEAP_BYTES = 16 * 2 ** 20;

/** After this many widenings, all narrow places without a bound are widened together, since each packs everything again. */
const SEPARATE_WIDENINGS = 2;

/** Either call may stop the store by throwing. */
export interface StoreOwner {
  /** Told the capacity and the bytes that the store is about to have. */
  beforeGrowth(capacity: number, bytes: number): void;
  /** Called all through a long pass. */
  heedClock(): void;
}

/** Packed markings, numbered in the order they were added; the initial one is 0. */
export class MarkingStore {
  packing: Packing;
  /** Marking `s` starts at `s * packing.words`. The place after the last one is scratch space. */
  packed: Int32Array;
  size = 0;
  capacity = INITIAL_SLOTS * MAX_LOAD;
  private testEnabled: EnabledTest;
  private choices: (ChoiceEffect | undefined)[] = [];
  /** Transitions whose parts together may add so much to a place that its spare bit would miss it. */
  private readonly isHeavy: Uint8Array;
  private widenings = 0;
  /** Places wide enough to hold more than `MAX_TOKENS`. */
  private widest: number[] = [];
  /** Open addressing. A slot holds the marking's number plus one, under the hash bits that the index does not use. */
  private slots = new Int32Array(INITIAL_SLOTS);
  private wanted = new Int32Array(0);

  constructor(
    private readonly net: Net,
    private readonly bounds: readonly number[],
    private readonly owner: StoreOwner,
  ) {
    this.isHeavy = Uint8Array.from(net.transitions, (transition) =>
      Number(heaviestOutputs(outlineOf(transition)).some(({ weight }) => weight > MAX_TOKENS)),
    );
    this.packing = new Packing(net, bounds, initialWidths(net, bounds));
    this.packed = new Int32Array((this.capacity + 1) * this.packing.words);
    this.testEnabled = this.specialise();
    this.packing.pack(initialMarking(net), this.packed, 0);
    this.findOrAdd(true);
  }

  get bytes(): number {
    return this.packed.byteLength + this.slots.byteLength;
  }

  marking(state: number): Marking {
    return this.packing.unpack(this.packed, state * this.packing.words);
  }

  tokens(state: number, place: number): number {
    return this.packing.read(this.packed, state * this.packing.words, place);
  }

  /** The marking's number, or -1. */
  find(marking: Marking): number {
    return this.packing.pack(marking, this.packed, this.size * this.packing.words) ? this.findOrAdd(false) : -1;
  }

  readEnabled(state: number, enabled: Int32Array): void {
    this.testEnabled(this.packed, state * this.packing.words, enabled);
  }

  /** The number of the marking that an enabled transition leads to, which is added if new. */
  successor(state: number, transition: number): number {
    if (this.size === this.capacity) this.grow();
    if (this.isHeavy[transition]) refuseOverflow(fire(this.net, this.net.transitions[transition], this.marking(state)));
    if (!this.fireIntoScratch(state, transition) || (this.widest.length > 0 && this.scratchExceedsLimit())) {
      this.widenFor(fire(this.net, this.net.transitions[transition], this.marking(state)));
      return this.successor(state, transition);
    }
    return this.findOrAdd(true);
  }

  /**
   * Brings into the cache the slots that `successor` will need for these pairs of a marking and a transition.
   * One lookup after another would wait for each miss in turn; here they overlap. The result means nothing.
   */
  prefetch(firings: Int32Array, length: number): number {
    const { slots } = this;
    if (this.wanted.length < length) this.wanted = new Int32Array(length * 2);
    const { wanted } = this;
    for (let at = 0; at < length; at += 2) {
      this.fireIntoScratch(firings[at], firings[at + 1]);
      wanted[at] = this.hash(this.size * this.packing.words) & (slots.length - 1);
    }
    let seen = 0;
    for (let at = 0; at < length; at += 2) seen ^= slots[wanted[at]];
    return seen;
  }

  /** False if a place overflows its width. */
  private fireIntoScratch(state: number, transition: number): boolean {
    const { packed } = this;
    const { words, changes, firstChange, spareBits } = this.packing;
    const scratch = this.size * words;
    for (let word = 0, base = state * words; word < words; word++) packed[scratch + word] = packed[base + word];
    let overflow = 0;
    for (let at = firstChange[transition], end = firstChange[transition + 1]; at < end; at += 2) {
      const word = changes[at];
      const sum = (packed[scratch + word] + changes[at + 1]) | 0;
      packed[scratch + word] = sum;
      overflow |= sum & spareBits[word];
    }
    const choices = this.choices[transition];
    if (choices === undefined) return overflow === 0;
    choices(packed, state * words, scratch);
    overflow = 0;
    for (let word = 0; word < words; word++) overflow |= packed[scratch + word] & spareBits[word];
    return overflow === 0;
  }

  private scratchExceedsLimit(): boolean {
    return this.widest.some((place) => this.tokens(this.size, place) > MAX_TOKENS);
  }

  private hash(base: number): number {
    const { packed } = this;
    let hash = 0;
    for (let at = base, end = base + this.packing.words; at < end; at++) {
      hash = Math.imul(hash ^ packed[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x85ebca6b);
    return hash ^ (hash >>> 16);
  }

  /** Looks up the marking in the scratch space. */
  private findOrAdd(add: boolean): number {
    const { packed, slots } = this;
    const { words } = this.packing;
    const scratch = this.size * words;
    const mask = slots.length - 1;
    const hash = this.hash(scratch);
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot];
      if (entry === 0) {
        if (!add) return -1;
        slots[slot] = (hash & ~mask) | ++this.size;
        return this.size - 1;
      }
      if (((entry ^ hash) & ~mask) !== 0) continue;
      const state = (entry & mask) - 1;
      let word = 0;
      while (word < words && packed[state * words + word] === packed[scratch + word]) word++;
      if (word === words) return state;
    }
  }

  private grow(): void {
    const factor = this.bytes < CHEAP_BYTES ? 4 : 2;
    this.owner.beforeGrowth(this.capacity * factor, this.bytes * factor);
    this.packed = grown(this.packed, (this.capacity * factor + 1) * this.packing.words);
    this.rehash(this.slots.length * factor);
    this.capacity *= factor;
  }

  private rehash(length: number): void {
    const slots = new Int32Array(length);
    const mask = length - 1;
    for (let state = 0; state < this.size; state++) {
      const hash = this.hash(state * this.packing.words);
      let slot = hash & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = (hash & ~mask) | (state + 1);
    }
    this.slots = slots;
  }

  /** Doubles the width of each place that `marking` overflows, and packs every marking again. */
  private widenFor(marking: Marking): void {
    refuseOverflow(marking);
    const { fields } = this.packing;
    const overflows = (place: number): boolean => marking[place] >= 2 ** fields[place].width;
    const overflowingWidth = fields.find((_, place) => overflows(place))!.width;
    const isNext = (place: number): boolean =>
      this.widenings >= SEPARATE_WIDENINGS &&
      this.bounds[place] === Infinity &&
      fields[place].width <= overflowingWidth;
    const widths = fields.map(({ width }, place) =>
      overflows(place) || isNext(place) ? Math.min(MAX_WIDTH, width * 2) : width,
    );
    const packing = new Packing(this.net, this.bounds, widths);
    const length = (this.capacity + 1) * packing.words;
    this.owner.beforeGrowth(this.capacity, this.bytes + length * Int32Array.BYTES_PER_ELEMENT);
    const packed = new Int32Array(length);
    packing.fields.forEach(({ word, shift }, place) => {
      for (let state = 0; state < this.size; state++) {
        packed[state * packing.words + word] |= this.tokens(state, place) << shift;
      }
      this.owner.heedClock();
    });
    this.widenings++;
    this.packing = packing;
    this.packed = packed;
    this.testEnabled = this.specialise();
    this.rehash(this.slots.length);
  }

  private specialise(): EnabledTest {
    this.widest = this.packing.fields.flatMap(({ width }, place) => (width === MAX_WIDTH ? place : []));
    this.choices = this.net.transitions.map((transition) => compileChoices(transition, this.net, this.packing));
    return compileEnabled(this.net, this.packing);
  }
}

function refuseOverflow(marking: Marking): void {
  const place = marking.findIndex((tokens) => tokens > MAX_TOKENS);
  if (place >= 0) throw new LimitReached('tokens', MAX_TOKENS, place);
}
