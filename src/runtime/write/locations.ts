/** The root's `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation`. */
import type { Origin } from "../linked/kept.js";
import type { Names } from "../linked/names.js";
import { XSI } from "../xml/namespaces.js";
import type { QName, XmlNodeAttribute } from "../xml/node.js";
import type { Writing } from "./writing.js";

export function locationAttributes(writing: Writing, root: QName, origin?: Origin): XmlNodeAttribute[] {
  const locations = locationsAsked(writing, root) ?? origin?.locations ?? [];
  return locations.map(([local, value]) => ({ namespace: XSI, local, value }));
}

function locationsAsked({ options, linker }: Writing, root: QName): Origin["locations"] | undefined {
  const { schemaLocation } = options;
  if (schemaLocation === undefined) return undefined;
  if (schemaLocation === "") return [];
  const isText = typeof schemaLocation === "string";
  if (isText && isPairs(schemaLocation, linker.names)) return [["schemaLocation", schemaLocation]];
  const { "": unqualified, ...qualified } = isText ? { [root.namespace]: schemaLocation } : schemaLocation;
  const pairs = Object.entries(qualified).flat().map(asOneWord).join(" ");
  return [
    ...(pairs ? [["schemaLocation", pairs] as const] : []),
    ...(unqualified ? [["noNamespaceSchemaLocation", asOneWord(unqualified)] as const] : []),
  ];
}

/** Tells the attribute's own text, namespaces and locations in turn, from one location with spaces in it. */
function isPairs(text: string, names: Names): boolean {
  const words = text.trim().split(/\s+/);
  const namespaces = words.filter((_, at) => at % 2 === 0);
  if (words.length % 2 === 1) return false;
  // No path has a space right after "/" or "#", as many namespaces end.
  if (namespaces.some((word) => names.prefixOf(word) !== undefined || /:.*[#/]$/.test(word))) return true;
  // A location has one scheme at most, and that is not `urn`.
  return words.filter((word) => /^[a-z][-+.a-z\d]+:/i.test(word)).length > 1 || /^\s*urn:/i.test(text);
}

function asOneWord(uri: string): string {
  return uri.trim().replace(/[ \t\r\n]/g, encodeURIComponent);
}
