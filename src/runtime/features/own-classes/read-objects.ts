/** The reader fills a record, and the user's object gets each member from there: finished, and once. */
import { isArray, type Owner, prototypeOf } from "../../base/records.js";
import type { ComplexType } from "../../linked/complex-type.js";
import {
  type Enclosing,
  type Mapping,
  type Member,
  objectBehind,
  recordFor,
} from "../../linked/own-shapes.js";
import { gettersOf } from "../../linked/prototypes.js";
import type { Frame } from "../../read/elements/frame.js";
import type { Reading } from "../../read/reading.js";
import { createValue } from "../../read/elements/store.js";
import { isBlank, readValue } from "../../read/elements/values.js";
import { settleAbsent } from "./absent.js";
import { fromItems, withKept } from "./collections.js";
import { idText } from "./ids.js";
import { checkChild, checkDistinct, memberOfChild } from "./read-children.js";
import { noteComplete, noteId, noteReference, resolveReferences } from "./read-references.js";

/** What the attributes and children of the current element are stored in. A step of a path has its owner's object. */
export function create(reading: Reading, type: ComplexType): Owner {
  if (type.shape !== "object") return createValue(type);
  const owner = memberOfChild(reading)?.step && objectBehind(reading.frames[reading.depth - 1]?.value);
  return recordFor(owner ?? type.layout.create());
}

/** Attributes are set at once, so that a streamed child finds them on its `XmlParent`. */
export function open(reading: Reading, type: ComplexType, record: Owner): void {
  const object = objectBehind(record);
  if (!object) return;
  for (const member of type.mapping?.slots.values() ?? []) {
    const value = record[member.key];
    if (value === undefined) continue;
    checkDistinct(reading, member, value, member.attribute?.name.local);
    if (member.traits.refers) noteReference(reading, object, member, value);
    else object[member.key] = fromItems(member, value);
    const id = member.traits.id && idText(member, value);
    if (id !== undefined) noteId(reading, type, object, member, id);
  }
  type.parents?.set(object, reading.frames.slice(1, reading.depth), objectSoFar);
}

/** A child's setter may look at its parent, so the parent's plain members get what has been read by then. */
function objectSoFar({ complex, value: record }: Enclosing): Owner | undefined {
  const object = objectBehind(record);
  if (!object || !record) return object;
  const accessors = gettersOf(prototypeOf(object));
  for (const { key, field, differs } of complex?.mapping?.slots.values() ?? [])
    if (field && !differs && record[key] !== undefined && !accessors.includes(key)) object[key] = record[key];
  return object;
}

/** The value of the current element as its member holds it. It is not `whole` if a stream has let go of its children. */
export function close(reading: Reading, frame: Frame, read: unknown, whole: boolean): unknown {
  const mapping = frame.complex?.mapping;
  const isFilled =
    mapping !== undefined && read === frame.value && frame.mode !== "nil" && read !== undefined;
  const value = isFilled ? (frame.value = finish(reading, frame, mapping, whole)) : read;
  checkChild(reading, frame, value);
  if (frame.element && reading.frames[reading.depth - 1]?.mode === "outside") resolveReferences(reading);
  return value;
}

function finish(reading: Reading, frame: Frame, mapping: Mapping, whole: boolean): Owner {
  const record = frame.value as Owner;
  const object = objectBehind(record);
  if (!object) {
    const [item] = mapping.members.values();
    return item && isArray(record) && whole ? (fromItems(item, record) as Owner) : record;
  }
  if (mapping.text) readText(reading, frame, mapping.text);
  for (const member of mapping.slots.values()) {
    const { key, field, text, map, step } = member;
    if (text) checkDistinct(reading, member, record[key]);
    if (field && !map && !whole) continue;
    if (record[key] === undefined) {
      for (const absent of step?.members.values() ?? [member])
        settleAbsent(object, absent, reading.options.defaults === "apply");
    } else if ((field && !step) || text) {
      object[key] = fromItems(member, record[key]);
    }
  }
  if (memberOfChild(reading)?.step) return record;
  noteComplete(reading, object);
  return withKept(object, record);
}

function readText(
  reading: Reading,
  { text, value: record, complex }: Frame,
  { key, text: type, traits }: Member,
): void {
  const said = isBlank(text) && complex?.layout.fields.length !== 0 ? "" : text;
  if (record && type && (said !== "" || traits.emptyIfAbsent))
    record[key] = readValue(reading, type, said, undefined, undefined, false);
}
