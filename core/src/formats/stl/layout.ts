/** Binary STL: 80 bytes of anything and the count, then per facet a normal, three corners and two spare bytes. */
export const HEADER_BYTES = 84;
export const FACET_BYTES = 50;
