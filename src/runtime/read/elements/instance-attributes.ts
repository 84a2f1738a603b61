/** `xsi:nil` and `xsi:type`. */
import { type Finding, type Place, quote } from "../../base/error.js";
import type { Datatype } from "../../datatypes/datatype.js";
import { builtinType } from "../../datatypes/index.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import type { Name } from "../../linked/names.js";
import type { StartTag, TagName } from "../../xml/events.js";
import { XSI } from "../../xml/namespaces.js";
import type { QName } from "../../xml/node.js";
import { expandedName } from "../../xml/qname.js";
import { keepAttribute } from "./attributes.js";
import type { Frame } from "./frame.js";
import type { Reading } from "../reading.js";
import { readValue } from "./values.js";

export function hasInstanceAttributes({ attributeCount, attributeNames }: StartTag<Name>): boolean {
  for (let at = 0; at < attributeCount; at++)
    if ((attributeNames[at] as TagName).namespace === XSI) return true;
  return false;
}

export function instanceAttribute(tag: StartTag<Name>, local: string): string | undefined {
  for (let at = 0; at < tag.attributeCount; at++) {
    const name = tag.attributeNames[at] as TagName;
    if (name.namespace === XSI && name.local === local) return tag.attributeValues[at];
  }
  return undefined;
}

/** Whether the element is nil (cvc-elt 3), or says so though it may not, and is to count as absent. */
export function readNil(reading: Reading, frame: Frame, text: string, element: Element): boolean | "absent" {
  const nil = readValue(reading, builtinType("boolean"), text, undefined, "nil", false);
  if (nil === true && (!element.nillable || element.fixed !== undefined)) {
    if (repairNil(reading, frame, element)) return "absent";
  } else if (typeof nil === "boolean") {
    const repair = reading.accepts("nil") && !reading.accepts("unknown") ? "nil" : "unknown";
    if (!element.nillable) reading.repair(repair, "unexpected", describeNotNillable(frame));
    return nil;
  }
  keepAttribute(reading, frame, { namespace: XSI, local: "nil", value: text });
  return false;
}

/** Says whether the element can be left out. A root, a node and a map's entry cannot: they keep the attribute. */
function repairNil(reading: Reading, frame: Frame, element: Element): boolean {
  const { step, name } = frame;
  const [code, reason] = element.nillable
    ? ([
        "value",
        {
          text: `<${name.local}> has a fixed value, so it cannot be nil`,
          constraint: "fixed",
          expected: element.fixed,
        },
      ] as const)
    : (["unexpected", describeNotNillable(frame)] as const);
  const place = (): Place => reading.place();
  const isMember = step?.element?.name === element.name;
  if (isMember) reading.repair("nil", code, reason, place, step.leaf.min > 0 ? "missing" : "nil");
  else reading.repair(frame.asNode ? "nil" : "extra", code, reason);
  return isMember;
}

function describeNotNillable({ name }: Frame): Finding {
  return { text: `<${name.local}> has xsi:nil, but is not nillable`, constraint: "nillable" };
}

/** The type that `xsi:type` names (cvc-elt 4). If it names none that will do, the attribute is kept instead. */
export function readType(
  reading: Reading,
  frame: Frame,
  text: string,
  element: Element,
  nil: boolean,
): Datatype | ComplexType | undefined {
  const declared = element.type;
  const name = readValue(reading, builtinType("QName"), text, undefined, "type", false) as QName | string;
  const key = typeof name === "string" ? undefined : admittedType(reading, element, name);
  if (key === undefined) {
    keepAttribute(reading, frame, { namespace: XSI, local: "type", value: text });
    return undefined;
  }
  const type = reading.linker.type(key);
  if (!(declared instanceof ComplexType) || (nil && type !== declared)) {
    (frame.kept ??= {}).type = expandedName(name as QName);
    const field = frame.step?.field;
    if (type === declared && field?.many && !field.tagged) frame.kept.redundant = true;
  }
  return type;
}

function admittedType(reading: Reading, element: Element, name: QName): string | undefined {
  const key = reading.linker.findType(name);
  const refusal = (text: string): Finding => {
    const { type } = element;
    return {
      text,
      constraint: "type",
      expected: type instanceof ComplexType ? type.label : type.name,
      found: name.local,
    };
  };
  if (key === undefined) {
    if (reading.message?.takeType(name, element)) return undefined;
    // An instance of an abstract class is not what the member's TypeScript type promises.
    const isAbstract = element.type instanceof ComplexType && element.type.abstract;
    const reason = `xsi:type names ${quote(expandedName(name))}, which the schema does not define`;
    reading.repair(isAbstract ? "values" : "unknown", "type", refusal(reason));
  } else if (element.admits(key) === "yes") {
    return key;
  } else {
    reading.repair(
      "values",
      "type",
      refusal(`xsi:type names ${name.local}, which ${element.describeRefusal(key)}`),
    );
  }
  return undefined;
}
