import type { Owner } from "../base/records.js";
import type { AttributeField } from "../linked/attributes.js";
import type { ComplexType } from "../linked/complex-type.js";
import type { Field } from "../linked/content/layout.js";
import type { Element } from "../linked/element.js";
import type { Kept } from "../linked/kept.js";
import type { Name } from "../linked/names.js";
import type { Enclosing } from "../linked/own-shapes.js";
import type { QName, XmlNode, XmlNodeAttribute } from "../xml/node.js";
import type { Tag } from "./elements/element.js";
import type { Frame } from "./elements/frame.js";
import type { Writing } from "./writing.js";

/** What the writer asks of the features that generated code hands over. */
export interface WriteFeatures {
  readonly ownClasses: OwnClassWriter;
  readonly wildcards: WildcardWriter;
  readonly xsd11: Xsd11Writer;
}

export interface OwnClassWriter {
  writer(writing: Writing): ObjectWriter;
}

/** Shows a user's objects to one writing in the shape of their schema. */
export interface ObjectWriter {
  /** What to walk in place of an object or a collection. Nothing if it is at fault, which is reported. */
  recordOf(type: ComplexType, object: Owner): Owner | undefined;
  /** Says whether it has taken charge of the item. */
  writeItem(frame: Frame, field: Field, item: unknown): boolean;
  /** What the caller's filter says to a member of a record. Nothing if the owner is no record. */
  includes(owner: object, name: string): boolean | undefined;
}

export interface WildcardWriter {
  write(writing: Writing, frame: Frame, field: Field, node: unknown): void;
  writeAnyType(writing: Writing, element: Element, name: Name, node: XmlNode): void;
  attributesOf(writing: Writing, type: ComplexType, owner: Owner): XmlNodeAttribute[];
}

export interface Xsd11Writer {
  /** The objects around the element being written, outermost first. */
  enclosingOf(writing: Writing): Enclosing[];
  /** For an element with alternatives: the tag with the variant that the value is of. */
  selectOnWriting(writing: Writing, tag: Tag, value: unknown, kept: Kept | undefined): Tag;
  /** The text that an attribute was read with, where a test may depend on it. */
  keptSpelling(field: AttributeField, owner: Owner): string | undefined;
  /** Writes the entries that stand before the child `next` or, at the end of the element, all that are left. */
  writeOpenContent(writing: Writing, host: Frame, next: QName | undefined): void;
}
