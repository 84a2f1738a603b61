/** How new text is spelled, so that it fits into the original. */
import { lastOf } from "../../base/arrays.js";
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
function indentIn({ text }: Source, element: Spelled): string | undefined {
  const { tape, content } = element;
  const places = tape.childrenOf(element.at).filter((at) => typeof tape.heads[at] !== "string");
  if (places.length === 0) return undefined;
  const [first, last] = [element.itemAt(places[0] as number), element.itemAt(lastOf(places) as number)];
  const inner = lineBreakOf(text.slice(content.start, first.start));
  const outer = lineBreakOf(text.slice(last.end, content.end));
  return /^[\r\n]/.test(inner) && inner.startsWith(outer)
    ? inner.slice(outer.length).replace(/^[\r\n]+/, "")
    : undefined;
}
