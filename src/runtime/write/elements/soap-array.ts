/** The attribute that says what a SOAP-encoded array holds (SOAP 1.1, section 5.4.2). */
import { isArray } from "../../base/records.js";
import type { ComplexType } from "../../linked/complex-type.js";
import { type Kept, keptDimensions } from "../../linked/kept.js";
import { isNamed } from "../../table/derivation.js";
import { qualify } from "../../xml/names.js";
import { SOAP_ENCODING } from "../../xml/namespaces.js";
import type { Attribute } from "../events/output.js";
import type { Writing } from "../writing.js";

/** Nothing for any other collection. */
export function soapArrayType(
  writing: Writing,
  type: ComplexType,
  items: object,
  kept: Kept | undefined,
): Attribute[] {
  const itemType = type.soapArray && type.layout.fields[0]?.element?.typeRef;
  if (!itemType) return [];
  const item = writing.linker.names.of(
    typeof itemType === "string" && isNamed(itemType) ? itemType : "xs:anyType",
  );
  const itemName = qualify(writing.prefixFor(item.namespace), item.local);
  const value = `${itemName}[${sizesOf(writing, items, kept)}]`;
  return [writing.emitter.attribute({ namespace: SOAP_ENCODING, local: "arrayType" }, value)];
}

/** An array of several dimensions may gain and lose whole rows. */
function sizesOf(writing: Writing, items: object, kept: Kept | undefined): string {
  const [rows = 0, ...inner] = keptDimensions(items, kept);
  if (!isArray(items)) return ["", ...inner].join();
  const row = inner.reduce((product, size) => product * size, 1);
  const count = row === 0 && items.length === 0 ? rows : items.length / row;
  if (!Number.isInteger(count)) writing.report("value", `${items.length} items do not fill rows of ${row}`);
  return [count, ...inner].join();
}
