import { isArray, isObject } from "../base/records.js";
import type { Element } from "../linked/element.js";
import { spellForJson } from "../linked/json-spelling.js";
import { keepInCopies } from "../linked/kept-arrays.js";
import { keepMember, keptOf, setOrigin } from "../linked/kept.js";
import { type ElementHandle, elementOf, linkerOf, type Schema } from "../linked/schema.js";
import type { XmlSource } from "../xml/node.js";
import type { ReadOptions } from "./options.js";
import { Reader, type Root } from "./reader.js";
import { Reading } from "./reading.js";
import { readSource } from "./source.js";

/** For generated code: `readX`. */
export function readElement<T>(element: ElementHandle<T>, xml: XmlSource, options?: ReadOptions): T {
  return readRoot(element.schema, elementOf(element), xml, options).value as T;
}

/** For generated code: `read`. */
export function readDocument<T>(schema: Schema, xml: XmlSource, options?: ReadOptions): T {
  const { element, value, isOwner, kept, origin } = readRoot(schema, undefined, xml, options);
  const document = { name: element.name.label(schema.qualified), value };
  // An array is likely to be replaced by a copy, which has lost what it carried.
  const held = kept ?? (isArray(value) ? keptOf(value) : undefined);
  if (held) keepMember(document, "value", held);
  if (!isOwner) setOrigin(document, origin);
  spellForJson(document);
  return document as T;
}

export function readRoot(
  schema: Schema,
  element: Element | undefined,
  xml: XmlSource,
  options: ReadOptions = {},
): Root {
  const root = readSource(new Reader(new Reading(linkerOf(schema), options), element), xml);
  if (root.isOwner) setOrigin(root.value as object, root.origin);
  if (isArray(root.value)) keepInCopies(root.value);
  if (isObject(root.value)) spellForJson(root.value);
  return root;
}
