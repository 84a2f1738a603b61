import type { Members } from "../base/error.js";
import type { Owner } from "../base/records.js";
import type { ComplexType } from "../linked/complex-type.js";
import type { Step } from "../linked/content/automaton.js";
import type { Element } from "../linked/element.js";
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
  reader(reading: Reading): ObjectReader;
}

/** Turns what one reading finds into a user's objects. In the order in which an element meets them: */
export interface ObjectReader {
  /** May give the current element another name, before that is matched. */
  nameChild(parent: Frame, tag: StartTag<Name>): void;
  /** Its declaration, once it is matched. An entry that a map has no place for is set aside. */
  elementOf(parent: Frame, step: Step, tag: StartTag<Name>): Element | undefined;
  /** For a fault: what leads to it from its parent's object, where that is not as in a generated class. */
  membersOf(parent: Frame, step: Step, depth: number): Members | undefined;
  /** What its attributes and children are stored in. */
  create(frame: Frame, type: ComplexType): Owner;
  /** Its attributes have been read into that. */
  open(frame: Frame, type: ComplexType): void;
  /** Whether an initial value can stand in for one of its members. */
  isInitialised(frame: Frame, key: string): boolean;
  /** Its value as its member holds it. That is not `whole` if a stream has let go of its children. */
  close(frame: Frame, value: unknown, whole: boolean): unknown;
  /** Says whether it has stored that value itself. */
  store(parent: Frame, step: Step, value: unknown, kept: Kept | undefined): boolean;
  /** For a stream: `settle` says whether every `XmlRef` so far has its object. */
  readonly references: { settle(): boolean };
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
