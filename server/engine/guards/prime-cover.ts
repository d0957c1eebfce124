import { allOf, anyOf, conditionSize, not, type Condition } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { hash } from '../sets/hash.js';
import {
  OTHER_SIDE,
  SIDES,
  WHOLE_SHARE,
  type Bar,
  type MarkingSet,
  type Side,
  type Sides,
} from '../sets/marking-set.js';
import { factored, type Product } from './factoring.js';
import { negation } from './formula.js';
import { MAX_LEAD, SEED_NOISE, TERMS_BEFORE_FORECAST } from './tuning.js';
import { valueTest } from './value-test.js';

/** What it costs to bar a token count, from its shares of the side to be covered and of the other. */
export type BarCost = (own: number, other: number) => number;

/** Gives few terms. */
export const WIDE_TERMS: BarCost = (own, other) => own * WHOLE_SHARE - other;
/** Gives more terms, but shorter ones. */
export const SHORT_TERMS: BarCost = (own, other) => (own + 1) / (other + 1);

const BYTES_PER_MENTION = 100;

/** Covers both sides by terms until one is covered. It works on the full sets, and so needs no check. */
export class CoverRace {
  private readonly covers: PrimeCover[];

  /** Neither set may be empty. */
  constructor(sets: Sides, cost: BarCost, meter: Meter) {
    this.covers = SIDES.map((side) => new PrimeCover(sets, side, cost, meter));
  }

  /** Of the cover that has the fewest so far, written out term by term. */
  get mentions(): number {
    return (this.winner ?? this.covers.toSorted((a, b) => a.mentions - b.mentions)[0]).mentions;
  }

  /** Goes on until the likelier cover has that many terms; the exact guard, if one of them is complete by then. */
  runTo(terms: number): Condition | undefined {
    while (!this.winner) {
      const [behind, ahead] = this.covers.toSorted((a, b) => a.terms - b.terms);
      const mayLead = behind.terms >= TERMS_BEFORE_FORECAST && ahead.terms < MAX_LEAD * behind.terms;
      const next = mayLead && ahead.forecast < behind.forecast ? ahead : behind;
      if (next.terms >= terms) return undefined;
      next.grow();
    }
    return this.winner.guard;
  }

  get winner(): PrimeCover | undefined {
    return this.covers.find((cover) => cover.isComplete);
  }
}

/** Terms that hold in no marking of one side, cannot be widened, and come to cover the other, `side`. */
class PrimeCover {
  mentions = 0;
  private readonly products: Product[] = [];
  private readonly factors: Condition[] = [];
  private readonly factorNumbers = new Map<string, number>();
  private uncovered: MarkingSet;
  private barsFor?: (marking: Marking) => Bar[];
  private before?: { uncovered: MarkingSet; terms: number };
  private draws = 0;

  constructor(
    private readonly sets: Sides,
    private readonly side: Side,
    private readonly cost: BarCost,
    private readonly meter: Meter,
  ) {
    this.uncovered = sets[side];
  }

  get terms(): number {
    return this.products.length;
  }

  get isComplete(): boolean {
    return this.uncovered.isEmpty;
  }

  /** How many terms it will have in the end, if all cover as much as the latest did. */
  get forecast(): number {
    const { uncovered, terms } = this.before!;
    const left = this.uncovered.count;
    return this.terms + Number((left * BigInt(this.terms - terms)) / (uncovered.count - left));
  }

  get guard(): Condition {
    const union = factored(this.products, this.factors, this.meter);
    return this.side === 'sound' ? union : negation(union);
  }

  /** Adds a batch of terms, since taking them out of the set costs more than finding them. */
  grow(): void {
    const { [this.side]: own, [OTHER_SIDE[this.side]]: other } = this.sets;
    const { meter, cost } = this;
    this.barsFor ??= other.barring((place, held) => cost(own.shareOf(place, held), other.shareOf(place, held)), meter);
    const batch: Bar[][] = [];
    for (let tries = 1 + Math.floor(this.terms / 2); tries > 0; tries--) {
      const seed = this.drawSeed(own);
      const isCovered = batch.some((bars) => bars.every(({ place, tokens }) => seed[place] !== tokens));
      if (!isCovered) batch.push(this.barsFor(seed));
    }
    this.before = { uncovered: this.uncovered, terms: this.terms };
    const terms = batch.map((bars) => this.addTerm(bars, own));
    meter.checkMemory(this.mentions * BYTES_PER_MENTION);
    this.uncovered = this.uncovered.where(not(anyOf(terms)), meter);
  }

  /** An unusual marking. Few terms can hold in it, so its term is mostly needed. */
  private drawSeed(own: MarkingSet): Marking {
    const draw = this.draws++;
    return this.uncovered.pick(
      draw,
      this.meter,
      (place, held) => own.shareOf(place, held) + (hash(draw, place, held) % SEED_NOISE),
    );
  }

  private addTerm(bars: readonly Bar[], own: MarkingSet): Condition {
    const product = [...Map.groupBy(bars, (bar) => bar.place)].map(([place, ofPlace]) => {
      const barred = ofPlace.map((bar) => bar.tokens).sort((a, b) => a - b);
      const key = `${place}:${barred.join()}`;
      if (!this.factorNumbers.has(key)) {
        const isBarred = new Set(barred);
        const wanted = own.values[place].filter((held) => !isBarred.has(held));
        this.factorNumbers.set(key, this.factors.length);
        this.factors.push(valueTest(place, wanted, barred));
      }
      return this.factorNumbers.get(key)!;
    });
    this.products.push(product.sort((a, b) => a - b));
    const term = allOf(product.map((factor) => this.factors[factor]));
    this.mentions += conditionSize(term);
    return term;
  }
}
