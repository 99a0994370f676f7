export const MAX_BEVEL_SEGMENTS = 16;
export const MAX_BRIDGE_SEGMENTS = 64;
export const MAX_DIVISIONS = 128;
export const MAX_LOOPS = 64;
