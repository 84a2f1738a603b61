import { childrenNamed, type Tag } from "../tree.js";

/** The children of structured documentation that hold its prose, such as UBL's `ccts:Definition`. */
const PROSE = /^(?:definition|description)$/i;
const HTML_BLOCK = /^(?:p|div|h[1-6]|ul|ol|dl|table|pre|blockquote)$/i;
const HTML_LINE = /^(?:br|li|dt|dd|tr)$/i;

export function annotationsOf(tag: Tag, kind: "documentation" | "appinfo"): Tag[] {
  return childrenNamed(tag, "annotation").flatMap((annotation) => childrenNamed(annotation, kind));
}

/** The documentation of the first of these tags that has any. */
export function documentationOf(...tags: readonly Tag[]): string | undefined {
  for (const tag of tags) {
    if (tag.children.length === 0) continue;
    const texts = annotationsOf(tag, "documentation").map(proseIn);
    const text = [...new Set(texts)].filter(Boolean).join("\n\n");
    if (text) return text;
  }
  return undefined;
}

/** The text of an `xs:documentation` or a `wsdl:documentation`. */
export function proseIn(documentation: Tag): string {
  return dedent(proseOf(documentation));
}

/** The text under a tag, with a break wherever HTML would show one. */
export function textOf({ content = [] }: Tag): string {
  let text = "";
  for (const part of content) {
    if (typeof part === "string") text += part;
    else if (HTML_BLOCK.test(part.local)) text += `\n\n${dedent(textOf(part))}\n\n`;
    else if (HTML_LINE.test(part.local)) text = `${text.trimEnd()}\n${dedent(textOf(part))}`;
    else text += textOf(part);
  }
  return text;
}

function proseOf(tag: Tag): string {
  if (!isRecord(tag)) return textOf(tag);
  const fields = fieldsOf(tag)
    .map((field) => ({ name: field.local, text: dedent(textOf(field)) }))
    .filter(({ text }) => text);
  const prose = fields.filter(({ name }) => PROSE.test(name));
  if (prose.length > 0 || fields.length === 1) return (prose[0] ?? fields[0])!.text;
  return fields.map(({ name, text }) => `${name}: ${text}`).join("\n");
}

/** Whether a tag holds named fields rather than running text. */
function isRecord({ content = [], children }: Tag): boolean {
  return (
    children.length > 0 &&
    content.every((part) => (typeof part === "string" ? !part.trim() : !HTML_BLOCK.test(part.local)))
  );
}

function fieldsOf(tag: Tag): Tag[] {
  return isRecord(tag) && !PROSE.test(tag.local) ? tag.children.flatMap(fieldsOf) : [tag];
}

/** The first line starts right after the tag, so it says nothing about the indentation. */
function dedent(text: string): string {
  if (!/[\r\n]/.test(text)) return text.trim();
  const [first = "", ...rest] = text.split(/\r\n?|\n/).map((line) => line.trimEnd());
  const indent = rest.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return [first, ...rest.map((line) => line.slice(indent))]
    .join("\n")
    .replaceAll(/\n{3,}/g, "\n\n")
    .trim();
}
