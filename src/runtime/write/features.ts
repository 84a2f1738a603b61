import type { Owner } from "../base/records.js";
import type { ComplexType } from "../linked/complex-type.js";
import type { Field } from "../linked/content/layout.js";
import type { Element } from "../linked/element.js";
import type { Name } from "../linked/names.js";
import type { MapShape } from "../linked/own-shapes.js";
import type { XmlNode, XmlNodeAttribute } from "../xml/node.js";
import type { Frame } from "./frame.js";
import type { Writing } from "./writing.js";

/** What the writer asks of the features that generated code hands over. */
export interface WriteFeatures {
  readonly ownClasses: OwnClassWriter;
  readonly wildcards: WildcardWriter;
}

export interface OwnClassWriter {
  /** `entry` is one of the map's `pairsOf`. */
  writeEntry(writing: Writing, frame: Frame, field: Field, map: MapShape, entry: unknown): void;
}

export interface WildcardWriter {
  write(writing: Writing, frame: Frame, field: Field, node: unknown): void;
  writeAnyType(writing: Writing, element: Element, name: Name, node: XmlNode): void;
  attributesOf(writing: Writing, type: ComplexType, owner: Owner): XmlNodeAttribute[];
}
