/** The relation that holds once the two sides are swapped. */
export const MIRRORED_RELATION = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==', '!=': '!=' } as const;
