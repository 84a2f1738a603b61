/** `where` and `aliases`: which member a child belongs to, if its name alone does not say. */
import { Element } from "../../linked/element.js";
import type { Field } from "../../linked/content/layout.js";
import type { Linker } from "../../linked/linker.js";
import { Name } from "../../linked/names.js";
import type { Member } from "../../linked/own-shapes.js";
import type { Tag } from "../../write/elements/element.js";
import type { Writing } from "../../write/writing.js";
import { splitName } from "../../xml/names.js";
import { XML } from "../../xml/namespaces.js";
import type { QName, XmlNode, XmlNodeAttribute } from "../../xml/node.js";

/** Attributes that are written beside those of a value: a `where`, or the key of an entry. */
export type Marks = readonly (readonly [name: string, value: string])[];

/** Names compare by identity, so with a name of its own the content model tells this element from its namesakes. */
export function markElement(linker: Linker, field: Field, where: Readonly<Record<string, string>>): void {
  const { element, leaves } = field;
  if (!element) return;
  const { namespace, local, tablePrefix } = element.name;
  const name = new Name(namespace, local, tablePrefix);
  name.marks = attributesOf(Object.entries(where));
  const marked = (field.element = new Element(linker, name, element.def));
  for (const leaf of leaves) [leaf.name, leaf.elements] = [name, new Map([[name, marked]])];
}

function attributesOf(marks: Marks): XmlNodeAttribute[] {
  return marks.map(([name, value]) => ({ ...nameOfMark(name), value }));
}

export interface MarkedTag extends Tag {
  readonly marks: Marks;
}

export function markedTag({ emitter }: Writing, element: Element, name: Name, marks: Marks): MarkedTag {
  const attributes = attributesOf(marks).map((mark) => emitter.attribute(mark, mark.value));
  return { element, name, marks, attributes };
}

/** A node is written with its own attributes and no others, so it has to be given the marks. */
export function markNode(node: XmlNode, marks: Marks): XmlNode {
  const others = (node.attributes ?? []).filter((each) => !marks.some(([name]) => name === markOf(each)));
  return { ...node, attributes: [...attributesOf(marks), ...others] };
}

function nameOfMark(mark: string): QName {
  const [prefix, local] = splitName(mark);
  return { namespace: prefix && XML, local };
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
