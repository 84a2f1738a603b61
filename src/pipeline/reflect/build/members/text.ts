/** `XmlText`: simple content or, beside elements, mixed content. */
import { fail } from "../../source/places.js";
import { textTypeOf } from "./attributes.js";
import { type Context, familyOf, type Holder, lineageOf, type Site } from "../context.js";
import { withName } from "../names.js";
import { bound, listTraits } from "./traits.js";

export function addText(context: Context, holder: Holder, site: Site): void {
  const { field } = site;
  const other = lineageOf(holder).find(({ text }) => text)?.text;
  if (other) fail(field.node, `${other.field.label} and ${field.label} are both XmlText: keep one`);
  if (holder.base) {
    fail(
      field.node,
      `a type with text cannot extend one without (cos-ct-extends 1.4): move ${field.label} to the first base class`,
    );
  }
  holder.text = {
    field,
    site,
    type: textTypeOf(context, site, "the text"),
    binding: bound(field, listTraits(field)),
  };
}

/** An extension has its base's kind of content (cos-ct-extends 1.4), so one element anywhere makes a family mixed. */
export function settleText(context: Context, holder: Holder): void {
  const { text } = holder;
  if (!text) return;
  const { field, type, site } = text;
  const family = familyOf(context, holder);
  if (family.some(({ children }) => children.length > 0)) {
    for (const each of family) each.type.mixed = true;
    text.binding = bound(field, {
      ...listTraits(field),
      text: type,
      ...(!field.optional && { emptyIfAbsent: true }),
    });
  } else {
    for (const each of family) each.type.simpleContent = type;
    holder.type.base = withName(context, type, site);
    holder.type.derivation = "extension";
  }
}
