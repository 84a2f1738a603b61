import { inspect } from "node:util";

/** A value as the expression that makes it. */
export function sourceOf(value, code) {
  if (Array.isArray(value)) return `[${value.map((item) => sourceOf(item, code)).join(", ")}]`;
  if (value instanceof Uint8Array) return `Uint8Array.of(${value.join()})`;
  if (typeof value !== "object" || value === null) return inspect(value);
  const members = Object.entries(value).map(([key, member]) => `"${key}": ${sourceOf(member, code)}`);
  const { name } = value.constructor;
  return name in code ? `new code.${name}({ ${members.join(", ")} })` : `{ ${members.join(", ")} }`;
}
