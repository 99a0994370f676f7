export const trimHandlers = {};
