/** Code that xsdgen 0.1.0 generated may import this and hand it over. Nothing asks for it: `keys: true` needs no feature. */
export const keyrefs = {};
