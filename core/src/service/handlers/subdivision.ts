export const subdivisionHandlers = {};
