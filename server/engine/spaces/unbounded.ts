import {
  allOf,
  holds,
  not,
  relationHolds,
  weightedSum,
  type Comparison,
  type Condition,
} from '../../../language/model/condition.js';
import { fire, openConditions } from '../../../language/model/firing.js';
import { initialMarking, partsOf, type Marking, type Net, type Transition } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { initialCondition } from './incidence.js';
import type { Witness } from './state-space.js';

/** From the witness, `loop` can fire for ever, and each round adds tokens to `place`. */
export class Unbounded extends Error {
  constructor(
    readonly place: number,
    readonly witness: Witness,
    readonly loop: readonly number[],
  ) {
    super('the net is unbounded');
  }
}

/** Loops are sought among the last markings of a trace, as many as hold this many token counts. */
const WINDOW_CELLS = 1_000_000;
/** A loop may end at any of the first markings of the window, or of its last. */
const ENDS_TRIED = 100;
const STARTS_TRIED_PER_END = 4;

/**
 * Throws `Unbounded` if a stretch of `trace` provably repeats for ever without meeting `stop`.
 * Gaining tokens is no proof alone: a `when` or a `forbid` may end the growth later.
 */
export function refuseEndlessGrowth(net: Net, stop: Condition, trace: readonly number[], meter: Meter): void {
  const skipped = Math.max(0, trace.length - Math.ceil(WINDOW_CELLS / net.places.length));
  const markings = [initialMarking(net)];
  trace.forEach((transition, step) => {
    const next = fire(net, net.transitions[transition], markings[markings.length - 1]);
    markings[Math.max(0, step + 1 - skipped)] = next;
    meter.tick(next.length);
  });
  const steps = trace.slice(skipped);
  const repeats = (start: number, end: number, growth: Marking): boolean => {
    for (let at = start; at < end; at++) {
      if (truthAlong(stop, markings[at], growth, net) !== false) return false;
      const sameChoices = choicesCondition(net, net.transitions[steps[at]], markings[at]);
      if (truthAlong(sameChoices, markings[at], growth, net) !== true) return false;
    }
    return true;
  };
  for (let end = 1; end < markings.length; end++) {
    if (end > ENDS_TRIED && end < markings.length - ENDS_TRIED) continue;
    const last = markings[end];
    for (let start = end - 1, tried = 0; start >= 0 && tried < STARTS_TRIED_PER_END; start--) {
      meter.tick(1);
      const marking = markings[start];
      if (marking.some((tokens, place) => tokens > last[place])) continue;
      tried++;
      const growth = last.map((tokens, place) => tokens - marking[place]);
      const place = growth.findIndex((gain) => gain > 0);
      if (place >= 0 && repeats(start, end, growth)) {
        throw new Unbounded(place, { marking, trace: trace.slice(0, skipped + start) }, steps.slice(start, end));
      }
    }
  }
}

/** Each part takes the alternative that it takes in `marking`. */
function choicesCondition(net: Net, transition: Transition, marking: Marking): Condition {
  return allOf(
    partsOf(transition).flatMap((part) => {
      const open = openConditions(net, part);
      const taken = open.findIndex((condition) => holds(condition, marking, net));
      return [...open.slice(0, taken).map(not), open[taken]];
    }),
  );
}

/** The value of `condition` at `marking + k * growth` if that is the same for every k >= 0; undefined if in doubt. */
function truthAlong(condition: Condition, marking: Marking, growth: Marking, net: Net): boolean | undefined {
  switch (condition.kind) {
    case 'constant':
      return condition.value;
    case 'initial':
      return truthAlong(initialCondition(net), marking, growth, net);
    case 'compare':
      return comparisonAlong(condition, marking, growth);
    case 'not': {
      const truth = truthAlong(condition.operand, marking, growth, net);
      return truth === undefined ? undefined : !truth;
    }
    default: {
      const deciding = condition.kind === 'or';
      const truths = condition.operands.map((operand) => truthAlong(operand, marking, growth, net));
      if (truths.includes(deciding)) return deciding;
      return truths.includes(undefined) ? undefined : !deciding;
    }
  }
}

function comparisonAlong(
  { terms, relation, bound }: Comparison,
  marking: Marking,
  growth: Marking,
): boolean | undefined {
  const sum = weightedSum(terms, marking);
  const slope = weightedSum(terms, growth);
  const now = relationHolds(sum, relation, bound);
  if (slope === 0) return now;
  if (relation !== '==' && relation !== '!=') {
    return now === relationHolds(slope * Infinity, relation, bound) ? now : undefined;
  }
  const meetsBound = (bound - sum) % slope === 0 && (bound - sum) / slope >= 0;
  return meetsBound ? undefined : now;
}
