/** In kg/m³. */
export const SEA_WATER = 1025;
