/**
 * Shares the border markings out among few groups. This is graph colouring, in which a linear program tells what may
 * share a colour. It works on a sample, which grows by the markings that a finished colouring lets through.
 */
import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { isProvedClash } from './clash.js';
import type { Constraint } from './constraint.js';
import { Group, type Clash } from './group.js';
import type { WeighedSet } from './weighed-set.js';

/** Not even a constraint of its own cuts this border marking off. */
export class Uncuttable extends Error {
  constructor(readonly clash?: Clash) {
    super('no constraint cuts off a border marking');
  }
}

/** The groups that a marking can join, the cheapest first, and why it cannot join the others. */
interface Choice {
  readonly marking: Marking;
  readonly joinable: readonly { readonly at: number; readonly price: number }[];
  readonly clashes: readonly Clash[];
}

/** The markings whose groups are to blame for a dead end. */
type Blame = Set<Marking>;

const FIRST_RUN_DEAD_ENDS = 10;
const RUN_GROWTH = 1.2;
const LEAST_DRAWN = 4;
const FARTHEST_COUNTED = 100;
const MOST_SET_GROWTH = 4;

export class Grouping {
  private readonly empty: Group;
  private readonly sample: Marking[] = [];
  /** Each clash, under each of its markings. */
  private readonly clashes = new Map<Marking, Clash[]>();
  private readonly prices = new WeakMap<Group, Map<Marking, number>>();
  private readonly deadEnds = new Map<Marking, number>();
  private deadEndsLeft = 0;
  /** The clashes that the dead ends of the present run rest on. */
  private readonly evidence = new Set<Clash>();

  constructor(
    admissible: WeighedSet,
    private readonly border: WeighedSet,
    private readonly initial: Marking,
    private readonly meter: Meter,
  ) {
    this.empty = Group.empty(admissible, meter);
  }

  /** Constraints that cut off the whole border, found without ever going back. Throws `Uncuttable`. */
  greedy(): Constraint[] {
    for (let groups: readonly Group[] = []; ;) {
      const next = this.nextChoice(groups, Infinity);
      if (Array.isArray(next)) return next;
      groups = this.joined(groups, next.joinable[0]?.at ?? groups.length, next.marking);
      this.meter.checkMemory(groups.reduce((bytes, { program }) => bytes + program.bytes, 0));
    }
  }

  /** At most that many constraints, or whether it is proved that there are none. It may take very long. */
  atMost(most: number): Constraint[] | { readonly proved: boolean } {
    // Each run starts with the markings that the earlier ones got stuck on.
    for (let allowed = FIRST_RUN_DEAD_ENDS; ; allowed *= RUN_GROWTH) {
      this.deadEndsLeft = allowed;
      this.evidence.clear();
      const outcome = this.complete([], most, 0);
      if (Array.isArray(outcome)) return outcome;
      if (outcome) return { proved: [...this.evidence].every(({ gaps }) => isProvedClash(gaps)) };
    }
  }

  /** Backtracks straight to a marking that is to blame. Undefined when the run has met too many dead ends. */
  private complete(groups: readonly Group[], most: number, bytesHeld: number): Constraint[] | Blame | undefined {
    const next = this.nextChoice(groups, most);
    if (Array.isArray(next)) return next;
    const { marking, joinable, clashes } = next;
    const blame = new Set(clashes.flatMap((clash) => clash.markings));
    const options = [...joinable.map(({ at }) => at), ...(groups.length < most ? [groups.length] : [])];
    for (const at of options) {
      const grown = this.joined(groups, at, marking);
      const bytes = bytesHeld + grown[at].program.bytes;
      this.meter.checkMemory(bytes);
      const outcome = this.complete(grown, most, bytes);
      if (!(outcome instanceof Set) || !outcome.has(marking)) return outcome;
      for (const other of outcome) blame.add(other);
    }
    for (const clash of clashes) this.evidence.add(clash);
    this.deadEnds.set(marking, this.deadEndsAt(marking) + 1);
    blame.delete(marking);
    return options.length === 0 && --this.deadEndsLeft < 0 ? undefined : blame;
  }

  private joined(groups: readonly Group[], at: number, marking: Marking): Group[] {
    return groups.toSpliced(at, 1, (groups[at] ?? this.empty).with(marking) as Group);
  }

  /** The uncut marking that is hardest to place, or the groups' constraints if they cut off the whole border. */
  private nextChoice(groups: readonly Group[], most: number): Choice | Constraint[] {
    let uncut = this.sample.filter((marking) => !groups.some((group) => group.cuts(marking)));
    this.meter.tick(4 * this.sample.length * groups.length);
    if (uncut.length === 0) {
      const constraints = groups.map((group) => this.constraintOf(group, this.sample));
      uncut = this.draw(this.border.keeping(constraints), Math.max(LEAST_DRAWN, groups.length));
      if (uncut.length === 0) return constraints;
    }
    const room = groups.length < most ? 1 : 0;
    const ease = ({ marking, joinable }: Choice): number => (joinable.length + room) / (1 + this.deadEndsAt(marking));
    const price = ({ joinable }: Choice): number => joinable[0].price;
    const choices: Choice[] = [];
    for (const marking of uncut.sort((a, b) => this.deadEndsAt(b) - this.deadEndsAt(a))) {
      const choice = this.choiceFor(marking, groups);
      if (choice.joinable.length === 0) return choice;
      choices.push(choice);
    }
    return choices.sort((a, b) => ease(a) - ease(b) || price(b) - price(a))[0];
  }

  private choiceFor(marking: Marking, groups: readonly Group[]): Choice {
    const joinable: { at: number; price: number }[] = [];
    const clashes: Clash[] = [];
    groups.forEach((group, at) => {
      const price = this.priceOfJoining(group, marking);
      if (typeof price === 'number') joinable.push({ at, price });
      else clashes.push(price);
    });
    return { marking, joinable: joinable.sort((a, b) => a.price - b.price), clashes };
  }

  private priceOfJoining(group: Group, marking: Marking): number | Clash {
    if (!this.prices.has(group)) this.prices.set(group, new Map());
    const prices = this.prices.get(group)!;
    if (prices.has(marking)) return prices.get(marking)!;
    const clashes = this.clashes.get(marking)!;
    this.meter.tick(4 * clashes.length);
    const known = clashes.find(({ markings }) => markings.every((one) => one === marking || group.members.has(one)));
    if (known) return known;
    const grown = group.with(marking);
    if (!(grown instanceof Group)) {
      for (const member of grown.markings) this.clashes.get(member)!.push(grown);
      return grown;
    }
    prices.set(marking, grown.program.cost - group.program.cost);
    return prices.get(marking)!;
  }

  /**
   * Adds to the sample members of `uncut` that differ in what cuts them off. Those nearest to the initial marking
   * are taken, as they tend to be wrong in just one way.
   */
  private draw(uncut: WeighedSet, most: number): Marking[] {
    const distance = (place: number, tokens: number): number =>
      Math.min(Math.abs(tokens - this.initial[place]), FARTHEST_COUNTED);
    const drawn: Marking[] = [];
    for (let rest = uncut; !rest.members.isEmpty && drawn.length < most;) {
      const marking = rest.members.pick(this.sample.length, this.meter, distance);
      const alone = this.empty.with(marking);
      if (!(alone instanceof Group)) throw new Uncuttable(alone);
      const constraint = this.constraintOf(alone, [marking]);
      this.clashes.set(marking, []);
      this.sample.push(marking);
      drawn.push(marking);
      if (rest.size > MOST_SET_GROWTH * uncut.size) break;
      rest = rest.keeping([constraint]);
    }
    return drawn;
  }

  private constraintOf(group: Group, markings: readonly Marking[]): Constraint {
    const constraint = group.constraint(markings);
    if (!constraint) throw new Uncuttable();
    return constraint;
  }

  private deadEndsAt(marking: Marking): number {
    return this.deadEnds.get(marking) ?? 0;
  }
}
