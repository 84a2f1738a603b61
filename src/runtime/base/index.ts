/** The door to this floor: what code outside the runtime may use of it. */
export { type Place, quote, XmlError } from "./error.js";
export { descendants, groupBy, isObject, memo } from "./records.js";
