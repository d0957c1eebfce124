export const MAX_XML_DEPTH = 200;
export const MAX_XML_ELEMENTS = 2_000_000;
/** Places and transitions together. */
export const MAX_NODES = 100_000;
export const MAX_ARCS = 500_000;
/** Priorities and final markings multiply out; this bounds the place mentions that each may become. */
export const MAX_TRANSLATED_MENTIONS = 200_000;
