/** `XmlMap`: a `Map` or a `Record` whose entries are child elements. */
import { isMap } from "../../base/built-ins.js";
import { quote, XmlError } from "../../base/error.js";
import { own, type Owner, put } from "../../base/records.js";
import { describeMissingAttribute } from "../../linked/content/describe.js";
import type { Field } from "../../linked/content/layout.js";
import { Element } from "../../linked/element.js";
import { keepMember, type Kept } from "../../linked/kept.js";
import type { Linker } from "../../linked/linker.js";
import { Name } from "../../linked/names.js";
import type { MapShape } from "../../linked/own-shapes.js";
import { attributesOf } from "../../read/capture.js";
import type { Reading } from "../../read/reading.js";
import { NO_VALUE, readValue } from "../../read/elements/values.js";
import type { MapBinding } from "../../table/table.js";
import type { Writing } from "../../write/writing.js";
import type { StartTag } from "../../xml/events.js";
import { isNCName } from "../../xml/names.js";
import { type MarkedTag, markedTag } from "./where.js";

export function linkMap(linker: Linker, { as, key, value, nillable, attribute }: MapBinding): MapShape {
  const entry = new Element(linker, new Name("", "entry"), { type: value, ...(nillable && { nillable }) });
  if (attribute !== undefined) entry.name.marks = [{ namespace: "", local: attribute, value: "" }];
  return {
    as,
    key: linker.simpleType(key),
    entry,
    attribute,
    create: () => (as === "Map" ? new Map() : {}) as Owner,
    store: storeEntry,
    pairsOf: (entries) => (isMap(entries) ? [...entries] : Object.entries(entries)),
  };
}

/** `NO_VALUE` for an entry that the map has no place for. */
export function readKey(reading: Reading, entries: Owner, map: MapShape, tag: StartTag<Name>): unknown {
  const { attribute } = map;
  const text =
    attribute === undefined
      ? tag.name.local
      : attributesOf(tag).find(({ namespace, local }) => namespace === "" && local === attribute)?.value;
  if (text === undefined) {
    reading.repair("missing", "missing", describeMissingAttribute(attribute as string), () =>
      reading.place(attribute),
    );
    return NO_VALUE;
  }
  const key = readValue(reading, map.key, text, undefined, attribute, false);
  if (!(isMap(entries) ? entries.has(key) : own(entries, String(key)) !== undefined)) return key;
  reading.repair("extra", "unexpected", {
    text: `the key ${quote(text)} occurs twice`,
    constraint: "unique",
    found: text,
  });
  return NO_VALUE;
}

function storeEntry(entries: Owner, key: unknown, value: unknown, kept?: Kept): void {
  if (isMap(entries)) entries.set(key, value);
  else put(entries, String(key), value);
  if (kept) keepMember(entries, String(key), kept);
}

/** The tag of an entry. Nothing if its key is at fault, which is reported. */
export function entryTag(writing: Writing, field: Field, map: MapShape, key: unknown): MarkedTag | undefined {
  try {
    const text = keyText(writing, map, key);
    const name = field.element?.name ?? new Name(field.leaves[0]?.wildcard?.only?.[0] ?? "", text);
    if (!isNCName(name.local))
      throw new XmlError("value", `the key ${quote(text)} cannot be an element's name`);
    return markedTag(writing, map.entry, name, map.attribute ? [[map.attribute, text]] : []);
  } catch (error) {
    writing.reportThrown(error);
    return undefined;
  }
}

function keyText(writing: Writing, { as, key: type }: MapShape, key: unknown): string {
  // The keys of a Record are strings whatever its type says.
  const isNumber = typeof key === "string" && as === "Record" && type.kind === "number";
  const context = { resolve: () => undefined, digits: Infinity, facets: writing.facets };
  try {
    return type.format(isNumber ? type.parse(key, context) : key, writing);
  } catch (error) {
    if (writing.passes(key, error)) return key;
    throw error;
  }
}
