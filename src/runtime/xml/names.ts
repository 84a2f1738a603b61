import { DELETE } from "./characters.js";

/** The characters that XML 1.0 cannot hold (section 2.2). */
export const FORBIDDEN = /[\0-\x08\x0B\x0C\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/u;

// The productions of XML 1.0 (fifth edition) section 2.3, which XML 1.1 shares.
// Each test searches for one offending character, so a huge value needs no backtracking stack.
export const NOT_NAME_CHARACTER =
  /[^-.0-:A-Z_a-z\xB7\xC0-\xD6\xD8-\xF6\xF8-\u037D\u037F-\u1FFF\u200C-\u200D\u203F\u2040\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}]/u;
/** The name characters that may not come first. */
export const NOT_NAME_START = /^[\u0300-\u036F\d.\xB7\u203F\u2040-]/;

/** For each of the `Codes`, whether it may be part of a name. */
const IN_NAME = Uint8Array.from({ length: DELETE + 1 }, (_, code) =>
  Number(code === DELETE || isNmtoken(String.fromCharCode(code))),
);

export function mayBeInName(code: number): boolean {
  return IN_NAME[code] === 1;
}

export function isNmtoken(text: string): boolean {
  return text !== "" && !NOT_NAME_CHARACTER.test(text);
}

export function isName(text: string): boolean {
  return isNmtoken(text) && !NOT_NAME_START.test(text);
}

/** A name without a colon: a prefix or a local name. */
export function isNCName(text: string): boolean {
  return !text.includes(":") && isName(text);
}

export function qualify(prefix: string, local: string): string {
  return prefix ? `${prefix}:${local}` : local;
}

/** The prefix, `""` if there is none, and the local name. */
export function splitName(text: string): [prefix: string, local: string] {
  const colon = text.indexOf(":");
  return [text.slice(0, Math.max(colon, 0)), text.slice(colon + 1)];
}

/** `local` or `prefix:local`. */
export function isQName(text: string): boolean {
  const [prefix, local] = splitName(text);
  return isNCName(local) && (local === text || isNCName(prefix));
}
