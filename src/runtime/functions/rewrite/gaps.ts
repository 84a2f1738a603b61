/** What stands between two children and is no content: white space, comments and processing instructions. */
import { lastOf } from "../../base/arrays.js";

const REMARK = /<!--.*?-->|<\?.*?\?>/gs;

/** A gap with the inside of its comments and instructions struck out, so that a search finds only its own white space. */
function masked(gap: string): string {
  return gap.includes("<") ? gap.replace(REMARK, (remark) => "-".repeat(remark.length)) : gap;
}

/** The rest of the line belongs to the child before the gap, and all else to the child after it. */
export function splitGap(gap: string): [tail: string, lead: string] {
  const at = Math.max(masked(gap).search(/[\r\n]/), 0);
  return [gap.slice(0, at), gap.slice(at)];
}

/** The last line end in a gap with the indentation after it, or else the spaces at its end. */
export function lineBreakOf(gap: string): string {
  return lastOf(masked(gap).match(/(?:\r\n?|\n)[ \t]*/g) ?? []) ?? gap.slice(gap.trimEnd().length);
}

/** What stays of the gaps around a child that goes: its comments, each on the line that it had. */
export function leftBehind(lead: string, tail: string): string {
  return tail.trim() === "" ? lead.trimEnd() : lead + tail.trimStart();
}

/** Nothing but the comments and instructions in a gap, or in a run of text. */
export function remarksIn(gap: string): string {
  return gap.replace(/<!\[CDATA\[.*?]]>|(<!--.*?-->|<\?.*?\?>)|[^<]+/gs, "$1");
}
