/**
 * The numbers that steer the search. They decide how long it takes and how short a guard is, never whether it is exact.
 * Work is in inner-loop steps, some 200 million a second, and at effort 1. `npm run bench -- guards` shows a change.
 */

// Posing a problem

/** Up to here, a search on all places is as quick as one on the near ones, and proves more. */
export const MOST_PLACES_SEARCHED_WHOLE = 320;
/** About the places of a component and its neighbours. */
export const LEAST_NEIGHBOURHOOD = 16;
/** A place of more transitions is shared by all, and brings none of them near. */
export const MOST_LINKS_CROSSED = 32;
/** In a net of more guards, each gets this part of the work, or the hard ones would add up to minutes. */
export const MANY_GUARDS = 16;
export const SHARE_AMONG_MANY = 1 / 4;
/** A longer guard from elsewhere is a sum over a whole family, which is dear to prove minimal for each instance. */
export const MOST_KNOWN_MENTIONS_SEARCHED = 24;

// Covering by terms

/** Enough for the markings of one batch to differ, and little enough for all to be unusual. Out of `WHOLE_SHARE`. */
export const SEED_NOISE = 300;
/** A forecast from fewer terms misleads; and as any may, one cover gets only this many times the other's terms. */
export const TERMS_BEFORE_FORECAST = 8;
export const MAX_LEAD = 4;
/** Fewer terms, of a few mentions each, are within the size that the paper's forms may have. */
export const MANY_TERMS = 40;
/** Sums get their first turn after a fraction of a second, and then about as much work as the terms have had. */
export const TERMS_BEFORE_SUMS = 256;
export const WORK_PER_TERM = 100_000;
/** On places of more token counts, terms mostly trace a slope step by step; so sums come after this many terms. */
export const WIDE_RANGE = 16;

// Shortening

/** A shorter guard is learned from the sample sooner than the sets are covered again. */
export const LEAST_MENTIONS_COVERED_AGAIN = 16;
/** A longer guard takes a sample too large to learn from. */
export const MOST_MENTIONS_SAMPLED = 240;
/** A longer guard is left as it is: nobody would read it at half the length either. */
export const MOST_MENTIONS_SHORTENED = 600;
/** A guard that mentions its places this often is mostly a few sums spelled out. */
export const MANY_REPEATS = 4;
/** What a check against the full sets counts. Its true cost depends on how they are stored, so the rate is flat. */
export const WORK_PER_CHECK = 150_000;
/** For each look for the fewest places, for learning on them, for inequalities alone, and for the local search. */
export const SUPPORT_WORK = 300_000;
export const FEWEST_PLACES_WORK = 2_000_000;
export const SUMS_WORK = 40_000_000;
export const SEARCH_WORK = 160_000_000;
/** How long the local search goes on without a gain, for each mention that it might yet save. */
export const PATIENCE = 4_000_000;
/** What cutting a part out of a formula and putting it back counts. */
export const WORK_PER_MENTION_MOVED = 300;
/** The smallest sets of places are many; a few give the learner a choice. */
export const MAX_SUPPORTS = 6;
/** The learner's work grows with its places, and few matter. */
export const MAX_CANDIDATE_PLACES = 32;
/** Small parts are quicker to learn anew, and more often get shorter. */
export const CHANCE_OF_DESCENT = 0.75;
/** A sum takes a linear programme, so it is tried now and then, on a few more places, and soon given up. */
export const CHANCE_OF_SUM = 0.15;
export const NEW_PLACES_IN_SUM = 8;
export const MAX_REFUSED_CUBES = 4;
/** A cover this many times longer than wanted is not worth factoring. */
export const MAX_SHRINKAGE = 5;
/** More inequalities hardly ever close in on a set that these do not. */
export const MAX_INEQUALITIES = 12;
/** The simplex tableau grows with the square of its places. Past the first figure, only likely ones are offered. */
export const MANY_PLACES = 100;
export const MAX_INEQUALITY_PLACES = 400;
/** Each choice of signs is tried. */
export const MAX_EQUATION_PLACES = 4;
/** Weights of one digit can be read; only places of many tokens need finer ones. */
export const MAX_SMALL_WEIGHT = 9;
export const MAX_WEIGHT = 1000;

// The sample

/** Markings drawn from each side at first, and for a failed check. More cost more than the checks that they save. */
export const DRAWS = 2;

// Style

/** A rewording may fail its check this often, and each is the best of this many tries. */
export const STYLE_ROUNDS = 16;
export const STYLE_TRIES = 4;
/** How much longer a plainer guard may be. */
export const PLAINER_SLACK = 1.5;

// The paper's method

/** Past this many mentions, a form is of no use to a reader. */
export const MAX_PAPER_SIZE = 200;
/** A form that is being grown may yet shrink a little, so it is grown this far past the size that it is to beat. */
export const PAPER_OVERSHOOT = 1.5;
/** Sets are listed, as the paper does, while their markings times the distinct token counts of all places fit this. */
export const MAX_LISTED_CELLS = 1_200_000;
/** The work for finding all minimal over-states of one form. */
export const ENUMERATION_WORK = 25_000_000;
/** Starting afresh gives the best terms, but to find one of n bounds that way takes some 2^n counterexamples. */
export const FRESH_STARTS = 3;
/** Reading a longer cover down a diagram is dear, and needless while it misses much. */
export const LONG_COVER = 30;
