/** The door to this floor: what code outside the runtime may use of it. */
export { distinctBy, lastOf } from "./arrays.js";
export { brand } from "./brand.js";
export {
  type Fault,
  type Finding,
  issueOf,
  type Place,
  quote,
  reasonFor,
  XmlError,
  type XmlErrorCode,
  type XmlIssue,
} from "./error.js";
export { descendants, groupBy, groupByEach, intern, isObject, memo, own, type Owner } from "./records.js";
export { describeValue, listed } from "./wording.js";
