export const cageHandlers = {};
