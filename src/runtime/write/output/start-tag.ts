import { describeLacking } from "./references.js";
import type { Writing } from "../writing.js";

/** What only a whole start tag shows: an attribute that two sources gave, and a name that the encoding lacks. */
export function checkStartTag(writing: Writing, tag: string): void {
  const { markup } = writing;
  const { repertoire } = markup;
  const [element = "", ...attributes] = tag
    .slice(1)
    .replace(/="[^"]*"/g, "")
    .split(" ");
  const seen = new Set<string>();
  const check = (name: string, step: string): void => {
    const reason = repertoire && describeLacking(name, repertoire);
    if (!reason) return;
    markup.isUnwritable = true;
    writing.report("encoding", `the name ${reason}`, { step });
  };
  check(element, "");
  for (const name of attributes) {
    const step = `/@${name.slice(name.indexOf(":") + 1)}`;
    check(name, step);
    if (seen.has(name))
      writing.report("unexpected", `the attribute "${name}" would be written twice`, { step });
    seen.add(name);
  }
}
