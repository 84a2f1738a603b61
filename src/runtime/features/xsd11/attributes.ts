/** The attributes that a value stands for, as the text that the tests of alternatives see. */
import { isArray, isObject, own, type Owner } from "../../base/records.js";
import type { Datatype } from "../../datatypes/datatype.js";
import type { AttributeField } from "../../linked/attributes.js";
import { ComplexType } from "../../linked/complex-type.js";
import { keptOf } from "../../linked/kept.js";
import type { Linker } from "../../linked/linker.js";
import type { Enclosing } from "../../linked/own-shapes.js";
import { isAttribute } from "../../write/elements/attributes.js";
import { isNode, type XmlNodeAttribute } from "../../xml/node.js";
import { keptSpelling, usualText } from "./spellings.js";

/** The text of an attribute that has a member, or nothing if it is absent. */
export type TextOf = (field: AttributeField, owner: Owner) => string | undefined;

/** Those of a value that is taken to be of `type`. By default they are the ones that it gives itself. */
export function attributesOfValue(
  type: Datatype | ComplexType,
  value: unknown,
  textOf: TextOf = givenText,
): XmlNodeAttribute[] {
  if (!(type instanceof ComplexType) || !isObject(value)) return [];
  if (type.shape === "node" && isNode(value)) return attributesIn(value.attributes);
  return [...declaredIn(type.attributes, value, textOf), ...undeclaredIn(type, value)];
}

/** The inheritable attributes around an element, the nearest first (XSD 1.1 part 1, section 3.3.5.6). */
export function inheritedFrom({ table, names }: Linker, enclosing: readonly Enclosing[]): XmlNodeAttribute[] {
  const inherited: XmlNodeAttribute[] = [];
  for (const { complex, value } of enclosing) {
    if (!complex || !value) continue;
    const fields = complex.attributes.filter(({ inheritable }) => inheritable);
    inherited.unshift(
      ...declaredIn(fields, value, (field) => givenText(field, value) ?? field.preset),
      ...undeclaredIn(complex, value).filter((name) => own(table.attributes, names.keyOf(name))?.inheritable),
    );
  }
  return inherited;
}

export function declaredIn(
  fields: readonly AttributeField[],
  owner: Owner,
  textOf: TextOf,
): XmlNodeAttribute[] {
  return fields.flatMap((field) => {
    const { namespace, local } = field.name;
    const value = textOf(field, owner);
    return value === undefined ? [] : [{ namespace, local, value }];
  });
}

export function givenText(field: AttributeField, owner: Owner): string | undefined {
  return keptSpelling(field, owner) ?? usualText(field, owner);
}

function undeclaredIn(type: ComplexType, owner: Owner): XmlNodeAttribute[] {
  const admitted = type.anyAttribute ? attributesIn(owner[type.anyAttributesKey]) : [];
  return [...admitted, ...(keptOf(owner)?.attributes ?? [])];
}

function attributesIn(list: unknown): XmlNodeAttribute[] {
  return isArray(list) ? list.filter(isAttribute) : [];
}
