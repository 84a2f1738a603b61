/** Text, bytes and nodes as events. */
import { lastOf } from "../base/arrays.js";
import { quote, XmlError } from "../base/error.js";
import { textOrBytes } from "./encodings/bytes.js";
import { decode } from "./encodings/decode.js";
import type { TagName, XmlHandler } from "./events.js";
import { isNode, type QName, type XmlNode, type XmlSource } from "./node.js";
import type { ParserOptions } from "./parser/document.js";
import { XmlParser } from "./parser/parser.js";
import { overLimit } from "./parser/syntax.js";
import { NamespaceScope } from "./scope.js";

/** For a handler that knows no schema, and asks for no repairs. */
export function readEvents(
  source: XmlSource,
  handler: XmlHandler,
  limits: Pick<ParserOptions, "depth" | "entityExpansion"> = {},
): void {
  if (isNode(source)) return replayNode(source, handler, limits.depth);
  try {
    new XmlParser(handler, limits).end(textOf(source));
  } catch (error) {
    throw error instanceof XmlError && error.code === "syntax" ? explainSyntax(error, source) : error;
  }
}

export function textOf(source: unknown): string {
  const content = textOrBytes(source);
  return typeof content === "string" ? content : decode(content);
}

const PATH_OR_URL = /^(?=[^<>{}\n]{1,500}$)(?:\w+:\/\/|\.{0,2}\/|\w:\\|.*\.[a-z]\w{1,5}$)/i;

/** The error to give for a source that is not well-formed. */
export function explainSyntax(error: XmlError, source: unknown): XmlError {
  if (typeof source !== "string" || !PATH_OR_URL.test(source)) return error;
  return new XmlError("syntax", `${quote(source)} is a path or a URL, not XML: pass its content`, error);
}

/**
 * Gives a handler the events of a node, as the parser would for its text. `scope` follows its prefixes.
 * `replace` gives what is to stand for a node, when its turn has come.
 */
export function replayNode<Known>(
  root: XmlNode,
  handler: XmlHandler<Known>,
  limit = 1000,
  scope = new NamespaceScope(),
  replace?: (node: XmlNode) => XmlNode,
): void {
  const open: { readonly node: XmlNode; readonly mark: number; next: number }[] = [];
  const nameOf = ({ namespace, local }: QName): TagName<Known> => ({
    namespace,
    local,
    prefix: "",
    known: undefined,
  });

  const enter = (given: XmlNode): void => {
    const node = replace?.(given) ?? given;
    if (open.length >= limit) throw new XmlError("limit", overLimit("elements nest beyond", "depth", limit));
    const declared = Object.entries(node.prefixes ?? {});
    open.push({ node, mark: scope.mark, next: 0 });
    if (node.namespace === "") scope.bind("", "");
    for (const [prefix, uri] of declared) scope.bind(prefix, uri);
    const { attributes = [] } = node;
    handler.open({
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
      handler.text(child);
    } else if (top.next <= top.node.children.length) {
      if (!isNode(child)) throw new XmlError("type", "a child is neither text nor an XmlNode");
      enter(child);
    } else {
      handler.close();
      scope.restore(top.mark);
      open.pop();
    }
  }
}
