/** The door to this floor: what code outside the runtime may use of it. */
export { findLast, lastOf, reversed } from "./arrays.js";
export { brand } from "./brand.js";
export { type Place, quote, XmlError } from "./error.js";
export {
  descendants,
  groupBy,
  groupByEach,
  hasOwn,
  isArray,
  isObject,
  memo,
  own,
  type Owner,
  put,
} from "./records.js";
export { describeValue, listed } from "./wording.js";
