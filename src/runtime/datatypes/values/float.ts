/** `xs:float` and `xs:double` (part 2, sections 3.2.4 and 3.2.5). */

export function isFloat(text: string): boolean {
  return /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|-?INF|NaN)$/.test(text);
}

export function parseDouble(text: string): number {
  return text === "INF" || text === "+INF" ? Infinity : text === "-INF" ? -Infinity : Number(text);
}

/** The value that facets see in an `xs:float`. */
export function parseSingle(text: string): number {
  return Math.fround(parseDouble(text));
}

export function formatDouble(value: number): string {
  if (value === Infinity) return "INF";
  if (value === -Infinity) return "-INF";
  return Object.is(value, -0) ? "-0" : String(value);
}

/** NaN equals itself and has no order with any other value. */
export function compareFloats(a: number, b: number): number {
  return Object.is(a, b) ? 0 : a - b;
}
