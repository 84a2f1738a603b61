import type { Place } from "../../base/error.js";
import type { Owner } from "../../base/records.js";
import { listed } from "../../base/wording.js";
import type { AttributeField } from "../../linked/attributes.js";
import type { ComplexType } from "../../linked/complex-type.js";
import { describeMissingAttribute } from "../../linked/content/describe.js";
import type { Name } from "../../linked/names.js";
import type { StartTag, TagName } from "../../xml/events.js";
import { XSI } from "../../xml/namespaces.js";
import type { QName, XmlNodeAttribute } from "../../xml/node.js";
import { describeNamespace, sameName } from "../../xml/qname.js";
import { mentionedPrefixes } from "../capture.js";
import { isInitialised } from "./defaults.js";
import type { Frame } from "./frame.js";
import { aliasedName, repairedName } from "../lenient/near-names.js";
import type { Reading } from "../reading.js";
import { reportReference, takeSoapAttribute } from "../soap/markup.js";
import { NO_VALUE, readValue } from "./values.js";

const INSTANCE_ATTRIBUTES = new Set(["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"]);

/** Whether an attribute speaks to the schema processor, and so needs no declaration (cvc-complex-type 3). */
export function isInstanceAttribute({ namespace, local }: QName): boolean {
  return namespace === XSI && INSTANCE_ATTRIBUTES.has(local);
}

/** Checks a tag's attributes against `type`, or against none, and stores them in `target`. */
export function readAttributes(
  reading: Reading,
  frame: Frame,
  tag: StartTag<Name>,
  type: ComplexType | undefined,
  target: Owner,
): void {
  let required = 0;
  let renamed: AttributeField[] | undefined;
  for (let at = 0; at < tag.attributeCount; at++) {
    const found = tag.attributeNames[at] as TagName<Name>;
    const text = tag.attributeValues[at] as string;
    const name = reading.nameOf(found);
    // Attributes mostly come in the order of their declarations.
    const likely = type?.attributes[at];
    const field =
      (likely?.name === name ? likely : name && type?.attributesByName.get(name)) ??
      readUnmatched(reading, frame, tag, at, type, target, (renamed ??= []));
    if (field === undefined) continue;
    const value = readValue(reading, field.type, text, field.fixed, found.local, !field.required);
    if (value === NO_VALUE) continue;
    target[field.key] = value;
    frame.hasAttributes = true;
    if (field.required) required++;
  }
  if (type !== undefined && required !== type.requiredAttributes)
    reportMissingAttributes(reading, frame, tag, type, renamed ?? []);
}

/** Gives the field that an attribute stands for under another name, if there is one, and adds it to `renamed`. */
function readUnmatched(
  reading: Reading,
  frame: Frame,
  tag: StartTag<Name>,
  at: number,
  type: ComplexType | undefined,
  target: Owner,
  renamed: AttributeField[],
): AttributeField | undefined {
  const found = tag.attributeNames[at] as TagName<Name>;
  const text = tag.attributeValues[at] as string;
  const attribute = { namespace: found.namespace, local: found.local, value: text };
  if (needsNoDeclaration(reading, attribute)) return undefined;
  const field = readUndeclared(reading, frame, attribute, type, target);
  if (field === undefined) return undefined;
  if (!renamed.includes(field) && !hasAttribute(reading, tag, field)) {
    renamed.push(field);
    reading.observers?.rename(found, field);
    return field;
  }
  const reason = `"${found.local}" stands for the attribute "${field.name.local}", which is there already`;
  reading.repair("extra", "unexpected", { text: reason, constraint: "attribute", found: found.local }, () =>
    reading.place(found.local),
  );
  keepAttribute(reading, frame, attribute);
  return undefined;
}

function reportMissingAttributes(
  reading: Reading,
  frame: Frame,
  tag: StartTag<Name>,
  type: ComplexType,
  renamed: readonly AttributeField[],
): void {
  for (const field of type.attributes) {
    if (!field.required || renamed.includes(field) || hasAttribute(reading, tag, field)) continue;
    if (isInitialised(reading, frame, field.key)) continue;
    const { local } = field.name;
    reading.repair("missing", "missing", describeMissingAttribute(local), () => reading.place(local));
  }
}

function hasAttribute(reading: Reading, tag: StartTag<Name>, { name }: AttributeField): boolean {
  return tag.attributeNames.slice(0, tag.attributeCount).some((found) => reading.nameOf(found) === name);
}

/** Whether an attribute of the current element is no part of its value. */
export function needsNoDeclaration(reading: Reading, attribute: XmlNodeAttribute): boolean {
  const isMark = reading.top.element?.name.marks.some((mark) => sameName(mark, attribute)) === true;
  return isMark || isInstanceAttribute(attribute) || takeSoapAttribute(reading, attribute);
}

/** Stores an attribute that has no declaration of its name, unless it turns out to stand for one that has. */
function readUndeclared(
  reading: Reading,
  frame: Frame,
  found: XmlNodeAttribute,
  type: ComplexType | undefined,
  target: Owner,
): AttributeField | undefined {
  const { namespace, local, value } = found;
  const declared = (): Name[] => type?.attributes.map(({ name }) => name) ?? [];
  const alias =
    aliasedName(reading, found, declared) ??
    type?.attributes.find(({ name, aliases }) => name.namespace === namespace && aliases?.includes(local))
      ?.name;
  if (alias) return type?.attributesByName.get(alias);

  const matches = type !== undefined && type.admitsAttribute(found);
  if (matches && reading.feature("wildcards").readAttribute(reading, type, target, found)) {
    frame.hasAttributes = true;
    keepPrefixes(reading, frame, value);
    return undefined;
  }

  const near = repairedName(reading, found, declared(), local);
  if (near) return type?.attributesByName.get(near);
  const expected = declared().map((name) => name.local);
  const why = matches
    ? "the schema does not declare it, and the wildcard that admits it is strict"
    : `expected ${listed(expected.map((name) => `"${name}"`)) || "none"}`;
  const what = namespace ? `"${local}" in ${describeNamespace(namespace)}` : `"${local}"`;
  const place = (): Place => reading.place(local);
  if (!reportReference(reading, found))
    reading.repair(
      "unknown",
      "unexpected",
      { text: `unexpected attribute ${what}: ${why}`, constraint: "attribute", expected, found: local },
      place,
    );
  keepAttribute(reading, frame, found);
  return undefined;
}

export function keepAttribute(reading: Reading, frame: Frame, attribute: XmlNodeAttribute): void {
  ((frame.kept ??= {}).attributes ??= []).push(attribute);
  keepPrefixes(reading, frame, attribute.value, attribute.namespace === XSI);
}

export function keepPrefixes(reading: Reading, frame: Frame, value: string, isQName = false): void {
  const prefixes = frame.kept?.prefixes ?? {};
  if (mentionedPrefixes(reading, value, isQName, prefixes)) (frame.kept ??= {}).prefixes = prefixes;
}
