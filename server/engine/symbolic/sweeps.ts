import type { Condition } from '../../../language/model/condition.js';
import type { Outline } from '../structure/outline.js';
import { BackwardSaturation } from './backward-saturation.js';
import { Derivation } from './derivation.js';
import { Events, MoveTable, type Start } from './events.js';
import { ForwardSaturation } from './forward-saturation.js';
import type { Workshop } from './workshop.js';

/** What is kept for one choice of transitions, so that a later operation with them finds its work done. */
export class Sweep {
  /** With the firings that change nothing, which a closure can skip. */
  readonly table: MoveTable;
  private readonly moving: MoveTable;
  private forwards: ForwardSaturation | undefined;
  private backwards: BackwardSaturation | undefined;
  private derived: { generation: number; derivation: Derivation } | undefined;

  constructor(
    private readonly workshop: Workshop,
    events: Events,
    readonly transitions: readonly number[],
  ) {
    const { levels, relations } = workshop;
    const chosen = new Set(transitions);
    const moves = ({ transition, next, rest }: Start, value: number): boolean =>
      chosen.has(transition) && (next !== value || !relations.isIdle(rest));
    this.table = new MoveTable(events, levels, relations, ({ transition }) => chosen.has(transition));
    this.moving = new MoveTable(events, levels, relations, moves);
  }

  get forward(): ForwardSaturation {
    return (this.forwards ??= new ForwardSaturation(this.workshop, this.moving));
  }

  get backward(): BackwardSaturation {
    return (this.backwards ??= new BackwardSaturation(this.workshop, this.moving));
  }

  get derivation(): Derivation {
    const { generation } = this.workshop;
    if (this.derived?.generation !== generation) {
      this.derived = { generation, derivation: new Derivation(this.workshop, this.forward) };
    }
    return this.derived.derivation;
  }

  /** What leads into a value is known only for the values of the time, so more values void it. */
  forgetBackward(): void {
    this.moving.forgetInverse();
    if (this.backwards) this.workshop.dropCache(this.backwards.cache);
    this.backwards = undefined;
  }

  drop(): void {
    this.forgetBackward();
    if (this.forwards) this.workshop.dropCache(this.forwards.cache);
  }
}

const SWEEPS_KEPT = 4;

/** The sweeps that were last used. */
export class Sweeps {
  readonly events: Events;
  readonly ofAll: Sweep;
  private recent: Sweep[] = [];

  constructor(
    private readonly workshop: Workshop,
    private readonly outlines: readonly Outline[],
  ) {
    this.events = new Events(outlines, workshop.levels, workshop.relations);
    this.ofAll = new Sweep(workshop, this.events, [...outlines.keys()]);
  }

  of(transitions: readonly number[]): Sweep {
    const matches = (sweep: Sweep): boolean =>
      sweep.transitions.length === transitions.length && sweep.transitions.every((t, at) => t === transitions[at]);
    if (matches(this.ofAll)) return this.ofAll;
    const sweep = this.recent.find(matches) ?? new Sweep(this.workshop, this.events, transitions);
    this.recent = [sweep, ...this.recent.filter((other) => other !== sweep)];
    for (const old of this.recent.splice(SWEEPS_KEPT)) old.drop();
    return sweep;
  }

  eventsUnder(guards?: ReadonlyMap<number, Condition>): Events {
    return guards?.size
      ? new Events(this.outlines, this.workshop.levels, this.workshop.relations, guards)
      : this.events;
  }

  /** Runs `task` on all transitions under these guards. */
  guarded<T>(guards: ReadonlyMap<number, Condition>, task: (sweep: Sweep) => T): T {
    const sweep = new Sweep(this.workshop, this.eventsUnder(guards), this.ofAll.transitions);
    try {
      return task(sweep);
    } finally {
      sweep.drop();
    }
  }

  forgetBackward(): void {
    for (const sweep of [this.ofAll, ...this.recent]) sweep.forgetBackward();
  }
}
