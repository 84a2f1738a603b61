import { describeNotFixed, quote, withCure, XmlError } from "../../base/error.js";
import { isObject, type Owner } from "../../base/records.js";
import { equalsLiteral, fromLiteral } from "../../datatypes/index.js";
import type { AttributeField } from "../../linked/attributes.js";
import { describeMissingAttribute } from "../../linked/content/describe.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { Kept } from "../../linked/kept.js";
import { isNCName } from "../../xml/names.js";
import { XMLNS, XSI } from "../../xml/namespaces.js";
import type { XmlNodeAttribute } from "../../xml/node.js";
import { expandedName } from "../../xml/qname.js";
import { describeLeftOut } from "./nulls.js";
import { type Attribute, NO_ATTRIBUTES } from "../events/output.js";
import { isBindable } from "../options.js";
import { isPreset } from "./text.js";
import type { Writing } from "../writing.js";

/** The attributes of an object. */
export function attributesOf(
  writing: Writing,
  type: ComplexType,
  owner: Owner,
  present: readonly AttributeField[],
  kept: Kept | undefined,
  settled?: readonly AttributeField[],
): readonly Attribute[] {
  if (kept?.prefixes) declareAll(writing, kept.prefixes);
  const fields = writing.options.defaults === "always" ? type.attributes : present;
  const declared = fields.length === 0 ? NO_ATTRIBUTES : declaredAttributes(writing, fields, owner, settled);
  if (type.anyAttribute === undefined && kept?.attributes === undefined) return declared;
  const admitted = type.anyAttribute ? writing.feature("wildcards").attributesOf(writing, type, owner) : [];
  return joined(declared, rawAttributes(writing, [...admitted, ...(kept?.attributes ?? [])], type));
}

function declaredAttributes(
  writing: Writing,
  fields: readonly AttributeField[],
  owner: Owner,
  settled: readonly AttributeField[] | undefined,
): readonly Attribute[] {
  let result: Attribute[] | undefined;
  for (const field of fields) {
    if (settled?.includes(field)) continue;
    try {
      const text = attributeText(writing, field, owner);
      if (text === undefined) continue;
      const attribute = writing.emitter.attribute(field.name, text);
      // Most elements have one at most, and `push` would make room for seventeen.
      if (result === undefined) result = [attribute];
      else result.push(attribute);
    } catch (error) {
      writing.reportThrown(error, { step: `/@${field.name.local}`, key: field.key });
    }
  }
  return result ?? NO_ATTRIBUTES;
}

export function joined(first: readonly Attribute[], second: readonly Attribute[]): readonly Attribute[] {
  return first.length === 0 ? second : [...first, ...second];
}

export function attributeText(writing: Writing, field: AttributeField, owner: Owner): string | undefined {
  const { options } = writing;
  const { type, preset, fixed, required, key } = field;
  let value = owner[key];
  if (value === null && options.nulls === "omit") value = undefined;
  const isDue = value !== undefined || (options.defaults === "always" && preset !== undefined);
  const isWanted = isDue && (options.filter === undefined || writing.includes(owner, key, value));

  if (value === undefined || !isWanted) {
    if (preset !== undefined && (required || isWanted)) return fromLiteral(type, preset, writing);
    if (!required || !writing.facets) return undefined;
    const cure = describeLeftOut(writing, owner, key) ?? `set the member "${key}"`;
    throw new XmlError("missing", withCure(describeMissingAttribute(field.name.local), cure));
  }
  if (value === null && options.nulls === "empty") return "";
  const spelled = writing.linker.table.xsdVersion && writing.feature("xsd11").keptSpelling(field, owner);
  if (spelled !== undefined) return spelled;
  if (options.defaults === "omit" && !required && isPreset(type, value, preset)) return undefined;
  let text: string;
  try {
    text = type.format(value, writing);
  } catch (error) {
    if (writing.passes(value, error)) return value;
    throw error;
  }
  if (fixed !== undefined && writing.facets && !equalsLiteral(type, text, writing, fixed)) {
    throw new XmlError("value", describeNotFixed(text, fixed));
  }
  return text;
}

export function isAttribute(value: unknown): value is XmlNodeAttribute {
  return isObject(value) && ["namespace", "local", "value"].every((key) => typeof value[key] === "string");
}

/** Attributes given by name and text. None may be one that `type` has a member for. */
export function rawAttributes(
  writing: Writing,
  attributes: readonly XmlNodeAttribute[],
  type?: ComplexType,
): readonly Attribute[] {
  if (attributes.length === 0) return NO_ATTRIBUTES;
  const { emitter } = writing;
  // The writer may add attributes of its own to the tag, such as xsi:type.
  emitter.isDoubtful = true;
  if (attributes.some(reliesOnDefault)) emitter.prefixes.pinDefault();
  const seen = new Set(type?.attributes.map(({ name }) => expandedName(name)));
  const result: Attribute[] = [];
  for (const attribute of attributes) {
    const { namespace, local, value } = attribute;
    // A root's schema location is written already, as the options have it.
    if (
      namespace === XSI &&
      emitter.isAtTop &&
      emitter.rootAttributes.some(({ name }) => name.local === local)
    )
      continue;
    try {
      if (!isNCName(local) || namespace === XMLNS || (namespace === "" && local === "xmlns")) {
        throw new XmlError("value", `${quote(local)} cannot be the local name of an attribute`);
      }
      if (seen.size === seen.add(expandedName(attribute)).size) {
        throw new XmlError(
          "unexpected",
          `the attribute "${local}" is given twice, or has a member of its own`,
        );
      }
      result.push(emitter.attribute(attribute, value));
    } catch (error) {
      writing.reportThrown(error, { step: `/@${local}` });
    }
  }
  return result;
}

/** Of all text that is kept as it was spelled, only an `xsi:type` is known to be a name, and the text that it calls one. */
export function reliesOnDefault({ namespace, local, value }: XmlNodeAttribute): boolean {
  return namespace === XSI && local === "type" && (!value.includes(":") || /:QName\s*$/.test(value));
}

export function declareAll(writing: Writing, prefixes: Readonly<Record<string, string>> | undefined): void {
  for (const [prefix, uri] of Object.entries(prefixes ?? {})) {
    if (typeof uri !== "string") writing.reportType(`a URI for the prefix ${quote(prefix)}`, uri);
    else if (isBindable(prefix, uri)) writing.emitter.prefixes.declare(prefix, uri);
    else writing.report("value", `the prefix ${quote(prefix)} cannot stand for ${quote(uri)}`);
  }
}
