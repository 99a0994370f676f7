export const shellHandlers = {};
