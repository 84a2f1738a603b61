/** A value as a TypeScript expression of its generated type. */
import { propertyName, stringLiteral } from "../../pipeline/emit/syntax.js";
import { isObject } from "../../runtime/base/index.js";
import type { Converter } from "../../runtime/core.js";

/** An object stands on one line if it is no longer than this. */
const SHORT = 60;

/** The value that a user's converter would make of some text. */
class Converted {
  readonly converter: string;
  readonly text: string;

  constructor(converter: string, text: string) {
    this.converter = converter;
    this.text = text;
  }
}

/** Stands in for a user's converter, which is never run here. */
export function converterCall(name: string): Converter<Converted> {
  return { parse: (text) => new Converted(name, text), format: ({ text }) => text };
}

/** `json` is what `toJson` makes of the value. It has a `$type` just where a literal would not say the class. */
export function printLiteral(value: unknown, json: unknown, indent = ""): string {
  if (typeof value === "string") return stringLiteral(value);
  if (typeof value === "bigint") return `${value}n`;
  if (!isObject(value)) return String(value);
  if (value instanceof Converted) return `${value.converter}.parse(${stringLiteral(value.text)})`;
  if (value instanceof Date) return `new Date(${stringLiteral(value.toISOString())})`;
  if (value instanceof Uint8Array) return `Uint8Array.of(${value.join(", ")})`;

  const twin = isObject(json) ? json : {};
  if (Array.isArray(value)) {
    // The brackets of a single item hug it.
    if (value.length === 1) return `[${printLiteral(value[0], twin[0], indent)}]`;
    const items = value.map((item, at) => printLiteral(item, twin[at], `${indent}  `));
    return enclose("[]", items, indent);
  }
  const members = Object.entries(value).map(
    ([key, member]) => `${propertyName(key)}: ${printLiteral(member, twin[key], `${indent}  `)}`,
  );
  const literal = enclose("{}", members, indent);
  return "$type" in twin ? `new ${value.constructor.name}(${literal})` : literal;
}

function enclose(brackets: "[]" | "{}", entries: readonly string[], indent: string): string {
  const [open, close] = brackets;
  const line = entries.join(", ");
  if (line.length > SHORT || line.includes("\n"))
    return `${open}\n${entries.map((entry) => `${indent}  ${entry},\n`).join("")}${indent}${close}`;
  return line && brackets === "{}" ? `{ ${line} }` : `${open}${line}${close}`;
}
