/** `xs:anyAttribute`. */
import { describeNotFixed, XmlError } from "../../base/error.js";
import { isArray, own, type Owner } from "../../base/records.js";
import { equalsLiteral } from "../../datatypes/index.js";
import type { AttributeField } from "../../linked/attributes.js";
import type { ComplexType } from "../../linked/complex-type.js";
import { describeWildcard } from "../../linked/content/describe.js";
import type { Linker } from "../../linked/linker.js";
import type { Reading } from "../../read/reading.js";
import { readValue } from "../../read/elements/values.js";
import type { GlobalAttributeDef, WildcardDef } from "../../table/definitions.js";
import { isAttribute } from "../../write/elements/attributes.js";
import type { Writing } from "../../write/writing.js";
import { XSI } from "../../xml/namespaces.js";
import type { QName, XmlNodeAttribute } from "../../xml/node.js";

/** Validates an attribute by its global declaration, and stores it. False if it needs one and has none. */
export function readAttribute(
  reading: Reading,
  type: ComplexType,
  target: Owner,
  attribute: XmlNodeAttribute,
): boolean {
  const { linker } = reading;
  const process = type.anyAttribute?.process;
  const def = process === "skip" ? undefined : findAttribute(linker, attribute);
  if (!def && process === "strict") return false;
  const others = (target[type.anyAttributesKey] ??= []) as XmlNodeAttribute[];
  if (def) {
    readValue(reading, linker.simpleType(def.type), attribute.value, def.fixed, attribute.local, false);
    if (!linker.table.xsdVersion) refuseSecondId(reading, attribute, others, type.attributes);
  }
  others.push(attribute);
  return true;
}

/** cvc-complex-type 5 of XSD 1.0 */
function refuseSecondId(
  reading: Reading,
  found: QName,
  others: readonly QName[],
  declared: readonly AttributeField[],
): void {
  const { linker } = reading;
  const isId = (name: QName): boolean => {
    const def = findAttribute(linker, name);
    return def !== undefined && linker.simpleType(def.type).builtin === "ID";
  };
  if (!isId(found)) return;
  const first = others.find(isId) ?? declared.find(({ type }) => type.builtin === "ID")?.name;
  if (first)
    reading.repair(
      "extra",
      "unexpected",
      `an element has one attribute of type xs:ID, here "${first.local}"`,
      () => reading.place(found.local),
    );
}

/** Those of an object that are to be written, after reporting their faults. */
export function wildcardAttributes(writing: Writing, type: ComplexType, owner: Owner): XmlNodeAttribute[] {
  const { anyAttribute, anyAttributesKey: key } = type;
  const list = owner[key];
  if (!anyAttribute || list === undefined || !writing.includes(owner, key, list)) return [];
  if (!isArray(list) || !list.every(isAttribute)) {
    writing.reportType(`"${key}" to be an array of { namespace, local, value }`, list, { key });
    return [];
  }
  for (const attribute of writing.facets ? list : []) {
    try {
      checkWildcardAttribute(writing, type, anyAttribute, attribute);
    } catch (error) {
      writing.reportThrown(error, { step: `/@${attribute.local}`, key });
    }
  }
  return list;
}

function checkWildcardAttribute(
  writing: Writing,
  owner: ComplexType,
  wildcard: WildcardDef,
  attribute: XmlNodeAttribute,
): void {
  const { linker } = writing;
  const { namespace, local, value } = attribute;
  if (namespace === XSI && (local === "type" || local === "nil")) {
    throw new XmlError(
      "unexpected",
      `xsi:${local} follows from the value, and cannot be set as an attribute`,
    );
  }
  if (!owner.admitsAttribute(attribute)) {
    throw new XmlError("unexpected", {
      text: `expected an attribute ${describeWildcard(wildcard)}`,
      constraint: "attribute",
      found: local,
    });
  }
  if (wildcard.process === "skip") return;
  const def = findAttribute(linker, attribute);
  if (!def) {
    if (wildcard.process === "lax") return;
    throw new XmlError("unexpected", {
      text: "the schema does not declare this attribute, and the wildcard here is strict",
      constraint: "attribute",
      found: local,
    });
  }
  const type = linker.simpleType(def.type);
  type.parse(value, { resolve: (prefix) => writing.resolve(prefix), digits: Infinity, facets: true });
  if (def.fixed !== undefined && !equalsLiteral(type, value, writing, def.fixed)) {
    throw new XmlError("value", describeNotFixed(value, def.fixed));
  }
}

function findAttribute({ table, names }: Linker, name: QName): GlobalAttributeDef | undefined {
  return own(table.attributes, names.keyOf(name));
}
