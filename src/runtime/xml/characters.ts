/** The characters that the parser tells apart, by their codes. */

/** What follows the last of a text's `Codes`. No sound text has it. */
export const END = 0;
export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const EXCLAMATION = 0x21;
export const QUOTE = 0x22;
export const AMPERSAND = 0x26;
export const APOSTROPHE = 0x27;
export const SLASH = 0x2f;
export const LESS_THAN = 0x3c;
export const EQUALS = 0x3d;
export const GREATER_THAN = 0x3e;
export const QUESTION = 0x3f;
export const CLOSE_BRACKET = 0x5d;
/** The first code that is not printable ASCII. Among `Codes` it stands for all from here up. */
export const DELETE = 0x7f;
export const NEXT_LINE = 0x85;
const LINE_SEPARATOR = 0x2028;

/** A kind of run of characters, such as text or an attribute's value. */
export interface Run {
  /** What to do at each of the `Codes`. Any byte may stand past their end, so each has an entry. */
  readonly actions: Uint8Array;
  /** Whether tabs and line ends become spaces (XML 1.0 section 3.3.3). */
  readonly isAttribute: boolean;
}

export const PASS = 0;
export const STOP = 1;
/** The character may be forbidden, or stand for another. */
const INSPECT = 2;
export const COUNT_LINE = 3;

export function runUpTo(stops: string, { isAttribute = false } = {}): Run {
  const actions = new Uint8Array(0x100).fill(INSPECT, 0, SPACE);
  actions[DELETE] = INSPECT;
  if (!isAttribute) {
    actions[TAB] = PASS;
    actions[LINE_FEED] = COUNT_LINE;
  }
  for (const stop of stops) actions[stop.charCodeAt(0)] = STOP;
  return { actions, isAttribute };
}

/** Whether a code from `DELETE` up is a whole character that stands for itself (sections 2.2 and 2.11). */
export function isPlain(code: number, isXml11: boolean): boolean {
  if (code >= 0xd800) return code >= 0xe000 && code <= 0xfffd;
  return !isXml11 || (code > 0x9f && code !== LINE_SEPARATOR);
}

export function isLineEnd(code: number, isXml11: boolean): boolean {
  if (code === LINE_FEED || code === CARRIAGE_RETURN) return true;
  return isXml11 && (code === NEXT_LINE || code === LINE_SEPARATOR);
}

/** Whether a character reference may have this code point. */
export function isReferable(code: number, isXml11: boolean): boolean {
  if (code >= SPACE) return code > 0xffff || isPlain(code, false);
  return isXml11 ? code > 0 : code === TAB || isLineEnd(code, false);
}
