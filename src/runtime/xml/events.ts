/** What the readers see of XML, whether it comes from the parser or from an `XmlNode`. */

/**
 * A resolved element or attribute name. A source may hand out one object for every occurrence of a name,
 * so that a handler looks it up once and keeps the answer in `known`.
 */
export interface TagName<Known = unknown> {
  readonly namespace: string;
  readonly local: string;
  readonly prefix: string;
  known: Known | undefined;
}

/** Valid only during the call that receives it: a source reuses the object and its arrays. */
export interface StartTag<Known = unknown> {
  readonly name: TagName<Known>;
  /** How many entries of the two arrays belong to this tag. `xmlns` attributes are not among them. */
  readonly attributeCount: number;
  readonly attributeNames: readonly TagName<Known>[];
  readonly attributeValues: readonly string[];
  /** The namespaces that this tag declares, as `[prefix, uri]`, if it declares any. */
  readonly declared: readonly (readonly [string, string])[] | undefined;
  /** The types that a DOCTYPE gives its attributes, such as `ID`, by their names as spelled. */
  readonly attributeTypes?: ReadonlyMap<string, string> | undefined;
  /** Where the tag's `<` stands, from 1; 0 if the source is not text. */
  readonly line: number;
  readonly column: number;
}

export interface PrefixScope {
  /** The URI bound to a prefix, or `undefined`. The prefix `""` gives `""` if there is no default namespace. */
  resolve(prefix: string): string | undefined;
  /** All that is bound, as `[prefix, uri]`. Of two for one prefix the later counts. */
  declarations?(): (readonly [string, string])[];
}

/** An element's own declarations are in scope from its `open` until its `close` has returned. */
export interface XmlHandler<Known = unknown> {
  open(tag: StartTag<Known>): void;
  /** Text or CDATA inside the root. One run of text may come in several calls. */
  text(text: string): void;
  close(): void;
  /** Each comment and processing instruction outside the DOCTYPE, whole. Without these a source keeps none of their text. */
  comment?(text: string): void;
  instruction?(target: string, text: string): void;
  /** Whether white space means nothing where the document now stands, so that the source may leave it out. */
  ignoresSpace?(): boolean;
}
