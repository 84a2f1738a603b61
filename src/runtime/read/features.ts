import type { Owner } from "../base/records.js";
import type { ComplexType } from "../linked/complex-type.js";
import type { Element } from "../linked/element.js";
import type { Name } from "../linked/names.js";
import type { MapShape } from "../linked/own-shapes.js";
import type { ProcessContents } from "../table/definitions.js";
import type { StartTag } from "../xml/events.js";
import type { XmlNodeAttribute } from "../xml/node.js";
import type { Frame } from "./frame.js";
import type { Reading } from "./reading.js";

/** What the reader asks of the features that generated code hands over. */
export interface ReadFeatures {
  readonly ownClasses: OwnClassReader;
  readonly wildcards: WildcardReader;
  readonly xsd11: Xsd11Reader;
}

export interface OwnClassReader {
  /** Opens an entry of the map `entries`, and notes its key in its frame. */
  openEntry(reading: Reading, map: MapShape, entries: Owner, frame: Frame, tag: StartTag<Name>): void;
}

export interface WildcardReader {
  open(reading: Reading, frame: Frame, tag: StartTag<Name>, process: ProcessContents): void;
  /** False if the attribute needs a declaration and has none. */
  readAttribute(reading: Reading, type: ComplexType, target: Owner, attribute: XmlNodeAttribute): boolean;
}

export interface Xsd11Reader {
  /** The variant of an element with alternatives that the tag's attributes select. */
  selectOnReading(reading: Reading, frame: Frame, tag: StartTag<Name>, element: Element): Element;
  /** `frame` is a child that a wildcard of `parent` has just opened. */
  checkWildcardChild(reading: Reading, parent: ComplexType, frame: Frame, tag: StartTag<Name>): void;
}
