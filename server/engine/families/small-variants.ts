/** Solves a few variants of a net: one with small constants, and beside it one for each constant changed. */
import type { Meter } from '../meter.js';
import { behaviourKey } from '../net-key.js';
import { sideQuestion } from '../supervisor/side-question.js';
import type { Solution } from '../supervisor/solution.js';
import { solve } from '../supervisor/solve.js';
import type { Member, Neighbourhood, Setting } from './family.js';
import { Roster, Variant } from './variant.js';

/** At effort 1, what all variants may take: this, and a little more for each guard of the present net. */
const STEPS = 4_000_000;
const STEPS_PER_GUARD = 50_000;
/** Around a centre with no more markings, larger variants come first: smaller ones would show too little. */
const FEW_MARKINGS = 500;
/** Two values of a constant fit any straight line; further ones put it to the test. */
const ENOUGH_VARIANTS = 3;
const CHEAP_MARKINGS = 1000;
const MAX_VARIANTS = 8;
const MAX_TOO_LARGE = 2;

export class SmallVariants {
  readonly solved: Variant[] = [];
  /** Of every variant that was looked at. */
  readonly rosters: Roster[] = [];
  private readonly seen: Set<string>;
  private stepsLeft: number;
  private tooLarge = 0;

  /** `wanted` has the ids of the families that need a guard. */
  constructor(
    private readonly present: Variant,
    neighbourhoods: readonly Neighbourhood[],
    private readonly wanted: ReadonlySet<string>,
    effort: number,
    private readonly meter: Meter,
  ) {
    this.stepsLeft = effort * (STEPS + STEPS_PER_GUARD * present.guarded.size);
    this.seen = new Set(neighbourhoods.length > 0 ? [behaviourKey(present.expansion.net)] : []);
    for (const { centre, steps } of neighbourhoods) {
      const variant = Object.keys(centre.changed).length === 0 ? present : this.variantAt(centre);
      if (!variant || (variant !== present && !this.isTelling(variant))) continue;
      if (variant !== present) this.solved.push(variant);
      this.surround(variant, steps);
      this.solved.sort(byConstants);
      return;
    }
  }

  private surround(centre: Variant, steps: Neighbourhood['steps']): void {
    const isTiny = centre.solution.exploredCount <= FEW_MARKINGS;
    const queues = steps.map(({ down, up, isCramped }) => {
      const nearest = isTiny || isCramped ? [up[0], down[0], up[1], down[1]] : [down[0], up[0], down[1], up[1]];
      return nearest.filter((setting) => setting !== undefined);
    });
    for (const queue of queues) this.addOneOf(queue, () => true, true);
    const isCheap = (setting: Setting): boolean =>
      (setting.expansion?.net.places.length ?? 0) < this.present.expansion.net.places.length ||
      (this.tooLarge === 0 &&
        [centre, ...this.solved].every(({ solution }) => solution.exploredCount <= CHEAP_MARKINGS));
    for (const queue of [...queues, ...queues])
      if (this.solved.length < ENOUGH_VARIANTS + Math.min(2, steps.length - 1)) this.addOneOf(queue, isCheap);
  }

  /**
   * Takes settings from the front of `queue` until one is telling. Failing that, a constant that `mustVary` gets one in
   * which the guards are all `true` or `false`, as that still shows which way it moves a bound.
   */
  private addOneOf(queue: Setting[], isWanted: (setting: Setting) => boolean, mustVary = false): void {
    let fallback: Variant | undefined;
    while (queue.length > 0 && this.solved.length < MAX_VARIANTS) {
      const setting = queue.shift()!;
      const variant = isWanted(setting) ? this.variantAt(setting) : undefined;
      if (variant && this.isTelling(variant)) return void this.solved.push(variant);
      if (variant?.solution.hasController) fallback ??= variant;
    }
    if (fallback && mustVary) this.solved.push(fallback);
  }

  /** One of the wanted families has to tell sound from critical markings in it. */
  private isTelling({ expansion, guarded, solution }: Variant): boolean {
    const hasBoth = ({ transition }: Member): boolean =>
      guarded.has(transition) && solution.count({ sound: transition }) > 0;
    return expansion.families.some(({ id, members }) => this.wanted.has(id) && members.some(hasBoth));
  }

  private variantAt(setting: Setting): Variant | undefined {
    const { expansion } = setting;
    if (!expansion) return undefined;
    const key = behaviourKey(expansion.net);
    if (this.seen.has(key)) return undefined;
    this.seen.add(key);
    if (this.tooLarge === MAX_TOO_LARGE) return void this.rosters.push(new Roster(expansion));

    const solveAside = (side: Meter): Solution => {
      const solution = solve(expansion.net, 'auto', side);
      this.stepsLeft -= side.steps;
      return solution;
    };
    const steps = this.stepsLeft / 2;
    const solution = sideQuestion(this.meter, solveAside, steps);
    if (!solution) {
      this.stepsLeft -= steps;
      this.tooLarge++;
      return void this.rosters.push(new Roster(expansion));
    }
    const variant = new Variant(setting.changed, expansion, solution);
    this.rosters.push(variant);
    return variant;
  }
}

function byConstants(a: Variant, b: Variant): number {
  const other = b.expansion.constants;
  return [...a.expansion.constants].map(([name, value]) => value - other.get(name)!).find((lead) => lead !== 0) ?? 0;
}
