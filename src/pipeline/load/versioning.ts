import { isBuiltinName, type XsdVersion } from "../../runtime/datatypes/index.js";
import { splitName, XS } from "../../runtime/xml/index.js";
import { InputError } from "../../support/diagnostics.js";
import type { LoadOptions } from "./files/collect.js";
import { FACET_NAMES } from "./grammar.js";
import { Problems } from "./problems.js";
import { expandedName, type Tag, token, tokens } from "./tree.js";

const VERSIONING = expandedName("http://www.w3.org/2007/XMLSchema-versioning", "");

/** Loads under the version that was asked for, or else under XSD 1.0 unless that refuses something which 1.1 added. */
export function underVersion<T>(
  options: LoadOptions,
  load: (options: LoadOptions, problems: Problems) => T,
): T {
  const problems = new Problems(options.unresolved);
  try {
    return load(options, problems);
  } catch (error) {
    if (options.xsdVersion || !problems.mayNeedXsd11 || !(error instanceof InputError)) throw error;
    return load({ ...options, xsdVersion: "1.1" }, new Problems(options.unresolved));
  }
}

/**
 * Whether a whole schema document is to be left out. Editors mark one with the version that they validate it by,
 * as `vc:minVersion="1.1"` or as a range from 1.0 to 1.1, and mean no condition by that.
 */
export function isExcluded(root: Tag, version: XsdVersion): boolean {
  return version === "1.1" && token(root, `${VERSIONING}minVersion`) !== "1.0" && !isIncluded(root, version);
}

/** Whether a tag's `vc:` attributes let a processor of this version see it (XSD 1.1 part 1, section 4.2.2). */
export function isIncluded(tag: Tag, version: XsdVersion): boolean {
  for (const name of tag.attributes.keys()) {
    if (name.startsWith(VERSIONING) && !holds(name, tag, version)) return false;
  }
  return true;
}

function holds(attribute: string, tag: Tag, version: XsdVersion): boolean {
  const condition = attribute.slice(VERSIONING.length);
  const values = tokens(tag, attribute) ?? [];
  const available = (): boolean =>
    values.map(splitName).every(([prefix, local]) => {
      if (tag.scope.resolve(prefix) !== XS) return false;
      return condition.startsWith("facet")
        ? isFacet(local, version)
        : local === "anyType" || isBuiltinName(local, version);
    });
  switch (condition) {
    case "minVersion":
      return !(Number(values[0]) > Number(version));
    case "maxVersion":
      return !(Number(values[0]) <= Number(version));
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

function isFacet(name: string, version: XsdVersion): boolean {
  return name === "assertion" || name === "explicitTimezone" ? version === "1.1" : FACET_NAMES.includes(name);
}
