import { isBuiltinName } from "../../runtime/datatypes/index.js";
import { splitName, XS } from "../../runtime/xml/index.js";
import { FACET_NAMES } from "./grammar.js";
import { expandedName, type Tag, tokens } from "./tree.js";

const VERSIONING = expandedName("http://www.w3.org/2007/XMLSchema-versioning", "");

/** Whether a tag's `vc:` attributes let an XSD 1.0 processor see it (XSD 1.1 part 1, section 4.2.2). */
export function isForXsd10(tag: Tag): boolean {
  for (const name of tag.attributes.keys()) {
    if (name.startsWith(VERSIONING) && !holds(name.slice(VERSIONING.length), tokens(tag, name) ?? [], tag)) {
      return false;
    }
  }
  return true;
}

function holds(condition: string, values: readonly string[], tag: Tag): boolean {
  const available = (): boolean =>
    values.map(splitName).every(([prefix, local]) => {
      if (tag.scope.resolve(prefix) !== XS) return false;
      if (condition.startsWith("facet")) return FACET_NAMES.includes(local);
      return local === "anyType" || isBuiltinName(local);
    });
  switch (condition) {
    case "minVersion":
      return !(Number(values[0]) > 1);
    case "maxVersion":
      return !(Number(values[0]) <= 1);
    case "typeAvailable":
    case "facetAvailable":
      return available();
    case "typeUnavailable":
    case "facetUnavailable":
      return !available();
    default:
      return true;
  }
}
