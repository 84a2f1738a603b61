/** `XmlMap`: a `Map` or a `Record` whose entries are child elements. */
import { quote } from "../../base/error.js";
import { own, type Owner, put } from "../../base/records.js";
import type { Field } from "../../linked/content/layout.js";
import { Element } from "../../linked/element.js";
import type { Kept } from "../../linked/kept.js";
import type { Linker } from "../../linked/linker.js";
import { Name } from "../../linked/names.js";
import type { MapShape } from "../../linked/own-shapes.js";
import { attributesOf } from "../../read/capture.js";
import type { Frame as ReadFrame } from "../../read/frame.js";
import { openElement } from "../../read/open-element.js";
import type { Reading } from "../../read/reading.js";
import { keepMember } from "../../read/store.js";
import { NO_VALUE, readValue } from "../../read/values.js";
import type { MapBinding } from "../../table/table.js";
import { stepTo } from "../../write/content.js";
import { writeElement } from "../../write/element.js";
import type { Frame } from "../../write/frame.js";
import type { Writing } from "../../write/writing.js";
import { escapeAttribute } from "../../xml/escape.js";
import type { StartTag } from "../../xml/events.js";
import { isNCName } from "../../xml/names.js";

export function linkMap(linker: Linker, { as, key, value, nillable, attribute }: MapBinding): MapShape {
  return {
    as,
    key: linker.simpleType(key),
    entry: new Element(linker, new Name("", "entry"), { type: value, ...(nillable && { nillable }) }),
    attribute,
    create: () => (as === "Map" ? new Map() : {}) as Owner,
    store: storeEntry,
    pairsOf: (entries) => (entries instanceof Map ? [...entries] : Object.entries(entries)),
  };
}

export function openEntry(
  reading: Reading,
  map: MapShape,
  entries: Owner,
  frame: ReadFrame,
  tag: StartTag<Name>,
): void {
  frame.key = readKey(reading, entries, map, tag);
  if (frame.key === NO_VALUE) frame.setAside();
  else openElement(reading, frame, tag, map.entry);
}

/** `NO_VALUE` for an entry that the map has no place for. */
function readKey(reading: Reading, entries: Owner, map: MapShape, tag: StartTag<Name>): unknown {
  const { attribute } = map;
  const text =
    attribute === undefined
      ? tag.name.local
      : attributesOf(tag).find(({ namespace, local }) => namespace === "" && local === attribute)?.value;
  if (text === undefined) {
    reading.repair("missing", "missing", `missing the attribute "${attribute}"`, () =>
      reading.place(attribute),
    );
    return NO_VALUE;
  }
  const key = readValue(reading, map.key, text, undefined, attribute, false);
  if (!(entries instanceof Map ? entries.has(key) : own(entries, String(key)) !== undefined)) return key;
  reading.repair("extra", "unexpected", `the key ${quote(text)} occurs twice`);
  return NO_VALUE;
}

function storeEntry(entries: Owner, key: unknown, value: unknown, kept?: Kept): void {
  if (entries instanceof Map) entries.set(key, value);
  else put(entries, String(key), value);
  if (kept) keepMember(entries, String(key), kept);
}

export function writeEntry(
  writing: Writing,
  frame: Frame,
  field: Field,
  map: MapShape,
  entry: unknown,
): void {
  const [key, value] = entry as [unknown, unknown];
  if (value === undefined || (value === null && writing.options.nulls === "omit")) return;
  const { prefixes } = writing.markup;
  const { mark } = prefixes;
  let tag;
  try {
    // The keys of a Record are strings whatever its type says.
    const isText = typeof key === "string" && map.as === "Record";
    const context = { resolve: () => undefined, digits: Infinity, facets: writing.facets };
    const text = map.key.format(
      isText && map.key.kind === "number" ? map.key.parse(key, context) : key,
      writing,
    );
    const name = field.element?.name ?? new Name(field.leaves[0]?.wildcard?.only?.[0] ?? "", text);
    if (!isNCName(name.local))
      return writing.report("value", `the key ${quote(text)} cannot be an element's name`);
    tag = {
      element: map.entry,
      name,
      attributes: map.attribute ? ` ${map.attribute}="${escapeAttribute(text)}"` : "",
    };
  } catch (error) {
    return writing.reportThrown(error);
  }
  writing.local = tag.name.local;
  writing.index = map.attribute ? frame.count : 0;
  stepTo(writing, frame, field, field.element?.name, tag.name);
  writeElement(writing, tag, value, own(frame.kept?.members, String(key)), mark);
}
