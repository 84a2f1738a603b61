import { issueOf, type XmlError } from "../../runtime/base/index.js";
import type { ReadOptions, Repair } from "../../runtime/core.js";
import { repairsOf } from "../../runtime/embedding.js";

/** For a fault outside the body's element, where no reader is at work. Throws it unless `lenient` accepts it. */
export function accept(error: XmlError, repair: Repair, { lenient, onRepair }: ReadOptions): true {
  if (!repairsOf(lenient).includes(repair)) throw error;
  onRepair?.({ ...issueOf(error.code, error, error), repair });
  return true;
}
