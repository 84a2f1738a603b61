import { LINE_WIDTH, propertyName, stringLiteral } from "./syntax.js";

/** Plain data as a literal that diffs well: on one line where it fits, and otherwise an entry a line. */
export function printData(data: unknown, indent = "", used = 0): string {
  if (typeof data === "string") return stringLiteral(data);
  if (typeof data !== "object" || data === null) return String(data);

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
