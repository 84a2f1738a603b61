import { lastOf } from "../base/arrays.js";
import { put } from "../base/records.js";
import type { PrefixScope, StartTag } from "../xml/events.js";
import { isNCName } from "../xml/names.js";
import type { XmlNode, XmlNodeAttribute } from "../xml/node.js";

/** Builds an `XmlNode` from the events of an element, while the reader validates the same events. */
export class Capture {
  readonly #scope: PrefixScope;
  readonly #open: XmlNode[] = [];

  constructor(scope: PrefixScope) {
    this.#scope = scope;
  }

  get done(): boolean {
    return this.#open.length === 0;
  }

  start(tag: StartTag): void {
    const { namespace, local } = tag.name;
    const node: XmlNode = { namespace, local, attributes: attributesOf(tag), children: [], prefixes: {} };
    for (const [prefix, uri] of tag.declared ?? []) if (prefix && uri) put(node.prefixes, prefix, uri);
    lastOf(this.#open)?.children.push(node);
    this.#open.push(node);
  }

  text(text: string): void {
    const node = lastOf(this.#open) as XmlNode;
    const { children } = node;
    const last = lastOf(children);
    if (typeof last === "string") children[children.length - 1] = last + text;
    // Most nodes have one child, and `push` would make room for seventeen.
    else if (text !== "" && last === undefined) node.children = [text];
    else if (text !== "") children.push(text);
  }

  end(): XmlNode {
    const node = this.#open.pop() as XmlNode;
    // An element in no namespace has no default one, wherever it is written.
    const mayUseDefault = node.namespace !== "";
    for (const { value } of node.attributes)
      mentionedPrefixes(this.#scope, value, mayUseDefault, node.prefixes);
    for (const child of node.children) {
      if (typeof child === "string")
        mentionedPrefixes(this.#scope, child, mayUseDefault, node.prefixes, false);
    }
    return node;
  }
}

export function attributesOf({
  attributeCount,
  attributeNames,
  attributeValues,
}: StartTag): XmlNodeAttribute[] {
  return attributeNames
    .slice(0, attributeCount)
    .map(({ namespace, local }, at) => ({ namespace, local, value: attributeValues[at] as string }));
}

/** A whole word before a colon. Surrogates stand for the letters beyond the first plane. */
const PREFIX = /(?<![-.\w\xB7-\uFFFD])[-.\w\xB7-\uFFFD]+(?=:)/g;

/**
 * Adds to `prefixes` the bindings that text would need if it held QNames or XPaths, and says whether it found any.
 * An attribute may also list bare prefixes, as `mc:Ignorable` does.
 * With `unprefixed`, text that could be a list of names needs the default namespace too.
 */
export function mentionedPrefixes(
  scope: PrefixScope,
  text: string,
  unprefixed: boolean,
  prefixes: Record<string, string>,
  isAttribute = true,
): boolean {
  let found = false;
  const add = (prefix: string): void => {
    const uri = scope.resolve(prefix);
    if (uri === undefined || prefix === "xml") return;
    put(prefixes, prefix, uri);
    found = true;
  };
  if (text.includes(":")) for (const [prefix] of text.matchAll(PREFIX)) add(prefix);
  if (!(unprefixed || isAttribute) || text.length >= 10_000) return found;
  const words = text.trim().split(/\s+/);
  if (isAttribute) for (const word of words) if (word !== "") add(word);
  if (unprefixed && words.some(isNCName) && words.every((word) => isNCName(word.replace(":", "")))) add("");
  return found;
}
