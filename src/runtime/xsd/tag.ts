import { escapeAttribute, escapeText } from "../xml/escape.js";

/** An element of a schema document. Attributes that are `undefined` are not written. */
export interface Tag {
  readonly name: string;
  readonly attributes: Attributes;
  readonly content: string | readonly Tag[];
}

export type Attributes = Record<string, string | number | true | undefined>;
export type Children = readonly (Tag | undefined)[];

/** A schema's start tag has an attribute a line once it is longer than this. */
const LINE_WIDTH = 110;

/** An element in the XSD namespace. */
export function xs(local: string, attributes: Attributes = {}, content: string | Children = []): Tag {
  return {
    name: `xs:${local}`,
    attributes,
    content: typeof content === "string" ? content : content.filter((child) => child !== undefined),
  };
}

export function annotation(doc: string | undefined, appinfo?: Tag): Tag | undefined {
  if (!doc && !appinfo) return undefined;
  return xs("annotation", {}, [
    doc ? xs("documentation", {}, printable(doc)) : undefined,
    appinfo && xs("appinfo", {}, [appinfo]),
  ]);
}

/** A doc comment may hold characters that XML cannot, and no document's validity depends on them. */
export function printable(doc: string): string {
  return doc.replace(/[\0-\x08\v\f\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/gu, "\uFFFD");
}

export function serialize(root: Tag): string {
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  addLines(root, "", lines);
  return `${lines.join("\n")}\n`;
}

function addLines({ name, attributes, content }: Tag, indent: string, lines: string[]): void {
  const pairs = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : [` ${key}="${escapeAttribute(String(value))}"`],
  );
  const wraps = indent === "" && name.length + pairs.join("").length > LINE_WIDTH;
  const start = `${indent}<${name}${pairs.join(wraps ? `\n ${" ".repeat(name.length)}` : "")}`;
  if (typeof content === "string") {
    lines.push(`${start}>${escapeText(content)}</${name}>`);
  } else if (content.length === 0) {
    lines.push(`${start}/>`);
  } else {
    lines.push(`${start}>`);
    for (const child of content) addLines(child, `${indent}  `, lines);
    lines.push(`${indent}</${name}>`);
  }
}
