/** How new text is spelled, so that it fits into the original. */
import { indentOf } from "../../write/output/prolog.js";
import type { WriteOptions } from "../../write/options.js";
import {
  declaredIn,
  type Repertoire,
  referring,
  repertoireFor,
  sectionsOf,
} from "../../write/output/references.js";
import { cdata, escapeAttribute, escapeText } from "../../xml/escape.js";
import { lineBreakOf } from "./gaps.js";
import { isText } from "./items.js";
import type { Source, Spelled } from "./source.js";

export class Spelling {
  readonly lineEnd: string;
  /** One step of indentation, unless the text has none. */
  readonly indent: string | undefined;
  readonly hasFullTags: boolean;
  readonly #isXml11: boolean;
  readonly #repertoire: Repertoire | undefined;

  constructor(source: Source, options: WriteOptions) {
    const declared = declaredIn(source.text);
    this.lineEnd = /\r\n?|\n/.exec(source.text)?.[0] ?? "\n";
    this.indent =
      source.path.map((element) => indentIn(source, element)).reduce((outer, inner) => inner ?? outer) ??
      indentOf(options);
    this.hasFullTags = options.emptyTags === "full";
    this.#isXml11 = declared.isXml11;
    this.#repertoire = repertoireFor(declared);
  }

  text(text: string, asCdata: boolean): string {
    if (text === "") return "";
    const repertoire = this.#repertoire;
    const escape = asCdata ? cdata : escapeText;
    const spelled =
      asCdata && repertoire ? sectionsOf(text, repertoire) : this.markup(escape(text, this.#isXml11));
    return spelled.replaceAll("\n", this.lineEnd);
  }

  /** What stands between the quotes. */
  value(text: string, quote: string): string {
    const escaped = this.markup(escapeAttribute(text, this.#isXml11));
    return quote === '"' ? escaped : escaped.replaceAll("&quot;", '"').replaceAll("'", "&apos;");
  }

  markup(xml: string): string {
    return this.#repertoire ? referring(xml, this.#repertoire) : xml;
  }

  /** The line break before a child of an element that has this one before it; `""` for none. */
  below(lineBreak: string): string {
    return this.indent === undefined || !/^[\r\n]/.test(lineBreak) ? "" : lineBreak + this.indent;
  }
}

/** How much further in than its end tag an element's first child stands, if both begin a line. */
function indentIn({ text }: Source, { children, content }: Spelled): string | undefined {
  const elements = children.filter((child) => !isText(child));
  const [first, last] = [elements[0], elements[elements.length - 1]];
  if (!first || !last) return undefined;
  const inner = lineBreakOf(text.slice(content.start, first.start));
  const outer = lineBreakOf(text.slice(last.end, content.end));
  return /^[\r\n]/.test(inner) && inner.startsWith(outer)
    ? inner.slice(outer.length).replace(/^[\r\n]+/, "")
    : undefined;
}
