/** `where` and `aliases`: which member a child belongs to, if its name alone does not say. */
import { Element } from "../../linked/element.js";
import type { Field } from "../../linked/content/layout.js";
import type { Linker } from "../../linked/linker.js";
import { Name } from "../../linked/names.js";
import type { Member } from "../../linked/own-shapes.js";
import { escapeAttribute } from "../../xml/escape.js";
import { XML } from "../../xml/namespaces.js";
import type { QName } from "../../xml/node.js";

export type Where = Readonly<Record<string, string>>;

/** Names compare by identity, so with a name of its own the content model tells this element from its namesakes. */
export function markElement(linker: Linker, field: Field, where: Where): void {
  const { element, leaves } = field;
  if (!element) return;
  const { namespace, local, tablePrefix } = element.name;
  const name = new Name(namespace, local, tablePrefix);
  name.marks = spellMarks(Object.entries(where));
  const marked = (field.element = new Element(linker, name, element.def));
  for (const leaf of leaves) [leaf.name, leaf.elements] = [name, new Map([[name, marked]])];
}

/** Attributes as they stand in a start tag. */
export function spellMarks(marks: readonly (readonly [string, string])[]): string {
  return marks.map(([name, value]) => ` ${name}="${escapeAttribute(value)}"`).join("");
}

/** An attribute's name as `where` spells it. */
export function markOf({ namespace, local }: QName): string {
  return namespace === "" ? local : namespace === XML ? `xml:${local}` : "";
}

/** Of some members, the one with the most attributes in its `where` that all agree. */
export function bestMatch(
  members: readonly Member[],
  attribute: (name: string) => string | undefined,
): Member | undefined {
  const marksOf = ({ traits }: Member): [string, string][] => Object.entries(traits.where ?? {});
  return members
    .filter((member) => marksOf(member).every(([name, value]) => attribute(name) === value))
    .sort((a, b) => marksOf(b).length - marksOf(a).length)[0];
}

/** The local names that a member's element has, and has had. */
export function localsOf({ field, traits }: Member): string[] {
  return [field?.element?.name.local ?? "", ...(traits.aliases ?? [])];
}
