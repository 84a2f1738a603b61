/** Finds the declaration that governs a child: its parent's, a global one through a wildcard, or none. */
import { quote } from "../error.js";
import { own, type Owner } from "../records.js";
import type { MapShape } from "../table/complex-type.js";
import type { ProcessContents } from "../table/definitions.js";
import { describeNamespace, type Name } from "../table/names.js";
import type { StartTag } from "../xml/events.js";
import { attributesOf } from "./capture.js";
import { matchChild } from "./children.js";
import type { Frame } from "./frame.js";
import { hasInstanceType, openElement } from "./open-element.js";
import type { Reading } from "./reading.js";
import { readValue } from "./values.js";

export function openChild(reading: Reading, parent: Frame, frame: Frame, tag: StartTag<Name>): void {
  const step = (frame.step = matchChild(reading, parent, frame));
  const map = parent.complex?.map;
  if (step === undefined) {
    frame.mode = "skip";
  } else if (map !== undefined) {
    frame.key = readKey(reading, parent.value as Owner, map, tag);
    openElement(reading, frame, tag, map.entry);
  } else if (step.element !== undefined) {
    openElement(reading, frame, tag, step.element);
  } else {
    openWildcard(reading, frame, tag, step.leaf.wildcard?.process ?? "skip");
  }
}

/** A child of an element that has no content model to match it against. */
export function openUnmodelled(reading: Reading, parent: Frame, frame: Frame, tag: StartTag<Name>): void {
  frame.mode = "skip";
  if (parent.mode === "skip") return;
  if (parent.mode === "lax") return openWildcard(reading, frame, tag, "lax");
  const reason = `unexpected element <${tag.name.local}>: <${parent.name.local}>`;
  if (parent.mode === "nil") reading.fail("unexpected", `${reason} is nil`);
  reading.repair("unknown", "unexpected", `${reason} holds only text`);
  frame.unknown = true;
}

/** cvc-wildcard, cvc-assess-elt */
function openWildcard(reading: Reading, frame: Frame, tag: StartTag<Name>, process: ProcessContents): void {
  const { local, namespace } = tag.name;
  frame.mode = "skip";
  frame.asNode = true;
  if (process === "skip") return;
  const element = reading.linker.findElement(tag.name);
  if (!element && process === "strict" && !hasInstanceType(tag)) {
    const reason = `<${local}> in ${describeNamespace(namespace)} is not declared, and the wildcard here is strict`;
    return reading.repair("unknown", "unexpected", reason);
  }
  openElement(reading, frame, tag, element ?? reading.linker.undeclared);
}

function readKey(reading: Reading, entries: Owner, map: MapShape, tag: StartTag<Name>): unknown {
  const { attribute } = map;
  const text =
    attribute === undefined
      ? tag.name.local
      : attributesOf(tag).find(({ namespace, local }) => namespace === "" && local === attribute)?.value;
  if (text === undefined)
    reading.fail("missing", `missing the attribute "${attribute}"`, reading.place(attribute));
  const key = readValue(reading, map.key, text, undefined, attribute, false);
  if (entries instanceof Map ? entries.has(key) : own(entries, String(key)) !== undefined) {
    reading.fail("unexpected", `the key ${quote(text)} occurs twice`);
  }
  return key;
}
