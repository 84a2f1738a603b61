/** What a start tag settles: the element's type, whether it is nil, its attributes. */
import { quote } from "../base/error.js";
import { listed } from "../base/wording.js";
import type { Datatype } from "../datatypes/datatype.js";
import { builtinType } from "../datatypes/index.js";
import { ComplexType } from "../linked/complex-type.js";
import type { Element } from "../linked/element.js";
import type { Name } from "../linked/names.js";
import type { StartTag, TagName } from "../xml/events.js";
import { XSI } from "../xml/namespaces.js";
import type { QName } from "../xml/node.js";
import { expandedName } from "../xml/qname.js";
import { isInstanceAttribute, keepAttribute, readAttributes } from "./attributes.js";
import { attributesOf } from "./capture.js";
import type { Frame } from "./frame.js";
import type { Reading } from "./reading.js";
import { createValue } from "./store.js";
import { readValue } from "./values.js";

type Type = Datatype | ComplexType;

export function openElement(reading: Reading, frame: Frame, tag: StartTag<Name>, element: Element): void {
  const declared = element.type;
  let type = declared;
  let nil = false;
  frame.element = element;
  if (element.abstract)
    reading.fail("unexpected", `<${element.name.local}> is abstract, and cannot occur itself`);

  if (tag.attributeCount > 0) {
    nil = readNil(reading, tag, element);
    type = readType(reading, frame, tag, element, nil) ?? declared;
  }
  if (type instanceof ComplexType) {
    openComplex(reading, frame, tag, declared, type, nil);
  } else {
    frame.mode = nil ? "nil" : "text";
    frame.simple = type;
    if (tag.attributeCount > 0) readAttributes(reading, frame, tag, undefined, {});
    if (declared instanceof ComplexType && !nil) frame.asNode = true;
  }
}

function openComplex(
  reading: Reading,
  frame: Frame,
  tag: StartTag<Name>,
  declared: Type,
  type: ComplexType,
  nil: boolean,
): void {
  if (type.abstract) refuseAbstract(reading, type);
  frame.complex = type;
  frame.simple = type.text;
  frame.state = type.model.start;
  frame.mode = nil ? "nil" : type.shape === "node" ? "lax" : type.text ? "text" : "children";
  frame.value = nil ? { $nil: true } : createValue(type);
  if (tag.attributeCount > 0 || type.requiredAttributes > 0)
    readAttributes(reading, frame, tag, type, frame.value);
  if (!nil) type.parents?.set(frame.value, reading.frames.slice(1, reading.depth));

  if (declared instanceof ComplexType) {
    // Of the types that xs:anyType admits, only those with a class can say which they are.
    if (declared.shape === "node" && type.shape !== "object" && !nil) frame.asNode = true;
  } else {
    // The member is typed as simple, so the attributes that xsi:type brought have no place in it.
    frame.value = undefined;
    frame.hasAttributes = false;
    delete frame.kept?.attributes;
    for (const attribute of attributesOf(tag))
      if (!isInstanceAttribute(attribute)) keepAttribute(reading, frame, attribute);
  }
}

function instanceAttribute(tag: StartTag<Name>, local: string): string | undefined {
  for (let at = 0; at < tag.attributeCount; at++) {
    const name = tag.attributeNames[at] as TagName;
    if (name.namespace === XSI && name.local === local) return tag.attributeValues[at];
  }
  return undefined;
}

export function hasInstanceType(tag: StartTag<Name>): boolean {
  return instanceAttribute(tag, "type") !== undefined;
}

/** cvc-elt 3 */
function readNil(reading: Reading, tag: StartTag<Name>, element: Element): boolean {
  const text = instanceAttribute(tag, "nil");
  if (text === undefined) return false;
  const nil = readValue(reading, builtinType("boolean"), text, undefined, "nil", false) === true;
  const { local } = tag.name;
  if (!element.nillable) {
    const reason = `<${local}> has xsi:nil, but is not nillable`;
    if (nil) reading.fail("unexpected", reason);
    reading.repair("unknown", "unexpected", reason);
  }
  if (nil && element.fixed !== undefined)
    reading.fail("value", `<${local}> has a fixed value, so it cannot be nil`);
  return nil;
}

/** The type that `xsi:type` names (cvc-elt 4). */
function readType(
  reading: Reading,
  frame: Frame,
  tag: StartTag<Name>,
  element: Element,
  nil: boolean,
): Type | undefined {
  const text = instanceAttribute(tag, "type");
  const declared = element.type;
  if (text === undefined || (declared instanceof ComplexType && declared.soapArray)) return undefined;

  const name = readValue(reading, builtinType("QName"), text, undefined, "type", false) as QName;
  const key = reading.linker.findType(name);
  if (key === undefined) {
    const reason = `xsi:type names ${quote(expandedName(name))}, which the schema does not define`;
    if (declared instanceof ComplexType && declared.abstract) reading.fail("type", reason);
    reading.repair("unknown", "type", reason);
    keepAttribute(reading, frame, { namespace: XSI, local: "type", value: text });
    return undefined;
  }
  if (element.admits(key) !== "yes") {
    reading.fail("type", `xsi:type names ${name.local}, which ${element.describeRefusal(key)}`);
  }
  const type = reading.linker.type(key);
  if (!(declared instanceof ComplexType) || (nil && type !== declared)) {
    (frame.kept ??= {}).type = expandedName(name);
  }
  return type;
}

function refuseAbstract(reading: Reading, type: ComplexType): never {
  const choices = listed(
    reading.linker.concreteSubtypes(type.key).map((key) => reading.linker.names.of(key).local),
  );
  reading.fail(
    "type",
    `the type ${type.label} is abstract: expected an xsi:type${choices && ` of ${choices}`}`,
  );
}
