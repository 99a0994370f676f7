export const solidHandlers = {};
