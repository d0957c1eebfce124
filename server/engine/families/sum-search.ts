import type { Budget } from './budget.js';
import { isBound, overlap, type Feature } from './feature.js';
import { costOf, isWellFormed, worth, type Lens, type Rule, type RuleTerm } from './rule.js';
import type { Trial } from './rule-trial.js';
import { weigh, type Column } from './weighing.js';

export interface Sums {
  /** A rule that decides every row. */
  readonly whole?: Rule;
  /** The rule that decides the most rows for its cost, among those that do not decide all. */
  readonly part?: Rule;
}

interface Limits {
  readonly maxCost: number;
  readonly maxTerms: number;
  /** As in `Reach`. */
  readonly limitsOnly?: boolean;
}

type Move = Column & RuleTerm;

interface Candidate {
  readonly rule: Rule;
  readonly cost: number;
  /** The share of the rows with the rule's verdict that it decides. */
  readonly decided: number;
  /** The share of the pairs that its sum puts in the right order, less that of those in the wrong one. */
  readonly ordered: number;
  /** The same for sums that differ only by their bounds. */
  readonly hash: number;
  /** It has one term, and its bound is 0 in every variant. */
  readonly isZero: boolean;
  readonly cells: () => Float64Array;
}

/** The cost of a busy place of the instance itself or of its neighbour. */
const VERY_PLAIN = 1.25;
const PLAINEST_MOVES = 16;
const MAX_COLUMNS = 100;
const PROMISING_MOVES = 24;
const BEAM_WIDTH = 2;
const PATIENCE = 2;
const LEAST_GAIN = 0.02;

/**
 * Looks for one rule by adding a feature at a time to the few most promising sums. In each variant the bound is the
 * greatest sum in a row that the rule must not decide, so what has to be found is only which features to add up.
 */
export class SumSearch {
  /** First the rows that the rule must leave, then from `firstTarget` those that it should decide. */
  private readonly rows: number[];
  private readonly firstTarget: number;
  private readonly variantOf: Int32Array;
  private readonly firstCells: Int32Array;
  /** For each pair, the row to leave and then the row to decide. */
  private readonly pairs: Int32Array;
  private readonly bounds: Float64Array;
  private readonly sums: Float64Array;
  private readonly budget: Budget;

  constructor(
    { pool, rows, budget }: Trial,
    private readonly lens: Lens,
    private readonly verdict: boolean,
  ) {
    this.budget = budget;
    const kept = rows.filter((row) => pool.rows[row].isSound !== verdict);
    this.rows = [...kept, ...rows.filter((row) => pool.rows[row].isSound === verdict)];
    this.firstTarget = kept.length;
    const variants = [...new Set(rows.map((row) => pool.rows[row].instance.variant))];
    this.variantOf = Int32Array.from(this.rows, (row) => variants.indexOf(pool.rows[row].instance.variant));
    this.bounds = new Float64Array(variants.length);
    this.sums = new Float64Array(rows.length);

    const { firstCells } = lens.table;
    this.firstCells = new Int32Array(rows.length + 1);
    this.rows.forEach(
      (row, at) => (this.firstCells[at + 1] = this.firstCells[at] + firstCells[row + 1] - firstCells[row]),
    );
    const positions = new Map(this.rows.map((row, at) => [row, at]));
    this.pairs = Int32Array.from(
      pool.pairs
        .filter(({ sound, critical }) => positions.has(sound) && positions.has(critical))
        .flatMap(({ sound, critical }) => (verdict ? [critical, sound] : [sound, critical])),
      (row) => positions.get(row)!,
    );
  }

  run(features: readonly Feature[], { maxCost, maxTerms, limitsOnly }: Limits): Sums {
    const { lens, verdict } = this;
    const signsOf = ({ kind }: Feature): number[] => (limitsOnly && kind === 'places' ? [verdict ? -1 : 1] : [1, -1]);
    let moves = this.columnsOf(features).flatMap(({ feature, cells }) =>
      signsOf(feature).map((sign) => ({ feature, sign, cells })),
    );
    const empty = new Float64Array(this.firstCells[this.rows.length]);
    let beam: Pick<Candidate, 'rule' | 'cells'>[] = [{ rule: { lens, terms: [], verdict }, cells: () => empty }];
    let part: Candidate | undefined;
    let [record, idle] = [-Infinity, 0];
    for (let terms = 0; terms < maxTerms && beam.length > 0 && idle < PATIENCE; terms++) {
      const grown = beam.flatMap(({ rule, cells }) => this.grow(rule, cells(), moves, maxCost));
      const whole = greatest(
        grown.filter(({ decided }) => decided === 1),
        ({ cost }) => -cost,
      );
      part = greatest([...(part ? [part] : []), ...grown.filter(({ decided }) => decided > 0 && decided < 1)], merit);
      if (whole) return { whole: whole.rule, part: part?.rule };

      if (terms === 0) {
        const empties = this.mustBeEmpty(grown, maxCost, maxTerms);
        if (empties?.decided === 1) return { whole: empties.rule, part: part?.rule };
        if (empties && merit(empties) > merit(part!)) part = empties;
        moves = shortlist(moves, grown);
      }
      const open = grown.filter(({ rule }) => rule.terms[0].feature.kind === 'places');
      const next = distinct([...foremost(open, promise), ...foremost(open, merit)]);
      const highest = Math.max(...next.map(promise));
      [record, idle] = highest > record + LEAST_GAIN ? [highest, 0] : [record, idle + 1];
      beam = next;
    }
    return { part: part?.rule };
  }

  /** Adds up features that are 0 wherever the rule must not decide. Each adds to what it decides, so greed will do. */
  private mustBeEmpty(singles: readonly Candidate[], maxCost: number, maxTerms: number): Candidate | undefined {
    const empty = singles.filter(
      ({ isZero, decided, rule }) =>
        isZero && decided > 0 && rule.terms[0].sign > 0 && rule.terms[0].feature.kind === 'places',
    );
    const moves = empty.map(({ rule }) => rule.terms[0] as Move);
    let best = greatest(empty, merit);
    while (best && best.decided < 1 && best.rule.terms.length < maxTerms) {
      const { rule, cells, decided } = best;
      const next = greatest(
        this.grow(rule, cells(), moves, maxCost).filter((longer) => longer.decided > decided),
        merit,
      );
      if (!next) break;
      best = next;
    }
    return best;
  }

  /** Rules that may decide every row. The table must have no binder. */
  guesses(features: readonly Feature[]): Rule[] {
    const { lens, verdict, variantOf, firstTarget, budget } = this;
    return weigh(this.columnsOf(features), variantOf, firstTarget, budget)
      .map((terms) => ({ lens, terms, verdict }))
      .filter(isWellFormed);
  }

  private grow(rule: Rule, cells: Float64Array, moves: readonly Move[], maxCost: number): Candidate[] {
    const candidates: Candidate[] = [];
    for (const move of moves) {
      const { feature, sign } = move;
      if (feature.kind === 'parameter' && rule.terms.length > 0) continue;
      if (rule.terms.some((term) => term.feature === feature || (term.sign === sign && overlap(term.feature, feature))))
        continue;
      const longer = { lens: rule.lens, terms: [...rule.terms, move], verdict: rule.verdict };
      const cost = costOf(longer);
      if (cost > maxCost || !isWellFormed(longer)) continue;
      this.addUp(cells, move.cells, sign);
      const { decided, ordered, hash } = this.judge();
      const isZero = rule.terms.length === 0 && this.bounds.every((bound) => bound <= 0);
      const sum = (): Float64Array => cells.map((cell, at) => cell + sign * move.cells[at]);
      candidates.push({ rule: longer, cost, decided, ordered, hash, isZero, cells: sum });
    }
    this.budget.spend(candidates.length * (cells.length + this.rows.length + 100));
    this.budget.meter.tick(candidates.length * cells.length);
    return candidates;
  }

  private addUp(base: Float64Array, added: Float64Array, sign: number): void {
    const { sums, firstCells } = this;
    if (!this.lens.table.binder) {
      for (let row = 0; row < sums.length; row++) sums[row] = base[row] + sign * added[row];
      return;
    }
    const { extreme } = this.lens;
    for (let row = 0; row < sums.length; row++) {
      let best = -Infinity;
      for (let cell = firstCells[row]; cell < firstCells[row + 1]; cell++) {
        best = Math.max(best, extreme * (base[cell] + sign * added[cell]));
      }
      sums[row] = extreme * best;
    }
  }

  private judge(): Pick<Candidate, 'decided' | 'ordered' | 'hash'> {
    const { sums, bounds, variantOf, firstTarget, pairs } = this;
    bounds.fill(-Infinity);
    for (let row = 0; row < firstTarget; row++)
      if (sums[row] > bounds[variantOf[row]]) bounds[variantOf[row]] = sums[row];
    let [decided, ordered, hash] = [0, 0, 0];
    for (let row = firstTarget; row < sums.length; row++) {
      const excess = sums[row] - bounds[variantOf[row]];
      if (excess > 0) decided++;
      hash = (Math.imul(hash, 31) + (excess | 0)) | 0;
    }
    for (let at = 0; at < pairs.length; at += 2) ordered += Math.sign(sums[pairs[at + 1]] - sums[pairs[at]]) || 0;
    return { decided: decided / (sums.length - firstTarget), ordered: (2 * ordered) / (pairs.length || 1), hash };
  }

  /** The plainest of each set of features that are alike in these rows, if it is very plain or tells a pair apart. */
  private columnsOf(features: readonly Feature[]): Column[] {
    const { rows, firstCells, lens } = this;
    const tableCells = lens.table.firstCells;
    const seen = new Set<number>();
    const columns: Column[] = [];
    for (const feature of features) {
      const source = lens.table.cellsOf(feature);
      if (!source) continue;
      const cells = new Float64Array(firstCells[rows.length]);
      let hash = 0;
      for (let row = 0, at = 0; row < rows.length; row++) {
        for (let cell = tableCells[rows[row]]; at < firstCells[row + 1]; at++, cell++) {
          cells[at] = source[cell];
          hash = (Math.imul(hash, 0x01000193) + source[cell] + 1) | 0;
        }
      }
      this.budget.spend(2 * cells.length);
      const isWanted = feature.cost <= VERY_PLAIN || feature.kind !== 'places' || this.tellsPairApart(cells);
      if (seen.has(hash) || !isWanted) continue;
      seen.add(hash);
      columns.push({ feature, cells });
      if (columns.length === MAX_COLUMNS) break;
    }
    return columns;
  }

  private tellsPairApart(cells: Float64Array): boolean {
    const { pairs, firstCells } = this;
    for (let at = 0; at < pairs.length; at += 2) {
      const shift = firstCells[pairs[at + 1]] - firstCells[pairs[at]];
      for (let cell = firstCells[pairs[at]]; cell < firstCells[pairs[at] + 1]; cell++) {
        if (cells[cell] !== cells[cell + shift]) return true;
      }
    }
    return pairs.length === 0;
  }
}

function merit({ decided, cost }: Candidate): number {
  return worth(decided, cost);
}

/** A sum that lacks a term may decide nothing yet, but it already orders some pairs. */
function promise(candidate: Candidate): number {
  return merit(candidate) + candidate.ordered;
}

/** The plainest, those that cannot stand alone, and those that did best on their own. */
function shortlist(moves: readonly Move[], singles: readonly Candidate[]): Move[] {
  const best = singles.toSorted((a, b) => promise(b) - promise(a)).slice(0, PROMISING_MOVES);
  const hasBinder = moves.some(({ feature }) => isBound(feature));
  const promising = new Set(best.map(({ rule }) => rule.terms[0]));
  return moves.filter(
    (move, at) =>
      at < PLAINEST_MOVES ||
      move.feature.kind === 'number' ||
      (hasBinder && !isBound(move.feature)) ||
      promising.has(move),
  );
}

function greatest(candidates: readonly Candidate[], score: (candidate: Candidate) => number): Candidate | undefined {
  let best: Candidate | undefined;
  for (const candidate of candidates) if (!best || score(candidate) > score(best) + 1e-9) best = candidate;
  return best;
}

function foremost(candidates: readonly Candidate[], score: (candidate: Candidate) => number): Candidate[] {
  const chosen: Candidate[] = [];
  for (let left = candidates; chosen.length < BEAM_WIDTH && left.length > 0;) {
    const best = greatest(left, score)!;
    chosen.push(best);
    left = left.filter(({ hash }) => hash !== best.hash);
  }
  return chosen;
}

function distinct(candidates: readonly Candidate[]): Candidate[] {
  return candidates.filter(({ hash }, at) => candidates.findIndex((other) => other.hash === hash) === at);
}
