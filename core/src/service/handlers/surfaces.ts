export const surfaceHandlers = {};
