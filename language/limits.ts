/** What a .pn file and those that it imports may hold together. Past any of these it is refused with a located error. */

export const MAX_FILES = 1000;
export const MAX_TEXT_LENGTH = 20_000_000;
/** Names, numbers, keywords and symbols. Parsing takes memory in proportion to them. */
export const MAX_WORDS = 1_500_000;
export const MAX_NAME_LENGTH = 1000;
/** Brackets, blocks and units inside one another. */
export const MAX_NESTING = 100;
/** Indices of one family, and variables of one `for`, `sum`, `all` or `any`. */
export const MAX_DIMENSIONS = 16;
/** Places, transitions, requirements and units together, once families and modules are written out. */
export const MAX_ELEMENTS = 200_000;
/** Loop rounds, arcs and terms visited while writing them out. */
export const MAX_EXPANSION_STEPS = 3_000_000;
/** Further errors in the same file are not reported. */
export const MAX_PROBLEMS = 100;
