/** Trades each constraint for one with fewer arcs and smaller weights, which cuts off what the others let through. */
import { effectOf } from '../../../language/model/firing.js';
import { partsOf, type Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { changeBy, weightsOf, type Constraint, type Weights } from './constraint.js';
import { LinearProgram, shortfall, TOLERANCE, type Row } from './linear-program.js';
import { costOfWeights, narrowGap, weightCosts, weightRow, weightsIn, wholeConstraint } from './separation.js';
import type { WeighedSet } from './weighed-set.js';

/** A change of tokens, by place. A monitor needs an arc for each one that changes its sum. */
type Move = ReadonlyMap<number, number>;

/** A program and the rows that it has beside the gaps. */
interface Relaxation {
  readonly program: LinearProgram;
  readonly rows: readonly Row[];
}

const ARC_COST = 4;
/** Doubling the weights is worth it only if it saves more arcs than this. */
const ARCS_PER_DOUBLING = 2;
/** The most that one ban or one rounding may multiply the cost by. */
const MOST_GROWTH = 4;
const MOST_BRANCHES = 200;
const MOST_PASSES = 3;

/** Changes `constraints` in place, and they cut off the whole border at any moment, so it may be stopped. */
export function simplify(
  constraints: (Constraint | undefined)[],
  net: Net,
  admissible: WeighedSet,
  border: WeighedSet,
  meter: Meter,
): void {
  const moves = movesOf(net);
  const present = (from: number, to: number): Constraint[] => constraints.slice(from, to).filter((each) => !!each);
  /** `left` is what the constraints outside the range let through. Halving it filters far less than a loop would. */
  const simplifyRange = (from: number, to: number, left: WeighedSet): void => {
    if (left.members.isEmpty) {
      constraints.fill(undefined, from, to);
    } else if (to - from === 1) {
      constraints[from] = new Simplifier(moves, admissible, left, meter).simplest(constraints[from]!);
    } else {
      const middle = (from + to) >> 1;
      simplifyRange(from, middle, left.keeping(present(middle, to)));
      simplifyRange(middle, to, left.keeping(present(from, middle)));
    }
  };
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const before = [...constraints];
    simplifyRange(0, constraints.length, border);
    if (constraints.every((constraint, at) => constraint === before[at])) return;
  }
}

/** For each transition: what its first alternatives do together, and how each other one differs. */
function movesOf(net: Net): Move[] {
  const addTo = (sum: Map<number, number>, move: Move, sign: number): Map<number, number> => {
    for (const [place, change] of move) sum.set(place, (sum.get(place) ?? 0) + sign * change);
    return sum;
  };
  return net.transitions.flatMap((transition) => {
    const parts = partsOf(transition).map(({ alternatives }) => alternatives.map(effectOf));
    const differences = parts.flatMap(([first, ...others]) => others.map((other) => addTo(other, first, -1)));
    return [parts.reduce((sum, [first]) => addTo(sum, first, 1), new Map()), ...differences];
  });
}

/** After the weights, its programs have a variable for each move, which is at least the weight of that arc. */
class Simplifier {
  private readonly places: number;

  constructor(
    private readonly moves: readonly Move[],
    private readonly admissible: WeighedSet,
    private readonly targets: WeighedSet,
    private readonly meter: Meter,
  ) {
    this.places = admissible.members.values.length;
  }

  simplest(given: Constraint): Constraint {
    const costs = [...weightCosts(this.places), ...this.moves.map(() => ARC_COST)];
    const arcRows = this.moves.flatMap((_, index) => [this.arcRow(index, 1), this.arcRow(index, -1)]);
    const lightest = this.solved({ program: LinearProgram.minimising(costs, this.meter), rows: [] }, arcRows, Infinity);
    if (!lightest) return given;
    const sparse = this.withFewerArcs(lightest);
    const unused = this.movesWhere(sparse, { arc: false }).map((index) => this.noArcRow(index));
    const relaxations = [...(sparse === lightest ? [] : [lightest]), { ...sparse, rows: [...sparse.rows, ...unused] }];
    const burden = ({ terms }: Constraint): number => this.burden(weightsOf(terms, this.places));
    return relaxations
      .flatMap((relaxation) => this.inWholeNumbers(relaxation) ?? [])
      .reduce((best, other) => (burden(other) < burden(best) ? other : best), given);
  }

  private burden(weights: Weights): number {
    const arcs = this.moves.map((move) => Math.abs(changeBy(move, weights))).filter((weight) => weight > TOLERANCE);
    const size = arcs.reduce((sum, weight) => sum + weight, costOfWeights(weights));
    this.meter.tick(8 * this.moves.length);
    return arcs.length + ARCS_PER_DOUBLING * Math.log2(size);
  }

  /** Bans one arc after another, each time the one whose ban helps most. */
  private withFewerArcs(relaxation: Relaxation): Relaxation {
    let best = relaxation;
    for (const index of this.movesWhere(relaxation, { arc: true })) {
      const other = this.solved(relaxation, [this.noArcRow(index)], MOST_GROWTH * relaxation.program.cost);
      if (other && this.burden(this.weightsOf(other)) < this.burden(this.weightsOf(best)) - TOLERANCE) best = other;
    }
    return best === relaxation ? relaxation : this.withFewerArcs(best);
  }

  /** Branch and bound, cut short. */
  private inWholeNumbers(root: Relaxation): Constraint | undefined {
    let best: Relaxation | undefined;
    let branches = 0;
    const visit = (relaxation: Relaxation | undefined): void => {
      if (!relaxation) return;
      const weights = this.weightsOf(relaxation);
      const fractions = weights.map((weight) => Math.abs(weight - Math.round(weight)));
      const place = fractions.indexOf(fractions.reduce((a, b) => Math.max(a, b)));
      if (fractions[place] <= 2 * TOLERANCE) best = relaxation;
      if (best === relaxation || branches++ >= MOST_BRANCHES) return;
      // Towards zero first, since the other way has no end.
      for (const sign of weights[place] > 0 ? [-1, 1] : [1, -1]) {
        const rounded = weightRow([[place, sign]], Math.ceil(sign * weights[place]));
        visit(this.solved(relaxation, [rounded], best ? best.program.cost - 0.5 : MOST_GROWTH * root.program.cost));
      }
    };
    visit(root);
    return wholeConstraint(this.weightsOf(best ?? root), this.admissible, this.targets);
  }

  private solved(relaxation: Relaxation, more: readonly Row[], mostCost: number): Relaxation | undefined {
    const rows = [...more, ...relaxation.rows];
    const program = relaxation.program.copy();
    const conflict = program.solve((values) => {
      this.meter.tick(8 * rows.length);
      return rows.find((row) => shortfall(row, values) > TOLERANCE) ?? narrowGap(values, this.admissible, this.targets);
    }, mostCost);
    return conflict ? undefined : { program, rows };
  }

  private movesWhere(relaxation: Relaxation, { arc }: { arc: boolean }): number[] {
    const weights = this.weightsOf(relaxation);
    return [...this.moves.keys()].filter((index) => Math.abs(changeBy(this.moves[index], weights)) > TOLERANCE === arc);
  }

  private weightsOf({ program }: Relaxation): Weights {
    return weightsIn(program.values(), this.places);
  }

  private arcRow(index: number, sign: number): Row {
    const { variables, factors } = weightRow(this.moves[index], 0);
    return {
      variables: [...variables, 2 * this.places + index],
      factors: [...factors.map((factor) => sign * factor), 1],
      atLeast: 0,
    };
  }

  private noArcRow(index: number): Row {
    return { variables: [2 * this.places + index], factors: [-1], atLeast: 0 };
  }
}
