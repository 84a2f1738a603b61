import { isArray, isObject } from "../base/records.js";
import type { Bytes } from "./encodings/bytes.js";

/** A name with its namespace URI; no namespace is `""`. */
export interface QName {
  namespace: string;
  local: string;
}

export interface XmlNodeAttribute extends QName {
  value: string;
}

/** An element that the schema gives no class, as plain data. */
export interface XmlNode extends QName {
  attributes: XmlNodeAttribute[];
  children: (string | XmlNode)[];
  /** The bindings that its text and attribute values may need, by prefix. `""` is the default namespace. */
  prefixes: Record<string, string>;
}

/** A document: text, bytes in the encoding that they declare, or an element already parsed. */
export type XmlSource = string | Bytes | XmlNode;

export function isNode(value: unknown): value is XmlNode {
  return isObject(value) && typeof value["local"] === "string" && isArray(value["children"]);
}
