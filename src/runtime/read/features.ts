import type { Owner } from "../base/records.js";
import type { ComplexType } from "../linked/complex-type.js";
import type { Element } from "../linked/element.js";
import type { Particle } from "../linked/content/particle.js";
import type { Kept } from "../linked/kept.js";
import type { Name } from "../linked/names.js";
import type { Alternatives } from "../linked/xsd11-shapes.js";
import type { ProcessContents } from "../table/definitions.js";
import type { StartTag } from "../xml/events.js";
import type { XmlNodeAttribute } from "../xml/node.js";
import type { Frame } from "./elements/frame.js";
import type { Reading } from "./reading.js";

/** What the reader asks of the features that generated code hands over. */
export interface ReadFeatures {
  readonly ownClasses: OwnClassReader;
  readonly wildcards: WildcardReader;
  readonly xsd11: Xsd11Reader;
}

export interface OwnClassReader {
  /** What the attributes and children of the current element are stored in. */
  create(reading: Reading, type: ComplexType): Owner;
  /** Its attributes have been read into that. */
  open(reading: Reading, type: ComplexType, record: Owner): void;
  /** Stands in for `openChild`. */
  openChild(reading: Reading, parent: Frame, frame: Frame, tag: StartTag<Name>): void;
  /** Turns the value of any element into what its member holds. `whole` is false if a stream has let go of its children. */
  close(reading: Reading, frame: Frame, value: unknown, whole: boolean): unknown;
  /** Says whether it has taken charge of the value. */
  storeChild(parent: Frame, child: Frame, value: unknown, kept: Kept | undefined): boolean;
  /** Those of the required particles that an initial value does not stand in for. */
  withoutInitialised(parent: Frame, particles: readonly Particle[]): Particle[];
  /** Says whether every `XmlRef` so far has its object. */
  settleReferences(reading: Reading): boolean;
}

export interface WildcardReader {
  open(reading: Reading, frame: Frame, tag: StartTag<Name>, process: ProcessContents): void;
  /** False if the attribute needs a declaration and has none. */
  readAttribute(reading: Reading, type: ComplexType, target: Owner, attribute: XmlNodeAttribute): boolean;
}

export interface Xsd11Reader {
  /** The variant of an element with alternatives that the tag's attributes select. */
  selectOnReading(reading: Reading, frame: Frame, tag: StartTag<Name>, element: Element): Element;
  /** The attributes of `frame` have been read. `alternatives` are those that selected its type. */
  keepSpellings(frame: Frame, tag: StartTag<Name>, alternatives: Alternatives | undefined): void;
  checkRequiredXsi(reading: Reading, locals: readonly string[], tag: StartTag<Name>): void;
  /** `frame` is a child that a wildcard of `parent` has just opened. */
  checkWildcardChild(reading: Reading, parent: ComplexType, frame: Frame, tag: StartTag<Name>): void;
}
