export const curveHandlers = {};
