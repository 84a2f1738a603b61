/** The events that the writer gives. Values are never escaped in them, and are known to be fit for XML. */
import type { Datatype } from "../../datatypes/datatype.js";
import type { Name } from "../../linked/names.js";
import type { PrefixScope, StartTag } from "../../xml/events.js";
import type { QName } from "../../xml/node.js";

export interface Attribute {
  readonly name: QName;
  readonly prefix: string;
  readonly value: string;
  /** Its value has no character that markup must escape. */
  readonly isPlain: boolean;
}

export const NO_ATTRIBUTES: readonly Attribute[] = [];

/** Namespace declarations, as `[prefix, uri]`. */
export type Declarations = readonly (readonly [string, string])[];

/** How text is to be spelled. `plain` has no character that markup must escape. */
export type TextForm = "plain" | "escaped" | "cdata";

/** A consumer of the events. */
export interface Output {
  /** Comes before each element at the top. `scope` has the prefixes at every later event in that. */
  begin?(scope: PrefixScope): void;
  /**
   * `name.prefix` is good for this call. At the top, `declared` is filled in later, since a namespace is declared
   * there wherever it is first needed: before the element's end or, in a stream, before the first chunk is taken.
   * `isInline` says that white space in the element would be content.
   */
  start(name: Name, attributes: readonly Attribute[], declared: Declarations, isInline: boolean): void;
  text(text: string, form: TextForm): void;
  end(): void;
  /** The three above at once, for the commonest element: it holds plain text, and declares nothing. */
  leaf?(name: Name, attributes: readonly Attribute[], text: string): void;
  /** Whether it wants a binary value as it is, in place of its text. */
  takesBytes?(bytes: Uint8Array, type: Datatype): boolean;
  bytes?(bytes: Uint8Array): void;
}

/** For writing that is done for its faults alone. */
export const NO_OUTPUT: Output = { start() {}, text() {}, end() {}, leaf() {} };

/** A start tag as the parser would give it. */
export function startTagOf(name: Name, attributes: readonly Attribute[], declared: Declarations): StartTag {
  return {
    name: { namespace: name.namespace, local: name.local, prefix: name.prefix ?? "", known: undefined },
    attributeCount: attributes.length,
    attributeNames: attributes.map(({ name: { namespace, local }, prefix }) => ({
      namespace,
      local,
      prefix,
      known: undefined,
    })),
    attributeValues: attributes.map(({ value }) => value),
    declared,
    line: 0,
    column: 0,
  };
}
