import { anyOf, not, type Condition } from '../../../language/model/condition.js';
import { initialMarking, type Net } from '../../../language/model/net.js';
import { limitIn, type Meter } from '../meter.js';
import type { Engine } from '../options.js';
import { Ceilings } from '../spaces/ceilings.js';
import { Routes } from '../spaces/routes.js';
import { SpaceKeeper, type Exploration } from '../spaces/space-keeper.js';
import type { States } from '../spaces/state-space.js';
import { refuseEndlessGrowth, Unbounded } from '../spaces/unbounded.js';
import { forbiddenCondition } from './requirements.js';
import { sideQuestion } from './side-question.js';

/** What part of a net shows: a verdict, or else the markings still in question, of which some are on the frontier. */
export type Judgement<T> = { readonly verdict: T } | { readonly open: States };

/** It must treat the `frontier` as if all went well from there. `over` is what holds on it. */
export type Judge<T> = (exploration: Required<Exploration>, over: Condition) => Judgement<T>;

const FIRST_HEADROOM = 1;
/** Growth is believed only past this much headroom, since a marking may prove lost a few firings on. */
const HEADROOM_BEFORE_GIVING_UP = 16;
/** A run that is still going after this many steps, for each place and transition, may never end. */
const STEPS_BEFORE_DOUBT = 30_000;
const MOST_STEPS = 3_000_000;

class Settled<T> extends Error {
  constructor(readonly verdict: T) {
    super('part of the net has settled the question');
  }
}

/**
 * Runs `whole`. If that finds the net unbounded, meets a limit or goes on for long, explores the net up to ceilings on
 * its places instead: what is lost even if all goes well beyond them is surely lost.
 */
export function orSureVerdict<T>(net: Net, engine: Engine, meter: Meter, whole: () => T, judge: Judge<T>): T {
  const size = net.places.length + net.transitions.length;
  const steps = size * STEPS_BEFORE_DOUBT;
  const below = (places: Iterable<number>): { verdict: T } | Unbounded | undefined => {
    const ceilings = new Ceilings(net, places, FIRST_HEADROOM);
    return sideQuestion(
      meter,
      (side) => judgeBelow(net, ceilings, engine, side, meter, judge),
      Math.min(steps, MOST_STEPS),
    );
  };
  let hasDoubted = false;
  const doubt = (): void => {
    hasDoubted = true;
    const found = below(net.places.keys());
    if (found && !(found instanceof Unbounded)) throw new Settled(found.verdict);
  };
  try {
    return meter.withAlarm(steps, doubt, whole);
  } catch (error) {
    if (error instanceof Settled) return error.verdict;
    const isLimit = !hasDoubted && (limitIn(error, 0)?.resource ?? 'time') !== 'time';
    if (!(error instanceof Unbounded) && !isLimit) throw error;
    const found = below(error instanceof Unbounded ? [error.place] : net.places.keys());
    if (found && !(found instanceof Unbounded)) return found.verdict;
    throw error instanceof Unbounded ? (found ?? error) : error;
  }
}

/** Raises the ceilings until there is a verdict, or proof of growth among the markings in question. */
function judgeBelow<T>(
  net: Net,
  ceilings: Ceilings,
  engine: Engine,
  side: Meter,
  meter: Meter,
  judge: Judge<T>,
): { verdict: T } | Unbounded {
  const forbidden = forbiddenCondition(net);
  const keeper = new SpaceKeeper();
  for (;;) {
    const over = not(ceilings.condition);
    try {
      const { space, explored } = keeper.explore(net, anyOf([forbidden, over]), engine, side);
      meter.checkMarkings(space.count(explored));
      const frontier = space.where(space.where(explored, over), not(forbidden));
      const judgement = judge({ space, explored, frontier }, over);
      if ('verdict' in judgement) return judgement;
      const pressing = space.intersect(judgement.open, frontier);
      if (ceilings.mostHeadroom >= HEADROOM_BEFORE_GIVING_UP) {
        const routes = new Routes(net, space, initialMarking(net), space.subtract(judgement.open, frontier));
        refuseEndlessGrowth(net, forbidden, routes.nearest(pressing)?.trace ?? [], side);
      }
      ceilings.raiseOver(space.bounds(pressing));
    } catch (error) {
      if (!(error instanceof Unbounded)) throw error;
      if (!ceilings.add(error.place)) return error;
    }
  }
}
