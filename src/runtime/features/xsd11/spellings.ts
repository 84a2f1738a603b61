/** A test sees an attribute's text, and so tells `1` from `true`. An unusual spelling is therefore kept with the value. */
import { hasOwn, own, type Owner } from "../../base/records.js";
import { type Datatype, unlessRefused } from "../../datatypes/datatype.js";
import { equalsLiteral } from "../../datatypes/index.js";
import type { AttributeField } from "../../linked/attributes.js";
import { keepMember, keptOf } from "../../linked/kept.js";
import type { Name } from "../../linked/names.js";
import type { Alternatives } from "../../linked/xsd11-shapes.js";
import { attributesOf } from "../../read/capture.js";
import type { Frame } from "../../read/elements/frame.js";
import type { StartTag } from "../../xml/events.js";
import { sameName } from "../../xml/qname.js";

/** For the attributes just read that the element's own alternatives test, or that its descendants inherit. */
export function keepSpellings(
  { complex, value: owner }: Frame,
  tag: StartTag<Name>,
  alternatives: Alternatives | undefined,
): void {
  if (!complex || !owner) return;
  for (const field of complex.attributes) {
    if (!field.inheritable && !alternatives?.looksAt(field.name)) continue;
    const text = attributesOf(tag).find((each) => sameName(each, field.name))?.value;
    if (text === undefined) continue;
    const usual = usualText(field, owner);
    if (usual !== undefined && text !== usual && isSpelling(field.type, text, usual))
      keepMember(owner, field.key, { text });
  }
}

/** Nothing once the member has another value. */
export function keptSpelling(field: AttributeField, owner: Owner): string | undefined {
  const text = own(keptOf(owner)?.members, field.key)?.text;
  if (text === undefined) return undefined;
  const usual = usualText(field, owner);
  return usual !== undefined && isSpelling(field.type, text, usual) ? text : undefined;
}

/** A value that its type refuses still selects by its text, so that the fault is named under the type that was meant. */
export function usualText({ key, type }: AttributeField, owner: Owner): string | undefined {
  const value = hasOwn(owner, key) ? owner[key] : undefined;
  if (value === undefined || value === null) return undefined;
  if (typeof value === "string") return value;
  const context = { facets: false, prefixFor: (namespace: string): string => namespace && "ns" };
  return unlessRefused(() => type.format(value, context)) ?? (typeof value === "number" ? String(value) : "");
}

/** Whether `text` is valid, and means what `usual` does. */
export function isSpelling(type: Datatype, text: string, usual: string): boolean {
  const context = { resolve: () => undefined, digits: Infinity, facets: true };
  return (
    unlessRefused(() => type.parse(text, context)) !== undefined && equalsLiteral(type, text, context, usual)
  );
}
