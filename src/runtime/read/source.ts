/** Feeds a reader from text, bytes or an `XmlNode`. */
import { lastOf } from "../base/arrays.js";
import { XmlError } from "../base/error.js";
import type { Name } from "../linked/names.js";
import { textOrBytes } from "../xml/bytes.js";
import { decode } from "../xml/decode.js";
import type { ParserOptions } from "../xml/document.js";
import type { TagName } from "../xml/events.js";
import { isNode, type QName, type XmlNode, type XmlSource } from "../xml/node.js";
import { XmlParser } from "../xml/parser.js";
import { NamespaceScope } from "../xml/scope.js";
import { overLimit } from "../xml/syntax.js";
import type { Reader, Root } from "./reader.js";

export function readSource(reader: Reader, source: XmlSource): Root {
  placingErrors(reader, () => {
    if (isNode(source)) return replay(reader, source);
    const parser = new XmlParser(reader, parserOptions(reader));
    reader.reading.scope = parser;
    parser.end(textOf(source));
  });
  return reader.root as Root;
}

export function textOf(source: unknown): string {
  const content = textOrBytes(source);
  return typeof content === "string" ? content : decode(content);
}

export function parserOptions({ reading }: Reader): ParserOptions {
  const { depth, entityExpansion } = reading.options.limits ?? {};
  const onBlankProlog = (): boolean => {
    const reason = "white space stands before the XML declaration";
    reading.repair("spelling", "syntax", reason, () => ({ line: 1, column: 1 }));
    return true;
  };
  return { depth, entityExpansion, onBlankProlog };
}

/** Gives the parser's errors, which know their line but not their element, a path. */
export function placingErrors({ reading }: Reader, parse: () => void): void {
  try {
    parse();
  } catch (error) {
    if (!(error instanceof XmlError) || error.path !== "" || reading.depth === 0) throw error;
    // The path to a million nested elements would bury the message.
    const path = reading.place().path?.replace(/^((?:\/[^/]+){20}).+/, "$1/...");
    throw new XmlError(error.code, error.reason, { path, line: error.line, column: error.column });
  }
}

/** Gives a reader the events of a node, as the parser would for its text. */
export function replay(reader: Reader, root: XmlNode): void {
  const { reading } = reader;
  const scope = (reading.scope = new NamespaceScope());
  const limit = reading.options.limits?.depth ?? 1000;
  const open: { readonly node: XmlNode; readonly mark: number; next: number }[] = [];
  const nameOf = ({ namespace, local }: QName): TagName<Name> => ({
    namespace,
    local,
    prefix: "",
    known: undefined,
  });

  const enter = (node: XmlNode): void => {
    if (open.length >= limit) throw new XmlError("limit", overLimit("elements nest beyond", "depth", limit));
    const declared = Object.entries(node.prefixes ?? {});
    open.push({ node, mark: scope.mark, next: 0 });
    if (node.namespace === "") scope.bind("", "");
    for (const [prefix, uri] of declared) scope.bind(prefix, uri);
    const { attributes = [] } = node;
    reader.open({
      name: nameOf(node),
      attributeCount: attributes.length,
      attributeNames: attributes.map(nameOf),
      attributeValues: attributes.map(({ value }) => value),
      declared,
      line: 0,
      column: 0,
    });
  };

  enter(root);
  for (let top = lastOf(open); top; top = lastOf(open)) {
    const child = top.node.children[top.next++];
    if (typeof child === "string") {
      reader.text(child);
    } else if (top.next <= top.node.children.length) {
      if (!isNode(child)) throw new XmlError("type", "a child is neither text nor an XmlNode");
      enter(child);
    } else {
      reader.close();
      scope.restore(top.mark);
      open.pop();
    }
  }
}
