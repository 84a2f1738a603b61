/** A document's elements with their places in its text, for changes that must leave all other text as it is. */
import type { QName, XmlNodeAttribute } from "../runtime/core.js";
import {
  attributeSpans,
  escapeAttribute,
  qualify,
  type Span,
  XML,
  type XmlHandler,
  XmlParser,
} from "../runtime/xml/index.js";

export interface Outlined extends QName {
  readonly prefix: string;
  readonly attributes: readonly XmlNodeAttribute[];
  /** The namespaces that its start tag declares, by prefix. */
  readonly declared: ReadonlyMap<string, string>;
  readonly parent: Outlined | undefined;
  readonly children: Outlined[];
  /** All the text that stands directly in it. */
  text: string;
  readonly startTag: Span;
  /** The start tag again, for an element written as `<a/>`. */
  endTag: Span;
  readonly line: number;
  readonly column: number;
}

export interface OutlineOptions {
  /** Makes any DOCTYPE an error, with this as its reason. */
  readonly refuseDoctype?: string | undefined;
  readonly depth?: number | undefined;
  /** Whether to leave out what an element holds. */
  readonly isOpaque?: ((element: Outlined) => boolean) | undefined;
}

/** Text to stand in place of a span. */
export interface Edit extends Span {
  readonly text: string;
}

const NONE: ReadonlyMap<string, string> = new Map();

/** The root. @throws XmlError */
export function outline(text: string, { isOpaque, ...options }: OutlineOptions = {}): Outlined {
  let root: Outlined | undefined;
  let open: Outlined | undefined;
  /** How many elements are open from an opaque one down, that one included. */
  let hidden = 0;
  const handler: XmlHandler = {
    open({ name, attributeCount, attributeNames, attributeValues, declared, line, column }) {
      if (hidden > 0) {
        hidden++;
        return;
      }
      const attributes = attributeNames
        .slice(0, attributeCount)
        .map(({ namespace, local }, at) => ({ namespace, local, value: attributeValues[at] as string }));
      const { namespace, local, prefix } = name;
      const { span } = parser;
      const place = { parent: open, startTag: span, endTag: span, line, column };
      open = {
        namespace,
        local,
        prefix,
        attributes,
        declared: declared ? new Map(declared) : NONE,
        children: [],
        text: "",
        ...place,
      };
      open.parent?.children.push(open);
      root ??= open;
      if (isOpaque?.(open)) hidden = 1;
    },
    text(run) {
      if (open && hidden === 0) open.text += run;
    },
    close() {
      if (!open || (hidden > 0 && --hidden > 0)) return;
      open.endTag = parser.span;
      open = open.parent;
    },
  };
  const parser = new XmlParser(handler, options);
  parser.end(text);
  return root as Outlined;
}

/** An element and all below it, in document order. */
export function elementsIn(root: Outlined): Outlined[] {
  const found: Outlined[] = [];
  const waiting = [root];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    found.push(next);
    for (let at = next.children.length - 1; at >= 0; at--) waiting.push(next.children[at] as Outlined);
  }
  return found;
}

export function childrenNamed(parent: Outlined | undefined, namespace: string, local: string): Outlined[] {
  return parent?.children.filter((child) => child.local === local && child.namespace === namespace) ?? [];
}

export function attributeIn(
  element: Outlined | undefined,
  local: string,
  namespace = "",
): string | undefined {
  return element?.attributes.find((each) => each.local === local && each.namespace === namespace)?.value;
}

/** The namespace of a prefix where an element stands. The prefix `""` gives `""` if there is no default one. */
export function resolveIn(element: Outlined, prefix: string): string | undefined {
  for (let at: Outlined | undefined = element; at; at = at.parent) {
    const uri = at.declared.get(prefix);
    if (uri !== undefined) return uri;
  }
  return prefix === "" ? "" : prefix === "xml" ? XML : undefined;
}

export function spanOf({ startTag, endTag }: Outlined): Span {
  return { start: startTag.start, end: endTag.end };
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** Adds markup at one end of an element's content. */
export function adding(
  { prefix, local, startTag, endTag }: Outlined,
  where: "first" | "last",
  markup: string,
): Edit {
  if (startTag.end !== endTag.end) return insertion(where === "first" ? startTag.end : endTag.start, markup);
  return { start: endTag.end - "/>".length, end: endTag.end, text: `>${markup}</${qualify(prefix, local)}>` };
}

/** Adds attributes, by their names as they are to be spelled. */
export function addingAttributes(
  { prefix, local, startTag }: Outlined,
  attributes: readonly (readonly [name: string, value: string])[],
): Edit {
  const text = attributes.map(([name, value]) => ` ${name}="${escapeAttribute(value)}"`).join("");
  return insertion(startTag.start + `<${qualify(prefix, local)}`.length, text);
}

/** Gives one of an element's attributes another value, or without one removes it. */
export function replacingAttribute(
  text: string,
  element: Outlined,
  attribute: XmlNodeAttribute,
  value: string | undefined,
): Edit[] {
  const spans = attributeSpans(text, element.startTag).filter(({ name }) => !/^xmlns(?::|$)/.test(name));
  // One that a DOCTYPE supplies has no span.
  const span = spans[element.attributes.indexOf(attribute)];
  if (!span) return [];
  const end = span.valueEnd + 1;
  if (value === undefined) return [{ start: span.start, end, text: "" }];
  return [{ start: span.valueStart - 1, end, text: `"${escapeAttribute(value)}"` }];
}

/** The words before a colon, which may be prefixes. */
export function prefixesIn(text: string): Set<string> {
  const words = new Set(
    text.includes(":") ? text.match(/(?<![-.\w\xB7-\uFFFD])[-.\w\xB7-\uFFFD]+(?=:)/g) : [],
  );
  words.delete("xml");
  return words;
}

/** The text of an element, with the declarations from above it that it may need to stand elsewhere. */
export function standalone(text: string, element: Outlined): string {
  const { start, end } = spanOf(element);
  const markup = text.slice(start, end);
  const inherited = ["", ...prefixesIn(markup)].flatMap((prefix) => {
    const uri = element.declared.has(prefix) ? undefined : resolveIn(element, prefix);
    return uri === undefined ? [] : [[prefix ? `xmlns:${prefix}` : "xmlns", uri] as const];
  });
  const edit = addingAttributes(element, inherited);
  return edited(markup, [insertion(edit.start - start, edit.text)]);
}

/** The edits must not overlap. */
export function edited(text: string, edits: readonly Edit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
