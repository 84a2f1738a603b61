/** Names that are nearly right: a former name, another case, another namespace. */
import type { Place } from "../../base/error.js";
import { own } from "../../base/records.js";
import type { QName } from "../../xml/node.js";
import { describeNamespace, expandedName } from "../../xml/qname.js";
import type { Reading } from "../reading.js";

/** Standards put their version in the namespace. */
export const OTHER_VERSION = "the document may be of another version of the schema";

/** The declared name that `aliases` gives for a name. */
export function aliasedName<N extends QName>(
  reading: Reading,
  found: QName,
  declared: () => N[],
): N | undefined {
  const local = own(reading.options.aliases, found.local);
  if (local === undefined) return undefined;
  const candidates = declared().filter((name) => name.local === local);
  return candidates.find(({ namespace }) => namespace === found.namespace);
}

/**
 * The one declared name that differs from the name found only in case or namespace, if the repair for that is on.
 * Where it is off, this fails and names it, unless the name may be kept as an unknown one.
 */
export function repairedName<N extends QName>(
  reading: Reading,
  found: QName,
  declared: readonly N[],
  attribute?: string,
): N | undefined {
  const local = own(reading.options.aliases, found.local) ?? found.local;
  const folded = local.toLowerCase();
  const similar = [...new Set(declared.filter((name) => name.local.toLowerCase() === folded))];
  if (similar.length === 0) return undefined;
  const nearest = [
    similar.filter((name) => name.local === local),
    similar.filter((name) => name.namespace === found.namespace),
    similar,
  ].find((names) => names.length > 0);
  const [name, rival] = nearest ?? [];
  if (!name || rival) return undefined;

  const wrongCase = name.local !== local;
  const wrongNamespace = name.namespace !== found.namespace;
  const allowed = (!wrongCase || reading.allows("case")) && (!wrongNamespace || reading.allows("namespace"));
  const isRoot = attribute === undefined && reading.depth === 1 && !reading.options.within;
  if (!allowed && reading.allows("unknown") && !isRoot) return undefined;

  const show = (text: string): string => (attribute === undefined ? `<${text}>` : `the attribute "${text}"`);
  const place = (): Place => reading.place(attribute);
  const constraint = attribute === undefined ? "element" : "attribute";
  if (wrongCase) {
    const text = `found ${show(found.local)}, but expected ${show(name.local)}: names are case-sensitive`;
    reading.repair(
      "case",
      "unexpected",
      { text, constraint, expected: [name.local], found: found.local },
      place,
      wrongNamespace ? "namespace" : "case",
    );
  }
  if (wrongNamespace) {
    const [actual, expected] = [found, name].map(({ namespace }) => describeNamespace(namespace));
    const why = isRoot && found.namespace && name.namespace ? `: ${OTHER_VERSION}` : "";
    const text = `found ${show(found.local)} in ${actual}, but expected it in ${expected}${why}`;
    reading.repair(
      "namespace",
      "unexpected",
      { text, constraint, expected: [expandedName(name)], found: expandedName(found) },
      place,
    );
  }
  return name;
}
