/** Feeds a reader from text, bytes or an `XmlNode`. */
import { XmlError } from "../base/error.js";
import type { Name } from "../linked/names.js";
import type { Bytes } from "../xml/encodings/bytes.js";
import { isNode, type XmlNode, type XmlSource } from "../xml/node.js";
import { XmlParser } from "../xml/parser/parser.js";
import { NamespaceScope } from "../xml/scope.js";
import { explainSyntax, replayNode, textOf } from "../xml/source.js";
import { Reader, type Root } from "./reader.js";
import { Reading } from "./reading.js";

export function readSource(reader: Reader, source: XmlSource): Root {
  if (isNode(source)) {
    placingErrors(reader, () => replay(reader, source));
  } else {
    const text = textOf(source);
    try {
      placingErrors(reader, () => parserFor(reader).end(text));
    } catch (error) {
      throw rootCause(error, reader, text);
    } finally {
      // The engine holds on to the last text that any regular expression has matched.
      /./.test("x");
    }
  }
  return reader.root as Root;
}

/** A parser that feeds the reader, and asks it about the faults that a repair accepts. */
export function parserFor(reader: Reader): XmlParser<Name> {
  const { reading } = reader;
  const { depth, entityExpansion } = reading.options.limits ?? {};
  const parser = new XmlParser(reader, {
    depth,
    entityExpansion,
    isFragment: reading.isFragment,
    onBlankProlog() {
      const reason = "white space stands before the XML declaration";
      reading.repair("spelling", "syntax", reason, () => ({ line: 1, column: 1 }));
      return true;
    },
    onCharacter(reason, { line, column }, repair) {
      reading.repair(repair, "syntax", reason, () => ({ ...reading.place(), line, column }));
      return true;
    },
  });
  reading.scope = parser;
  return parser;
}

/**
 * The error to give for a whole document that failed with this one. A tag that is never closed first shows as an
 * element in the wrong place, for which a repair would be the wrong advice.
 */
export function rootCause(error: unknown, { reading }: Reader, source: string | Bytes): unknown {
  if (!(error instanceof XmlError)) return error;
  if (error.code === "syntax") return explainSyntax(error, source);
  if (error.code !== "unexpected" && error.code !== "missing") return error;
  const { linker, options } = reading;
  const skimmer = new Reader(new Reading(linker, { limits: options.limits, lenient: "all" }), undefined);
  skimmer.reading.isFragment = reading.isFragment;
  skimmer.reading.top.mode = "skip";
  try {
    placingErrors(skimmer, () => parserFor(skimmer).end(textOf(source)));
  } catch (later) {
    if (later instanceof XmlError && later.code === "syntax") return later;
  }
  return error;
}

/** Gives the parser's errors, which know their line but not their element, a path. */
export function placingErrors({ reading }: Reader, parse: () => void): void {
  try {
    parse();
  } catch (error) {
    if (!(error instanceof XmlError) || error.path !== "" || reading.depth === 0) throw error;
    // The path to a million nested elements would bury the message.
    const path = reading.place().path?.replace(/^((?:\/[^/]+){20}).+/, "$1/...");
    throw new XmlError(error.code, error, { path, line: error.line, column: error.column });
  }
}

/** Gives a reader the events of a node, as the parser would for its text. */
export function replay(reader: Reader, root: XmlNode, replace?: (node: XmlNode) => XmlNode): void {
  const { reading } = reader;
  replayNode(root, reader, reading.options.limits?.depth, (reading.scope = new NamespaceScope()), replace);
}
