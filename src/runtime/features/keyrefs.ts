/** Stored generated code may import this and hand it over. Nothing asks for it: `keys: true` needs no feature. */
export const keyrefs = {};
