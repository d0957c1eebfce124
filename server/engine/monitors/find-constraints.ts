import { MAX_WEIGHT_SUM, weightedSum } from '../../../language/model/condition.js';
import { initialMarking, MAX_TOKENS, type Marking } from '../../../language/model/net.js';
import type { Behaviour } from '../behaviour.js';
import type { Meter } from '../meter.js';
import { isProvedClash } from './clash.js';
import { totalWeight, weightsOf, type Constraint } from './constraint.js';
import { Grouping, Uncuttable } from './grouping.js';
import { simplify } from './simplify.js';
import { WeighedSet } from './weighed-set.js';

export interface Separated {
  readonly status: 'ok';
  /** Every admissible marking keeps them all, and every border marking breaks one. */
  readonly constraints: readonly Constraint[];
  /** It is proved that fewer cannot do that. */
  readonly least: boolean;
}

export interface Inseparable {
  readonly status: 'inseparable';
  /** A border marking that is a weighted mean of the admissible markings `between`. */
  readonly marking: Marking;
  readonly between: readonly Marking[];
}

/** The constraints would need numbers past those that a net may hold. */
export interface TooHeavy {
  readonly status: 'too-heavy';
}

/** The steps spent on fewer constraints, and again on simpler ones, at an effort of 1. */
const STEPS = 2.5e8;

/** The net must have a controller. */
export function findConstraints(
  behaviour: Behaviour,
  effort: number,
  meter: Meter,
): Separated | Inseparable | TooHeavy {
  const { net } = behaviour;
  const admissible = new WeighedSet(behaviour.diagram('admissible'), meter);
  const border = new WeighedSet(behaviour.diagram('border'), meter);
  if (border.members.isEmpty) return { status: 'ok', constraints: [], least: true };

  const grouping = new Grouping(admissible, border, initialMarking(net), meter);
  let found: (Constraint | undefined)[];
  try {
    found = grouping.greedy();
  } catch (error) {
    if (!(error instanceof Uncuttable)) throw error;
    const gaps = error.clash?.gaps ?? [];
    if (!isProvedClash(gaps)) return { status: 'too-heavy' };
    return { status: 'inseparable', marking: gaps[0].cut, between: gaps.map(({ kept }) => kept) };
  }

  const proved = meter.attempt(STEPS * effort, () => {
    try {
      while (found.length > 1) {
        const fewer = grouping.atMost(found.length - 1);
        if (!Array.isArray(fewer)) return fewer.proved;
        found = fewer;
      }
    } catch (error) {
      if (!(error instanceof Uncuttable)) throw error;
    }
    return false;
  });
  meter.attempt(STEPS * effort, () => simplify(found, net, admissible, border, meter));

  const constraints = found.filter((constraint) => !!constraint).sort(inPlaceOrder);
  if (!border.keeping(constraints).members.isEmpty) throw new Error('the monitors let a border marking through.');
  if (!constraints.every((constraint) => fitsInPlace(constraint, admissible))) return { status: 'too-heavy' };
  return { status: 'ok', constraints, least: proved === true || constraints.length === 1 };
}

function inPlaceOrder(a: Constraint, b: Constraint): number {
  const differences = a.terms.map(({ place }, at) => place - (b.terms[at]?.place ?? -1));
  return differences.find((difference) => difference !== 0) ?? a.terms.length - b.terms.length;
}

/** A monitor holds what the sum lacks of its bound. */
function fitsInPlace({ terms, bound }: Constraint, admissible: WeighedSet): boolean {
  const lightest = admissible.lightest(weightsOf(terms, admissible.members.values.length));
  return bound - weightedSum(terms, lightest) <= MAX_TOKENS && totalWeight(terms) < MAX_WEIGHT_SUM;
}
