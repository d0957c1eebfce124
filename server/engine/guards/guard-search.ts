import { conditionSize, type Condition } from '../../../language/model/condition.js';
import type { Meter } from '../meter.js';
import type { Options } from '../options.js';
import type { FoundGuard } from '../results.js';
import { firstGuard, type FirstGuard } from './first-guard.js';
import { formulaOf, hasSum } from './formula.js';
import { PaperMethod } from './paper.js';
import type { GuardProblem } from './problem.js';
import { ruleWithin } from './rule-search.js';
import { Shortener, type ShortGuard } from './shorten.js';
import { isPlain } from './style.js';
import { Trials } from './trials.js';
import {
  MANY_TERMS,
  MAX_PAPER_SIZE,
  MOST_MENTIONS_SAMPLED,
  MOST_MENTIONS_SHORTENED,
  PAPER_OVERSHOOT,
  PLAINER_SLACK,
} from './tuning.js';

export type GuardOptions = Pick<Options, 'method' | 'effort' | 'withoutAlternatives'>;

/** The outcome of each step of a search that has been taken, by its name. */
export type Results = Record<string, object>;

type PaperGuard = Pick<FoundGuard, 'paper' | 'paperUsesUpperBounds' | 'paperTooLong'>;

const ALL_GUARDS = 'all guards that compare token counts';
const GIVEN_UP: PaperGuard = { paperUsesUpperBounds: false, paperTooLong: true };

/** The steps to one guard. Each depends on the problem alone, and is taken only if `results` does not have it. */
export class GuardSearch {
  hasWorked = false;

  constructor(
    private readonly problem: GuardProblem,
    private readonly results: Results,
    private readonly meter: Meter,
  ) {}

  first(options: GuardOptions): FoundGuard {
    if (options.method === 'best' && `effort ${options.effort}` in this.results) return this.find(options);
    return { condition: this.firstGuard.condition, paperUsesUpperBounds: false };
  }

  find({ method, effort, withoutAlternatives }: GuardOptions): FoundGuard {
    if (method === 'paper') return this.byPaper();
    const { condition, isMinimal } = this.shortest(effort);
    const { paperUsesUpperBounds, paperTooLong } = this.verdictOnPaper(condition);
    return {
      condition,
      paperUsesUpperBounds,
      ...(paperTooLong && { paperTooLong }),
      ...(isMinimal && { minimalAmong: ALL_GUARDS }),
      ...(!withoutAlternatives && { paper: this.paperGuard.paper, ...this.plainerThan(condition, effort) }),
    };
  }

  private step<Result extends object>(name: string, take: () => Result): Result {
    this.hasWorked ||= !(name in this.results);
    return (this.results[name] ??= take()) as Result;
  }

  private get firstGuard(): FirstGuard {
    return this.step('first', () => firstGuard(this.problem, this.meter));
  }

  private get paperGuard(): PaperGuard {
    return this.step('paper', () => {
      const { condition } = this.firstGuard;
      if (condition.kind === 'constant') return { paper: condition, paperUsesUpperBounds: false };
      if (conditionSize(condition) > MOST_MENTIONS_SHORTENED) return GIVEN_UP;
      return this.paperWithin(MAX_PAPER_SIZE);
    });
  }

  private paperWithin(limit: number): PaperGuard {
    const cover = new PaperMethod(this.problem, this.meter).shortestForm(limit);
    return cover ? { paper: cover.guard, paperUsesUpperBounds: cover.usesUpperBounds } : GIVEN_UP;
  }

  /** Where the paper's method is given up, the wider search stands in; unless that does no better than a long form. */
  private byPaper(): FoundGuard {
    const { paperGuard } = this;
    if (paperGuard.paper) return { ...paperGuard, condition: paperGuard.paper };
    const { condition } = this.shortest(1);
    const size = conditionSize(condition);
    if (size <= MAX_PAPER_SIZE) return { ...GIVEN_UP, condition };
    const { paper, paperUsesUpperBounds } = this.step('long paper', () => this.paperWithin(size));
    if (paper === undefined || conditionSize(paper) < size) return { ...GIVEN_UP, condition };
    return { condition: paper, paper, paperUsesUpperBounds };
  }

  /** The paper's guard is sought only where sums have saved so much that it may well be too long. */
  private verdictOnPaper(guard: Condition): PaperGuard {
    const savesMuch = hasSum(guard) && this.firstGuard.terms >= MANY_TERMS;
    if (savesMuch || conditionSize(guard) > MAX_PAPER_SIZE) return this.paperGuard;
    const { problem, meter } = this;
    const { critical, sound } = problem;
    return this.step('bounds', () => ({
      paperUsesUpperBounds: critical.coversSomeOf(sound, meter) && sound.coversSomeOf(critical, meter),
    }));
  }

  /** More effort goes on from the result of less, and so never gives a longer guard. */
  private shortest(effort: number): ShortGuard {
    const { problem, meter } = this;
    return this.step(`effort ${effort}`, () => {
      const { condition } = this.firstGuard;
      const size = conditionSize(condition);
      if (size < 2) return { condition, isMinimal: true };
      if (size > MOST_MENTIONS_SHORTENED * Math.max(1, effort)) return { condition, isMinimal: false };
      const before = effort > 1 ? this.shortest(1) : undefined;
      if (before?.isMinimal) return before;
      const shortener = new Shortener(problem, effort, meter);
      const found = this.claimed(shortener.shorten(before?.condition ?? condition), effort);
      const rival = found.isMinimal || before ? undefined : this.paperUnder(conditionSize(found.condition));
      return rival ? this.claimed(shortener.shorten(formulaOf(rival)), effort) : found;
    });
  }

  /** The paper's guard, if it is smaller than `size`. Its forms are not grown far past that. */
  private paperUnder(size: number): Condition | undefined {
    const limit = size * PAPER_OVERSHOOT;
    const { paper } = limit >= MAX_PAPER_SIZE ? this.paperGuard : this.paperWithin(limit);
    return paper && conditionSize(paper) < size ? paper : undefined;
  }

  /** A guard that is minimal on some places must be so for the slice too, or far places might give a smaller one. */
  private claimed(guard: ShortGuard, effort: number): ShortGuard {
    const { slice } = this.problem;
    const size = conditionSize(guard.condition);
    if (!guard.isMinimal || slice === undefined) return guard;
    const sliced = { ...this.problem, ...slice, slice: undefined, suggestion: guard.condition };
    const { condition, isMinimal } = new GuardSearch(sliced, {}, this.meter).shortest(Math.min(effort, 1));
    return { ...guard, isMinimal: isMinimal && conditionSize(condition) === size };
  }

  private plainerThan(guard: Condition, effort: number): Pick<FoundGuard, 'plainer'> {
    const size = conditionSize(guard);
    if (isPlain(guard) || size > MOST_MENTIONS_SAMPLED) return {};
    return this.step(`plainer ${effort}`, () => ({
      plainer: ruleWithin(new Trials(this.problem, this.meter), guard, Math.ceil(size * PLAINER_SLACK)),
    }));
  }
}
