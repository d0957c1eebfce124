import { conditionSize, type Condition } from '../../../language/model/condition.js';
import type { Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { FoundGuard, Guard } from '../results.js';
import { AdmissibleSet } from '../sets/admissible-set.js';
import type { Diagram } from '../sets/diagram.js';
import { renumbered } from './formula.js';
import type { GuardFinder } from './guard-finder.js';
import type { GuardOptions } from './guard-search.js';
import { Poser, type Posed } from './poser.js';
import { MOST_KNOWN_MENTIONS_SEARCHED } from './tuning.js';

/** All that the search for a net's guards needs, as plain data. */
export interface GuardJob {
  readonly net: Net;
  readonly admissible: Diagram;
  /** Those that need a guard. */
  readonly transitions: readonly number[];
  /** Exact guards from elsewhere. Each stands unless a smaller one is found. */
  readonly known: ReadonlyMap<number, Condition>;
  readonly options: GuardOptions;
}

/** An exact guard at the least cost, or the shortest that an effort gives. */
export type Round = 'first' | number;

/** Posing a problem again is quick enough where the sets are this large. */
const MOST_BYTES_KEPT = 64 * 2 ** 20;

/** More effort than the usual comes last, so that a run that is stopped has spent the usual on every guard. */
export function roundsFor({ method, effort }: GuardOptions): Round[] {
  return method === 'best' && effort > 1 ? ['first', 1, effort] : ['first', effort];
}

/** The guards of one net, a transition and a round at a time. They are not verified yet. */
export class NetGuards {
  private readonly admissible: AdmissibleSet;
  private readonly poser: Poser;
  private readonly kept = new Map<number, Posed | undefined>();
  private keptBytes = 0;

  constructor(
    private readonly job: GuardJob,
    private readonly finder: GuardFinder,
    private readonly meter: Meter,
  ) {
    meter.charge(this, AdmissibleSet.bytesFor(job.admissible));
    this.admissible = new AdmissibleSet(job.net, job.admissible);
    this.poser = new Poser(job.net, this.admissible, job.transitions.length);
  }

  guardFor(transition: number, round: Round): Guard {
    const { job, finder, meter } = this;
    const known = job.known.get(transition);
    const posed = this.posed(transition);
    if (posed === undefined) {
      const counts = this.admissible.firingsOf(transition, [], meter).counts();
      return { transition, ...counts, condition: known!, paperUsesUpperBounds: false };
    }
    const { problem, places, ...counts } = posed;
    const found =
      round === 'first'
        ? finder.findFirst(problem, job.options, meter)
        : finder.find(problem, { ...job.options, effort: round }, meter);
    return { transition, ...counts, ...rivalledBy(known, onPlaces(found, places)) };
  }

  release(): void {
    this.meter.enrol(this, 0);
  }

  /** Undefined where a known guard is taken as it is, since a search would be dear. */
  private posed(transition: number): Posed | undefined {
    const { job, poser, meter } = this;
    if (this.kept.has(transition)) return this.kept.get(transition);
    const known = job.known.get(transition);
    if (known && conditionSize(known) > MOST_KNOWN_MENTIONS_SEARCHED) return undefined;
    const posed =
      poser.nearby(transition, meter) ?? (known && poser.isLarge ? undefined : poser.whole(transition, meter));
    const bytes = posed ? posed.problem.critical.bytes + posed.problem.sound.bytes : 0;
    if (this.keptBytes + bytes <= Math.min(MOST_BYTES_KEPT, meter.memoryLimit / 16)) {
      this.keptBytes += bytes;
      meter.charge(this, AdmissibleSet.bytesFor(job.admissible) + this.keptBytes);
      this.kept.set(transition, posed);
    }
    return posed;
  }
}

function onPlaces(found: FoundGuard, places: readonly number[]): FoundGuard {
  const { condition, paper, plainer } = found;
  return {
    ...found,
    condition: renumbered(condition, places),
    ...(paper && { paper: renumbered(paper, places) }),
    ...(plainer && { plainer: renumbered(plainer, places) }),
  };
}

function rivalledBy(known: Condition | undefined, found: FoundGuard): FoundGuard {
  if (known === undefined || conditionSize(known) > conditionSize(found.condition)) return found;
  return { ...found, condition: known, plainer: undefined };
}
