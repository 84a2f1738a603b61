import type { Owner } from "../base/records.js";
import type { ComplexType } from "../linked/complex-type.js";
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
