/** The only ways in which text from a schema enters generated code: as a string, a key or a comment. */
import type { Documented } from "../model/model.js";

export const LINE_WIDTH = 110;

/** Characters that end a line for JavaScript, or that let a file show something other than what it says. */
const TREACHEROUS = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069\uFEFF]/gu;

function escapeTreacherous(text: string): string {
  return text.replace(
    TREACHEROUS,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function jsonText(data: unknown): string {
  return escapeTreacherous(JSON.stringify(data));
}

export function stringLiteral(text: string): string {
  return jsonText(text);
}

export function propertyName(key: string): string {
  if (key === "__proto__") return '["__proto__"]'; // Written plainly, it would set the prototype.
  return /^[\p{ID_Start}_$][\p{L}\p{Nd}\p{Mn}\p{Mc}_$]*$/u.test(key) && /^[\p{ID_Continue}$]+$/u.test(key)
    ? key
    : stringLiteral(key);
}

export function lineComment(text: string): string {
  return `// ${escapeTreacherous(text)}`;
}

/** The lines of a doc comment: the schema's documentation, then the facts in a line. */
function commentLines({ documentation = "", facts = [] }: Documented, indent: number): string[] {
  const paragraphs = documentation ? documentation.split(/\r\n|[\n\r\u2028\u2029]/) : [];
  const lines = paragraphs.flatMap((line) =>
    wrap(line.replaceAll("\t", "  ").trimEnd(), LINE_WIDTH - indent - 7),
  );
  if (facts.length > 0) lines.push(...(lines.length > 0 ? [""] : []), facts.join(", "));
  // A line that starts with a tag could switch off a check, or make a member vanish from declarations.
  return lines.map((line) =>
    escapeTreacherous(line)
      .replaceAll("*/", "*\\/")
      .replace(/(^|[\s*/])@(?=\w)/g, "$1\\@"),
  );
}

function wrap(line: string, width: number): string[] {
  const lines: string[] = [];
  let start = 0;
  while (line.length - start > width) {
    const before = line.slice(start, start + width + 1).lastIndexOf(" ");
    const end = before > 0 ? start + before : line.indexOf(" ", start + width);
    if (end < 0) break;
    lines.push(line.slice(start, end).trimEnd());
    start = end + 1;
  }
  return [...lines, line.slice(start)];
}

/** A whole doc comment with its line end, or nothing. */
export function docComment(documented: Documented, indent = 0): string {
  const lines = commentLines(documented, indent);
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */\n`).join("");
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

/** `{ a, b }` if that fits after `used` columns, and otherwise one item a line. */
export function braces(items: readonly string[], used: number): string {
  const flat = `{ ${items.join(", ")} }`;
  if (items.length === 0) return "{}";
  return used + flat.length <= LINE_WIDTH ? flat : `{\n${items.map((item) => `  ${item},\n`).join("")}}`;
}
