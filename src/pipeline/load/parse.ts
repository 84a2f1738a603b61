/** Reads a schema, a WSDL or a catalog with saxes, and adds what saxes leaves out: the DOCTYPE and its entities. */
import { SaxesParser } from "saxes";
import { XmlError } from "../../runtime/base/index.js";
import {
  Cursor,
  type DocumentState,
  moveOver,
  readAttributeValue,
  readTokens,
  splitName,
  startDocument,
  type XmlHandler,
  XmlParser,
} from "../../runtime/xml/index.js";

/** Holds an entity's place in a text, since its content may be elements. No document can have it. */
const PLACEHOLDER = "\0";
/** What may stand before the declaration in a published schema, though not in XML. */
const LEADING_SPACE = /^\uFEFF?[ \t\r\n]*/;
const COMMENT_OR_DECLARATION = /<!--.*?-->|<!(?:ENTITY|ATTLIST)\s(?:[^>"']|"[^"]*"|'[^']*')*>/gs;

/** The namespace of a tag whose prefix is not declared. */
const UNDECLARED = "urn:xsdgen:undeclared";

/** Hears of a tag or an attribute below the root whose prefix is not declared, which then is no error. */
export type OnUndeclared = (name: string, line: number, column: number) => void;

/** @throws XmlError */
export function parseXml(text: string, handler: XmlHandler, onUndeclared?: OnUndeclared): void {
  try {
    new SaxesSource(text, handler, onUndeclared).read();
  } catch (error) {
    if (error instanceof XmlError) explainFault(text);
    throw error;
  }
}

/** Throws the fault as reading a document words and places it: an HTML page, a bare `&`, the tag left open. */
function explainFault(text: string): void {
  const ignore = (): void => undefined;
  new XmlParser({ open: ignore, text: ignore, close: ignore }, { onBlankProlog: () => true }).end(text);
}

/** With this many handlers V8 turns a plain instance into a slow dictionary. One of a subclass has room for them. */
class Saxes extends SaxesParser {}

class SaxesSource {
  readonly #saxes = new Saxes();
  readonly #document: DocumentState;
  readonly #text: string;
  readonly #onUndeclared: OnUndeclared | undefined;
  /** The place of the character before `#offset`. */
  readonly #position = { line: 1, column: 0 };
  #offset = 0;
  #isInTag = false;
  /** One for each placeholder in the text that saxes has yet to pass on. */
  #references: { readonly text: string; readonly offset: number }[] = [];

  constructor(text: string, handler: XmlHandler, onUndeclared: OnUndeclared | undefined) {
    this.#onUndeclared = onUndeclared;
    const space = LEADING_SPACE.exec(text)![0];
    moveOver(this.#position, space.replace("\uFEFF", ""));
    this.#text = text.slice(space.length);
    this.#document = startDocument(handler, {});
  }

  read(): void {
    const saxes = this.#saxes;
    const { elements } = this.#document;
    saxes.on("xmldecl", ({ version }) => void (this.#document.isXml11 = version !== "1.0"));
    saxes.on("doctype", (body) => this.#readDoctype(body));
    saxes.on("opentagstart", () => {
      this.#isInTag = true;
      this.#mark(this.#text.lastIndexOf("<", saxes.position - 2));
    });
    saxes.on("opentag", ({ name, attributes }) => {
      this.#isInTag = false;
      if (this.#onUndeclared && this.#document.depth > 0) this.#declareMissing(name, attributes);
      for (const key in attributes) elements.attribute(elements.attributeNames.get(key), attributes[key]!);
      elements.open(elements.elementNames.get(name));
    });
    saxes.on("closetag", () => elements.close());
    for (const event of ["text", "cdata"] as const) saxes.on(event, (text) => this.#readText(text));
    saxes.on("error", ({ message }) => {
      throw new XmlError("syntax", message.replace(/^\d+:\d+: /, ""), saxes);
    });
    saxes.write(this.#text).close();
  }

  #declareMissing(tag: string, attributes: Record<string, string>): void {
    const { line, column } = this.#position;
    for (const name of [tag, ...Object.keys(attributes)]) {
      const [prefix] = splitName(name);
      if (prefix === "" || prefix === "xmlns" || `xmlns:${prefix}` in attributes) continue;
      if (this.#document.elements.scope.bindingOf(prefix)?.uri !== undefined) continue;
      this.#onUndeclared?.(name, line, column + 1);
      if (name === tag) attributes[`xmlns:${prefix}`] = UNDECLARED;
      else delete attributes[name];
    }
  }

  #readDoctype(body: string): void {
    try {
      readTokens(this.#cursorIn(`<!DOCTYPE${body}>`));
    } catch (error) {
      if (!(error instanceof XmlError) || error.code !== "syntax") throw error;
      // A published schema cannot be mended by its user, and needs no more of a faulty DOCTYPE than these.
      const needed = body.match(COMMENT_OR_DECLARATION)?.join("") ?? "";
      readTokens(this.#cursorIn(`<!DOCTYPE schema [${needed}]>`));
    }
    this.#saxes.ENTITIES = new Proxy(this.#saxes.ENTITIES, {
      get: (predefined, name: string) => predefined[name] ?? this.#expand(`&${name};`),
    });
  }

  #expand(reference: string): string {
    if (this.#isInTag) return readAttributeValue(this.#cursorIn(`"${reference}"`));
    this.#references.push({ text: reference, offset: this.#saxes.position - reference.length });
    return PLACEHOLDER;
  }

  #readText(text: string): void {
    const { depth, handler } = this.#document;
    if (depth === 0) return;
    let start = 0;
    for (const reference of this.#references.splice(0)) {
      const end = text.indexOf(PLACEHOLDER, start);
      if (end > start) handler.text(text.slice(start, end));
      this.#mark(reference.offset);
      readTokens(this.#cursorIn(reference.text));
      start = end + 1;
    }
    if (start < text.length) handler.text(text.slice(start));
  }

  /** A cursor in a piece of the text, which stands at the place last marked. */
  #cursorIn(piece: string): Cursor {
    const cursor = new Cursor(this.#document, piece);
    cursor.hasPlaces = false;
    return cursor;
  }

  #mark(offset: number): void {
    moveOver(this.#position, this.#text.slice(this.#offset, offset), this.#document.isXml11);
    this.#offset = offset;
    this.#document.mark(this.#position.line, this.#position.column + 1);
  }
}
