import { isObject } from "../../runtime/base/index.js";
import type { Table } from "../../runtime/table/index.js";
import { jsonText, LINE_WIDTH, propertyName, stringLiteral } from "./syntax.js";

/** Engines parse JSON several times faster than a literal, which for a large standard decides the time to import it. */
const LONGEST_LITERAL = 200_000;

export function printTable(table: Table): string {
  const json = printJson(table, 2);
  if (json.length <= LONGEST_LITERAL) return printData(table);
  return `JSON.parse(${printJsonString(json)})`;
}

/** A string literal that keeps the lines of some JSON. */
export function printJsonString(json: string): string {
  return `'${json.replace(/[\\'\n]/g, "\\$&")}'`;
}

/** An entry a line, down to a depth. */
function printJson(data: unknown, depth: number): string {
  if (depth === 0 || !isObject(data) || Array.isArray(data)) return jsonText(data);
  const entries = Object.entries(data).map(
    ([key, value]) => `${jsonText(key)}:${printJson(value, depth - 1)}`,
  );
  return `{\n${entries.join(",\n")}\n}`;
}

/** Plain data as a literal that diffs well: on one line where it fits, and otherwise an entry a line. */
function printData(data: unknown, indent = "", used = 0): string {
  if (typeof data === "string") return stringLiteral(data);
  if (!isObject(data)) return String(data);

  const inner = `${indent}  `;
  const isList = Array.isArray(data);
  const entries = Object.entries(data).map(([key, value]) => {
    const label = isList ? "" : `${propertyName(key)}: `;
    return label + printData(value, inner, label.length);
  });
  if (entries.length === 0) return isList ? "[]" : "{}";
  const length = entries.reduce((sum, entry) => sum + entry.length + 2, indent.length + used + 3);
  if (length <= LINE_WIDTH && !entries.some((entry) => entry.includes("\n"))) {
    return isList ? `[${entries.join(", ")}]` : `{ ${entries.join(", ")} }`;
  }
  const lines =
    isList && data.every((item) => typeof item === "string") ? fill(entries, inner.length) : entries;
  return `${isList ? "[" : "{"}\n${inner}${lines.join(`,\n${inner}`)},\n${indent}${isList ? "]" : "}"}`;
}

/** As many entries on each line as it takes. */
function fill(entries: readonly string[], indent: number): string[] {
  const lines: string[] = [];
  for (const entry of entries) {
    const last = lines.at(-1);
    if (last !== undefined && indent + last.length + entry.length + 3 <= LINE_WIDTH)
      lines[lines.length - 1] += `, ${entry}`;
    else lines.push(entry);
  }
  return lines;
}
