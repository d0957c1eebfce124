import { TRUE, type Condition } from '../../../language/model/condition.js';
import { effectOf, holdsTokens, openConditions } from '../../../language/model/firing.js';
import type { Net, Part } from '../../../language/model/net.js';
import type { Outline } from '../structure/outline.js';
import { Effects, type Effect } from './effects.js';
import type { Levels } from './levels.js';
import { ALWAYS, NEVER, type Residuals } from './residuals.js';

/** The relation that asks nothing and changes nothing. */
export const IDENTITY = 0;

/** Pairs of the value that a level gets and the relation that remains below it. */
export type Moves = readonly number[];

export const NO_MOVES: Moves = [];

/** One way for a part to go. The conditions of a part's options exclude each other. */
interface Option {
  readonly condition: number;
  readonly effect: Effect | undefined;
}

/** A part whose alternative is still open. */
interface Choice {
  readonly id: number;
  readonly options: readonly Option[];
  /** The first depth that it reads or changes, and the first that it changes. */
  readonly depth: number;
  readonly dueAt: number;
}

/** What remains of one transition. */
interface Firing extends Option {
  readonly choices: readonly Choice[];
}

const BYTES_PER_RELATION = 300;

/**
 * Transitions as they are read down a diagram, unfolded on demand like `Residuals`. A part's alternatives are told
 * apart only at the first level that one of them changes, and meet again below the last, so parts add up and do not
 * multiply.
 */
export class Relations {
  /** The first depth that each relation reads or changes. */
  readonly depths: number[] = [];
  /** A firing, or the union of several. */
  private readonly contents: (Firing | readonly number[])[] = [];
  private readonly moves: (Moves[] | undefined)[] = [];
  private readonly ids = new Map<string, number>();
  private readonly choices = new Map<string, Choice>();
  private readonly effects: Effects;

  constructor(
    private readonly net: Net,
    private readonly levels: Levels,
    private readonly residuals: Residuals,
    private readonly onGrowth: (bytes: number) => void,
  ) {
    this.effects = new Effects(levels);
    this.idOf({ condition: ALWAYS, effect: undefined, choices: [] });
  }

  /** Undefined if the transition can never fire. */
  of({ fixed, choices }: Outline, guard: Condition = TRUE): number | undefined {
    const { residuals } = this;
    const conditions = [holdsTokens(fixed.inputs), fixed.when ?? TRUE, guard];
    const condition = residuals.all(conditions.map((part) => residuals.of(part)));
    const start = { condition, effect: this.effects.of(effectOf(fixed)), choices: [] };
    const [firing] = this.branches(
      start,
      choices.map((part) => this.choiceOf(this.optionsOf(part))),
      -1,
    );
    return firing && this.idOf(firing);
  }

  private union(relations: readonly number[]): number {
    const members = new Set(relations.flatMap((id) => (this.firingOf(id) ? id : (this.contents[id] as number[]))));
    const sorted = [...members].sort((a, b) => a - b);
    if (sorted.length === 1) return sorted[0];
    const depth = sorted.reduce((least, member) => Math.min(least, this.depths[member]), Infinity);
    return this.intern(`|${sorted.join()}`, sorted, depth);
  }

  /** Whether the relation leaves every marking as it is. */
  isIdle(relation: number): boolean {
    const firing = this.firingOf(relation);
    return firing?.choices.length === 0 && !firing.effect;
  }

  /** The moves from `value` at the relation's first depth. */
  step(relation: number, value: number): Moves {
    const moves = (this.moves[relation] ??= []);
    return (moves[value] ??= this.derive(relation, value));
  }

  /** The same at any depth down to its first. */
  stepAt(relation: number, depth: number, value: number): Moves {
    return this.depths[relation] > depth ? [value, relation] : this.step(relation, value);
  }

  /** One move for each value, so that one pass serves all transitions that lead to it. */
  joined(moves: Moves): Moves {
    if (moves.length <= 2) return moves;
    const byValue = new Map<number, number[]>();
    for (let at = 0; at < moves.length; at += 2) {
      const relations = byValue.get(moves[at]);
      if (relations) relations.push(moves[at + 1]);
      else byValue.set(moves[at], [moves[at + 1]]);
    }
    const joined: number[] = [];
    byValue.forEach((relations, value) =>
      joined.push(value, relations.length > 1 ? this.union(relations) : relations[0]),
    );
    return joined;
  }

  private firingOf(relation: number): Firing | undefined {
    const content = this.contents[relation];
    return 'choices' in content ? content : undefined;
  }

  private derive(relation: number, value: number): Moves {
    const { residuals } = this;
    const depth = this.depths[relation];
    const firing = this.firingOf(relation);
    this.onGrowth(BYTES_PER_RELATION / 4);
    if (!firing) {
      const members = this.contents[relation] as number[];
      return this.joined(members.flatMap((member) => this.stepAt(member, depth, value)));
    }
    const condition = residuals.step(firing.condition, depth, value);
    if (condition === NEVER) return [];
    const stepped = (option: Option): Option => ({
      ...option,
      condition: residuals.step(option.condition, depth, value),
    });
    const choices = firing.choices.map((choice) =>
      choice.depth > depth ? choice : this.choiceOf(choice.options.map(stepped)),
    );
    const moves: number[] = [];
    for (const branch of this.branches({ condition, effect: firing.effect, choices: [] }, choices, depth)) {
      const { effect } = branch;
      if (effect?.depth !== depth) moves.push(value, this.idOf(branch));
      else
        moves.push(this.levels.at[depth].changed(value, effect.changes), this.idOf({ ...branch, effect: effect.rest }));
    }
    return moves;
  }

  /** The ways to settle those choices that have one option left, or may change the level at `depth`. */
  private branches(start: Firing, choices: readonly Choice[], depth: number): Firing[] {
    const isDue = (choice: Choice): boolean => choice.options.length < 2 || choice.dueAt <= depth;
    let ways: Option[] = start.condition === NEVER ? [] : [start];
    for (const { options } of choices.filter(isDue)) {
      ways = this.byEffect(
        ways.flatMap((way) =>
          options.map((option) => ({
            condition: this.residuals.all([way.condition, option.condition]),
            effect: this.effects.add(way.effect, option.effect),
          })),
        ),
      );
    }
    const open = choices.filter((choice) => !isDue(choice));
    return ways.map(({ condition, effect }) => ({ condition, effect, choices: open }));
  }

  private optionsOf(part: Part): Option[] {
    const { residuals } = this;
    let noneEarlier = ALWAYS;
    const options = openConditions(this.net, part).map((condition, index) => {
      const alternative = part.alternatives[index];
      const open = residuals.of(condition);
      const taken = residuals.all([noneEarlier, open, residuals.of(holdsTokens(alternative.inputs))]);
      noneEarlier = residuals.all([noneEarlier, residuals.not(open)]);
      return { condition: taken, effect: this.effects.of(effectOf(alternative)) };
    });
    return this.byEffect(options);
  }

  private byEffect(options: readonly Option[]): Option[] {
    const conditions = new Map<Effect | undefined, number>();
    for (const { condition, effect } of options) {
      if (condition !== NEVER) conditions.set(effect, this.residuals.any([conditions.get(effect) ?? NEVER, condition]));
    }
    return Array.from(conditions, ([effect, condition]) => ({ condition, effect }));
  }

  private choiceOf(all: readonly Option[]): Choice {
    const options = all.filter(({ condition }) => condition !== NEVER);
    const key = options.map(({ condition, effect }) => `${condition}:${effect?.id}`).join();
    if (!this.choices.has(key)) {
      const dueAt = options.reduce((least, { effect }) => Math.min(least, effect?.depth ?? least), this.levels.count);
      const depth = options.reduce((least, { condition }) => Math.min(least, this.residuals.depths[condition]), dueAt);
      this.choices.set(key, { id: this.choices.size, options, depth, dueAt });
    }
    return this.choices.get(key)!;
  }

  private idOf(firing: Firing): number {
    const { condition, effect, choices } = firing;
    let depth = Math.min(this.residuals.depths[condition], effect?.depth ?? Infinity);
    let key = `${condition} ${effect?.id}`;
    for (const choice of choices) {
      depth = Math.min(depth, choice.depth);
      key += ` ${choice.id}`;
    }
    return this.intern(key, firing, depth);
  }

  private intern(key: string, content: Firing | readonly number[], depth: number): number {
    let id = this.ids.get(key);
    if (id === undefined) {
      this.onGrowth(BYTES_PER_RELATION + key.length * 3);
      id = this.depths.length;
      this.depths.push(depth);
      this.contents.push(content);
      this.moves.push(undefined);
      this.ids.set(key, id);
    }
    return id;
  }
}
