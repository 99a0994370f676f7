export const inspectionHandlers = {};
