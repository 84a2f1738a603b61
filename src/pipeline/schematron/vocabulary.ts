/** Tells the elements of a rule file apart, whichever prefixes and whichever edition of Schematron it uses. */
import type { Tag } from "../load/tree.js";

export const SCHEMATRON = "http://purl.oclc.org/dsdl/schematron";
export const XSLT = "http://www.w3.org/1999/XSL/Transform";
const SCHEMATRON_1_5 = "http://www.ascc.net/xml/schematron";

const PREFIXES = new Map([
  [SCHEMATRON, ""],
  [SCHEMATRON_1_5, ""],
  [XSLT, "xsl:"],
  ["http://www.w3.org/2001/XInclude", "xi:"],
]);

export const FOREIGN = "(foreign)";

/** `rule` for Schematron's element, `xsl:key` for XSLT's, `xi:include` for XInclude's, and otherwise `FOREIGN`. */
export function kindOf({ namespace, local }: Tag): string {
  const prefix = PREFIXES.get(namespace);
  return prefix === undefined ? FOREIGN : prefix + local;
}

export function isXslt(tag: Tag): boolean {
  return kindOf(tag).startsWith("xsl:");
}

export function isStylesheet(tag: Tag): boolean {
  return ["xsl:stylesheet", "xsl:transform"].includes(kindOf(tag));
}

export function isVariable(tag: Tag): boolean {
  return ["let", "xsl:variable"].includes(kindOf(tag));
}

export function childrenOfKind(tag: Tag, ...kinds: readonly string[]): Tag[] {
  return tag.children.filter((child) => kinds.includes(kindOf(child)));
}

/** An element and all those inside it. */
export function everyTag(tag: Tag): Tag[] {
  return [tag, ...tag.children.flatMap(everyTag)];
}

/** For messages. */
export function label(tag: Tag): string {
  return `<${kindOf(tag) === FOREIGN ? tag.local : kindOf(tag)}>`;
}
