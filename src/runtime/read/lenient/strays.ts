/** Text and elements that the schema has no place for. */
import { type Finding, quote } from "../../base/error.js";
import { XSI } from "../../xml/namespaces.js";
import type { XmlNode } from "../../xml/node.js";
import type { Frame } from "../elements/frame.js";
import type { Reading } from "../reading.js";
import { reportReference } from "../soap/markup.js";
import { storeUnknown } from "../elements/store.js";
import { isBlank } from "../elements/values.js";

/** Reports the stray text of the current element, now that a tag has ended it, and keeps it if it is `needed`. */
export function endStrayText(reading: Reading, frame: Frame, needed: boolean): void {
  const { stray, mode, complex } = frame;
  frame.stray = "";
  const holds = mode === "nil" ? "is nil" : complex?.empty ? "must be empty" : "holds only elements";
  const constraint = mode === "nil" ? "nillable" : "mixed";
  if (isBlank(stray))
    return reading.repair("empty", "unexpected", {
      text: `unexpected white space: ${reading.describe(frame)} ${holds}`,
      constraint,
      found: stray,
    });
  const text = stray.replace(/^[ \t\n\r]+|(?<![ \t\n\r])[ \t\n\r]+$/g, "");
  reading.repair("extra", "unexpected", {
    text: `unexpected text ${quote(text)}: ${reading.describe(frame)} ${holds}`,
    constraint,
    found: text,
  });
  if (needed) storeUnknown(frame, text);
}

/** An element that its parent's type does not declare. */
export function setAsideUndeclared(reading: Reading, child: Frame, finding: Finding): undefined {
  if (!reportReference(reading)) reading.repair("unknown", "unexpected", finding);
  return child.setAside();
}

/** An element that has a declaration, but no room. */
export function setAsideExtra(reading: Reading, child: Frame, finding: Finding): undefined {
  reading.repair("extra", "unexpected", finding);
  return child.setAside();
}

/** Keeps a child that was set aside, unless it only said that it has no value. */
export function keepAside(parent: Frame, child: Frame, node: XmlNode): void {
  const saysNothing =
    child.mode === "nil" &&
    node.attributes.every(({ namespace }) => namespace === XSI) &&
    node.children.every((item) => typeof item === "string" && isBlank(item));
  if (!saysNothing) storeUnknown(parent, node);
}
