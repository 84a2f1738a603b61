/** What a start tag settles: the element's type, whether it is nil, its attributes. */
import { listed } from "../../base/wording.js";
import type { Datatype } from "../../datatypes/datatype.js";
import { ComplexType } from "../../linked/complex-type.js";
import { describeAbstract } from "../../linked/content/describe.js";
import type { Element } from "../../linked/element.js";
import type { Name } from "../../linked/names.js";
import type { StartTag } from "../../xml/events.js";
import { keepAttribute, needsNoDeclaration, readAttributes } from "./attributes.js";
import { attributesOf } from "../capture.js";
import type { Frame } from "./frame.js";
import { hasInstanceAttributes, instanceAttribute, readNil, readType } from "./instance-attributes.js";
import type { Reading } from "../reading.js";
import { createValue } from "./store.js";

type Type = Datatype | ComplexType;

export function openElement(reading: Reading, frame: Frame, tag: StartTag<Name>, element: Element): void {
  const { alternatives } = element;
  if (alternatives !== undefined)
    element = reading.feature("xsd11").selectOnReading(reading, frame, tag, element);
  const declared = element.type;
  let named: Type | undefined;
  let nil = false;
  if (element.abstract) reading.repair("extra", "unexpected", describeAbstract(element.name.local));
  if (element.open) return void Object.assign(frame, { element, mode: "skip", asNode: true });
  if (reading.message?.takeReference(tag, element)) return;

  if (hasInstanceAttributes(tag)) {
    const nilText = instanceAttribute(tag, "nil");
    const verdict = nilText === undefined ? false : readNil(reading, frame, nilText, element);
    if (verdict === "absent") return frame.setAside("nil");
    nil = verdict;
    const typeText = instanceAttribute(tag, "type");
    if (typeText !== undefined && !(declared instanceof ComplexType && declared.soapArray))
      named = readType(reading, frame, typeText, element, nil);
  }
  const type = named ?? declared;
  frame.element = element;
  if (type instanceof ComplexType) {
    // An xsi:type that was of no use has been reported.
    if (type.abstract && (named || !hasInstanceType(tag))) repairAbstract(reading, type, named !== undefined);
    openComplex(reading, frame, tag, declared, type, nil);
    if (tag.attributeCount > 0 && reading.linker.table.xsdVersion)
      reading.feature("xsd11").keepSpellings(frame, tag, alternatives);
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
  frame.complex = type;
  frame.simple = type.text;
  frame.state = type.model.start;
  frame.mode = nil ? "nil" : type.shape === "node" ? "lax" : type.text ? "text" : "children";
  frame.value = nil ? { $nil: true } : (reading.ownObjects?.create(frame, type) ?? createValue(type));
  if (tag.attributeCount > 0 || type.requiredAttributes > 0)
    readAttributes(reading, frame, tag, type, frame.value);
  if (type.requiredXsi !== undefined)
    reading.feature("xsd11").checkRequiredXsi(reading, type.requiredXsi, tag);
  if (!nil) reading.ownObjects?.open(frame, type);

  if (declared instanceof ComplexType) {
    // Of the types that xs:anyType admits, only those with a class can say which they are.
    if (declared.shape === "node" && type.shape !== "object" && !nil) frame.asNode = true;
  } else {
    // The member is typed as simple, so the attributes that xsi:type brought have no place in it.
    frame.value = undefined;
    frame.hasAttributes = false;
    delete frame.kept?.attributes;
    for (const attribute of attributesOf(tag))
      if (!needsNoDeclaration(reading, attribute)) keepAttribute(reading, frame, attribute);
  }
}

export function hasInstanceType(tag: StartTag<Name>): boolean {
  return instanceAttribute(tag, "type") !== undefined;
}

/** cvc-type 2 */
function repairAbstract(reading: Reading, type: ComplexType, isNamed: boolean): void {
  const { linker } = reading;
  const expected = linker.concreteSubtypes(type.key).map((key) => linker.names.of(key).local);
  const choices = listed(expected);
  const text = `the type ${type.label} is abstract: expected an xsi:type${choices && ` of ${choices}`}`;
  reading.repair(isNamed ? "values" : "missing", "type", {
    text,
    constraint: "abstract",
    expected,
    found: type.label,
  });
}
