import type { Name } from "../../linked/names.js";
import { qualify } from "../../xml/names.js";
import { XSI } from "../../xml/namespaces.js";
import type { QName } from "../../xml/node.js";
import type { WriteOptions } from "../options.js";
import { type Prefixes } from "../prefixes.js";
import { declaredBy, prologParts } from "./prolog.js";
import { type Repertoire, repertoireFor, withReferences } from "./references.js";

/** Lays out tags. Text and attributes come to it escaped. */
export class Markup {
  /** Those of the current top-level element: a document has one, a fragment any number. */
  prefixes!: Prefixes;
  /** Attributes for the root's start tag, beside its own. */
  rootAttributes = "";
  readonly isXml11: boolean;
  /** The characters that may stand as they are, where that is not all of them. */
  readonly repertoire: Repertoire | undefined;
  /** Sees the start tags that may be at fault: all if there is a repertoire, else one after `isDoubtful` is set. */
  inspect: ((tag: string) => void) | undefined;
  isDoubtful = false;
  /** A name that the repertoire lacks has been reported to a collector, so no references are made any more. */
  isUnwritable = false;
  /** The root's `<name`, held back until it is known which namespaces are to be declared after it. */
  #head: string | undefined;
  /** The top-level elements that are complete. */
  #done = "";
  /** The rest of the current top-level element: flat pieces, and what has been written since the last. */
  #pieces: string[] = [];
  #body = "";
  /** The last start tag lacks its `>`, as it may yet end in `/>`. */
  #unclosed = false;
  #level = 0;
  /** The level from which on white space would be content. */
  #inlineFrom = Infinity;
  readonly #indent: string | undefined;
  readonly #fullTags: boolean;

  constructor(options: WriteOptions) {
    const declared = declaredBy(options);
    this.isXml11 = declared.isXml11;
    this.repertoire = repertoireFor(declared);
    this.#indent = indentOf(options);
    this.#fullTags = options.emptyTags === "full";
  }

  get length(): number {
    return this.#body.length;
  }

  get isAtTop(): boolean {
    return this.#level === 0;
  }

  /** Prepares for a top-level element. */
  begin(prefixes: Prefixes): void {
    this.#done += this.#takeElement();
    this.prefixes = prefixes;
  }

  /** An element that holds nothing but this text. */
  leaf(name: Name, attributes: string, type: QName | undefined, content: string): void {
    if (attributes === "" && type === undefined && content !== "" && name.stamp === this.prefixes.stamp) {
      this.#beforeTag();
      this.#body += name.startTag + content + name.endTag;
      return;
    }
    const endTag = this.start(name, attributes, type, true);
    if (content !== "") this.text(content);
    this.end(endTag);
  }

  /** Returns the end tag. `type` is the `xsi:type`; `inline` keeps indentation out of the content. */
  start(name: Name, attributes: string, type: QName | undefined, inline: boolean): string {
    const { prefixes } = this;
    if (type?.namespace === "") prefixes.prefixFor("");
    if (name.stamp !== prefixes.stamp) prefixes.refresh(name);
    if (type !== undefined) {
      const typeName = qualify(prefixes.prefixOrDefault(type.namespace), type.local);
      attributes = ` ${prefixes.prefixFor(XSI)}:type="${typeName}"${attributes}`;
    }
    if (this.isDoubtful || this.repertoire !== undefined) {
      this.isDoubtful = false;
      this.inspect?.(name.opening + attributes);
    }
    if (this.#level > 0) {
      this.#beforeTag();
      this.#body += name.opening + prefixes.takePending() + attributes;
    } else {
      if (this.#indent !== undefined && this.#done !== "") this.#done += "\n";
      this.#head = name.opening;
      this.#body = prefixes.takePending() + this.rootAttributes + attributes;
    }
    this.#unclosed = true;
    this.#level++;
    if (inline && this.#level < this.#inlineFrom) this.#inlineFrom = this.#level;
    return name.endTag;
  }

  text(content: string): void {
    this.#body += this.#unclosed ? `>${content}` : content;
    this.#unclosed = false;
  }

  end(endTag: string): void {
    const inline = this.#level >= this.#inlineFrom;
    if (this.#level-- === this.#inlineFrom) this.#inlineFrom = Infinity;
    if (this.#unclosed) this.#body += this.#fullTags ? `>${endTag}` : "/>";
    else this.#body += this.#indent === undefined || inline ? endTag : this.#newLine(this.#indent) + endTag;
    this.#unclosed = false;
  }

  /**
   * Copies what has been written into one flat string. Until then it is a tree of concatenations, which is cheap
   * while it is young and costs the garbage collector more than all the rest of writing once it is not.
   */
  flatten(): void {
    // Reading a character is what makes an engine do it.
    if (this.#body.charCodeAt(0) > 0) this.#pieces.push(this.#body);
    this.#body = "";
  }

  /** What has been written since the last call. */
  take(prolog = ""): string {
    const text = this.#takeElement(prolog + this.#done);
    this.#done = "";
    return this.repertoire === undefined || this.isUnwritable ? text : withReferences(text, this.repertoire);
  }

  /** What there is of the current top-level element, in one flat string with the text before it. */
  #takeElement(before = ""): string {
    const head = this.#head === undefined ? "" : this.#head + this.prefixes.takeRoot(this.#level === 0);
    const text = [before, head, ...this.#pieces, this.#body].join("");
    this.#head = undefined;
    this.#pieces = [];
    this.#body = "";
    return text;
  }

  #beforeTag(): void {
    if (this.#unclosed) this.#body += ">";
    this.#unclosed = false;
    if (this.#indent !== undefined && this.#level < this.#inlineFrom)
      this.#body += this.#newLine(this.#indent);
  }

  #newLine(indent: string): string {
    return `\n${indent.repeat(this.#level)}`;
  }
}

export function indentOf({ indent }: WriteOptions): string | undefined {
  return (indent === true ? "  " : typeof indent === "number" ? " ".repeat(indent) : indent) || undefined;
}

/** All that stands before the root. */
export function declarationOf(options: WriteOptions): string {
  const isIndented = indentOf(options) !== undefined;
  return prologParts(options)
    .map((part) => (isIndented && part.endsWith(">") ? `${part}\n` : part))
    .join("");
}
