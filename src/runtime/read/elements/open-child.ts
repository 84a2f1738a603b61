/** Finds the declaration that governs a child: its parent's, a global one through a wildcard, or none. */
import type { Name } from "../../linked/names.js";
import type { StartTag } from "../../xml/events.js";
import { matchChild, takeBack } from "./children.js";
import type { Frame } from "./frame.js";
import { openElement } from "./open-element.js";
import type { Reading } from "../reading.js";
import { setAsideExtra, setAsideUndeclared } from "../lenient/strays.js";

export function openChild(reading: Reading, parent: Frame, frame: Frame, tag: StartTag<Name>): void {
  const { ownObjects } = parent;
  ownObjects?.nameChild(parent, tag);
  const step = (frame.step = matchChild(reading, parent, frame));
  const element = step && (ownObjects ? ownObjects.elementOf(parent, step, tag) : step.element);
  if (step === undefined || frame.unknown) {
    frame.mode = "skip";
  } else if (element !== undefined) {
    openElement(reading, frame, tag, element);
    if (frame.unknown) takeBack(reading, parent, frame, step);
  } else {
    reading.feature("wildcards").open(reading, frame, tag, step.leaf.wildcard?.process ?? "skip");
    if (reading.linker.table.xsdVersion && parent.complex)
      reading.feature("xsd11").checkWildcardChild(reading, parent.complex, frame, tag);
  }
}

/** A child of an element that has no content model to match it against. */
export function openUnmodelled(reading: Reading, parent: Frame, frame: Frame, tag: StartTag<Name>): void {
  frame.mode = "skip";
  if (parent.mode === "skip") return;
  if (parent.mode === "lax") return reading.feature("wildcards").open(reading, frame, tag, "lax");
  const { local } = parent.name;
  const found = tag.name.local;
  const text = `unexpected element <${found}>: <${local}> ${parent.mode === "nil" ? "is nil" : "holds only text"}`;
  if (parent.mode === "nil") setAsideExtra(reading, frame, { text, constraint: "nillable", found });
  else setAsideUndeclared(reading, frame, { text, constraint: "element", expected: [], found });
}
