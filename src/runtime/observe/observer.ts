/**
 * An observer follows a document with its types, and judges what no single element can. The reader and the writer
 * show it the same things, so keys, assertions and rules are each written once for both.
 */
import type { Finding, XmlErrorCode } from "../base/error.js";
import type { ScanContext } from "../datatypes/codec.js";
import type { Datatype } from "../datatypes/datatype.js";
import type { ComplexType } from "../linked/complex-type.js";
import type { Element } from "../linked/element.js";
import type { Linker } from "../linked/linker.js";
import type { PrefixScope, StartTag } from "../xml/events.js";
import type { QName } from "../xml/node.js";
import type { Site } from "./site.js";

/** It sees the root and all that is in it, but no envelope. The document is complete when the root closes. */
export interface Observer {
  /** In what is being written, the root's `tag.declared` is filled in only by the time that the root closes. */
  open(element: Observed, tag: StartTag): void;
  /** An observer that has this hears all text, also the white space between elements. */
  text?(text: string): void;
  /** Only a text has these. Those before the root come too, unless it stands in an envelope. */
  comment?(text: string): void;
  instruction?(target: string, text: string): void;
  close(element: Observed): void;
}

/** What the schema says of an element. All is missing for one that is skipped or set aside. */
export interface Assessment {
  readonly element: Element | undefined;
  /** The types that govern it, after `xsi:type` and alternatives: of its attributes and children, and of its text. */
  readonly complex: ComplexType | undefined;
  readonly simple: Datatype | undefined;
  readonly isNil: boolean;
}

export interface Observed extends Assessment {
  readonly site: Site;
  /** 0 for the root. */
  readonly depth: number;
  /** Those that are assessed, with the ones that the schema supplies. */
  readonly attributes: readonly TypedAttribute[];
  /** Its simple value or its default, once it closes. Missing if it is nil or has no simple type. */
  readonly value: TypedText | undefined;
}

/** An attribute's value or an element's text. It is good only while its prefixes are in scope. */
export interface TypedText {
  readonly type: Datatype;
  readonly text: string;
  /** For a default or fixed value, the context of a schema's literals. */
  readonly context: ScanContext;
}

export interface TypedAttribute extends TypedText {
  readonly name: QName;
}

/** The call that reads or writes, as an observer sees it. */
export interface ObserverHost {
  readonly linker: Linker;
  /** The prefixes at the current element. */
  readonly scope: PrefixScope;
  /** Whether a document is known not to declare an unparsed entity. A value has no DOCTYPE to be held to. */
  lacksEntity(name: string): boolean;
  /** Throws, unless the call lists all faults or this one is only advice. The document itself has no site. */
  report(code: XmlErrorCode, what: string | Finding, site: Site | undefined, attribute?: QName): void;
}

/** What the option `assertions` asks of the feature of that name. */
export interface AssertionFeature {
  observe(host: ObserverHost): Observer;
}
